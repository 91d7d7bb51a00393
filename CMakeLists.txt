cmake_minimum_required(VERSION 3.21)
project(kitbound VERSION 0.1.0 LANGUAGES C
        DESCRIPTION "Proves two-stage assembly schedules optimal")

option(KITBOUND_BUILD_TESTS "Build the tests, which need Criterion" OFF)
option(KITBOUND_WERROR "Treat warnings as errors" OFF)
set(KITBOUND_SANITIZE "" CACHE STRING "Sanitizers, such as address,undefined or thread")

if(PROJECT_IS_TOP_LEVEL)
  set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
  if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
  endif()
endif()

list(APPEND CMAKE_MODULE_PATH "${PROJECT_SOURCE_DIR}/cmake")
include(KitboundTarget)

find_package(Threads REQUIRED)
find_package(OpenMP REQUIRED COMPONENTS C)
find_package(LibCSV REQUIRED)
find_package(Unistring REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(HWLOC REQUIRED IMPORTED_TARGET hwloc>=2.0)
pkg_check_modules(JANSSON REQUIRED IMPORTED_TARGET jansson>=2.11)

# Everything serial: it links neither OpenMP nor hwloc.
add_library(kitbound_companion STATIC)
kitbound_target(kitbound_companion src/model src/io src/heuristics src/bounds src/companion src/api)
target_include_directories(kitbound_companion PUBLIC include PRIVATE src)
target_compile_definitions(kitbound_companion PRIVATE KITBOUND_VERSION="${PROJECT_VERSION}")
target_link_libraries(kitbound_companion PRIVATE
  LibCSV::LibCSV Unistring::Unistring PkgConfig::JANSSON Threads::Threads m)
add_library(kitbound::companion ALIAS kitbound_companion)

# The parallel search, and the calls that need it.
add_library(kitbound STATIC)
kitbound_target(kitbound src/dominance src/bnb src/solver)
target_include_directories(kitbound PRIVATE src)
target_link_libraries(kitbound PUBLIC kitbound_companion PRIVATE
  OpenMP::OpenMP_C PkgConfig::HWLOC Threads::Threads)
add_library(kitbound::kitbound ALIAS kitbound)

# Without src on its include path, the program can use the public API only.
add_executable(kitbound_cli)
kitbound_target(kitbound_cli src/cli)
set_target_properties(kitbound_cli PROPERTIES OUTPUT_NAME kitbound)
target_link_libraries(kitbound_cli PRIVATE kitbound m)

if(KITBOUND_BUILD_TESTS)
  enable_testing()
  include(KitboundTests)
endif()

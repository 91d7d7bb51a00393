cmake_minimum_required(VERSION 3.21)
project(kitbound VERSION 0.1.0 LANGUAGES C
        DESCRIPTION "Proves two-stage assembly schedules optimal")

option(KITBOUND_BUILD_TESTS "Build the tests, which need Criterion" OFF)
option(KITBOUND_BUILD_FUZZERS "Add the fuzzers to the tests; needs clang" OFF)
option(KITBOUND_INSTALL "Make the manual page and the install rules" ${PROJECT_IS_TOP_LEVEL})
option(KITBOUND_LINK_XLSXWRITER "Link libxlsxwriter rather than load it on demand" OFF)
option(KITBOUND_MPI "Build kitbound-mpi, which needs MPI" OFF)
option(KITBOUND_PYTHON "Build the Python package's extension" OFF)
option(KITBOUND_WERROR "Treat warnings as errors" OFF)
set(KITBOUND_SANITIZE "" CACHE STRING "Sanitizers, such as address,undefined or thread")

if(PROJECT_IS_TOP_LEVEL)
  set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
  if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
  endif()
endif()

list(APPEND CMAKE_MODULE_PATH "${PROJECT_SOURCE_DIR}/cmake")
include(KitboundDependencies)
include(KitboundTarget)

kitbound_objects(kitbound_serial
  src/base src/model src/io src/heuristics src/bounds src/dominance src/companion src/checker
  src/bnb/core src/bnb/windows src/methods src/options src/planning src/solve src/api/serial)
kitbound_embed(kitbound_serial src/io/write/report.css)
kitbound_embed(kitbound_serial src/io/write/report.js)
target_compile_definitions(kitbound_serial PRIVATE KITBOUND_VERSION="${PROJECT_VERSION}")
target_link_libraries(kitbound_serial PRIVATE
  Found::csv Found::unistring PkgConfig::JANSSON PkgConfig::EXPAT PkgConfig::MINIZIP
  PkgConfig::INIH Threads::Threads m)
if(KITBOUND_LINK_XLSXWRITER)
  target_link_libraries(kitbound_serial PRIVATE Found::xlsxwriter)
else()
  target_compile_definitions(kitbound_serial PRIVATE KITBOUND_XLSXWRITER="${xlsxwriter_file}")
  target_include_directories(kitbound_serial SYSTEM PRIVATE "${xlsxwriter_INCLUDE_DIR}")
  target_link_libraries(kitbound_serial PRIVATE ${CMAKE_DL_LIBS})
endif()

# The parallel search, and the calls that need it.
kitbound_objects(kitbound_parallel
  src/bnb/threads src/bnb/ranks src/bnb/driver src/bnb/assembly src/bnb/deadlines src/bnb/shop
  src/bnb/plant src/bnb/exact.c src/api/parallel)
target_link_libraries(kitbound_parallel PRIVATE OpenMP::OpenMP_C PkgConfig::HWLOC Threads::Threads)

# The full library holds the serial code too: the search calls internals that neither exports.
kitbound_shared_library(kitbound_companion companion kitbound_serial)
kitbound_shared_library(kitbound kitbound kitbound_serial kitbound_parallel)

# For the program, which starts sooner this way, and for tests of the internals.
add_library(kitbound_static STATIC)
target_link_libraries(kitbound_static PRIVATE kitbound_serial kitbound_parallel)
target_include_directories(kitbound_static INTERFACE include)

# Without src on its include path, the command line can use the public API only.
add_library(kitbound_commands OBJECT)
kitbound_target(kitbound_commands src/cli)
target_include_directories(kitbound_commands PUBLIC include)

add_executable(kitbound_cli src/main.c)
kitbound_target(kitbound_cli)
set_target_properties(kitbound_cli PROPERTIES OUTPUT_NAME kitbound)
target_link_libraries(kitbound_cli PRIVATE kitbound_commands kitbound_static m)

# What `bench/run many-cores` records proofs with.
add_executable(kitbound_recorder EXCLUDE_FROM_ALL src/main.c bench/recorder.c)
kitbound_target(kitbound_recorder)
set_target_properties(kitbound_recorder PROPERTIES OUTPUT_NAME kitbound-recorder)
target_include_directories(kitbound_recorder PRIVATE src)
target_link_libraries(kitbound_recorder PRIVATE kitbound_commands kitbound_static PkgConfig::HWLOC m)
target_link_options(kitbound_recorder PRIVATE LINKER:--wrap=team_init)

if(KITBOUND_MPI)
  find_package(MPI REQUIRED COMPONENTS C)
  add_executable(kitbound_mpi)
  kitbound_target(kitbound_mpi src/mpi)
  set_target_properties(kitbound_mpi PROPERTIES OUTPUT_NAME kitbound-mpi)
  target_link_libraries(kitbound_mpi PRIVATE kitbound_commands kitbound_static MPI::MPI_C m)
endif()

if(KITBOUND_PYTHON)
  include(KitboundPython)
endif()

if(KITBOUND_INSTALL)
  include(KitboundInstall)
  if(PROJECT_IS_TOP_LEVEL)
    include(KitboundPackages)
  endif()
endif()

if(KITBOUND_BUILD_TESTS)
  enable_testing()
  include(KitboundTests)
  include(KitboundFuzzers)
endif()

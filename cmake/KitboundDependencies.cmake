# kitbound_find_library(NAME HEADER)
# Defines Found::NAME for a library that ships neither a CMake package nor a pkg-config file.
function(kitbound_find_library name header)
  find_path(${name}_INCLUDE_DIR ${header} REQUIRED)
  find_library(${name}_LIBRARY ${name} REQUIRED)
  mark_as_advanced(${name}_INCLUDE_DIR ${name}_LIBRARY)
  add_library(Found::${name} UNKNOWN IMPORTED)
  set_target_properties(Found::${name} PROPERTIES
    IMPORTED_LOCATION "${${name}_LIBRARY}"
    INTERFACE_INCLUDE_DIRECTORIES "${${name}_INCLUDE_DIR}")
endfunction()

if(NOT CMAKE_SIZEOF_VOID_P EQUAL 8)
  message(FATAL_ERROR "kitbound needs a 64-bit system")
endif()

find_package(Threads REQUIRED)
find_package(OpenMP REQUIRED COMPONENTS C)
find_package(PkgConfig REQUIRED)
pkg_check_modules(HWLOC REQUIRED IMPORTED_TARGET hwloc>=2.1)
pkg_check_modules(JANSSON REQUIRED IMPORTED_TARGET jansson>=2.11)
pkg_check_modules(EXPAT REQUIRED IMPORTED_TARGET expat)
pkg_check_modules(MINIZIP REQUIRED IMPORTED_TARGET minizip)
kitbound_find_library(csv csv.h)
kitbound_find_library(unistring uniwidth.h)

# This one is not linked, but loaded by the name of its file when a workbook is written.
kitbound_find_library(xlsxwriter xlsxwriter.h)
file(REAL_PATH "${xlsxwriter_LIBRARY}" xlsxwriter_file)
cmake_path(GET xlsxwriter_file FILENAME xlsxwriter_file)

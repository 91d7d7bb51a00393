if(NOT CMAKE_SIZEOF_VOID_P EQUAL 8)
  message(FATAL_ERROR "kitbound needs a 64-bit system")
endif()

# One message names all that is missing, by the names of Debian's packages.
set(kitbound_missing "")
macro(kitbound_need found package)
  if(NOT ${found})
    list(APPEND kitbound_missing ${package})
  endif()
endmacro()

# kitbound_need_module(PREFIX MODULE PACKAGE)
macro(kitbound_need_module prefix module package)
  if(PkgConfig_FOUND)
    pkg_check_modules(${prefix} IMPORTED_TARGET ${module})
  endif()
  kitbound_need(${prefix}_FOUND ${package})
endmacro()

# kitbound_need_library(NAME HEADER PACKAGE)
# Defines Found::NAME for a library that ships neither a CMake package nor a pkg-config file.
macro(kitbound_need_library name header package)
  find_path(${name}_INCLUDE_DIR ${header})
  find_library(${name}_LIBRARY ${name})
  mark_as_advanced(${name}_INCLUDE_DIR ${name}_LIBRARY)
  kitbound_need(${name}_INCLUDE_DIR ${package})
  kitbound_need(${name}_LIBRARY ${package})
  add_library(Found::${name} UNKNOWN IMPORTED)
  set_target_properties(Found::${name} PROPERTIES
    IMPORTED_LOCATION "${${name}_LIBRARY}"
    INTERFACE_INCLUDE_DIRECTORIES "${${name}_INCLUDE_DIR}")
endmacro()

find_package(Threads REQUIRED)
find_package(OpenMP COMPONENTS C)
kitbound_need(OpenMP_C_FOUND libomp-dev)
find_package(PkgConfig)
kitbound_need(PkgConfig_FOUND pkg-config)
kitbound_need_module(HWLOC hwloc>=2.1 libhwloc-dev)
kitbound_need_module(JANSSON jansson>=2.11 libjansson-dev)
kitbound_need_module(EXPAT expat libexpat1-dev)
kitbound_need_module(MINIZIP minizip libminizip-dev)
kitbound_need_library(csv csv.h libcsv-dev)
kitbound_need_library(unistring uniwidth.h libunistring-dev)
kitbound_need_library(xlsxwriter xlsxwriter.h libxlsxwriter-dev)
find_path(zlib_INCLUDE_DIR zlib.h)
mark_as_advanced(zlib_INCLUDE_DIR)
kitbound_need(zlib_INCLUDE_DIR zlib1g-dev)
if(KITBOUND_PYTHON)
  find_package(Python3 3.10 COMPONENTS Interpreter Development.Module)
  kitbound_need(Python3_FOUND python3-dev)
endif()

if(kitbound_missing)
  list(REMOVE_DUPLICATES kitbound_missing)
  list(JOIN kitbound_missing " " kitbound_missing)
  message(FATAL_ERROR "System packages are missing. On Debian or Ubuntu, run this, and elsewhere "
                      "install their equivalents:\n  sudo apt-get install ${kitbound_missing}")
endif()

# Unless it is linked, this one is loaded by the name of its file when a workbook is written.
file(REAL_PATH "${xlsxwriter_LIBRARY}" xlsxwriter_file)
cmake_path(GET xlsxwriter_file FILENAME xlsxwriter_file)

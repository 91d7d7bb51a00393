# The Python package. Like the programs, its extension sees the public headers only.
add_library(kitbound_python MODULE)
kitbound_target(kitbound_python src/python)
target_include_directories(kitbound_python SYSTEM PRIVATE ${Python3_INCLUDE_DIRS})
target_compile_definitions(kitbound_python PRIVATE PY_SSIZE_T_CLEAN)
# Free-threaded Python, as in cpython-313t, has no stable ABI.
if(Python3_SOABI MATCHES "^cpython-[0-9]+t")
  set(suffix ".${Python3_SOABI}.so")
else()
  set(suffix .abi3.so)
  target_compile_definitions(kitbound_python PRIVATE Py_LIMITED_API=0x030A0000)
endif()
target_link_libraries(kitbound_python PRIVATE kitbound_static PkgConfig::HWLOC m)
# No other extension may see the library's internals, or stand in for them.
target_link_options(kitbound_python PRIVATE LINKER:--exclude-libs,ALL)

set(package "${PROJECT_BINARY_DIR}/python/kitbound")
set_target_properties(kitbound_python PROPERTIES
  PREFIX "" OUTPUT_NAME _core SUFFIX ${suffix} C_VISIBILITY_PRESET hidden
  LIBRARY_OUTPUT_DIRECTORY "${package}")
file(GLOB reference_set CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/reference/*.csv")

if(SKBUILD)
  # Libraries outside the loader's path, as in a conda environment, must still be found.
  set_target_properties(kitbound_python kitbound_cli PROPERTIES INSTALL_RPATH_USE_LINK_PATH ON)
  install(TARGETS kitbound_python LIBRARY DESTINATION kitbound)
  install(TARGETS kitbound_cli RUNTIME DESTINATION kitbound/bin)
  install(FILES ${reference_set} DESTINATION kitbound)
  install(PROGRAMS python/command.py RENAME kitbound DESTINATION "${SKBUILD_SCRIPTS_DIR}")
else()
  # With these links, PYTHONPATH=build/python imports the package from the checkout.
  file(GLOB modules CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/python/kitbound/*.*")
  file(MAKE_DIRECTORY "${package}")
  foreach(file IN LISTS modules reference_set)
    cmake_path(GET file FILENAME name)
    file(CREATE_LINK "${file}" "${package}/${name}" SYMBOLIC COPY_ON_ERROR)
  endforeach()

  # What `bench/run python` compares with.
  add_executable(kitbound_solve_timer EXCLUDE_FROM_ALL bench/solve_timer.c)
  kitbound_target(kitbound_solve_timer)
  target_link_libraries(kitbound_solve_timer PRIVATE kitbound_static)
endif()

pkg_check_modules(CRITERION REQUIRED IMPORTED_TARGET criterion)
find_package(Python3 REQUIRED COMPONENTS Interpreter)

# A test program sees the library's private headers, and so needs its dependencies too.
function(kitbound_test_target target)
  kitbound_target(${target} ${ARGN})
  target_include_directories(${target} PRIVATE tests src)
  target_link_libraries(${target} PRIVATE kitbound OpenMP::OpenMP_C PkgConfig::HWLOC)
endfunction()

file(GLOB_RECURSE unit_sources CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/tests/*.c")
list(FILTER unit_sources EXCLUDE REGEX "/tests/stress/[^/]*$")
add_executable(kitbound_tests ${unit_sources})
kitbound_test_target(kitbound_tests)
target_link_libraries(kitbound_tests PRIVATE PkgConfig::CRITERION)
add_test(NAME unit COMMAND kitbound_tests)

# A plain program, because ThreadSanitizer does not work under Criterion.
file(GLOB stress_sources CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/tests/stress/*.c")
if(stress_sources)
  add_executable(kitbound_stress ${stress_sources})
  kitbound_test_target(kitbound_stress tests/support)
  add_test(NAME stress COMMAND kitbound_stress)
endif()

add_test(NAME cli COMMAND Python3::Interpreter -B -m unittest discover
                          -s "${PROJECT_SOURCE_DIR}/tests/cli")
set_tests_properties(cli PROPERTIES ENVIRONMENT "KITBOUND=$<TARGET_FILE:kitbound_cli>")

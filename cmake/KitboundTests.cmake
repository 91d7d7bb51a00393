pkg_check_modules(CRITERION REQUIRED IMPORTED_TARGET criterion)
find_package(Python3 REQUIRED COMPONENTS Interpreter)

# A test program sees the library's private headers, and so needs its dependencies too.
function(kitbound_test_target target)
  kitbound_target(${target} ${ARGN})
  target_include_directories(${target} PRIVATE tests src)
  if(KITBOUND_SANITIZE)
    target_compile_definitions(${target} PRIVATE KITBOUND_SANITIZED)
  endif()
  target_link_libraries(${target} PRIVATE
    kitbound_static OpenMP::OpenMP_C PkgConfig::HWLOC PkgConfig::JANSSON)
endfunction()

file(GLOB_RECURSE unit_sources CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/tests/*.c")
list(FILTER unit_sources EXCLUDE REGEX "/tests/(stress|allocation|canary|standalone|fuzz|package)/")
add_executable(kitbound_tests ${unit_sources})
kitbound_test_target(kitbound_tests)

# Criterion passes a test whose process leaks, so the sanitizer's report has to fail it.
function(kitbound_criterion_test name target)
  target_link_libraries(${target} PRIVATE PkgConfig::CRITERION)
  add_test(NAME ${name} COMMAND ${target})
  set_tests_properties(${name} PROPERTIES FAIL_REGULAR_EXPRESSION "(ERROR|SUMMARY): [A-Za-z]+Sanitizer")
endfunction()
kitbound_criterion_test(unit kitbound_tests)

# Shows that a leak does fail a suite.
if(KITBOUND_SANITIZE MATCHES "address")
  add_executable(kitbound_canary)
  kitbound_target(kitbound_canary tests/canary)
  kitbound_criterion_test(planted_leak kitbound_canary)
  set_tests_properties(planted_leak PROPERTIES WILL_FAIL ON)
endif()

# A plain program, because ThreadSanitizer does not work under Criterion.
file(GLOB stress_sources CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/tests/stress/*.c")
if(stress_sources)
  add_executable(kitbound_stress ${stress_sources})
  kitbound_test_target(kitbound_stress tests/support)
  add_test(NAME stress COMMAND kitbound_stress)
endif()

# A program of its own, since the linker sends its allocations through the test.
add_executable(kitbound_allocation)
kitbound_test_target(kitbound_allocation tests/allocation tests/support)
foreach(allocator malloc calloc realloc aligned_alloc strdup mmap fopen fdopen open_memstream
                  hwloc_bitmap_alloc)
  target_link_options(kitbound_allocation PRIVATE LINKER:--wrap=${allocator})
endforeach()
target_compile_definitions(kitbound_allocation PRIVATE
  KITBOUND_EXAMPLES="${PROJECT_SOURCE_DIR}/examples")
kitbound_criterion_test(allocation kitbound_allocation)

# The linker resolves all of a shared library, so a single call to OpenMP or hwloc fails the build.
add_executable(kitbound_standalone)
kitbound_target(kitbound_standalone tests/standalone)
target_link_libraries(kitbound_standalone PRIVATE kitbound::companion)
add_test(NAME standalone COMMAND kitbound_standalone)

foreach(library kitbound companion)
  add_test(NAME exports_${library} COMMAND "${PROJECT_SOURCE_DIR}/tests/package/check-exports"
           "${CMAKE_C_COMPILER}" $<TARGET_FILE:kitbound::${library}> ${library}.h)
endforeach()

# A test for each file, so that they can run side by side.
file(GLOB cli_tests CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/tests/cli/test_*.py")
if(NOT KITBOUND_MPI)
  list(FILTER cli_tests EXCLUDE REGEX "/test_mpi\\.py$")
endif()
foreach(file IN LISTS cli_tests)
  cmake_path(GET file STEM module)
  add_test(NAME cli_${module} COMMAND Python3::Interpreter -B -m unittest discover
                                      -s "${PROJECT_SOURCE_DIR}/tests/cli" -p ${module}.py)
  set_tests_properties(cli_${module} PROPERTIES
    ENVIRONMENT "KITBOUND=$<TARGET_FILE:kitbound_cli>" FAIL_REGULAR_EXPRESSION "Ran 0 tests")
endforeach()
set_property(TEST cli_test_promises APPEND PROPERTY ENVIRONMENT
             "CC=${CMAKE_C_COMPILER}" "KITBOUND_LIBRARY=$<TARGET_FILE:kitbound>")

if(KITBOUND_PYTHON)
  add_test(NAME python COMMAND Python3::Interpreter -B -m pytest -q -p no:cacheprovider
                               "${PROJECT_SOURCE_DIR}/tests/python")
  set_tests_properties(python PROPERTIES ENVIRONMENT
    "PYTHONPATH=${PROJECT_BINARY_DIR}/python;KITBOUND=$<TARGET_FILE:kitbound_cli>")
endif()

add_test(NAME layers COMMAND "${PROJECT_SOURCE_DIR}/scripts/check-layers" "${PROJECT_BINARY_DIR}")

add_executable(kitbound_embed)
kitbound_target(kitbound_embed examples)
target_link_libraries(kitbound_embed PRIVATE kitbound::kitbound)
add_test(NAME embed COMMAND kitbound_embed)
set_tests_properties(embed PROPERTIES
  PASS_REGULAR_EXPRESSION "^cost 270 \\(optimal\\): tanker pumper ladder\n$")

# LLVM's libomp leaks when it resizes a team that it keeps for reuse, so it is told to keep none.
# Suppressing the report would also hide our own leaks inside a parallel region.
if(KITBOUND_SANITIZE MATCHES "address")
  get_directory_property(all_tests TESTS)
  set_property(TEST ${all_tests} APPEND PROPERTY ENVIRONMENT KMP_HOT_TEAMS_MAX_LEVEL=0)
endif()

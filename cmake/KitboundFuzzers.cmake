# Each tests/fuzz/NAME.c is a libFuzzer target, with its seeds in tests/fuzz/NAME/.
file(GLOB fuzz_sources CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/tests/fuzz/*.c")
foreach(source IN LISTS fuzz_sources)
  cmake_path(GET source STEM name)
  if(KITBOUND_BUILD_FUZZERS)
    add_executable(fuzz_${name} "${source}")
    target_link_options(fuzz_${name} PRIVATE -fsanitize=fuzzer)
    add_test(NAME fuzz_${name} COMMAND "${PROJECT_SOURCE_DIR}/scripts/fuzz"
             $<TARGET_FILE:fuzz_${name}> "${PROJECT_SOURCE_DIR}/tests/fuzz/${name}")
  else()
    # Still compiled, for the warnings and so that clang-tidy knows how.
    add_library(fuzz_${name} OBJECT "${source}")
  endif()
  kitbound_test_target(fuzz_${name})
endforeach()
target_link_libraries(fuzz_read_workbook PRIVATE PkgConfig::MINIZIP)

# Only code that reads input reports coverage. In the search it would slow the other tests of the
# same build, and reward the fuzzer for hard instances instead of odd files.
if(KITBOUND_BUILD_FUZZERS)
  file(GLOB_RECURSE reading_sources src/io/*.c src/options/*.c src/api/serial/*.c
       src/checker/*.c)
  set_property(SOURCE ${reading_sources} ${fuzz_sources} src/base/decimal.c
               APPEND PROPERTY COMPILE_OPTIONS -fsanitize=fuzzer-no-link)
endif()

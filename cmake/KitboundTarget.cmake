# kitbound_target(TARGET [DIRECTORY...])
# Gives TARGET the project's compiler settings and every C file below each DIRECTORY.
function(kitbound_target target)
  foreach(directory IN LISTS ARGN)
    file(GLOB_RECURSE sources CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/${directory}/*.c")
    target_sources(${target} PRIVATE ${sources})
  endforeach()

  set_target_properties(${target} PROPERTIES
    C_STANDARD 11 C_STANDARD_REQUIRED ON C_EXTENSIONS OFF)
  target_compile_definitions(${target} PRIVATE _GNU_SOURCE)
  target_compile_options(${target} PRIVATE
    -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wstrict-prototypes -Wmissing-prototypes
    -Wformat=2 -Wundef -Wvla -Wwrite-strings
    -Wno-psabi # wide vectors pass only between static functions
    $<$<BOOL:${KITBOUND_WERROR}>:-Werror>)

  if(KITBOUND_SANITIZE)
    target_compile_options(${target} PRIVATE
      -fsanitize=${KITBOUND_SANITIZE} -fno-sanitize-recover=all -fno-omit-frame-pointer -g
      -UNDEBUG)
    target_link_options(${target} PUBLIC -fsanitize=${KITBOUND_SANITIZE})
  endif()
endfunction()

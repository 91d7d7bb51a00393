# kitbound_target(TARGET [PATH...])
# Gives TARGET the project's compiler settings, and each PATH that is a C file or all those below it.
function(kitbound_target target)
  foreach(path IN LISTS ARGN)
    set(sources "${PROJECT_SOURCE_DIR}/${path}")
    if(IS_DIRECTORY "${sources}")
      file(GLOB_RECURSE sources CONFIGURE_DEPENDS "${sources}/*.c")
    endif()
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

  # musl gives a thread 128 KB of stack, unless the program asks for more.
  target_link_options(${target} PRIVATE LINKER:-z,stack-size=8388608)

  if(KITBOUND_SANITIZE)
    target_compile_options(${target} PRIVATE
      -fsanitize=${KITBOUND_SANITIZE} -fno-sanitize-recover=all -fno-omit-frame-pointer -g
      -UNDEBUG)
    target_link_options(${target} PUBLIC -fsanitize=${KITBOUND_SANITIZE})
  endif()
endfunction()

# kitbound_objects(TARGET PATH...)
# Library code, compiled once for the shared libraries and the program alike.
function(kitbound_objects target)
  add_library(${target} OBJECT)
  kitbound_target(${target} ${ARGN})
  target_include_directories(${target} PRIVATE include src)
  set_target_properties(${target} PROPERTIES POSITION_INDEPENDENT_CODE ON)
  # Position-independent code would otherwise inline no function that has external linkage.
  target_compile_options(${target} PRIVATE -fno-semantic-interposition)
endfunction()

# kitbound_shared_library(TARGET NAME OBJECTS...)
# Users know it as kitbound::NAME, whether it is installed or part of their build.
function(kitbound_shared_library target name)
  set(exports "${PROJECT_SOURCE_DIR}/packaging/exports.map")
  add_library(${target} SHARED)
  add_library(kitbound::${name} ALIAS ${target})
  kitbound_target(${target})
  target_link_libraries(${target} PRIVATE ${ARGN})
  target_include_directories(${target} INTERFACE "$<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>")
  target_link_options(${target} PRIVATE "LINKER:--version-script=${exports}")
  set_target_properties(${target} PROPERTIES
    EXPORT_NAME ${name} LINK_DEPENDS "${exports}"
    VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR})
endfunction()

# kitbound_embed(TARGET PATH)
# Gives TARGET the text of a file as an array that ends in 0. That of a.css is called a_css.
function(kitbound_embed target path)
  set(source "${PROJECT_SOURCE_DIR}/${path}")
  cmake_path(GET source FILENAME name)
  string(MAKE_C_IDENTIFIER "${name}" name)
  file(READ "${source}" bytes HEX)
  string(REGEX REPLACE "(..)" "0x\\1," bytes "${bytes}")
  file(CONFIGURE OUTPUT "${name}.c" CONTENT "const unsigned char ${name}[] = {${bytes}0};\n")
  target_sources(${target} PRIVATE "${CMAKE_CURRENT_BINARY_DIR}/${name}.c")
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS "${source}")
endfunction()

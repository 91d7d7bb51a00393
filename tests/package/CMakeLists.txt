# A user's project. It fetches kitbound from KITBOUND_URL, or else finds the installed package.
cmake_minimum_required(VERSION 3.21)
project(kitbound_user LANGUAGES C CXX)

if(KITBOUND_URL)
  include(FetchContent)
  FetchContent_Declare(kitbound GIT_REPOSITORY "${KITBOUND_URL}" GIT_TAG main)
  FetchContent_MakeAvailable(kitbound)
else()
  find_package(kitbound 0.1 REQUIRED)
endif()

add_executable(embed ../../examples/embed.c)
target_link_libraries(embed PRIVATE kitbound::kitbound)

add_executable(standalone ../standalone/main.c)
target_compile_definitions(standalone PRIVATE _GNU_SOURCE)
target_link_libraries(standalone PRIVATE kitbound::companion)

add_executable(both both_libraries.cpp)
target_compile_options(both PRIVATE -std=c++11 -Wall -Wextra -Wpedantic -Werror)
target_link_libraries(both PRIVATE kitbound::companion kitbound::kitbound)

cmake_minimum_required(VERSION 3.22)
project(user C)

function(get_settings result)
  get_directory_property(options COMPILE_OPTIONS)
  set(${result} "${options} ${CMAKE_BUILD_TYPE} ${CMAKE_C_FLAGS} ${CMAKE_C_STANDARD} \
    ${CMAKE_MODULE_PATH} ${CMAKE_RUNTIME_OUTPUT_DIRECTORY} ${BUILD_SHARED_LIBS}" PARENT_SCOPE)
endfunction()

get_settings(before)
include(FetchContent)
FetchContent_Declare(esbp GIT_REPOSITORY ${URL} GIT_TAG main)
FetchContent_MakeAvailable(esbp)
get_settings(after)
if(NOT before STREQUAL after)
  message(FATAL_ERROR "esbp changed its parent's settings from '${before}' to '${after}'")
endif()

file(GLOB sources examples/common/*.c examples/dimerization/*.c)
add_executable(dimerization ${sources})
target_include_directories(dimerization PRIVATE examples)
target_link_libraries(dimerization PRIVATE esbp::esbp m)

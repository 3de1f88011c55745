cmake_minimum_required(VERSION 3.21)
project(esbp VERSION 1.0.0 LANGUAGES C
  DESCRIPTION "Provably stable high-order summation-by-parts discretizations")

option(ESBP_BUILD_TESTS "Build the tests and benchmarks, if CMocka is found" ${PROJECT_IS_TOP_LEVEL})
option(ESBP_BUILD_EXAMPLES "Build the example programs" ${PROJECT_IS_TOP_LEVEL})
option(ESBP_WITH_OPENMP "Use threads, if OpenMP is found" ON)
option(ESBP_WARNINGS_AS_ERRORS "Fail on a compiler warning" OFF)

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)

find_package(LAPACK REQUIRED)
if(ESBP_WITH_OPENMP)
  find_package(OpenMP COMPONENTS C)
endif()

include(cmake/CompilerFlags.cmake)
add_subdirectory(lib)

if(ESBP_BUILD_EXAMPLES)
  add_subdirectory(examples)
endif()
if(ESBP_BUILD_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()

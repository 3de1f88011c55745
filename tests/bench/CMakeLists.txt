if(ESBP_BUILD_EXAMPLES)
  esbp_add_program(bench_gmsh)
  esbp_add_program(bench_rhs problem.c)
endif()

# These models get a user's flags and the compiler's own dialect, not the project's.
if(ESBP_BUILD_EXAMPLES)
  include(CheckCCompilerFlag)
  check_c_compiler_flag(-march=native ESBP_HAS_MARCH_NATIVE)
  add_library(esbp_outside_models OBJECT outside_dimerization.c outside_euler.c)
  set_target_properties(esbp_outside_models PROPERTIES C_EXTENSIONS ON)
  target_compile_options(esbp_outside_models PRIVATE
    -O3 $<$<BOOL:${ESBP_HAS_MARCH_NATIVE}>:-march=native>)
  target_link_libraries(esbp_outside_models PRIVATE esbp_program)
  esbp_add_program(bench_outside problem.c)
  target_link_libraries(bench_outside PRIVATE esbp_outside_models)
  esbp_add_program_test(outside bench_outside)
endif()

if(ESBP_BUILD_EXAMPLES)
  esbp_add_program(bench_csr problem.c)
  target_link_libraries(bench_csr PRIVATE esbp_dependencies)
endif()

if(TARGET esbp_parallel_program)
  esbp_add_program(bench_ranks)
  target_link_libraries(bench_ranks PRIVATE esbp_parallel_program)
endif()

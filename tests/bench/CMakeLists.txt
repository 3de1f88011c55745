if(ESBP_BUILD_EXAMPLES)
  esbp_add_program(bench_rhs problem.c)
endif()

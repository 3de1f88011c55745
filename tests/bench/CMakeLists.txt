if(NOT ESBP_BUILD_EXAMPLES)
  return()
endif()

include(CheckCCompilerFlag)
check_c_compiler_flag(-march=native ESBP_HAS_MARCH_NATIVE)

# Sources that get a user's flags and the compiler's own dialect, not the project's.
function(esbp_add_user_sources program)
  add_library(${program}_user OBJECT ${ARGN})
  set_target_properties(${program}_user PROPERTIES C_EXTENSIONS ON)
  target_compile_options(${program}_user PRIVATE
    $<$<CONFIG:Release>:-O3> $<$<BOOL:${ESBP_HAS_MARCH_NATIVE}>:-march=native>)
  target_link_libraries(${program}_user PRIVATE esbp_program)
  target_link_libraries(${program} PRIVATE ${program}_user)
endfunction()

esbp_add_program(bench_rhs cost.c plain.c problem.c)
esbp_add_user_sources(bench_rhs plain_loops.c)
esbp_add_program_test(plain bench_rhs)

esbp_add_program(bench_outside problem.c)
esbp_add_user_sources(bench_outside outside_dimerization.c outside_euler.c)
esbp_add_program_test(outside bench_outside)

esbp_add_program(bench_step problem.c)

esbp_add_program(bench_machine problem.c)
target_compile_options(bench_machine PRIVATE
  -ffp-contract=fast $<$<BOOL:${ESBP_HAS_MARCH_NATIVE}>:-march=native>)

esbp_add_program(bench_gmsh)

esbp_add_program(bench_csr problem.c)
target_link_libraries(bench_csr PRIVATE esbp_dependencies)

if(TARGET esbp_parallel_program)
  esbp_add_program(bench_ranks)
  target_link_libraries(bench_ranks PRIVATE esbp_parallel_program)
endif()

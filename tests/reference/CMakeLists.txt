# The runs are made by the same code as those of euler_blast.
set(examples ${PROJECT_SOURCE_DIR}/examples)
esbp_add_test(trixi ${examples}/gallery/comparison.c ${examples}/gallery/run.c
  ${examples}/common/options.c ${examples}/common/program.c)
target_include_directories(test_reference_trixi PRIVATE ${examples})
esbp_add_test(shock_tube)

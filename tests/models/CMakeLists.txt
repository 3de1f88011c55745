esbp_add_test(math)

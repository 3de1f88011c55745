esbp_add_test(callbacks)
esbp_add_test(check)

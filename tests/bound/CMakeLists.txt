esbp_add_test(riccati)

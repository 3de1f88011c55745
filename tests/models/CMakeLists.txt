esbp_add_test(math)
esbp_add_test(models)
esbp_add_test(network)
esbp_add_test(transport)

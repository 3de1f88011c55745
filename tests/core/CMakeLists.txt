esbp_add_test(comm)
esbp_add_test(dense)
esbp_add_test(memory)
esbp_add_test(parallel)

esbp_add_test(arguments pairs.c)
esbp_add_test(projection pairs.c)
esbp_add_test(states pairs.c)

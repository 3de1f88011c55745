esbp_add_test(fluxes fixtures.c)
esbp_add_test(identities fixtures.c)
esbp_add_test(order fixtures.c)
esbp_add_test(partition fixtures.c)

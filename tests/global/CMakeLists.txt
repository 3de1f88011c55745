esbp_add_test(identities cases.c)

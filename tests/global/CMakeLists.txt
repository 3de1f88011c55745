esbp_add_test(identities cases.c)
esbp_add_test(cell_kernel cases.c)

esbp_add_test(kernels matrix_form.c)

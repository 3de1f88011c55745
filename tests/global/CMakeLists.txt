foreach(name accuracy arguments cell_kernel identities jacobian)
  esbp_add_test(${name} cases.c)
endforeach()
esbp_add_program_test(programs linear_instability bench_csr)

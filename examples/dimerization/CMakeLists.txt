esbp_add_program(dimerization_mms)
esbp_add_program(dimerization report.c section.c)

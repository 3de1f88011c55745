esbp_sources(evaluate.c flux.c)
esbp_dispatched_sources(formulas.c)

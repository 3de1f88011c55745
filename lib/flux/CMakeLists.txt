esbp_sources(evaluate.c flux.c)
esbp_dispatched_sources(formulas.c)
esbp_sources(cells.c tables.c)
esbp_dispatched_sources(convection.c diffusion.c move.c)

esbp_sources(evaluate.c flux.c)
esbp_dispatched_sources(discrete_gradient.c formulas.c)
esbp_sources(cells.c tables.c)
esbp_dispatched_sources(convection.c diffusion.c move.c)

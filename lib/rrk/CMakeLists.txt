esbp_sources(ode.c)

esbp_sources(riccati.c)

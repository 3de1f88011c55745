esbp_sources(batch.c call.c pde.c)

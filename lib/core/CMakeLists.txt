esbp_sources(comm.c dense.c error.c finite.c halo.c isa.c matrix.c object.c parallel.c pool.c spectral_norm.c
  triplets.c version.c)
esbp_dispatched_sources(vector.c)
esbp_sources(prefetch.c)

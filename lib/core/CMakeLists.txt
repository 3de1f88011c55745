esbp_sources(dense.c error.c finite.c isa.c object.c parallel.c pool.c version.c)
esbp_dispatched_sources(vector.c)

esbp_sources(batch.c call.c check.c check_layout.c check_pairs.c check_point.c check_probe.c pde.c)

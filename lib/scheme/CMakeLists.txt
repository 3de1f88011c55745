esbp_sources(assemble.c cfl.c conclude.c evaluate.c forecast.c functional.c jacobian.c limiter.c ode.c
  schedule.c scheme.c worker.c)
esbp_dispatched_sources(block.c states.c)
esbp_sources(transfer.c transfer_apply.c transfer_projection.c transfer_shrink.c)
esbp_sources(boundaries.c)
esbp_sources(linearize.c)

esbp_sources(faces.c link_metrics.c links.c)
esbp_sources(mortar_blocks.c mortar_links.c mortar_worker.c mortars.c)
esbp_dispatched_sources(interface.c mail.c)
esbp_dispatched_sources(mortar_convection.c mortar_dissipation.c mortar_kernels.c)
esbp_sources(boundaries.c boundary.c boundary_fluxes.c boundary_layout.c boundary_passes.c
  boundary_states.c)

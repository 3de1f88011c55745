esbp_sources(apply.c create.c export.c faces.c)

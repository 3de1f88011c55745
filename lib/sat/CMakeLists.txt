esbp_sources(faces.c links.c)
esbp_dispatched_sources(interface.c mail.c)

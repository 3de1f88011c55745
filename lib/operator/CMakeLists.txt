esbp_sources(basis.c build.c cell.c legendre.c lgl.c match.c operator.c pieces.c quadrature.c
  stencil.c tensor.c)

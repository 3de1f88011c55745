esbp_sources(decimal.c file.c list.c matrix_market.c node_order.c scanner.c
  gmsh.c msh_boundaries.c msh_cells.c msh_elements.c msh_model.c msh_nodes.c msh_sections.c
  pvd.c vtk.c vtk_cell.c vtu.c xml.c)

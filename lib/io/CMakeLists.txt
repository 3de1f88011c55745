esbp_sources(decimal.c file.c list.c matrix_market.c node_order.c scanner.c utf16.c
  gmsh.c msh_boundaries.c msh_cells.c msh_elements.c msh_model.c msh_nodes.c msh_sections.c
  locate.c point_tree.c probe.c pvd.c vtk.c vtk_cell.c vtu.c xml.c)

if(ESBP_HAS_HDF5)
  esbp_sources(checkpoint.c checkpoint_layout.c checkpoint_query.c checkpoint_read.c
    checkpoint_write.c store.c store_driver.c)
  target_include_directories(esbp_objects SYSTEM PRIVATE ${HDF5_C_INCLUDE_DIRS})
  target_link_libraries(esbp_dependencies INTERFACE ${HDF5_C_LIBRARIES})
else()
  esbp_sources(checkpoint_absent.c)
endif()

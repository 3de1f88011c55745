if(NOT TARGET esbp_forest)
  return()
endif()

add_library(esbp_parallel_program STATIC ranks.c)
esbp_set_flags(esbp_parallel_program)
target_link_libraries(esbp_parallel_program PUBLIC esbp_program esbp::forest)

foreach(program dimerization_hp moving_front own_partition)
  esbp_add_program(${program})
  target_link_libraries(${program} PRIVATE esbp_parallel_program)
endforeach()

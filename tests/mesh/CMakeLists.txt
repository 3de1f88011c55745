foreach(name box split)
  esbp_add_test(${name} checks.c)
endforeach()

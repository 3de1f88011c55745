foreach(name arguments arrays box connected geometry periodic split)
  esbp_add_test(${name} checks.c)
endforeach()

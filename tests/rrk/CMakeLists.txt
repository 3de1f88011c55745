foreach(name arguments control equilibrium failures order partition relaxation tableau)
  esbp_add_test(${name} problems.c)
endforeach()

/* The curved periodic meshes of the programs and benchmarks. */
#ifndef ESBP_EXAMPLES_WARP_H
#define ESBP_EXAMPLES_WARP_H

#include "common/program.h"

/* Cells are inverted somewhat above this amplitude. */
#define MAX_WARP 0.1

/* The periodic box [0, length]^dimension with `cells` cells a side, cut into simplices if asked.
 * Unless `warp` is 0, coordinate l moves by warp length sin(k x_(l+1)) cos(k x_(l+2)) with
 * k = 2 pi / length, sampled at the geometry order `order`. */
esbp_mesh *create_periodic_box(int dimension, int cells, double length, bool simplices, double warp,
                               int order);

/* The discontinuous LGL space on such a box of three dimensions. */
esbp_space *create_periodic_cube(int cells, int degree, double length, double warp);

#endif

/* Meshes for tests. The caller destroys them; a failure fails the test. */
#ifndef ESBP_TESTS_MESHES_H
#define ESBP_TESTS_MESHES_H

#include "support/testing.h"

/* The unit box with `cells` cells a side, each cut up if `shape` is a simplex. Unless `warp` is 0
 * it is curved at geometry order `order` by a smooth periodic displacement without symmetries,
 * which bends the sides too. `warp` is at most about 0.05. A periodic box keeps the measure 1. */
esbp_mesh *create_warped_box(esbp_shape shape, int64_t cells, bool periodic, int order,
                             double warp);

/* A copy of a whole mesh with its cells renumbered and rotated at random. Unless it is null,
 * origins[cell] gets the number that each cell of the copy has in `mesh`. */
esbp_mesh *create_shuffled_mesh(const esbp_mesh *mesh, uint64_t *seed, int64_t *origins);

/* A copy with a random part of the cells split, at least one and, if there are two, not all. */
esbp_mesh *create_randomly_refined_mesh(const esbp_mesh *mesh, uint64_t *seed);

/* A random rotation or reflection of a cell: its new vertex k is the old vertices[k]. */
void random_symmetry(esbp_shape shape, bool mirrored, uint64_t *seed, int *vertices);

/* The geometry points that a cell has after such a symmetry. */
void copy_turned_points(const esbp_mesh *mesh, int64_t cell, const int *vertices, double *points);

#endif

/* Spaces for tests. The caller destroys them; a failure fails the test. Each function takes over
 * the caller's reference to `mesh`, which stays valid as long as the space. */
#ifndef ESBP_TESTS_SPACES_H
#define ESBP_TESTS_SPACES_H

#include "support/meshes.h"

/* With the LGL or split-simplex operator of a degree, as the mesh's shape asks. */
esbp_space *create_space_on(esbp_mesh *mesh, int degree, esbp_space_kind kind);

/* With degrees drawn from `lowest` to `highest`. */
esbp_space *create_random_hp_space_on(esbp_mesh *mesh, int lowest, int highest, uint64_t *seed);

/* A periodic box of create_warped_box(), refined at random, with its cells rotated at random. */
esbp_mesh *create_hanging_box(esbp_shape shape, int64_t cells, int order, double warp,
                              uint64_t *seed);

#endif

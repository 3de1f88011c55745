/* Two spaces on different refinements of one mesh, and the transfer between them. */
#ifndef ESBP_TESTS_TRANSFER_PAIRS_H
#define ESBP_TESTS_TRANSFER_PAIRS_H

#include "support/spaces.h"

typedef struct space_pair {
    esbp_space *from, *to;
    int64_t overlap_count, *overlaps;
    esbp_transfer *transfer;
} space_pair;

/* Of every four cells of `mesh` one is split, one merged, one stays coarse and one stays fine.
 * Degrees are drawn from `lowest` to `highest`. Destroys `mesh`. */
space_pair create_pair(esbp_mesh *mesh, int lowest, int highest, uint64_t *seed);
void destroy_pair(space_pair *pair);

double *new_nodal(const esbp_space *space, int components);
double *interpolate(const esbp_space *space, int components, esbp_function_fn *function);

/* Both arrays have the same integral of each component, to round-off. */
void assert_conserved(const space_pair *pair, int components, const double *u, const double *v);

#endif

/* The spaces that global operators are tested on, and short ways to apply those. */
#ifndef ESBP_TESTS_GLOBAL_CASES_H
#define ESBP_TESTS_GLOBAL_CASES_H

#include "support/spaces.h"

/* Visits small spaces of every shape, family and kind on boxes of create_warped_box(), with rotated
 * cells, and then spaces with hanging faces and mixed degrees. */
void for_each_space(bool periodic, double warp, void (*visit)(const esbp_space *space));

esbp_global *create_global(const esbp_space *space, esbp_global_kind kind, int direction);

/* The operator times u, in test memory. Destroys the operator. */
double *apply_once(esbp_global *global, const double *u);

/* sum_i w_i u_i v_i, or without the weights if they are null. */
double inner(int64_t count, const double *w, const double *u, const double *v);

#endif

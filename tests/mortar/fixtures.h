/* What the tests of nonconforming faces share. */
#ifndef ESBP_TESTS_MORTAR_FIXTURES_H
#define ESBP_TESTS_MORTAR_FIXTURES_H

#include "support/spaces.h"
#include "support/system.h"

#include "space/space.h"

/* A curved periodic space with hanging faces in all orientations and degrees from 1 to 5. */
esbp_space *create_rough_space(int dimension, uint64_t *seed);

/* A scheme that takes over the references to `space` and `pde`. */
esbp_scheme *create_scheme_on(esbp_space *space, esbp_pde *pde);

/* A random state of the Euler equations. */
double *random_gas(const esbp_space *space, uint64_t *seed);

/* <a, b> in the space's norm, and in `size` the sum of its terms' magnitudes. */
double inner_product(const esbp_scheme *scheme, const double *a, const double *b, double *size);

/* An entry of the budget at time 0. */
double budget_of(esbp_scheme *scheme, const double *u, esbp_budget_entry entry);

#endif

/* Refinement studies of the bounds. */
#ifndef ESBP_TESTS_BOUND_STUDY_H
#define ESBP_TESTS_BOUND_STUDY_H

#include "bound/problem.h"

typedef struct study {
    esbp_shape shape;
    int degree;
    double warp;
    const esbp_operator *op; /* in place of LGL or a split simplex */
} study;

/* For one and two components: between two meshes of `coarse` and `fine` cells a side, a goes as
 * h^(-1 - d/2), b as h^0 and c as h^p. Prints the exponents. */
void expect_rates(study s, int coarse, int fine);

/* For one and two components: the true errors lie below all bounds at every step of a run. */
void expect_bounds(study s, int cells, double end_time, int steps);

#endif

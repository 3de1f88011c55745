/* The work in a right-hand side on LGL cells, per node, as counted from the kernels' source. */
#ifndef ESBP_BENCH_COST_H
#define ESBP_BENCH_COST_H

#include "problem.h"

typedef struct cost {
    double pairs; /* two-point fluxes, in the volume and on faces */
    double flops; /* a multiply-add is two; comparisons, selections and copies are none */
    double bytes; /* to and from memory, if nothing stays in a cache between evaluations */
} cost;

/* For dimerization or Euler. */
cost count_cost(problem_settings settings);

#endif

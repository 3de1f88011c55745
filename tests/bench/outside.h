/* Two built-in models, written again for three dimensions as a user would write them: from
 * functions of one point, with the public headers only. */
#ifndef ESBP_BENCH_OUTSIDE_H
#define ESBP_BENCH_OUTSIDE_H

#include "common/program.h"

esbp_pde *create_outside_euler(double gamma);

typedef struct dimer_constants {
    double k_f, k_r, diffusivity, velocity[3], equilibrium[2];
} dimer_constants;

esbp_pde *create_outside_dimerization(dimer_constants given);

ESBP_INLINE double dot(const double *a, const double *b) {
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

#endif

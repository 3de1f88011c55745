/* Linear maps from values at the points of a Lagrange basis to values at other points. They are
 * applied one direction at a time on tensor cells, and as dense matrices on simplices. */
#ifndef ESBP_SPACE_SAMPLER_H
#define ESBP_SPACE_SAMPLER_H

#include "operator/polynomial.h"

enum { ESBP_NO_DERIVATIVE = -1 };

typedef struct esbp_sampler {
    bool dense;
    int dimension;       /* a tensor map also serves a facet, with one less */
    int rows, columns;   /* of each matrix */
    double *values;      /* [rows][columns] */
    double *derivatives; /* the same, and if dense one for each direction */
} esbp_sampler;

/* Samples the basis of an order at points[count][d] of a simplex, or at the tensor product of
 * points[count]. */
esbp_status esbp_sampler_create(esbp_pool *pool, esbp_shape shape, int order, int count,
                                const double *points, esbp_sampler *sampler);

/* The number of points sampled. */
int64_t esbp_sampler_count(const esbp_sampler *sampler);

/* The doubles that esbp_sampler_apply() needs as work. */
int64_t esbp_sampler_work_size(const esbp_sampler *sampler, int width);

/* out[point][width] from in[basis point][width]: the values, or their derivative in a direction. */
void esbp_sampler_apply(const esbp_sampler *sampler, int derivative, int width, const double *in,
                        double *out, double *work);

#endif

/* Nodes, Lagrange bases and quadrature on the reference cells. Arguments are not checked. */
#ifndef ESBP_OPERATOR_POLYNOMIAL_H
#define ESBP_OPERATOR_POLYNOMIAL_H

#include "core/pool.h"
#include "operator/cell.h"

enum { ESBP_MAX_DEGREE = 32 };

/* The degree + 1 Legendre-Gauss-Lobatto nodes (degree >= 1) and the `count` Gauss nodes on
 * [-1, 1], of any number, ascending and exactly symmetric. `weights` may be null. */
void esbp_lgl_rule(int degree, double *nodes, double *weights);
void esbp_gauss_rule(int count, double *nodes, double *weights);

/* Q[degree + 1][degree + 1] of LGL collocation, exactly skew but for its two corners, for a degree
 * up to ESBP_MAX_DEGREE. */
void esbp_lgl_stiffness(int degree, double *q);

/* barycentric[j] = 1 / prod_{k != j} (nodes[j] - nodes[k]). */
void esbp_barycentric_weights(int count, const double *nodes, double *barycentric);

/* The Lagrange polynomials of `nodes` at x, and unless null their derivatives. Accurate at and
 * next to a node too; at a node the values are exactly 0 and 1. */
void esbp_lagrange(int count, const double *nodes, const double *barycentric, double x,
                   double *values, double *derivatives);

/* The Lagrange basis of an order from 1 to ESBP_MAX_DEGREE on a cell. It owns no memory.
 *
 * A point has the indices (i, j, k), and points are ordered with i fastest, then j, then k. On a
 * tensor cell each index runs over the LGL nodes. On a simplex i + j + k <= order, and the point is
 * -1 + 2 (i, j, k) / order. So the points of order 1 are the vertices. */
typedef struct esbp_basis {
    esbp_shape shape;
    int dimension, order, size;
    double nodes[ESBP_MAX_DEGREE + 1], barycentric[ESBP_MAX_DEGREE + 1]; /* of one direction */
} esbp_basis;

int esbp_basis_size(esbp_shape shape, int order);
void esbp_basis_init(esbp_shape shape, int order, esbp_basis *basis);

/* Steps index[3], which starts as zeros, to the next point's. False after the last. */
bool esbp_basis_next(const esbp_basis *basis, int *index);

/* points[size][d]. */
void esbp_basis_points(const esbp_basis *basis, double *points);

/* values[size] and gradients[size][d] at xi[d]. Either may be null. */
void esbp_basis_evaluate(const esbp_basis *basis, const double *xi, double *values,
                         double *gradients);

typedef struct esbp_quadrature {
    int count;
    double *points; /* [count][d] */
    double *weights;
} esbp_quadrature;

/* A Gauss rule with positive weights and interior points, in memory of `pool`. It is exact to
 * `degree` >= 0: in each variable on a tensor cell, in total on a simplex. A point has one too. */
esbp_status esbp_quadrature_create(esbp_pool *pool, esbp_shape shape, int degree,
                                   esbp_quadrature *rule);

#endif

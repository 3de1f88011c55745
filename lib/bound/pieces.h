/* Nodal arrays as piecewise polynomials, at the quadrature points of one piece at a time.
 *
 * A piece's geometry is the polynomial through its nodes, so the pieces tile a periodic domain
 * whatever the order of the mesh. On a piece of degree n the rule is LGL with 2 n + 2 points a
 * side: exact for the square of a residual where the piece is affine, and with points on its faces,
 * where gradients peak. */
#ifndef ESBP_BOUND_PIECES_H
#define ESBP_BOUND_PIECES_H

#include "space/sampler.h"
#include "space/space.h"

typedef struct esbp_piece_rule {
    esbp_sampler sampler;           /* from a piece's nodes to its points */
    double *weights, *node_weights; /* the LGL rules of the points and of the nodes */
} esbp_piece_rule;

typedef struct esbp_pieces {
    const esbp_space *space;
    esbp_piece_rule *rules; /* one for each of the space's distinct operators */
    double *positions;      /* [cell_offsets[cell] + i][d]; not wrapped, unlike the space's */
    int capacity;           /* of points */

    /* The present piece. Arrays of rows have the stride `count`. */
    const esbp_piece_rule *rule;
    const int *nodes; /* in its cell */
    int64_t cell;
    int count;
    double *jacobians, *weights; /* J, and the rule's weights times J */
    double *metrics;             /* row m d + l is deta_m / dx_l */

    double *nodal, *work, *tangents, *cell_weights;
} esbp_pieces;

/* Every operator of the space must have pieces. */
esbp_status esbp_pieces_create(esbp_pool *pool, const esbp_space *space, esbp_pieces *self);

void esbp_pieces_select(esbp_pieces *self, int64_t cell, int piece);

/* On the present piece: the d rows of the points' coordinates, and the `width` rows of the values
 * and the d `width` rows of the gradient of the nodal array field[node][width]. */
void esbp_pieces_locate(esbp_pieces *self, double *x);
void esbp_pieces_interpolate(esbp_pieces *self, int width, const double *field, double *values);
void esbp_pieces_differentiate(esbp_pieces *self, int width, const double *field, double *gradient);

/* A factor with L2 norm <= factor times H norm. ESBP_ERROR_MESH if a piece is folded. */
esbp_status esbp_pieces_compare_norms(esbp_pieces *self, double *factor);

#endif

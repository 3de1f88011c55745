/* Operators of the families that users bring their own data for. The caller destroys them. */
#ifndef ESBP_TESTS_OPERATORS_H
#define ESBP_TESTS_OPERATORS_H

#include "support/testing.h"

/* The arguments of esbp_operator_create_from_quadrature(), which a test may spoil. */
typedef struct user_rules {
    esbp_shape shape;
    int degree, node_count, facet_node_count;
    double nodes[30], weights[10], facet_points[8], facet_weights[4];
} user_rules;

/* Compact symmetric rules: of degree 2 on a line (5 nodes) and on a triangle (10 nodes), and of
 * degree 1 on a tetrahedron (the 6 middles of the edges). */
user_rules compact_rules(esbp_shape shape);
esbp_status create_from_rules(const user_rules *rules, esbp_operator **op);

/* From H and Q: the trapezoidal operator of degree 1 on 4 nodes that are not symmetric. */
esbp_status create_lopsided_line(esbp_operator **op);

#endif

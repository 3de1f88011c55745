#include "support/operators.h"

/* Boole's rule. */
static user_rules line_rules(void) {
    return (user_rules){.shape = ESBP_SHAPE_LINE,
                        .degree = 2,
                        .node_count = 5,
                        .nodes = {-1, -0.5, 0, 0.5, 1},
                        .weights = {7.0 / 45, 32.0 / 45, 12.0 / 45, 32.0 / 45, 7.0 / 45}};
}

/* The vertices, the other LGL nodes of degree 3 on each edge, and the centroid. */
static user_rules triangle_rules(void) {
    const double a = 1 / sqrt(5), c = -1.0 / 3, v = 1.0 / 30, e = 1.0 / 6;
    return (user_rules){
        .shape = ESBP_SHAPE_TRIANGLE,
        .degree = 2,
        .node_count = 10,
        .facet_node_count = 4,
        .nodes = {-1, -1, 1, -1, -1, 1, -a, -1, a, -1, -1, -a, -1, a, a, -a, -a, a, c, c},
        .weights = {v, v, v, e, e, e, e, e, e, 0.9},
        .facet_points = {-1, -a, a, 1},
        .facet_weights = {1.0 / 6, 5.0 / 6, 5.0 / 6, 1.0 / 6}};
}

static user_rules tetrahedron_rules(void) {
    const double w = 2.0 / 9;
    return (user_rules){.shape = ESBP_SHAPE_TETRAHEDRON,
                        .degree = 1,
                        .node_count = 6,
                        .facet_node_count = 3,
                        .nodes = {0, -1, -1, -1, 0, -1, -1, -1, 0, 0, 0, -1, 0, -1, 0, -1, 0, 0},
                        .weights = {w, w, w, w, w, w},
                        .facet_points = {0, -1, -1, 0, 0, 0},
                        .facet_weights = {2.0 / 3, 2.0 / 3, 2.0 / 3}};
}

user_rules compact_rules(esbp_shape shape) {
    if (shape == ESBP_SHAPE_LINE)
        return line_rules();
    return shape == ESBP_SHAPE_TRIANGLE ? triangle_rules() : tetrahedron_rules();
}

esbp_status create_from_rules(const user_rules *rules, esbp_operator **op) {
    return esbp_operator_create_from_quadrature(
        rules->shape, rules->degree, rules->node_count, rules->nodes, rules->weights,
        rules->facet_node_count, rules->facet_points, rules->facet_weights, op);
}

esbp_status create_lopsided_line(esbp_operator **op) {
    const double nodes[] = {-1, -0.5, 0.25, 1}, weights[] = {0.25, 0.625, 0.75, 0.375};
    const double q[] = {-0.5, 0.5, 0, 0, -0.5, 0, 0.5, 0, 0, -0.5, 0, 0.5, 0, 0, -0.5, 0.5};
    return esbp_operator_create_from_matrices(1, 4, nodes, weights, q, op);
}

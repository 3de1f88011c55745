/* Operators from a user's rules or matrices, and the reasons for which they are refused. */
#include "fixtures.h"

TEST(the_lgl_rule_gives_the_lgl_operator) {
    for (int p = 1; p <= 32; p++) {
        esbp_operator *expected = lgl(p), *op;
        assert_ok(esbp_operator_create_from_quadrature(ESBP_SHAPE_LINE, p, p + 1, expected->nodes,
                                                       expected->weights, 0, NULL, NULL, &op));
        assert_at_most(max_difference(dense_matrix(op, ESBP_REFERENCE_Q, 0),
                                      dense_matrix(expected, ESBP_REFERENCE_Q, 0),
                                      (p + 1) * (p + 1)),
                       1e-13);
        esbp_operator_destroy(&op);
        esbp_operator_destroy(&expected);
    }
}

static void rebuild_from_rules(esbp_shape shape, int degree) {
    esbp_operator *source = split_simplex(shape, degree), *op;
    const int d = source->dimension, count = source->facet_node_count;
    const int *last_facet = &source->facet_nodes[d * count];
    double *points = TEST_NEW(double, count *(d - 1));
    for (int k = 0; k < count * (d - 1); k++)
        points[k] = source->nodes[last_facet[k / (d - 1)] * d + k % (d - 1)];
    assert_ok(esbp_operator_create_from_quadrature(shape, degree, source->node_count, source->nodes,
                                                   source->weights, count, points,
                                                   &source->facet_weights[d * count], &op));
    int measured;
    assert_ok(esbp_operator_measure_degree(op, &measured));
    assert_int_equal(measured, degree);
    assert_at_most(max_difference(dense_matrix(op, ESBP_REFERENCE_E, 0),
                                  dense_matrix(source, ESBP_REFERENCE_E, 0),
                                  op->node_count * op->node_count),
                   1e-15);
    esbp_operator_destroy(&op);
    esbp_operator_destroy(&source);
}

TEST(large_rules_of_high_degree_give_exact_operators) {
    rebuild_from_rules(ESBP_SHAPE_TRIANGLE, 5);
    rebuild_from_rules(ESBP_SHAPE_TRIANGLE, 10);
    rebuild_from_rules(ESBP_SHAPE_TETRAHEDRON, 2);
}

static void assert_refused(const user_rules *rules, esbp_status status, const char *reason) {
    esbp_operator *op = NULL;
    assert_fails(create_from_rules(rules, &op), status, reason);
    assert_null(op);
}

TEST(a_weak_rule_is_refused_with_the_degree_that_it_misses) {
    user_rules rules = compact_rules(ESBP_SHAPE_TRIANGLE);
    rules.degree = 3;
    assert_refused(&rules, ESBP_ERROR_HYPOTHESIS, "volume rule is too weak");
    assert_refused(&rules, ESBP_ERROR_HYPOTHESIS, "at degree 4");
    rules.degree = 1;
    rules.facet_node_count = 2;
    rules.facet_points[1] = rules.facet_weights[0] = rules.facet_weights[1] = 1;
    assert_refused(&rules, ESBP_ERROR_HYPOTHESIS, "facet rule is too weak");
    rules = compact_rules(ESBP_SHAPE_TETRAHEDRON);
    rules.weights[2] *= 1 + 1e-9;
    assert_refused(&rules, ESBP_ERROR_HYPOTHESIS, "at degree 0");
    rules = compact_rules(ESBP_SHAPE_LINE);
    rules.degree = 4;
    assert_refused(&rules, ESBP_ERROR_HYPOTHESIS, "at degree 6");
}

TEST(malformed_rules_are_refused_with_the_place) {
    const user_rules good = compact_rules(ESBP_SHAPE_TRIANGLE);
    user_rules rules = good;
    rules.weights[4] = -0.1;
    assert_refused(&rules, ESBP_ERROR_ARGUMENT, "weight 4 of the volume rule");
    rules = good;
    rules.facet_weights[1] = NAN;
    assert_refused(&rules, ESBP_ERROR_ARGUMENT, "weight 1 of the facet rule");
    rules = good;
    rules.nodes[3] = 0;
    assert_refused(&rules, ESBP_ERROR_ARGUMENT, "point 1 of the volume rule lies");
    rules.nodes[3] = NAN;
    assert_refused(&rules, ESBP_ERROR_ARGUMENT, "point 1 of the volume rule lies");
    rules = good;
    rules.facet_node_count = 3;
    esbp_gauss_rule(3, rules.facet_points, rules.facet_weights);
    assert_refused(&rules, ESBP_ERROR_ARGUMENT, "E would not be diagonal");
}

TEST(repeated_points_are_refused) {
    user_rules rules = compact_rules(ESBP_SHAPE_TETRAHEDRON);
    rules.facet_node_count = 4;
    rules.facet_weights[3] = rules.facet_weights[2] /= 2;
    assert_refused(&rules, ESBP_ERROR_ARGUMENT, "points 2 and 3 of the facet rule coincide");
    rules.node_count = 7;
    rules.nodes[18] = -1;
    rules.weights[6] = rules.weights[5] /= 2;
    assert_refused(&rules, ESBP_ERROR_ARGUMENT, "points 5 and 6 of the volume rule coincide");
}

TEST(a_line_needs_ascending_nodes_with_both_ends) {
    user_rules rules = compact_rules(ESBP_SHAPE_LINE);
    rules.nodes[1] = 0.5;
    rules.nodes[3] = -0.5;
    assert_refused(&rules, ESBP_ERROR_ARGUMENT, "must ascend, but node 1");
    esbp_gauss_rule(5, rules.nodes, rules.weights);
    assert_refused(&rules, ESBP_ERROR_ARGUMENT, "must run from -1 to 1");
}

/* Every edge has Radau's two points. */
TEST(facets_without_symmetry_do_not_match) {
    const double t = 1.0 / 3;
    const user_rules radau = {.shape = ESBP_SHAPE_TRIANGLE,
                              .degree = 1,
                              .node_count = 5,
                              .facet_node_count = 2,
                              .nodes = {-1, -1, 1, -1, t, -1, -1, t, -t, t},
                              .weights = {0.375, 0.25, 0.375, 0.5, 0.5},
                              .facet_points = {-1, t},
                              .facet_weights = {0.5, 1.5}};
    esbp_operator *op;
    int map[4];
    assert_ok(create_from_rules(&radau, &op));
    assert_ok(esbp_operator_match_facets(op, 0, 2, (const int8_t[]){0, 1}, map));
    assert_fails(esbp_operator_match_facets(op, 0, 2, (const int8_t[]){1, 0}, map),
                 ESBP_ERROR_UNSUPPORTED, "not symmetric");
    esbp_operator_destroy(&op);
    assert_ok(create_lopsided_line(&op));
    op = tensor(op, 2);
    assert_fails(esbp_operator_match_facets(op, 0, 3, (const int8_t[]){1, 0}, map),
                 ESBP_ERROR_UNSUPPORTED, "nodes 0 and 3");
    assert_fails(esbp_operator_match_facets(op, 0, 4, (const int8_t[]){0, 1}, map),
                 ESBP_ERROR_ARGUMENT, "no facets");
    esbp_operator_destroy(&op);
}

static esbp_status copy_with(const esbp_operator *source, int degree, const double *q,
                             esbp_operator **op) {
    return esbp_operator_create_from_matrices(degree, source->node_count, source->nodes,
                                              source->weights, q, op);
}

TEST(a_users_matrices_stay_sparse_and_are_measured_at_their_true_degree) {
    esbp_operator *source = finite_difference(6, 30), *op;
    const double *q = dense_matrix(source, ESBP_REFERENCE_Q, 0);
    int degree;
    assert_ok(copy_with(source, 1, q, &op));
    assert_int_equal(op->q->offsets[30], source->q->offsets[30]);
    assert_close(max_difference(dense_matrix(op, ESBP_REFERENCE_Q, 0), q, 900), 0, 0);
    assert_ok(esbp_operator_measure_degree(op, &degree));
    assert_int_equal(degree, 3);
    esbp_operator_destroy(&op);
    esbp_operator_destroy(&source);
}

TEST(matrices_that_are_not_sbp_are_refused_with_the_entry_or_row) {
    esbp_operator *source = finite_difference(4, 12), *op = NULL;
    double *q = dense_matrix(source, ESBP_REFERENCE_Q, 0);
    assert_fails(copy_with(source, 3, q, &op), ESBP_ERROR_HYPOTHESIS,
                 "row 0 of D is not exact to degree 3");
    assert_fails(copy_with(source, 12, q, &op), ESBP_ERROR_ARGUMENT, "at least 13 nodes");
    q[5 * 12 + 6] += 1e-8;
    assert_fails(copy_with(source, 2, q, &op), ESBP_ERROR_HYPOTHESIS, "Q[5][6] + Q[6][5]");
    q[6 * 12 + 5] -= 1e-8;
    assert_fails(copy_with(source, 2, q, &op), ESBP_ERROR_HYPOTHESIS, "row 5 of D");
    q[13] = INFINITY;
    assert_fails(copy_with(source, 2, q, &op), ESBP_ERROR_ARGUMENT, "Q[1][1]");
    q[0] = 0.5;
    assert_fails(copy_with(source, 2, q, &op), ESBP_ERROR_HYPOTHESIS, "is 1, not -1");
    source->weights[3] = 0;
    assert_fails(copy_with(source, 2, q, &op), ESBP_ERROR_ARGUMENT, "weight 3 of the norm H");
    assert_null(op);
    esbp_operator_destroy(&source);
}

RUN_TESTS(CASE(the_lgl_rule_gives_the_lgl_operator),
          CASE(large_rules_of_high_degree_give_exact_operators),
          CASE(a_weak_rule_is_refused_with_the_degree_that_it_misses),
          CASE(malformed_rules_are_refused_with_the_place), CASE(repeated_points_are_refused),
          CASE(a_line_needs_ascending_nodes_with_both_ends),
          CASE(facets_without_symmetry_do_not_match),
          CASE(a_users_matrices_stay_sparse_and_are_measured_at_their_true_degree),
          CASE(matrices_that_are_not_sbp_are_refused_with_the_entry_or_row))

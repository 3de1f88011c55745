/* What every operator of every family must satisfy. */
#include "fixtures.h"

#include <float.h>

static double *apply(const esbp_operator *op, esbp_reference_matrix which, int index,
                     const double *x) {
    esbp_matrix *matrix;
    assert_ok(esbp_operator_create_matrix(op, which, index, &matrix));
    double *y = TEST_NEW(double, esbp_matrix_get_row_count(matrix));
    assert_ok(esbp_matrix_apply(matrix, x, y));
    esbp_matrix_destroy(&matrix);
    return y;
}

static double dot(int count, const double *a, const double *b) {
    double sum = 0;
    for (int i = 0; i < count; i++)
        sum += a[i] * b[i];
    return sum;
}

/* What rounding can do to a row of D, on values of size 1. */
static double row_round_off(const esbp_operator *op, int row) {
    double sum = 0;
    for (int m = 0; m < op->dimension; m++)
        for (int e = op->q[m].offsets[row]; e < op->q[m].offsets[row + 1]; e++)
            sum += fabs(op->q[m].values[e]);
    return (8 + op->degree) * DBL_EPSILON * sum / op->weights[row];
}

static void check_exactness(const esbp_operator *op) {
    uint64_t seed = 1;
    const int n = op->node_count, d = op->dimension;
    for (int degree = 0; degree <= op->degree; degree++) {
        const polynomial u = random_polynomial(&seed, d, degree);
        const double *values = polynomial_on(&u, -1, n, op->nodes);
        const double size = max_difference(values, NULL, n);
        for (int m = 0; m < d; m++) {
            const double *slopes = apply(op, ESBP_REFERENCE_D, m, values);
            for (int i = 0; i < n; i++)
                assert_close(slopes[i], polynomial_at(&u, m, &op->nodes[i * d]),
                             size * row_round_off(op, i));
        }
    }
}

TEST(every_row_differentiates_polynomials_of_the_degree) {
    for_each_operator(check_exactness);
}

static void check_rows(const esbp_operator *op) {
    for (int m = 0; m < op->dimension; m++) {
        const esbp_operator_rows *q = &op->q[m];
        for (int i = 0; i < op->node_count; i++) {
            int diagonals = 0;
            assert_true(op->weights[i] > 0);
            for (int e = q->offsets[i]; e < q->offsets[i + 1]; e++) {
                const int j = q->columns[e];
                int mirror = q->offsets[j];
                while (mirror < q->offsets[j + 1] - 1 && q->columns[mirror] != i)
                    mirror++;
                diagonals += j == i;
                assert_true(e == q->offsets[i] || q->columns[e - 1] < j);
                assert_true(q->columns[mirror] == i);
                assert_true(j == i || q->values[mirror] == -q->values[e]);
            }
            assert_int_equal(diagonals, 1);
        }
    }
}

TEST(every_row_is_exactly_skew_off_the_diagonal) {
    for_each_operator(check_rows);
}

/* sum_f (R u)^T B (R v) n_m. */
static double boundary_integral(const esbp_operator *op, int m, const double *u, const double *v) {
    double sum = 0, normal[3];
    for (int f = 0; f < esbp_operator_get_facet_count(op); f++) {
        assert_ok(esbp_operator_copy_facet_normal(op, f, normal));
        assert_close(dot(op->dimension, normal, normal), 1, 1e-15);
        sum += normal[m] * dot((int)esbp_operator_get_facet_node_count(op),
                               apply(op, ESBP_REFERENCE_R, f, u),
                               apply(op, ESBP_REFERENCE_B, f, apply(op, ESBP_REFERENCE_R, f, v)));
    }
    return sum;
}

static void check_summation_by_parts(const esbp_operator *op) {
    uint64_t seed = 2;
    const int n = op->node_count;
    const double *u = random_array(&seed, n, -1, 1), *v = random_array(&seed, n, -1, 1);
    const double *hu = apply(op, ESBP_REFERENCE_H, 0, u), *hv = apply(op, ESBP_REFERENCE_H, 0, v);
    for (int m = 0; m < op->dimension; m++) {
        const double boundary = boundary_integral(op, m, u, v);
        const double forward = dot(n, hu, apply(op, ESBP_REFERENCE_D, m, v));
        assert_close(forward + dot(n, hv, apply(op, ESBP_REFERENCE_D, m, u)), boundary, 1e-14);
        assert_close(dot(n, u, apply(op, ESBP_REFERENCE_E, m, v)), boundary, 1e-14);
        assert_close(dot(n, u, apply(op, ESBP_REFERENCE_Q, m, v)), forward, 1e-14);
        assert_close(dot(n, u, apply(op, ESBP_REFERENCE_S, m, v)), forward - boundary / 2, 1e-14);
    }
}

TEST(random_vectors_sum_by_parts_to_the_facets) {
    for_each_operator(check_summation_by_parts);
}

/* For u of degree 2p, the facets' sum of u n_m and the nodes' of du/dx_m are both exact. */
static void check_integrals(const esbp_operator *op) {
    ESBP_SCRATCH(scratch);
    uint64_t seed = 3;
    esbp_quadrature gauss;
    assert_ok(esbp_quadrature_create(&scratch, op->shape, 2 * op->degree, &gauss));
    const int n = op->node_count;
    const polynomial u = random_polynomial(&seed, op->dimension, 2 * op->degree);
    const polynomial one = random_polynomial(&seed, op->dimension, 0);
    const double *values = polynomial_on(&u, -1, n, op->nodes);
    const double tolerance = 1e-13 * max_difference(values, NULL, n);
    for (int m = 0; m < op->dimension; m++) {
        const double exact =
            dot(gauss.count, gauss.weights, polynomial_on(&u, m, gauss.count, gauss.points));
        assert_close(dot(n, op->weights, polynomial_on(&u, m, n, op->nodes)), exact, tolerance);
        if (op->dimension == 1 || !op->line)
            assert_close(boundary_integral(op, m, values, polynomial_on(&one, -1, n, op->nodes)),
                         exact, tolerance);
    }
}

TEST(the_norm_and_the_facets_are_quadrature_rules) {
    for_each_operator(check_integrals);
}

static double *interpolate(const esbp_operator *op, int count, const double *points,
                           const double *u) {
    esbp_matrix *matrix;
    double *values = TEST_NEW(double, count);
    assert_ok(esbp_operator_create_interpolation(op, count, points, &matrix));
    assert_ok(esbp_matrix_apply(matrix, u, values));
    esbp_matrix_destroy(&matrix);
    return values;
}

static void check_interpolation(const esbp_operator *op) {
    enum { COUNT = 40 };
    uint64_t seed = 4;
    const int d = op->dimension, n = op->node_count;
    double points[3 * COUNT];
    for (int i = 0; i < COUNT; i += esbp_cell_excess(op->shape, &points[i * d]) <= 0)
        for (int m = 0; m < d; m++)
            points[i * d + m] = random_uniform(&seed, -1, 1);
    for (int v = 0; v < esbp_cell_vertex_count(op->shape); v++)
        esbp_cell_vertex(op->shape, v, &points[v * d]);
    const polynomial u = random_polynomial(&seed, d, op->degree);
    const double *values = polynomial_on(&u, -1, n, op->nodes),
                 *noise = random_array(&seed, n, -1, 1);
    assert_at_most(max_difference(interpolate(op, COUNT, points, values),
                                  polynomial_on(&u, -1, COUNT, points), COUNT),
                   1e-13 * max_difference(values, NULL, n));
    assert_at_most(max_difference(interpolate(op, n, op->nodes, noise), noise, n), 1e-12);
}

TEST(interpolation_is_exact_for_polynomials_and_at_the_nodes) {
    for_each_operator(check_interpolation);
}

static void check_pieces(const esbp_operator *op) {
    const esbp_operator_pieces *pieces = &op->pieces;
    const int d = op->dimension;
    if (op->family == ESBP_FAMILY_QUADRATURE && !op->line) {
        assert_int_equal(pieces->count, 0);
        return;
    }
    esbp_operator *cube = tensor(lgl(pieces->degree), d);
    double volume = 0;
    for (int piece = 0; piece < pieces->count; piece++)
        for (int k = 0; k < pieces->node_count; k++) {
            double xi[3], jacobian[9], adjugate[9];
            esbp_operator_map_piece(op, piece, &cube->nodes[k * d], xi, jacobian);
            const int node = pieces->nodes[piece * pieces->node_count + k];
            const double determinant = esbp_cell_adjugate(d, jacobian, adjugate);
            assert_at_most(max_difference(xi, &op->nodes[node * d], d), 1e-15);
            assert_true(determinant > 0);
            volume += cube->weights[k] * determinant;
        }
    assert_relative(volume, esbp_cell_volume(op->shape), 1e-12);
    esbp_operator_destroy(&cube);
}

TEST(the_pieces_fill_the_cell_and_carry_its_nodes) {
    for_each_operator(check_pieces);
}

/* Matched nodes give the same weight to matched corners. */
static void check_match(const esbp_operator *op, int f0, int f1, const int8_t *corners,
                        const int *map) {
    const int count = op->facet_node_count, d = op->dimension;
    for (int k = 0; k < count; k++) {
        double a[8], b[8];
        esbp_cell_vertex_weights(op->shape, &op->nodes[op->facet_nodes[f0 * count + k] * d], a);
        esbp_cell_vertex_weights(op->shape, &op->nodes[op->facet_nodes[f1 * count + map[k]] * d],
                                 b);
        for (int c = 0; c < 4 && c < esbp_cell_facet_corner_count(op->shape); c++)
            assert_close(a[esbp_cell_facet_corner(op->shape, f0, c)],
                         b[esbp_cell_facet_corner(op->shape, f1, corners[c])], 1e-15);
    }
}

static void check_orientations(const esbp_operator *op) {
    static const int symmetries[] = {0, 1, 2, 8, 2, 6}, without_flips[] = {0, 1, 1, 2};
    const int code_count = (int)pow(4, esbp_cell_facet_corner_count(op->shape));
    int *map = TEST_NEW(int, op->facet_node_count);
    for (int pair = 0; pair < op->facet_count * op->facet_count; pair++) {
        const int f0 = pair / op->facet_count, f1 = pair % op->facet_count;
        int matched = 0;
        for (int code = 0; code < code_count; code++) {
            const int8_t corners[] = {(int8_t)(code & 3), (int8_t)(code >> 2 & 3),
                                      (int8_t)(code >> 4 & 3), (int8_t)(code >> 6)};
            if (esbp_operator_match_facets(op, f0, f1, corners, map) == ESBP_SUCCESS) {
                check_match(op, f0, f1, corners, map);
                matched++;
            }
        }
        const bool lopsided = op->family == ESBP_FAMILY_MATRICES;
        assert_int_equal(matched, lopsided ? without_flips[op->dimension] : symmetries[op->shape]);
    }
}

TEST(facets_match_in_every_orientation_and_in_no_other_order) {
    for_each_operator(check_orientations);
}

RUN_TESTS(CASE(every_row_differentiates_polynomials_of_the_degree),
          CASE(every_row_is_exactly_skew_off_the_diagonal),
          CASE(random_vectors_sum_by_parts_to_the_facets),
          CASE(the_norm_and_the_facets_are_quadrature_rules),
          CASE(interpolation_is_exact_for_polynomials_and_at_the_nodes),
          CASE(the_pieces_fill_the_cell_and_carry_its_nodes),
          CASE(facets_match_in_every_orientation_and_in_no_other_order))

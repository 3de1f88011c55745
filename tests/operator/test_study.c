/* The measurements, against dense algebra and closed forms. */
#include "core/dense.h"
#include "fixtures.h"

static void check_measurements(const esbp_operator *op) {
    int degree;
    double defect;
    assert_ok(esbp_operator_measure_degree(op, &degree));
    assert_ok(esbp_operator_measure_defect(op, &defect));
    assert_int_equal(degree, op->degree);
    assert_at_most(defect, 5e-15);
}

TEST(every_operator_measures_at_its_degree_and_without_defect) {
    for_each_operator(check_measurements);
}

TEST(a_fine_grid_does_not_hide_the_error_of_the_closure) {
    for (int order = 2; order <= 8; order += 2) {
        esbp_operator *op = finite_difference(order, 20000);
        check_measurements(op);
        esbp_operator_destroy(&op);
    }
}

TEST(a_spoilt_entry_or_facet_weight_is_measured) {
    esbp_operator *op = split_simplex(ESBP_SHAPE_TRIANGLE, 2);
    int degree;
    double defect;
    op->facet_weights[op->facet_node_count] += 1e-7;
    assert_ok(esbp_operator_measure_defect(op, &defect));
    assert_relative(defect, 1e-7, 1e-6);
    op->q[1].values[40] += 1e-6;
    assert_ok(esbp_operator_measure_defect(op, &defect));
    assert_relative(defect, 1e-6, 1e-6);
    assert_ok(esbp_operator_measure_degree(op, &degree));
    assert_int_equal(degree, -1);
    esbp_operator_destroy(&op);
}

/* x^a / a!, which is zero for a negative power. */
static double taylor_monomial(int d, const int *a, int direction, const double *x) {
    double result = 1;
    for (int m = 0; m < 3 && m < d; m++) {
        const int power = a[m] - (m == direction);
        result *= power < 0 ? 0 : pow(x[m], power) / tgamma(power + 1);
    }
    return result;
}

static double square_error(const esbp_operator *op, const int *a, int m) {
    const int d = op->dimension;
    double sum = 0;
    for (int i = 0; i < op->node_count; i++) {
        double error = -taylor_monomial(d, a, m, &op->nodes[i * d]);
        for (int e = op->q[m].offsets[i]; e < op->q[m].offsets[i + 1]; e++)
            error += op->q[m].values[e] / op->weights[i] *
                     taylor_monomial(d, a, -1, &op->nodes[op->q[m].columns[e] * d]);
        sum += op->weights[i] * error * error;
    }
    return sum;
}

static void check_truncation(const esbp_operator *op) {
    if (op->degree > 5 || op->node_count > 1000)
        return;
    esbp_basis monomials;
    esbp_basis_init(esbp_cell_simplex_shape(op->dimension), op->degree + 1, &monomials);
    int a[3] = {0};
    double sum = 0, coefficient;
    do {
        for (int m = 0; m < op->dimension && a[0] + a[1] + a[2] > op->degree; m++)
            sum += square_error(op, a, m);
    } while (esbp_basis_next(&monomials, a));
    assert_ok(esbp_operator_measure_truncation(op, &coefficient));
    assert_relative(coefficient, sqrt(sum), 1e-9);
}

TEST(the_truncation_coefficient_follows_its_definition) {
    for_each_operator(check_truncation);
}

/* On LGL nodes the error on x^(p + 1) is the slope of the monic node polynomial, (p + 1) P_p over
 * the leading coefficient of P_p, and the square of the discrete norm of P_p is 2 / p. */
TEST(the_truncation_coefficient_of_lgl_holds_far_below_round_off) {
    for (int p = 1; p <= 32; p++) {
        esbp_operator *op = lgl(p);
        const double leading = tgamma(2 * p + 1) / ldexp(pow(tgamma(p + 1), 2), p);
        double coefficient;
        assert_ok(esbp_operator_measure_truncation(op, &coefficient));
        assert_relative(coefficient, sqrt(2.0 / p) / leading / tgamma(p + 1), 1e-12);
        esbp_operator_destroy(&op);
    }
}

static void check_against_singular_values(const esbp_operator *op) {
    const int n = op->node_count, d = op->dimension;
    if (n > 180)
        return;
    double *stacked = TEST_NEW(double, d *n *n), *singular = TEST_NEW(double, n), norm;
    for (int m = 0; m < d; m++) {
        esbp_matrix *matrix;
        assert_ok(esbp_operator_create_matrix(op, ESBP_REFERENCE_D, m, &matrix));
        assert_ok(esbp_matrix_copy_dense(matrix, &stacked[m * n * n]));
        assert_ok(esbp_matrix_compute_spectral_norm(matrix, &norm));
        assert_ok(esbp_dense_singular_values(n, n, &stacked[m * n * n], singular));
        assert_relative(norm, singular[0], 1e-12);
        esbp_matrix_destroy(&matrix);
    }
    bool only_constants;
    assert_ok(esbp_operator_check_null_space(op, &only_constants));
    assert_ok(esbp_dense_singular_values(d * n, n, stacked, singular));
    assert_int_equal(only_constants, singular[n - 2] > 1e-9 * singular[0]);
}

TEST(norms_and_null_spaces_agree_with_dense_singular_values) {
    for_each_operator(check_against_singular_values);
}

/* From quadrature, S has a rank of at most 2 (degree + 1): too little for many nodes. */
TEST(a_spurious_null_vector_is_found) {
    double nodes[12], weights[12];
    esbp_lgl_rule(11, nodes, weights);
    for (int degree = 1; degree <= 11; degree++) {
        esbp_operator *op;
        bool only_constants;
        assert_ok(esbp_operator_create_from_quadrature(ESBP_SHAPE_LINE, degree, 12, nodes, weights,
                                                       0, NULL, NULL, &op));
        check_against_singular_values(op);
        op = tensor(op, 3);
        assert_ok(esbp_operator_check_null_space(op, &only_constants));
        assert_true(degree > 3 || !only_constants);
        esbp_operator_destroy(&op);
    }
}

TEST(large_operators_have_only_constants_in_their_null_space) {
    esbp_operator *operators[] = {tensor(lgl(32), 3), finite_difference(8, 500),
                                  split_simplex(ESBP_SHAPE_TETRAHEDRON, 3)};
    for (int k = 0; k < 3; k++) {
        bool only_constants;
        assert_ok(esbp_operator_check_null_space(operators[k], &only_constants));
        assert_true(only_constants);
        esbp_operator_destroy(&operators[k]);
    }
}

RUN_TESTS(CASE(every_operator_measures_at_its_degree_and_without_defect),
          CASE(a_fine_grid_does_not_hide_the_error_of_the_closure),
          CASE(a_spoilt_entry_or_facet_weight_is_measured),
          CASE(the_truncation_coefficient_follows_its_definition),
          CASE(the_truncation_coefficient_of_lgl_holds_far_below_round_off),
          CASE(norms_and_null_spaces_agree_with_dense_singular_values),
          CASE(a_spurious_null_vector_is_found),
          CASE(large_operators_have_only_constants_in_their_null_space))

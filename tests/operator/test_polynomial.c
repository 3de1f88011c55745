#include "operator/polynomial.h"
#include "support/testing.h"

static void check_line_rule(int count, const double *x, const double *w, int degree) {
    for (int i = 0; i < count; i++) {
        assert_true(x[i] == -x[count - 1 - i] && w[i] == w[count - 1 - i]);
        assert_true(i == 0 || x[i] > x[i - 1]);
    }
    for (int k = 0; k <= degree; k += 2) {
        double sum = 0;
        for (int i = 0; i < count; i++)
            sum += w[i] * cos(k * acos(x[i]));
        assert_close(sum, 2.0 / (1 - k * k), 2e-14);
    }
}

TEST(line_rules_are_symmetric_and_have_their_degree) {
    double x[100], w[100];
    for (int n = 1; n < 100; n++) {
        esbp_gauss_rule(n, x, w);
        check_line_rule(n, x, w, 2 * n - 1);
        esbp_lgl_rule(n, x, w);
        check_line_rule(n + 1, x, w, 2 * n - 1);
        assert_true(x[0] == -1);
    }
}

TEST(lagrange_derivatives_stay_accurate_next_to_a_node) {
    double x[6], barycentric[6], values[6], slopes[6];
    esbp_lgl_rule(5, x, NULL);
    esbp_barycentric_weights(6, x, barycentric);
    const double offsets[] = {0, 1e-16, 1e-13, 1e-8, 0.1};
    for (int k = 0; k < COUNT_OF(offsets); k++) {
        const double at = x[2] + offsets[k];
        esbp_lagrange(6, x, barycentric, at, values, slopes);
        double value = 0, slope = 0;
        for (int j = 0; j < 6; j++) {
            value += values[j] * pow(x[j], 5);
            slope += slopes[j] * pow(x[j], 5);
        }
        assert_close(value, pow(at, 5), 1e-15);
        assert_close(slope, 5 * pow(at, 4), 2e-15);
    }
}

static double plane(int d, const double *x) {
    double sum = 0.1;
    for (int m = 0; m < d; m++)
        sum += (m + 1) * x[m] / 6;
    return sum;
}

static void check_basis(esbp_shape shape, int order, uint64_t *seed) {
    esbp_basis basis;
    esbp_basis_init(shape, order, &basis);
    const int d = basis.dimension, n = basis.size;
    double *points = TEST_NEW(double, n *d), *values = TEST_NEW(double, n);
    double *gradients = TEST_NEW(double, n *d), *xi = random_array(seed, d, -1, -0.4);
    esbp_basis_points(&basis, points);
    for (int i = 0; i < n; i++) {
        esbp_basis_evaluate(&basis, &points[i * d], values, NULL);
        values[i] -= 1;
        assert_at_most(max_difference(values, NULL, n), 1e-13);
    }
    esbp_basis_evaluate(&basis, xi, NULL, gradients);
    for (int m = 0; m < d; m++) {
        double slope = 0;
        for (int i = 0; i < n; i++)
            slope += gradients[i * d + m] * pow(plane(d, &points[i * d]), order);
        assert_close(slope, order * pow(plane(d, xi), order - 1) * (m + 1) / 6, 1e-13);
    }
}

TEST(bases_are_cardinal_and_differentiate_their_order) {
    uint64_t seed = 1;
    for (esbp_shape shape = ESBP_SHAPE_LINE; shape <= ESBP_SHAPE_TETRAHEDRON; shape++)
        for (int order = 1; order <= 6; order++)
            check_basis(shape, order, &seed);
}

TEST(the_basis_of_order_one_belongs_to_the_vertices) {
    for (esbp_shape shape = ESBP_SHAPE_LINE; shape <= ESBP_SHAPE_TETRAHEDRON; shape++) {
        esbp_basis basis;
        esbp_basis_init(shape, 1, &basis);
        assert_int_equal(basis.size, esbp_cell_vertex_count(shape));
        const double xi[] = {-0.9, -0.2, -0.6};
        double points[24], vertex[3], values[8], weights[8];
        esbp_basis_points(&basis, points);
        for (int v = 0; v < basis.size; v++) {
            esbp_cell_vertex(shape, v, vertex);
            assert_memory_equal(vertex, &points[v * basis.dimension],
                                sizeof(double) * basis.dimension);
        }
        esbp_basis_evaluate(&basis, xi, values, NULL);
        esbp_cell_vertex_weights(shape, xi, weights);
        assert_at_most(max_difference(values, weights, basis.size), 1e-15);
    }
}

/* The integral of prod t_m^a_m with t = (1 + xi) / 2; on a simplex it is Dirichlet's. */
static double exact_moment(esbp_shape shape, const int *a) {
    const bool simplex = esbp_cell_is_simplex(shape);
    double result = 1, total = 1;
    for (int m = 0; m < 3 && m < esbp_cell_dimension(shape); m++) {
        result *= 2 * (simplex ? tgamma(a[m] + 1) : 1.0 / (a[m] + 1));
        total += a[m] + 1;
    }
    return simplex ? result / tgamma(total) : result;
}

static void check_moment(esbp_shape shape, const esbp_quadrature *rule, const int *a) {
    const int d = esbp_cell_dimension(shape);
    double sum = 0;
    for (int i = 0; i < rule->count; i++) {
        double term = rule->weights[i];
        assert_true(term > 0 && esbp_cell_excess(shape, &rule->points[i * d]) < 0);
        for (int m = 0; m < 3 && m < d; m++)
            term *= pow((1 + rule->points[i * d + m]) / 2, a[m]);
        sum += term;
    }
    assert_relative(sum, exact_moment(shape, a), 1e-13);
}

TEST(quadrature_integrates_every_monomial_of_its_degree) {
    ESBP_SCRATCH(scratch);
    esbp_quadrature rule;
    for (esbp_shape shape = ESBP_SHAPE_POINT; shape <= ESBP_SHAPE_TETRAHEDRON; shape++)
        for (int degree = 0; degree <= 7; degree++) {
            assert_ok(esbp_quadrature_create(&scratch, shape, degree, &rule));
            esbp_basis monomials;
            esbp_basis_init(shape, degree > 0 ? degree : 1, &monomials);
            int a[3] = {0};
            assert_relative(exact_moment(shape, a), esbp_cell_volume(shape), 1e-15);
            do
                check_moment(shape, &rule, a);
            while (degree > 0 && esbp_basis_next(&monomials, a));
        }
    assert_fails(esbp_quadrature_create(&scratch, ESBP_SHAPE_TETRAHEDRON, INT32_MAX, &rule),
                 ESBP_ERROR_OVERFLOW, "too many points");
}

static void check_facet(esbp_shape shape, int f) {
    const int d = esbp_cell_dimension(shape);
    double eta[3], xi[3], vertex[3], normal[3];
    esbp_cell_facet_normal(shape, f, normal);
    for (int k = 0; k < esbp_cell_facet_corner_count(shape); k++) {
        const int corner = esbp_cell_facet_corner(shape, f, k);
        assert_true(k == 0 || corner > esbp_cell_facet_corner(shape, f, k - 1));
        esbp_cell_vertex(esbp_cell_facet_shape(shape), k, eta);
        esbp_cell_facet_point(shape, f, eta, xi);
        esbp_cell_vertex(shape, corner, vertex);
        assert_close(max_difference(xi, vertex, d), 0, 0);
        assert_close(esbp_cell_excess(shape, xi), 0, 0);
        for (int m = 0; m < d; m++)
            xi[m] += normal[m];
        assert_at_least(esbp_cell_excess(shape, xi), 1);
    }
}

TEST(facet_corners_points_and_normals_agree) {
    for (esbp_shape shape = ESBP_SHAPE_LINE; shape <= ESBP_SHAPE_TETRAHEDRON; shape++)
        for (int f = 0; f < esbp_cell_facet_count(shape); f++)
            check_facet(shape, f);
}

TEST(a_matrix_times_its_adjugate_is_the_determinant) {
    uint64_t seed = 2;
    for (int d = 1; d <= 3; d++) {
        const double *a = random_array(&seed, d * d, -1, 1);
        double adjugate[9];
        const double determinant = esbp_cell_adjugate(d, a, adjugate);
        for (int k = 0; k < d * d; k++) {
            double sum = 0;
            for (int l = 0; l < d; l++)
                sum += a[k / d * d + l] * adjugate[l * d + k % d];
            assert_close(sum, k / d == k % d ? determinant : 0, 1e-15);
        }
    }
    double adjugate[9];
    assert_close(esbp_cell_adjugate(3, (const double[]){2, 1, 1, 0, 3, 1, 0, 0, 4}, adjugate), 24,
                 0);
}

RUN_TESTS(CASE(line_rules_are_symmetric_and_have_their_degree),
          CASE(lagrange_derivatives_stay_accurate_next_to_a_node),
          CASE(bases_are_cardinal_and_differentiate_their_order),
          CASE(the_basis_of_order_one_belongs_to_the_vertices),
          CASE(quadrature_integrates_every_monomial_of_its_degree),
          CASE(facet_corners_points_and_normals_agree),
          CASE(a_matrix_times_its_adjugate_is_the_determinant))

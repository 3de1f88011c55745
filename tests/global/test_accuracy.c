/* Global operators against derivatives and integrals that are known in closed form. */
#include "global/cases.h"
#include "space/space.h"

static const double slopes[3] = {0.8, -0.5, 0.3};

static double phase(const esbp_space *space, int64_t node) {
    return 0.4 +
           inner(space->dimension, NULL, slopes, space->coordinates + node * space->dimension);
}

/* `factor` times a power of the phase. */
static double *power(const esbp_space *space, double factor, int exponent) {
    double *u = TEST_NEW(double, space->node_count);
    for (int64_t node = 0; exponent >= 0 && node < space->node_count; node++)
        u[node] = factor * pow(phase(space, node), exponent);
    return u;
}

/* A constant matrix without symmetry at every node, and slopes . C slopes. */
static double *constant_tensors(const esbp_space *space, double *form) {
    const int d = space->dimension;
    double *c = TEST_NEW(double, space->node_count *d *d);
    for (int64_t k = 0; k < space->node_count * d * d; k++)
        c[k] = 1.0 / (double)(1 + k % (d * d));
    *form = 0;
    for (int k = 0; k < d * d; k++)
        *form += slopes[k / d] * c[k] * slopes[k % d];
    return c;
}

/* A nonconforming face costs one degree: the spaces with one have degrees from 2. */
static void check_polynomials(const esbp_space *space) {
    const int d = space->dimension, p = space->nonconforming ? 1 : space->operators[0]->degree;
    const int64_t n = space->node_count;
    const double *u = power(space, 1, p);
    for (int l = 0; l < d; l++)
        for (int kind = ESBP_GLOBAL_SKEW; kind <= ESBP_GLOBAL_STRONG; kind++)
            assert_at_most(max_difference(apply_once(create_global(space, kind, l), u),
                                          power(space, p * slopes[l], p - 1), n),
                           1e-11);
    double form = 0;
    esbp_global *second = NULL;
    assert_ok(esbp_global_create_second_derivative(space, d * d, constant_tensors(space, &form), 1,
                                                   &second));
    assert_at_most(
        max_difference(apply_once(second, u), power(space, p * (p - 1) * form, p - 2), n), 1e-8);
    /* The divergence theorem on the unit box. */
    for (int l = 0; l < d; l++) {
        const double *flux =
            apply_once(create_global(space, ESBP_GLOBAL_BOUNDARY, l), power(space, 1, 1));
        assert_close(inner(n, NULL, power(space, 1, 0), flux), slopes[l], 1e-13);
    }
}

TEST(polynomials_are_differentiated_exactly_on_affine_cells) {
    for_each_space(false, 0, check_polynomials);
}

/* With u = x, the flux C grad u is the first column of C, here (0, x + 3 y). */
TEST(a_matrix_coefficient_is_read_by_rows) {
    esbp_space *space = create_space_on(create_warped_box(ESBP_SHAPE_QUADRILATERAL, 2, false, 1, 0),
                                        2, ESBP_CONTINUOUS);
    const int64_t n = space->node_count;
    double *c = TEST_NEW(double, 4 * n), *u = TEST_NEW(double, n);
    for (int64_t node = 0; node < n; node++) {
        u[node] = space->coordinates[2 * node];
        c[4 * node + 2] = u[node] + 3 * space->coordinates[2 * node + 1];
    }
    esbp_global *second = NULL;
    assert_ok(esbp_global_create_second_derivative(space, 4, c, 0, &second));
    assert_at_most(max_difference(apply_once(second, u), power(space, 3, 0), n), 1e-12);
    esbp_space_destroy(&space);
}

enum { OPERATORS = 4 };

static double distance(const esbp_space *space, double *u, const double *exact) {
    for (int64_t node = 0; node < space->node_count; node++)
        u[node] -= exact[node];
    return sqrt(inner(space->node_count, space->weights, u, u));
}

/* The errors of the three first derivatives of u = sin s, and of div (exp(s) grad u). */
static void measure(esbp_space *space, double *errors) {
    const int64_t n = space->node_count;
    double *u = TEST_NEW(double, n), *c = TEST_NEW(double, n), *first = TEST_NEW(double, n);
    double *second = TEST_NEW(double, n);
    for (int64_t node = 0; node < n; node++) {
        const double s = phase(space, node);
        u[node] = sin(s);
        c[node] = exp(s);
        first[node] = slopes[0] * cos(s);
        second[node] = inner(space->dimension, NULL, slopes, slopes) * exp(s) * (cos(s) - sin(s));
    }
    for (int k = 0; k < 3; k++)
        errors[k] =
            distance(space, apply_once(create_global(space, ESBP_GLOBAL_SKEW + k, 0), u), first);
    esbp_global *global = NULL;
    assert_ok(esbp_global_create_second_derivative(space, 1, c, 1, &global));
    errors[3] = distance(space, apply_once(global, u), second);
    esbp_space_destroy(&space);
}

static void expect_orders(esbp_shape shape, int degree, esbp_space_kind kind, int coarse,
                          int fine) {
    double errors[2][OPERATORS];
    for (int level = 0; level < 2; level++)
        measure(
            create_space_on(create_warped_box(shape, level ? fine : coarse, false, degree, 0.02),
                            degree, kind),
            errors[level]);
    for (int k = 0; k < OPERATORS; k++) {
        const double order = log(errors[0][k] / errors[1][k]) / log((double)fine / coarse);
        print_message("shape %d, p = %d, kind %d, operator %d: order %.2f, error %.1e\n",
                      (int)shape, degree, (int)kind, k, order, errors[1][k]);
        assert_at_least(order, degree - (k == 3) - 0.3);
    }
}

/* Tetrahedra of degree 2 near their order only beyond a million nodes. */
TEST(errors_fall_at_the_design_order_on_curved_cells) {
    for (int kind = ESBP_DISCONTINUOUS; kind <= ESBP_CONTINUOUS; kind++) {
        expect_orders(ESBP_SHAPE_LINE, 4, kind, 24, 48);
        expect_orders(ESBP_SHAPE_QUADRILATERAL, 3, kind, 12, 24);
        expect_orders(ESBP_SHAPE_TRIANGLE, 3, kind, 8, 16);
        expect_orders(ESBP_SHAPE_HEXAHEDRON, 2, kind, 7, 11);
    }
    expect_orders(ESBP_SHAPE_TETRAHEDRON, 1, ESBP_CONTINUOUS, 5, 7);
}

RUN_TESTS(CASE(polynomials_are_differentiated_exactly_on_affine_cells),
          CASE(a_matrix_coefficient_is_read_by_rows),
          CASE(errors_fall_at_the_design_order_on_curved_cells))

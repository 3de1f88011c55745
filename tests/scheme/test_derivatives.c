/* The functional and its slope, Jacobian-vector products, and time steps. */
#include "core/dense.h"
#include "scheme/scheme.h"
#include "support/meshes.h"
#include "support/system.h"

TEST(the_functional_and_its_slope_are_weighted_sums) {
    uint64_t seed = 1;
    for (int r = 1; r <= MAX_SPECIES; r += 2) {
        test_system system = {2, r, FULL_TENSOR};
        esbp_scheme *scheme =
            create_scheme(create_warped_box(ESBP_SHAPE_QUADRILATERAL, 7, true, 2, 0.03), 4,
                          ESBP_DISCONTINUOUS, create_test_pde(&system, 0));
        const double *u = random_array(&seed, scheme->size, 1, 2),
                     *d = random_array(&seed, scheme->size, -1, 2);
        double value = 0, slope = 0, expected_value = 0, expected_slope = 0;
        for (int64_t i = 0; i < scheme->size; i++) {
            const double v = u[i] + 0.4 * d[i], weight = scheme->space->weights[i / r];
            expected_value += weight * (v * log(v) - v + 1);
            expected_slope += weight * log(v) * d[i];
        }
        assert_ok(esbp_scheme_evaluate_line(scheme, u, d, 0.4, &value, &slope));
        assert_relative(value, expected_value, 1e-13);
        assert_relative(slope, expected_slope, 1e-13);
        esbp_scheme_destroy(&scheme);
    }
}

/* The right-hand side is quadratic, so (f(u + v) - f(u - v)) / 2 is its exact derivative. */
TEST(the_jacobian_of_burgers_has_ten_digits) {
    uint64_t seed = 2;
    esbp_pde *pde = NULL;
    assert_ok(esbp_pde_create_burgers(2, &pde));
    esbp_scheme *scheme = create_scheme(
        create_warped_box(ESBP_SHAPE_QUADRILATERAL, 3, true, 2, 0.03), 3, ESBP_CONTINUOUS, pde);
    const int64_t size = scheme->size;
    double *u = random_array(&seed, size, -1, 1), *v = random_array(&seed, size, -3, 3);
    double *ahead = TEST_NEW(double, size), *behind = TEST_NEW(double, size),
           *product = TEST_NEW(double, size);
    for (int64_t i = 0; i < size; i++) {
        ahead[i] = u[i] + v[i];
        behind[i] = u[i] - v[i];
    }
    ahead = rate_of(scheme, 0, ahead);
    behind = rate_of(scheme, 0, behind);
    for (int64_t i = 0; i < size; i++)
        ahead[i] = (ahead[i] - behind[i]) / 2;
    assert_ok(esbp_scheme_apply_jacobian(scheme, ESBP_TERM_ALL, 0, u, v, product));
    assert_at_most(max_difference(product, ahead, size), 1e-10 * max_difference(ahead, NULL, size));
    assert_ok(
        esbp_scheme_apply_jacobian(scheme, ESBP_TERM_ALL, 0, u, TEST_NEW(double, size), product));
    assert_close(max_difference(product, NULL, size), 0, 0);
    v[3] = NAN;
    assert_fails(esbp_scheme_apply_jacobian(scheme, ESBP_TERM_ALL, 0, u, v, product),
                 ESBP_ERROR_STATE, "direction");
    esbp_scheme_destroy(&scheme);
}

static double spectral_radius(esbp_scheme *scheme, const double *u) {
    const int n = (int)scheme->size;
    double *matrix = TEST_NEW(double, n *n), *real = TEST_NEW(double, n),
           *imaginary = TEST_NEW(double, n);
    for (int j = 0; j < n; j++) {
        double *unit = TEST_NEW(double, n);
        unit[j] = 1;
        assert_ok(esbp_scheme_apply_jacobian(scheme, ESBP_TERM_ALL, 0, u, unit, matrix + j * n));
    }
    assert_ok(esbp_dense_eigenvalues(n, matrix, real, imaginary));
    double radius = 0;
    for (int k = 0; k < n; k++)
        radius = fmax(radius, hypot(real[k], imaginary[k]));
    return radius;
}

TEST(the_stable_step_is_near_the_inverse_spectral_radius) {
    uint64_t seed = 3;
    const int terms[] = {ESBP_TERM_CONVECTION, ESBP_TERM_DIFFUSION, ESBP_TERM_REACTION,
                         ESBP_TERM_ALL};
    for (int k = 0; k < 2 * COUNT_OF(terms); k++) {
        test_system system = {2, 2, FULL_TENSOR};
        esbp_scheme *scheme = create_scheme(
            create_warped_box(ESBP_SHAPE_QUADRILATERAL, 3, true, 2, 0.03), 2,
            k % 2 ? ESBP_CONTINUOUS : ESBP_DISCONTINUOUS, create_test_pde(&system, terms[k / 2]));
        const double *u = random_array(&seed, scheme->size, 1, 1.5);
        double step = 0;
        assert_ok(esbp_scheme_estimate_step(scheme, 0, u, &step));
        assert_close(step * spectral_radius(scheme, u), 1, 0.1);
        esbp_scheme_destroy(&scheme);
    }
}

TEST(a_source_alone_sets_no_limit) {
    uint64_t seed = 4;
    test_system system = {1, 1, FULL_TENSOR};
    esbp_scheme *scheme =
        create_scheme(create_warped_box(ESBP_SHAPE_LINE, 3, true, 1, 0), 2, ESBP_DISCONTINUOUS,
                      create_test_pde(&system, ESBP_TERM_SOURCE));
    const double *u = random_array(&seed, scheme->size, 1, 2);
    double step = 0;
    assert_ok(esbp_scheme_estimate_step(scheme, 0, u, &step));
    assert_close(step, INFINITY, 0);
    assert_fails(esbp_scheme_compute_cfl_step(scheme, 0, u, &step), ESBP_ERROR_ARGUMENT,
                 "wave speed");
    esbp_scheme_destroy(&scheme);
}

TEST(the_cfl_step_follows_the_fastest_cell) {
    esbp_pde *pde = NULL;
    assert_ok(esbp_pde_create_burgers(3, &pde));
    esbp_scheme *scheme = create_scheme(create_warped_box(ESBP_SHAPE_HEXAHEDRON, 3, true, 1, 0), 2,
                                        ESBP_DISCONTINUOUS, pde);
    double *u = TEST_NEW(double, scheme->size), step = 0;
    assert_ok(esbp_scheme_compute_cfl_step(scheme, 0, u, &step));
    assert_close(step, INFINITY, 0);
    u[5] = 2;
    u[700] = -5;
    assert_ok(esbp_scheme_compute_cfl_step(scheme, 0, u, &step));
    assert_relative(step, (1. / 3) / (3 * 3 * 5), 1e-14);
    u[40] = NAN;
    assert_fails(esbp_scheme_compute_cfl_step(scheme, 0, u, &step), ESBP_ERROR_STATE, "node 40 ");
    esbp_scheme_destroy(&scheme);
}

RUN_TESTS(CASE(the_functional_and_its_slope_are_weighted_sums),
          CASE(the_jacobian_of_burgers_has_ten_digits),
          CASE(the_stable_step_is_near_the_inverse_spectral_radius),
          CASE(a_source_alone_sets_no_limit), CASE(the_cfl_step_follows_the_fastest_cell))

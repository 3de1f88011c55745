/* The scheme that the bounds are for. */
#include "bound/problem.h"

#include <string.h>

static problem curved(esbp_shape shape, int components) {
    return (problem){{.components = components, .nonlinear = 1, .amplitude = 0.5},
                     shape,
                     .degree = shape == ESBP_SHAPE_TETRAHEDRON ? 1 : 3,
                     .cells = 2,
                     .warp = 0.02};
}

static double energy(const problem *p, const double *u) {
    const double *weights = esbp_space_get_weights(p->space);
    long double sum = 0;
    for (int64_t k = 0; k < esbp_scheme_get_size(p->scheme); k++)
        sum += weights[k / p->equations.components] * u[k] * u[k];
    return (double)sum;
}

/* The relative change of the energy in 30 steps from the state u. */
static double energy_drift(const problem *p, const double *u, bool relaxed) {
    const int64_t size = esbp_scheme_get_size(p->scheme);
    double t = 0, step = 0, *v = memcpy(TEST_NEW(double, size), u, sizeof(double) * size);
    assert_ok(esbp_scheme_estimate_step(p->scheme, t, u, &step));
    esbp_rrk *rrk = create_integrator(p->scheme, ESBP_METHOD_SSP33, step / 2);
    assert_ok(esbp_rrk_set_relaxation(rrk, relaxed));
    assert_ok(esbp_rrk_advance(rrk, &t, 15 * step, v));
    esbp_rrk_destroy(&rrk);
    return fabs(energy(p, v) / energy(p, u) - 1);
}

static void expect_conservation(problem p, uint64_t *seed) {
    create_problem(&p);
    const double *u = random_array(seed, esbp_scheme_get_size(p.scheme), -1, 2);
    assert_at_most(energy_drift(&p, u, true), 1e-14);
    assert_at_least(energy_drift(&p, u, false), 1e-8);
    destroy_problem(&p);
}

TEST(with_relaxation_the_split_form_conserves_energy_to_round_off) {
    uint64_t seed = 8;
    for (int shape = ESBP_SHAPE_LINE; shape <= ESBP_SHAPE_TETRAHEDRON; shape++)
        for (int components = 1; components <= 2; components++)
            expect_conservation(curved((esbp_shape)shape, components), &seed);
    problem cubic = curved(ESBP_SHAPE_QUADRILATERAL, 1);
    cubic.equations.nonlinear = 0;
    cubic.equations.cubic = 1;
    expect_conservation(cubic, &seed);
}

static esbp_status burgers_two_point(void *context, const esbp_batch *batch, int64_t count,
                                     int64_t stride, const double *left, const double *right,
                                     const double *normal, double *result) {
    (void)batch;
    for (int64_t i = 0; i < count; i++) {
        double n = 0;
        for (int l = 0; l < ((const equations *)context)->dimension; l++)
            n += normal[l * stride + i];
        result[i] = n * (left[i] * left[i] + left[i] * right[i] + right[i] * right[i]) / 6;
    }
    return ESBP_SUCCESS;
}

TEST(on_burgers_the_split_form_is_flux_differencing) {
    uint64_t seed = 9;
    for (int shape = ESBP_SHAPE_LINE; shape <= ESBP_SHAPE_TETRAHEDRON; shape++) {
        problem p = curved((esbp_shape)shape, 1);
        create_exact_problem(&p);
        const int64_t size = esbp_scheme_get_size(p.scheme);
        const double *u = random_array(&seed, size, -1, 2);
        double *split = TEST_NEW(double, size), *differenced = TEST_NEW(double, size);
        assert_ok(esbp_scheme_evaluate(p.scheme, 0, u, split));
        esbp_flux *flux = NULL;
        assert_ok(esbp_flux_create_custom(esbp_scheme_get_pde(p.scheme), burgers_two_point,
                                          &p.equations, &flux));
        assert_ok(esbp_scheme_set_volume_flux(p.scheme, flux));
        assert_ok(esbp_scheme_evaluate(p.scheme, 0, u, differenced));
        assert_at_most(max_difference(split, differenced, size),
                       1e-14 * max_difference(split, NULL, size));
        /* The evaluator has (21) as written, with assembled derivatives and no two-point flux. */
        assert_ok(esbp_bound_add_sample(p.bound, 0, NULL));
        assert_ok(esbp_bound_check(p.bound, ESBP_BOUND_SPLIT_FORM));
        esbp_flux_destroy(&flux);
        destroy_problem(&p);
    }
}

RUN_TESTS(CASE(with_relaxation_the_split_form_conserves_energy_to_round_off),
          CASE(on_burgers_the_split_form_is_flux_differencing))

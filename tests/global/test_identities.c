/* The identities of global operators on random data. */
#include "global/cases.h"
#include "space/space.h"

static uint64_t seed = 5;

static double *times(const esbp_space *space, esbp_global_kind kind, int l, const double *u) {
    return apply_once(create_global(space, kind, l), u);
}

static double *ones(int64_t count) {
    return random_array(&seed, count, 1, 1);
}

static void check_summation_by_parts(const esbp_space *space) {
    const int64_t n = space->node_count;
    const double *u = random_array(&seed, n, -1, 1), *v = random_array(&seed, n, -1, 1);
    const double *hu = times(space, ESBP_GLOBAL_NORM, 0, u),
                 *hv = times(space, ESBP_GLOBAL_NORM, 0, v);
    assert_close(inner(n, NULL, hu, v), inner(n, space->weights, u, v), 1e-15);
    for (int l = 0; l < space->dimension; l++) {
        const double boundary = inner(n, NULL, u, times(space, ESBP_GLOBAL_BOUNDARY, l, v));
        const double *skew = times(space, ESBP_GLOBAL_SKEW, l, v);
        const double *strong = times(space, ESBP_GLOBAL_STRONG, l, v);
        assert_close(inner(n, NULL, hu, skew) +
                         inner(n, NULL, hv, times(space, ESBP_GLOBAL_SKEW, l, u)),
                     boundary, 1e-13);
        assert_close(inner(n, NULL, hu, strong) +
                         inner(n, NULL, hv, times(space, ESBP_GLOBAL_CHAIN, l, u)),
                     boundary, 1e-13);
        assert_close(inner(n, NULL, hu, strong) +
                         inner(n, NULL, hu, times(space, ESBP_GLOBAL_CHAIN, l, v)),
                     2 * inner(n, NULL, hu, skew), 1e-13);
        for (int kind = ESBP_GLOBAL_SKEW; kind <= ESBP_GLOBAL_STRONG; kind++)
            assert_at_most(max_difference(times(space, kind, l, ones(n)), NULL, n), 1e-10);
    }
}

TEST(derivatives_sum_by_parts_and_keep_constants) {
    for_each_space(false, 0.03, check_summation_by_parts);
    for_each_space(true, 0.03, check_summation_by_parts);
}

/* A matrix at each node whose symmetric part is positive definite. */
static double *random_tensors(const esbp_space *space, bool symmetric) {
    const int d = space->dimension;
    double *c = random_array(&seed, space->node_count * d * d, -0.3, 0.3);
    for (int64_t row = 0; row < space->node_count * d; row++) {
        const int64_t l = row % d;
        c[row * d + l] += 1;
        for (int m = 0; symmetric && m < l; m++)
            c[row * d + m] = c[(row - l + m) * d + l];
    }
    return c;
}

static void check_stiffness(const esbp_space *space) {
    const int64_t n = space->node_count;
    const double *u = random_array(&seed, n, -1, 1), *v = random_array(&seed, n, -1, 1);
    const double *c = random_tensors(space, true);
    double *mu = TEST_NEW(double, n), *mv = TEST_NEW(double, n);
    const int width = space->dimension * space->dimension;
    esbp_global *m = NULL, *bare = NULL;
    assert_ok(esbp_global_create_stiffness(space, width, c, 2, &m));
    assert_ok(esbp_global_create_stiffness(space, width, c, 0, &bare));
    assert_ok(esbp_global_apply(m, u, mu));
    assert_ok(esbp_global_apply(m, v, mv));
    const double energy = inner(n, NULL, u, mu), least = inner(n, NULL, u, apply_once(bare, u));
    assert_close(inner(n, NULL, v, mu), inner(n, NULL, u, mv), 1e-13 * energy);
    assert_at_least(least, 1);
    assert_true(space->kind == ESBP_CONTINUOUS ? energy == least : energy > least);
    assert_at_most(max_difference(apply_once(m, ones(n)), NULL, n), 1e-12);
}

TEST(stiffness_is_symmetric_and_positive) {
    for_each_space(false, 0.03, check_stiffness);
}

static void check_matrix(esbp_global *global) {
    const int64_t n = esbp_global_get_size(global);
    double *u = random_array(&seed, n, -1, 1), *product = TEST_NEW(double, n);
    esbp_matrix *matrix = NULL;
    assert_ok(esbp_global_create_matrix(global, &matrix));
    assert_ok(esbp_matrix_apply(matrix, u, product));
    const int64_t allocations = allocation_count();
    assert_ok(esbp_global_apply(global, u, u));
    assert_int_equal(allocation_count(), allocations);
    assert_at_most(max_difference(u, product, n), 1e-13 * max_difference(u, NULL, n));
    esbp_matrix_destroy(&matrix);
    esbp_global_destroy(&global);
}

static void check_matrices(const esbp_space *space) {
    const int d = space->dimension;
    for (int kind = ESBP_GLOBAL_NORM; kind <= ESBP_GLOBAL_STRONG; kind++)
        check_matrix(create_global(space, kind, (kind - 1) % d));
    esbp_global *global = NULL;
    const double *c = d < 3 ? random_tensors(space, false) : NULL;
    assert_ok(esbp_global_create_second_derivative(space, c ? d * d : 0, c, 1, &global));
    check_matrix(global);
    if (d < 3) {
        assert_ok(esbp_global_create_stiffness(space, 1, c, 0.5, &global));
        check_matrix(global);
    }
}

TEST(matrices_equal_the_operators) {
    for_each_space(false, 0.03, check_matrices);
}

/* The scheme's kernels share no code with the operators. */
static void check_against_scheme(const esbp_space *space) {
    const int64_t n = space->node_count;
    const double velocity[] = {0.7, -0.4, 0.2}, *u = random_array(&seed, n, -1, 1);
    double *rate = TEST_NEW(double, n), *expected = TEST_NEW(double, n);
    esbp_pde *pde = NULL;
    esbp_scheme *scheme = NULL;
    assert_ok(esbp_pde_create_advection_diffusion(space->dimension, velocity, 0.3, &pde));
    assert_ok(esbp_scheme_create(space, pde, &scheme));
    assert_ok(esbp_scheme_set_upwind(scheme, 0));
    assert_ok(esbp_scheme_evaluate_terms(scheme, ESBP_TERM_CONVECTION, 0, u, rate));
    for (int l = 0; l < space->dimension; l++) {
        const double *slope = times(space, ESBP_GLOBAL_SKEW, l, u);
        for (int64_t i = 0; i < n; i++)
            expected[i] -= velocity[l] * slope[i];
    }
    assert_at_most(max_difference(rate, expected, n), 1e-12 * (1 + max_difference(rate, NULL, n)));

    /* On curved nonconforming faces the two take the penalty's J at different points. */
    const double penalty = space->nonconforming && !space->blocks[0].affine ? 0 : 1.5;
    esbp_global *second = NULL;
    assert_ok(esbp_scheme_set_penalty(scheme, penalty));
    assert_ok(esbp_scheme_evaluate_terms(scheme, ESBP_TERM_DIFFUSION, 0, u, rate));
    assert_ok(esbp_global_create_second_derivative(space, 1, random_array(&seed, n, 0.3, 0.3),
                                                   penalty, &second));
    assert_at_most(max_difference(rate, apply_once(second, u), n),
                   1e-12 * (1 + max_difference(rate, NULL, n)));
    esbp_scheme_destroy(&scheme);
    esbp_pde_destroy(&pde);
}

TEST(operators_are_those_of_the_scheme) {
    for_each_space(true, 0, check_against_scheme);
    for_each_space(true, 0.03, check_against_scheme);
}

RUN_TESTS(CASE(derivatives_sum_by_parts_and_keep_constants),
          CASE(stiffness_is_symmetric_and_positive), CASE(matrices_equal_the_operators),
          CASE(operators_are_those_of_the_scheme))

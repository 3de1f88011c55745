#include "space/space.h"
#include "support/meshes.h"
#include "support/system.h"

#include <string.h>

static double *copy_of(const double *u, int64_t size) {
    return memcpy(TEST_NEW(double, size), u, sizeof *u * size);
}

static void check_mass(const esbp_space *space, int r, const double *before, const double *after) {
    double old[4], now[4];
    assert_ok(esbp_space_integrate(space, r, before, old));
    assert_ok(esbp_space_integrate(space, r, after, now));
    assert_at_most(max_difference(old, now, r), 1e-14 * max_difference(old, NULL, r));
}

static esbp_scheme *create_species_scheme(test_system *system, esbp_space_kind kind) {
    return create_scheme(create_warped_box(ESBP_SHAPE_QUADRILATERAL, 3, true, 3, 0.03), 3, kind,
                         create_test_pde(system, ESBP_TERM_ALL));
}

TEST(one_cell_is_shrunk_exactly_to_the_floor) {
    test_system system = {1, 2, FULL_TENSOR};
    esbp_scheme *scheme = create_scheme(create_warped_box(ESBP_SHAPE_LINE, 2, true, 1, 0), 2,
                                        ESBP_DISCONTINUOUS, create_test_pde(&system, 0));
    /* Simpson's weights give the means 2 and 3; theta = 0.9 * 2 / (2 + 2). */
    double u[] = {-2, 1, 3, 3, 2, 5, 1, 1, 2, 2, 3, 3}, removed = -1;
    const double expected[] = {0.2, 2.1, 2.45, 3, 2, 3.9, 1, 1, 2, 2, 3, 3};
    assert_ok(esbp_scheme_set_positivity_floor(scheme, 0.1));
    assert_ok(esbp_scheme_limit(scheme, 0, u, &removed));
    assert_at_most(max_difference(u, expected, 12), 1e-14);
    assert_close(removed, 0, 0); /* V was not defined before */
    esbp_scheme_destroy(&scheme);
}

TEST(limiting_keeps_mass_and_lowers_the_functional) {
    uint64_t seed = 2;
    test_system system = {2, 3, FULL_TENSOR};
    for (esbp_space_kind kind = ESBP_DISCONTINUOUS; kind <= ESBP_CONTINUOUS; kind++) {
        esbp_scheme *scheme = create_species_scheme(&system, kind);
        const int64_t size = esbp_scheme_get_size(scheme);
        double *u = random_array(&seed, size, 1, 2), before = 0, after = 0, removed = 0;
        for (int k = 0; k < 6; k++)
            u[random_index(&seed, size)] = 1e-9;
        const double *original = copy_of(u, size);
        assert_ok(esbp_scheme_compute_functional(scheme, u, &before));
        assert_ok(esbp_scheme_limit(scheme, 0, u, &removed));
        assert_ok(esbp_scheme_compute_functional(scheme, u, &after));
        check_mass(esbp_scheme_get_space(scheme), 3, original, u);
        assert_true(removed > 0);
        assert_close(before - after, removed, 1e-15);
        for (int64_t i = 0; i < size; i++)
            assert_at_least(u[i], 0.8e-3);
        esbp_scheme_destroy(&scheme);
    }
}

TEST(a_state_that_needs_nothing_or_cannot_be_helped_is_left_alone) {
    uint64_t seed = 4;
    test_system system = {2, 2, FULL_TENSOR};
    esbp_scheme *scheme = create_species_scheme(&system, ESBP_DISCONTINUOUS);
    const int64_t size = esbp_scheme_get_size(scheme);
    double *u = random_array(&seed, size, 0.01, 2);
    const double *original = copy_of(u, size);
    assert_ok(esbp_scheme_limit(scheme, 0, u, NULL));
    assert_memory_equal(u, original, sizeof *u * size);
    u[0] = -0.1;
    u[2 * 16 * 4 + 11] = -1000;
    original = copy_of(u, size);
    assert_fails(esbp_scheme_limit(scheme, 0, u, NULL), ESBP_ERROR_STATE,
                 "cell 4: at the mean state component 1");
    assert_ok(esbp_scheme_set_positivity_floor(scheme, 0));
    assert_ok(esbp_scheme_limit(scheme, 0, u, NULL));
    assert_memory_equal(u, original, sizeof *u * size);
    u[2 * 16 * 4 + 11] = NAN;
    assert_ok(esbp_scheme_set_positivity_floor(scheme, 1e-3));
    assert_fails(esbp_scheme_limit(scheme, 0, u, NULL), ESBP_ERROR_STATE, "cell 4");
    esbp_scheme_destroy(&scheme);
}

TEST(density_and_pressure_become_positive) {
    uint64_t seed = 6;
    for (int with_density = 0; with_density < 2; with_density++) {
        esbp_pde *pde = NULL;
        assert_ok(esbp_pde_create_euler(2, 1.4, &pde));
        esbp_scheme *scheme = create_scheme(
            create_warped_box(ESBP_SHAPE_TRIANGLE, 3, true, 2, 0.02), 2, ESBP_DISCONTINUOUS, pde);
        const int64_t size = esbp_scheme_get_size(scheme);
        double *u = random_array(&seed, size, 1, 2);
        for (int64_t i = 0; i < size; i += 4) {
            u[i + 3] += i % 44 ? 5 : -2;
            u[i] -= with_density && i % 92 == 0 ? 2 : 0;
        }
        const double *original = copy_of(u, size);
        assert_fails(esbp_scheme_evaluate(scheme, 0, u, TEST_NEW(double, size)), ESBP_ERROR_STATE,
                     "positive");
        assert_ok(esbp_scheme_limit(scheme, 0, u, NULL));
        check_mass(esbp_scheme_get_space(scheme), 4, original, u);
        for (const double *at = u; at < u + size; at += 4) {
            assert_at_least(at[0], 1e-3);
            assert_at_least(at[3] - 0.5 * (at[1] * at[1] + at[2] * at[2]) / at[0], 1e-3);
        }
        esbp_scheme_destroy(&scheme);
    }
}

/* u - t must stay positive. */
ESBP_INLINE void above_time(__attribute__((unused)) void *context, double time,
                            __attribute__((unused)) const double *x,
                            __attribute__((unused)) const double *fields, const double *u,
                            double *excess) {
    excess[0] = u[0] - time;
}
ESBP_POINTWISE_AT(above_time_callback, above_time, 0, 0, 1, 1)

TEST(constraints_get_the_time) {
    esbp_pde *pde = NULL;
    assert_ok(esbp_pde_create_burgers(1, &pde));
    assert_ok(esbp_pde_set_constraints(pde, 1, above_time_callback, NULL));
    esbp_scheme *scheme = create_scheme(create_warped_box(ESBP_SHAPE_LINE, 2, true, 1, 0), 1,
                                        ESBP_DISCONTINUOUS, pde);
    double u[] = {1, 5, 3, 3};
    assert_ok(esbp_scheme_set_positivity_floor(scheme, 0.25));
    assert_ok(esbp_scheme_limit(scheme, 2, u, NULL));
    assert_at_most(max_difference(u, (const double[]){2.25, 3.75, 3, 3}, 4), 1e-14);
    esbp_scheme_destroy(&scheme);
}

RUN_TESTS(CASE(one_cell_is_shrunk_exactly_to_the_floor),
          CASE(limiting_keeps_mass_and_lowers_the_functional),
          CASE(a_state_that_needs_nothing_or_cannot_be_helped_is_left_alone),
          CASE(density_and_pressure_become_positive), CASE(constraints_get_the_time))

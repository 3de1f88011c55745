/* With any condition on any mesh the budget closes, and the terms add up to the whole. */
#include "boundary/fixtures.h"
#include "support/spaces.h"

#define TIME 0.3

/* dV/dt comes from the right-hand side and W = log u, not from the scheme's own sum. */
static void assert_budget_closes(esbp_scheme *scheme, const double *u) {
    const double *du = rate_of(scheme, TIME, u);
    const double *weights = esbp_space_get_weights(esbp_scheme_get_space(scheme));
    double rate = 0, scale = 0, entries[ESBP_BUDGET_PENALTY + 1];
    for (int64_t k = 0; k < esbp_scheme_get_size(scheme); k++) {
        rate += weights[k / SPECIES] * log(u[k]) * du[k];
        scale += fabs(weights[k / SPECIES] * log(u[k]) * du[k]);
    }
    assert_ok(esbp_scheme_compute_budget(scheme, TIME, u));
    for (int entry = 0; entry < COUNT_OF(entries); entry++)
        entries[entry] = esbp_scheme_get_budget(scheme, entry);
    const double gain =
        entries[ESBP_BUDGET_REACTION] + entries[ESBP_BUDGET_SOURCE] + entries[ESBP_BUDGET_BOUNDARY];
    const double loss =
        entries[ESBP_BUDGET_DIFFUSION] + entries[ESBP_BUDGET_UPWIND] + entries[ESBP_BUDGET_PENALTY];
    assert_close(gain - loss, rate, 1e-13 * scale);
    assert_close(entries[ESBP_BUDGET_RATE], rate, 1e-13 * scale);
    assert_at_least(fabs(entries[ESBP_BUDGET_BOUNDARY]), 1e-8 * scale);

    double parts = 0;
    for (int side = 0; side < 2 * esbp_pde_get_dimension(esbp_scheme_get_pde(scheme)); side++)
        parts += boundary_budget(scheme, sides[side]);
    assert_close(parts, entries[ESBP_BUDGET_BOUNDARY], 1e-13 * scale);
}

static void try_each_kind_on_each_side(esbp_scheme *scheme, uint64_t *seed) {
    for (int first = 0; first <= LAST_KIND; first++) {
        impose_in_turn(scheme, first);
        assert_ok(esbp_scheme_set_upwind(scheme, 0.5 * (first % 3)));
        assert_ok(esbp_scheme_set_penalty(scheme, first % 4));
        assert_budget_closes(scheme, random_species(scheme, seed));
    }
    esbp_scheme_destroy(&scheme);
}

TEST(the_budget_closes_on_every_shape) {
    uint64_t seed = 1;
    for (int k = 0; k < SETTINGS; k++) {
        test_system system = {settings[k].dimension, SPECIES,
                              k % 2 ? DIFFUSIVITY_OF_W : FULL_TENSOR};
        try_each_kind_on_each_side(
            create_walled_scheme(settings[k], create_test_pde(&system, ESBP_TERM_ALL)), &seed);
    }
}

TEST(the_budget_closes_where_nonconforming_faces_meet_a_boundary) {
    uint64_t seed = 2;
    for (int d = 2; d <= 3; d++) {
        test_system system = {d, SPECIES, FULL_TENSOR};
        esbp_mesh *box = create_warped_box((esbp_shape)d, 2, false, 2, 0.03);
        esbp_space *space =
            create_random_hp_space_on(create_randomly_refined_mesh(box, &seed), 2, 3, &seed);
        esbp_pde *pde = create_test_pde(&system, ESBP_TERM_ALL);
        esbp_scheme *scheme = NULL;
        assert_ok(esbp_scheme_create(space, pde, &scheme));
        try_each_kind_on_each_side(scheme, &seed);
        esbp_pde_destroy(&pde);
        esbp_space_destroy(&space);
        esbp_mesh_destroy(&box);
    }
}

/* Such a system may leave out the Lyapunov flux. */
static esbp_pde *create_burgers_without_lyapunov_flux(int dimension) {
    esbp_pde *pde = NULL;
    assert_ok(esbp_pde_create_symmetric_system(dimension, SPECIES, &pde));
    assert_ok(esbp_pde_set_lyapunov_flux(pde, NULL, NULL));
    return pde;
}

TEST(the_budget_closes_for_a_quadratic_function) {
    uint64_t seed = 3;
    for (int k = 0; k < SETTINGS; k++) {
        esbp_scheme *scheme = create_walled_scheme(
            settings[k], create_burgers_without_lyapunov_flux(settings[k].dimension));
        impose(scheme, NULL,
               create_condition(esbp_scheme_get_pde(scheme), ESBP_BOUNDARY_DIRICHLET));
        impose(scheme, "x_max", create_condition(esbp_scheme_get_pde(scheme), CUSTOM));
        assert_ok(esbp_scheme_compute_budget(scheme, TIME, random_species(scheme, &seed)));
        assert_close(esbp_scheme_get_budget(scheme, ESBP_BUDGET_RESIDUAL), 0, 1e-12);
        assert_at_least(fabs(esbp_scheme_get_budget(scheme, ESBP_BUDGET_BOUNDARY)), 1e-3);
        esbp_scheme_destroy(&scheme);
    }
}

TEST(the_terms_add_up_to_the_whole) {
    uint64_t seed = 4;
    for (int k = 0; k < 4; k++)
        for (int kind = 0; kind <= LAST_KIND; kind++) {
            test_system system = {settings[k].dimension, SPECIES, FULL_TENSOR};
            esbp_scheme *scheme =
                create_walled_scheme(settings[k], create_test_pde(&system, ESBP_TERM_ALL));
            impose_in_turn(scheme, kind);
            const int64_t size = esbp_scheme_get_size(scheme);
            const double *u = random_species(scheme, &seed), *whole = rate_of(scheme, TIME, u);
            double *sum = TEST_NEW(double, size), *part = TEST_NEW(double, size);
            for (int term = ESBP_TERM_CONVECTION; term <= ESBP_TERM_SOURCE; term *= 2) {
                assert_ok(esbp_scheme_evaluate_terms(scheme, term, TIME, u, part));
                for (int64_t i = 0; i < size; i++)
                    sum[i] += part[i];
            }
            assert_at_most(max_difference(sum, whole, size),
                           1e-13 * max_difference(whole, NULL, size));
            esbp_scheme_destroy(&scheme);
        }
}

TEST(no_flux_conserves_every_component) {
    uint64_t seed = 5;
    for (int k = 0; k < SETTINGS; k++) {
        test_system system = {settings[k].dimension, SPECIES, FULL_TENSOR};
        esbp_scheme *scheme = create_walled_scheme(
            settings[k], create_test_pde(&system, ESBP_TERM_CONVECTION | ESBP_TERM_DIFFUSION));
        impose_constant(scheme, NULL, ESBP_BOUNDARY_NO_FLUX, NULL);
        const double *u = random_species(scheme, &seed);
        assert_at_most(max_difference(total_rates(scheme, TIME, u), NULL, SPECIES), 1e-12);
        assert_budget_closes(scheme, u);
        esbp_scheme_destroy(&scheme);
    }
}

RUN_TESTS(CASE(the_budget_closes_on_every_shape),
          CASE(the_budget_closes_where_nonconforming_faces_meet_a_boundary),
          CASE(the_budget_closes_for_a_quadratic_function), CASE(the_terms_add_up_to_the_whole),
          CASE(no_flux_conserves_every_component))

/* Networks of reactions: which are accepted, and their equilibria. */
#include "support/testing.h"

static const int a_plus_b[] = {1, 1, 0}, just_c[] = {0, 0, 1};

/* A -> B -> C -> A. */
static const int cycle_from[] = {1, 0, 0, 0, 1, 0, 0, 0, 1},
                 cycle_to[] = {0, 1, 0, 0, 0, 1, 1, 0, 0};

static const double *equilibrium_of(int species, int reactions, const int *reactants,
                                    const int *products, const double *forward,
                                    const double *backward, const double *mean) {
    double *e = TEST_NEW(double, species);
    esbp_network *network = NULL;
    esbp_pde *pde = NULL;
    assert_ok(
        esbp_network_create(species, reactions, reactants, products, forward, backward, &network));
    assert_int_equal(esbp_network_get_species_count(network), species);
    assert_ok(esbp_network_compute_equilibrium(network, mean, e));
    assert_ok(esbp_pde_create_mass_action(1, network, NULL, NULL, e, &pde));
    esbp_network_destroy(&network);
    esbp_pde_destroy(&pde);
    return e;
}

TEST(the_equilibrium_of_dimerization_is_the_published_one) {
    double e[2];
    assert_ok(esbp_dimerization_compute_equilibrium(10, 1, 1.703446, e));
    assert_close(e[0], 0.267912, 5e-7);
    assert_close(e[1], 0.717767, 5e-7);
    for (int power = -30; power <= 30; power += 5) {
        const double k_f = pow(10, power), k_r = 1, mean[] = {3, 0};
        const double *general =
            equilibrium_of(2, 1, (int[]){2, 0}, (int[]){0, 1}, &k_f, &k_r, mean);
        assert_ok(esbp_dimerization_compute_equilibrium(k_f, k_r, 3, e));
        assert_relative(general[0], e[0], 1e-13);
        assert_relative(general[1], e[1], 1e-13);
    }
}

TEST(totals_of_any_size_are_kept_to_round_off) {
    uint64_t seed = 1;
    for (int k = 0; k < 300; k++) {
        const double k_f = exp(random_uniform(&seed, -40, 40)), k_r = 1;
        double *mean = random_array(&seed, 3, -30, 10);
        for (int c = 0; c < 3; c++)
            mean[c] = c == k % 4 ? 0 : exp(mean[c]);
        mean[1] = k % 8 == 2 ? mean[0] : mean[1];
        const double *e = equilibrium_of(3, 1, a_plus_b, just_c, &k_f, &k_r, mean);
        assert_relative(e[0] + e[2], mean[0] + mean[2], 1e-14);
        assert_relative(e[1] + e[2], mean[1] + mean[2], 1e-14);
        assert_relative(k_f * e[0] * e[1], e[2], 1e-12);
    }
}

TEST(a_one_way_cycle_is_complex_balanced) {
    const double forward[] = {1, 2, 4}, none[3] = {0}, mean[] = {7, 0, 0}, expected[] = {4, 2, 1};
    const double *e = equilibrium_of(3, 3, cycle_from, cycle_to, forward, none, mean);
    assert_at_most(max_difference(e, expected, 3), 1e-14);
}

TEST(networks_without_totals_or_without_reactions_have_equilibria) {
    const double birth = 6, death = 2, zero = 0, mean = 5;
    assert_relative(*equilibrium_of(1, 1, (int[]){0}, (int[]){1}, &birth, &death, &zero), 3, 1e-15);
    assert_relative(*equilibrium_of(1, 1, (int[]){0}, (int[]){1}, &zero, &zero, &mean), 5, 1e-15);
    assert_relative(*equilibrium_of(1, 0, NULL, NULL, NULL, NULL, &mean), 5, 1e-15);
}

/* Polymers up to a length, with every X_i + X_j <-> X_(i+j) in detailed balance. */
TEST(a_large_network_with_many_cycles_finds_its_equilibrium) {
    enum { R = 20, MOST = R * R / 4 };
    uint64_t seed = 2;
    const double *expected = random_array(&seed, R, 0.1, 3), *k = random_array(&seed, MOST, 1, 9);
    int reactants[MOST][R] = {0}, products[MOST][R] = {0}, count = 0;
    double backward[MOST], mean[R] = {0};
    for (int i = 0; i < R; i++) {
        mean[0] += (i + 1) * expected[i];
        for (int j = i; i + j + 1 < R; j++, count++) {
            reactants[count][i]++, reactants[count][j]++, products[count][i + j + 1]++;
            backward[count] = k[count] * expected[i] * expected[j] / expected[i + j + 1];
        }
    }
    const double *e =
        equilibrium_of(R, count, (int *)reactants, (int *)products, k, backward, mean);
    assert_at_most(max_difference(e, expected, R), 1e-12);
}

TEST(an_unbalanced_network_is_refused_with_the_reason) {
    const double ones[] = {1, 1, 1}, broken[] = {1, 1, 0}, none[3] = {0}, uneven[] = {1, 3};
    esbp_network *network = NULL;
    assert_fails(esbp_network_create(3, 3, cycle_from, cycle_to, broken, none, &network),
                 ESBP_ERROR_HYPOTHESIS, "reaction 0 runs one way");
    /* A <-> B and 2 A <-> 2 B ask for different ratios. */
    assert_fails(
        esbp_network_create(2, 2, (int[]){1, 0, 2, 0}, (int[]){0, 1, 0, 2}, ones, uneven, &network),
        ESBP_ERROR_HYPOTHESIS, "Wegscheider");
    assert_null(network);
}

TEST(bad_arguments_are_refused) {
    const double one = 1, huge = 1e300, tiny = 1e-300;
    const esbp_status bad = ESBP_ERROR_ARGUMENT;
    esbp_network *network = NULL;
    assert_fails(esbp_network_create(3, 1, a_plus_b, just_c, &one, &one, NULL), bad, "null");
    assert_fails(esbp_network_create(3, 1, NULL, just_c, &one, &one, &network), bad, "null");
    assert_fails(esbp_network_create(0, 0, NULL, NULL, NULL, NULL, &network), bad, "species");
    assert_fails(esbp_network_create(1, -1, NULL, NULL, NULL, NULL, &network), bad, "reactions");
    assert_fails(esbp_network_create(1, 1, (int[]){-1}, just_c, &one, &one, &network), bad,
                 "-1 times");
    assert_fails(esbp_network_create(3, 1, just_c, just_c, &one, &one, &network), bad,
                 "reaction 0: its");
    assert_fails(esbp_network_create(3, 1, a_plus_b, just_c, &huge, &tiny, &network), bad, "range");
    assert_int_equal(esbp_network_get_species_count(NULL), 0);
    assert_ok(esbp_network_create(3, 1, a_plus_b, just_c, &one, &one, &network));
    double e[3] = {0};
    esbp_pde *pde = NULL;
    assert_fails(esbp_network_compute_equilibrium(NULL, e, e), bad, "null");
    assert_fails(esbp_network_compute_equilibrium(network, NULL, e), bad, "null");
    assert_fails(esbp_network_compute_equilibrium(network, e, NULL), bad, "null");
    assert_fails(esbp_network_compute_equilibrium(network, (double[]){1, -1, 1}, e), bad,
                 "mean[1]");
    assert_fails(esbp_network_compute_equilibrium(network, (double[]){1, 0, 0}, e),
                 ESBP_ERROR_HYPOTHESIS, "species 1 is absent");
    assert_fails(esbp_network_compute_equilibrium(network, (double[]){tiny, tiny, 0}, e),
                 ESBP_ERROR_NUMERIC, "range");
    assert_at_most(max_difference(e, NULL, 3), 0);
    assert_fails(esbp_pde_create_mass_action(1, network, NULL, NULL, NULL, &pde), bad, "null");
    esbp_network_destroy(&network);
    esbp_network_destroy(NULL);
}

RUN_TESTS(CASE(the_equilibrium_of_dimerization_is_the_published_one),
          CASE(totals_of_any_size_are_kept_to_round_off), CASE(a_one_way_cycle_is_complex_balanced),
          CASE(networks_without_totals_or_without_reactions_have_equilibria),
          CASE(a_large_network_with_many_cycles_finds_its_equilibrium),
          CASE(an_unbalanced_network_is_refused_with_the_reason), CASE(bad_arguments_are_refused))

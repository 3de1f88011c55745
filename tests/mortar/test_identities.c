/* What must hold across hanging faces and between degrees, on random data. */
#include "mortar/fixtures.h"

#include <stdlib.h>

enum { TRANSPORT = ESBP_TERM_CONVECTION | ESBP_TERM_DIFFUSION };

static double entropy_rate(esbp_scheme *scheme, const double *u, double *size) {
    double *w = TEST_NEW(double, esbp_scheme_get_size(scheme));
    assert_ok(esbp_scheme_compute_variables(scheme, u, w));
    return inner_product(scheme, w, rate_of(scheme, 0, u), size);
}

TEST(eulers_entropy_is_conserved_without_upwinding_and_falls_with_it) {
    uint64_t seed = 1;
    for (int d = 1; d <= 3; d++) {
        esbp_pde *pde = NULL;
        assert_ok(esbp_pde_create_euler(d, 1.4, &pde));
        esbp_scheme *scheme = create_scheme_on(create_rough_space(d, &seed), pde);
        const double *u = random_gas(esbp_scheme_get_space(scheme), &seed);
        double size = 0;
        const double rate = entropy_rate(scheme, u, &size);
        assert_at_most(rate, -1e-3 * size);
        assert_close(budget_of(scheme, u, ESBP_BUDGET_UPWIND), -rate, 1e-14 * size);
        assert_ok(esbp_scheme_set_upwind(scheme, 0));
        const double conserved = entropy_rate(scheme, u, &size);
        assert_close(conserved, 0, 2e-15 * size);
        esbp_scheme_destroy(&scheme);
    }
}

/* <u, L v> - sign <L u, v> for random u and v, relative to its terms. Sets `energy` to <u, L u>. */
static double asymmetry(esbp_scheme *scheme, double sign, uint64_t *seed, double *energy) {
    const int64_t count = esbp_scheme_get_size(scheme);
    const double *u = random_array(seed, count, -1, 1), *v = random_array(seed, count, -1, 1);
    const double *lu = rate_of(scheme, 0, u), *lv = rate_of(scheme, 0, v);
    double size = 0;
    *energy = inner_product(scheme, u, lu, &size);
    const double gap =
        inner_product(scheme, u, lv, &size) - sign * inner_product(scheme, lu, v, &size);
    return gap / size;
}

TEST(advection_is_skew_in_the_norm) {
    uint64_t seed = 2;
    for (int d = 1; d <= 3; d++) {
        esbp_pde *pde = NULL;
        assert_ok(esbp_pde_create_advection_diffusion(d, (double[]){0.7, -1.1, 0.4}, 0, &pde));
        esbp_scheme *scheme = create_scheme_on(create_rough_space(d, &seed), pde);
        assert_ok(esbp_scheme_set_upwind(scheme, 0));
        double energy = 0;
        assert_close(asymmetry(scheme, -1, &seed, &energy), 0, 5e-15);
        esbp_scheme_destroy(&scheme);
    }
}

TEST(diffusion_is_symmetric_and_takes_what_the_budgets_squares_say) {
    uint64_t seed = 3;
    for (int d = 1; d <= 3; d++)
        for (int penalty = 0; penalty <= 1; penalty++) {
            esbp_pde *pde = NULL;
            assert_ok(esbp_pde_create_advection_diffusion(d, (double[]){0, 0, 0}, 0.3, &pde));
            esbp_scheme *scheme = create_scheme_on(create_rough_space(d, &seed), pde);
            assert_ok(esbp_scheme_set_penalty(scheme, penalty));
            double energy = 0;
            uint64_t replay = seed;
            assert_close(asymmetry(scheme, 1, &seed, &energy), 0, 5e-15);
            const double *u = random_array(&replay, esbp_scheme_get_size(scheme), -1, 1);
            assert_at_most(energy, 0);
            assert_relative(budget_of(scheme, u, ESBP_BUDGET_DIFFUSION) +
                                budget_of(scheme, u, ESBP_BUDGET_PENALTY),
                            -energy, 1e-13);
            esbp_scheme_destroy(&scheme);
        }
}

TEST(a_nonlinear_system_keeps_a_free_stream_its_mass_and_its_budget) {
    uint64_t seed = 4;
    for (int d = 1; d <= 3; d++) {
        test_system system = {d, 3, d == 2 ? DIFFUSIVITY_OF_W : FULL_TENSOR};
        esbp_scheme *scheme =
            create_scheme_on(create_rough_space(d, &seed), create_test_pde(&system, TRANSPORT));
        const int64_t count = esbp_scheme_get_size(scheme);
        const double *u = random_array(&seed, count, 0.5, 2), *du = rate_of(scheme, 0, u);
        const double *steady = random_array(&seed, count, 1.5, 1.5);
        assert_at_most(max_difference(rate_of(scheme, 0, steady), NULL, count),
                       1e-13 * max_difference(du, NULL, count));
        double masses[3], size = 0;
        const double rate = entropy_rate(scheme, u, &size);
        assert_ok(esbp_space_integrate(esbp_scheme_get_space(scheme), 3, du, masses));
        assert_at_most(max_difference(masses, NULL, 3), 1e-14 * size);
        assert_close(budget_of(scheme, u, ESBP_BUDGET_RATE), rate, 1e-14 * size);
        assert_close(budget_of(scheme, u, ESBP_BUDGET_RESIDUAL), 0, 1e-14 * size);
        esbp_scheme_destroy(&scheme);
    }
}

TEST(threads_keep_the_bits_and_instruction_sets_the_values) {
    const char *const names[] = {"baseline", "avx2", "avx512"};
    test_system system = {3, 3, FULL_TENSOR};
    const double *first = NULL;
    for (int isa = 0; isa < COUNT_OF(names) && esbp_isa_is_supported(isa); isa++) {
        uint64_t seed = 5;
        setenv("ESBP_ISA", names[isa], 1);
        esbp_scheme *scheme =
            create_scheme_on(create_rough_space(3, &seed), create_test_pde(&system, TRANSPORT));
        const int64_t count = esbp_scheme_get_size(scheme);
        const double *u = random_array(&seed, count, 0.5, 2);
        assert_ok(esbp_scheme_set_threads(scheme, 1));
        const double *du = rate_of(scheme, 0, u), rate = budget_of(scheme, u, ESBP_BUDGET_RATE);
        assert_ok(esbp_scheme_set_threads(scheme, 5));
        const int64_t allocations = allocation_count();
        assert_close(budget_of(scheme, u, ESBP_BUDGET_RATE), rate, 0);
        assert_int_equal(allocation_count(), allocations);
        assert_close(max_difference(rate_of(scheme, 0, u), du, count), 0, 0);
        first = first ? first : du;
        assert_at_most(max_difference(du, first, count), 1e-13 * max_difference(du, NULL, count));
        esbp_scheme_destroy(&scheme);
    }
    unsetenv("ESBP_ISA");
}

/* The budget on a copy of a mesh, with degrees and a rough state that follow the original cells. */
static void find_shuffled_budget(const esbp_mesh *mesh, uint64_t seed, double *budget) {
    int64_t *origins = TEST_NEW(int64_t, mesh->cell_count);
    int *degrees = TEST_NEW(int, mesh->cell_count);
    esbp_mesh *copy = create_shuffled_mesh(mesh, &seed, origins);
    for (int64_t cell = 0; cell < mesh->cell_count; cell++)
        degrees[cell] = 2 + (int)(origins[cell] * origins[cell] % 7 % 4);
    esbp_space *space = NULL;
    assert_ok(esbp_space_create_hp(copy, degrees, &space));
    double *u = TEST_NEW(double, space->node_count);
    for (int64_t cell = 0; cell < space->cell_count; cell++)
        for (int64_t i = space->cell_offsets[cell]; i < space->cell_offsets[cell + 1]; i++) {
            const double *x = space->coordinates + 3 * i;
            u[i] = 2 + sin(9 * x[0] + 17 * x[1] - 13 * x[2] + (double)origins[cell]);
        }
    test_system system = {3, 1, FULL_TENSOR};
    esbp_scheme *scheme = create_scheme_on(space, create_test_pde(&system, TRANSPORT));
    for (int k = 0; k < 3; k++)
        budget[k] = budget_of(scheme, u, ESBP_BUDGET_DIFFUSION + k);
    esbp_scheme_destroy(&scheme);
    esbp_mesh_destroy(&copy);
}

TEST(rotating_and_renumbering_the_cells_changes_nothing) {
    uint64_t seed = 6;
    esbp_mesh *mesh = create_hanging_box(ESBP_SHAPE_HEXAHEDRON, 2, 2, 0.03, &seed);
    double first[3], second[3];
    find_shuffled_budget(mesh, 7, first);
    find_shuffled_budget(mesh, 8, second);
    for (int k = 0; k < 3; k++)
        assert_relative(first[k], second[k], 1e-13);
    esbp_mesh_destroy(&mesh);
}

RUN_TESTS(CASE(eulers_entropy_is_conserved_without_upwinding_and_falls_with_it),
          CASE(advection_is_skew_in_the_norm),
          CASE(diffusion_is_symmetric_and_takes_what_the_budgets_squares_say),
          CASE(a_nonlinear_system_keeps_a_free_stream_its_mass_and_its_budget),
          CASE(threads_keep_the_bits_and_instruction_sets_the_values),
          CASE(rotating_and_renumbering_the_cells_changes_nothing))

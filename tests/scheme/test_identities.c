/* What the scheme keeps exactly, on random data on curved and shuffled meshes. */
#include "space/space.h"
#include "support/meshes.h"
#include "support/system.h"

enum { TRANSPORT = ESBP_TERM_CONVECTION | ESBP_TERM_DIFFUSION, SPECIES = 2 };

static esbp_mesh *create_rough_mesh(esbp_shape shape, uint64_t *seed) {
    esbp_mesh *box =
        create_warped_box(shape, shape == ESBP_SHAPE_TETRAHEDRON ? 2 : 3, true, 2, 0.02);
    esbp_mesh *mesh = create_shuffled_mesh(box, seed, NULL);
    esbp_mesh_destroy(&box);
    return mesh;
}

typedef void check_fn(esbp_scheme *scheme, uint64_t *seed);

/* Runs a check on every shape and in both spaces, for the test system or, with no terms, Euler. */
static void check_everywhere(int terms, check_fn *check) {
    uint64_t seed = 3;
    for (esbp_shape shape = ESBP_SHAPE_LINE; shape <= ESBP_SHAPE_TETRAHEDRON; shape++)
        for (esbp_space_kind kind = ESBP_DISCONTINUOUS; kind <= ESBP_CONTINUOUS; kind++) {
            esbp_mesh *mesh = create_rough_mesh(shape, &seed);
            test_system system = {mesh->dimension, SPECIES, FULL_TENSOR};
            esbp_pde *pde = terms ? create_test_pde(&system, terms) : NULL;
            if (!terms)
                assert_ok(esbp_pde_create_euler(mesh->dimension, 1.4, &pde));
            esbp_scheme *scheme =
                create_scheme(mesh, shape == ESBP_SHAPE_TETRAHEDRON ? 1 : 3, kind, pde);
            check(scheme, &seed);
            esbp_scheme_destroy(&scheme);
        }
}

static int components_of(const esbp_scheme *scheme) {
    return esbp_pde_get_component_count(esbp_scheme_get_pde(scheme));
}

/* Admissible for both systems: the last component, Euler's energy, is the largest by far. */
static double *random_state(const esbp_scheme *scheme, uint64_t *seed) {
    const int64_t size = esbp_scheme_get_size(scheme), r = components_of(scheme);
    double *u = random_array(seed, size, 0.5, 2);
    for (int64_t i = r - 1; i < size; i += r)
        u[i] += 13;
    return u;
}

static void check_free_stream(esbp_scheme *scheme, uint64_t *seed) {
    const int64_t size = esbp_scheme_get_size(scheme), r = components_of(scheme);
    double *u = random_state(scheme, seed);
    const double scale = max_difference(rate_of(scheme, 0, u), NULL, size);
    for (int64_t i = r; i < size; i++)
        u[i] = u[i - r];
    assert_at_most(max_difference(rate_of(scheme, 0, u), NULL, size), 1e-12 * scale);
}

TEST(a_constant_state_is_steady) {
    check_everywhere(TRANSPORT, check_free_stream);
    check_everywhere(0, check_free_stream);
}

static void check_conservation(esbp_scheme *scheme, uint64_t *seed) {
    const esbp_space *space = esbp_scheme_get_space(scheme);
    const int r = components_of(scheme);
    const double *du = rate_of(scheme, 0, random_state(scheme, seed));
    double integrals[5], sizes[5];
    assert_ok(esbp_space_integrate(space, r, du, integrals));
    assert_ok(esbp_space_compute_norms(space, r, du, sizes, NULL, NULL));
    for (int c = 0; c < r; c++)
        assert_close(integrals[c], 0, 1e-14 * sizes[c]);
}

TEST(each_component_is_conserved) {
    check_everywhere(TRANSPORT, check_conservation);
    check_everywhere(0, check_conservation);
}

/* <w, du> from the arrays, and the sum of the magnitudes of its terms. */
static double lyapunov_rate(esbp_scheme *scheme, const double *u, double *scale) {
    const int64_t size = esbp_scheme_get_size(scheme), r = components_of(scheme);
    const double *du = rate_of(scheme, 0, u), *weights = esbp_scheme_get_space(scheme)->weights;
    double *w = TEST_NEW(double, size), rate = *scale = 0;
    assert_ok(esbp_scheme_compute_variables(scheme, u, w));
    for (int64_t i = 0; i < size; i++) {
        rate += weights[i / r] * w[i] * du[i];
        *scale += fabs(weights[i / r] * w[i] * du[i]);
    }
    return rate;
}

static void check_lyapunov_conservation(esbp_scheme *scheme, uint64_t *seed) {
    double scale = 0;
    assert_ok(esbp_scheme_set_upwind(scheme, 0));
    const double rate = lyapunov_rate(scheme, random_state(scheme, seed), &scale);
    assert_close(rate, 0, 1e-13 * scale);
}

TEST(convection_without_upwinding_conserves_the_functional) {
    check_everywhere(ESBP_TERM_CONVECTION, check_lyapunov_conservation);
    check_everywhere(0, check_lyapunov_conservation);
}

static void check_decay(esbp_scheme *scheme, uint64_t *seed) {
    const bool faces = esbp_scheme_get_space(scheme)->kind == ESBP_DISCONTINUOUS;
    const bool diffusive = components_of(scheme) == SPECIES;
    const double *u = random_state(scheme, seed);
    double scale = 0;
    const double rate = lyapunov_rate(scheme, u, &scale);
    assert_ok(esbp_scheme_compute_budget(scheme, 0, u));
    assert_close(esbp_scheme_get_budget(scheme, ESBP_BUDGET_RATE), rate, 1e-13 * scale);
    assert_close(esbp_scheme_get_budget(scheme, ESBP_BUDGET_RESIDUAL), 0, 1e-13 * scale);
    assert_true((esbp_scheme_get_budget(scheme, ESBP_BUDGET_UPWIND) > 0) == faces);
    assert_true((esbp_scheme_get_budget(scheme, ESBP_BUDGET_DIFFUSION) > 0) == diffusive);
    assert_true((esbp_scheme_get_budget(scheme, ESBP_BUDGET_PENALTY) > 0) == (faces && diffusive));
    assert_at_most(rate, faces || diffusive ? -1e-4 * scale : 1e-13 * scale);
}

TEST(dissipation_lowers_the_functional_and_the_budget_closes) {
    check_everywhere(TRANSPORT, check_decay);
    check_everywhere(0, check_decay);
}

TEST(the_budget_shows_what_a_central_flux_produces) {
    uint64_t seed = 1;
    test_system system = {2, SPECIES, FULL_TENSOR};
    esbp_scheme *scheme =
        create_scheme(create_rough_mesh(ESBP_SHAPE_QUADRILATERAL, &seed), 3, ESBP_DISCONTINUOUS,
                      create_test_pde(&system, ESBP_TERM_CONVECTION));
    esbp_flux *central = NULL;
    assert_ok(esbp_flux_create(esbp_scheme_get_pde(scheme), ESBP_FLUX_CENTRAL, &central));
    assert_ok(esbp_scheme_set_volume_flux(scheme, central));
    assert_ok(esbp_scheme_set_face_flux(scheme, central));
    esbp_flux_destroy(&central);
    const double *u = random_state(scheme, &seed);
    double scale = 0;
    const double rate = lyapunov_rate(scheme, u, &scale);
    assert_at_least(fabs(rate), 1e-6 * scale);
    assert_ok(esbp_scheme_compute_budget(scheme, 0, u));
    assert_close(esbp_scheme_get_budget(scheme, ESBP_BUDGET_RESIDUAL), rate, 1e-13 * scale);
    esbp_scheme_destroy(&scheme);
}

static void check_threads(esbp_scheme *scheme, uint64_t *seed) {
    const size_t bytes = sizeof(double) * esbp_scheme_get_size(scheme);
    const double *u = random_state(scheme, seed), *first = NULL;
    double figures[2][2];
    for (int threads = 1; threads <= 5; threads += threads) {
        double *now = figures[threads > 1];
        assert_ok(esbp_scheme_set_threads(scheme, threads == 4 ? 5 : threads));
        const double *du = rate_of(scheme, 0, u);
        assert_ok(esbp_scheme_compute_budget(scheme, 0, u));
        assert_ok(esbp_scheme_compute_functional(scheme, u, &now[0]));
        now[1] = esbp_scheme_get_budget(scheme, ESBP_BUDGET_RATE);
        first = first ? first : du;
        assert_memory_equal(du, first, bytes);
        assert_memory_equal(now, figures[0], sizeof figures[0]);
    }
}

TEST(results_have_the_same_bits_for_any_thread_count) {
    check_everywhere(ESBP_TERM_ALL, check_threads);
    check_everywhere(0, check_threads);
}

/* For each node of `turned`, the node of `space` at the same place in the same cell. */
static int64_t *match_nodes(const esbp_space *turned, const esbp_space *space,
                            const int64_t *origins) {
    const int d = space->dimension, n = space->max_cell_nodes;
    int64_t *match = TEST_NEW(int64_t, space->node_count);
    for (int64_t node = 0; node < space->node_count; node++) {
        match[node] = origins[node / n] * n;
        while (max_difference(space->coordinates + match[node] * d, turned->coordinates + node * d,
                              d) > 1e-12)
            match[node]++;
    }
    return match;
}

TEST(turning_and_renumbering_the_cells_changes_nothing) {
    uint64_t seed = 8;
    for (esbp_shape shape = ESBP_SHAPE_LINE; shape <= ESBP_SHAPE_TRIANGLE; shape++) {
        int64_t origins[27];
        esbp_mesh *meshes[2] = {create_warped_box(shape, 3, true, 2, 0.02)};
        meshes[1] = create_shuffled_mesh(meshes[0], &seed, origins);
        test_system system = {meshes[0]->dimension, SPECIES, FULL_TENSOR};
        esbp_scheme *schemes[2];
        for (int k = 0; k < 2; k++)
            schemes[k] = create_scheme(meshes[k], 3, ESBP_DISCONTINUOUS,
                                       create_test_pde(&system, ESBP_TERM_ALL));
        const int64_t size = esbp_scheme_get_size(schemes[0]);
        const int64_t *match = match_nodes(esbp_scheme_get_space(schemes[1]),
                                           esbp_scheme_get_space(schemes[0]), origins);
        const double *u = random_state(schemes[0], &seed), *du = rate_of(schemes[0], 0, u);
        double *moved = TEST_NEW(double, size), *expected = TEST_NEW(double, size);
        for (int64_t i = 0; i < size; i++) {
            moved[i] = u[match[i / SPECIES] * SPECIES + i % SPECIES];
            expected[i] = du[match[i / SPECIES] * SPECIES + i % SPECIES];
        }
        assert_at_most(max_difference(rate_of(schemes[1], 0, moved), expected, size),
                       1e-11 * max_difference(du, NULL, size));
        esbp_scheme_destroy(&schemes[0]);
        esbp_scheme_destroy(&schemes[1]);
    }
}

RUN_TESTS(CASE(a_constant_state_is_steady), CASE(each_component_is_conserved),
          CASE(convection_without_upwinding_conserves_the_functional),
          CASE(dissipation_lowers_the_functional_and_the_budget_closes),
          CASE(the_budget_shows_what_a_central_flux_produces),
          CASE(results_have_the_same_bits_for_any_thread_count),
          CASE(turning_and_renumbering_the_cells_changes_nothing))

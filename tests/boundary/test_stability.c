/* Where the continuous condition cannot raise V, the discrete one cannot, for any state. */
#include "boundary/fixtures.h"
#include "support/meshes.h"

enum { DRAWS = 4 };
#define ROUND_OFF 1e-12

/* The test system's equilibrium, and Robin data that draw towards it. */
static const double ones[2 * SPECIES] = {1, 1, 1, 1}, zeros[SPECIES] = {0};

static double boundary_term(esbp_scheme *scheme, const double *u) {
    assert_ok(esbp_scheme_compute_budget(scheme, 0, u));
    assert_close(esbp_scheme_get_budget(scheme, ESBP_BUDGET_RESIDUAL), 0, 100 * ROUND_OFF);
    return esbp_scheme_get_budget(scheme, ESBP_BUDGET_BOUNDARY);
}

/* The states range from far off the equilibrium to close by, where a term of first order in the
 * deviation would win over the dissipation. */
static void assert_stable(int terms, int kind, const double *data) {
    uint64_t seed = (uint64_t)kind;
    for (int k = 0; k < SETTINGS; k++) {
        test_system system = {settings[k].dimension, SPECIES, FULL_TENSOR};
        esbp_scheme *scheme = create_walled_scheme(settings[k], create_test_pde(&system, terms));
        impose_constant(scheme, NULL, kind, data);
        for (int draw = 0; draw < DRAWS; draw++) {
            double *u = random_array(&seed, esbp_scheme_get_size(scheme), -3, 3);
            for (int64_t i = 0; i < esbp_scheme_get_size(scheme); i++)
                u[i] = exp(u[i] * (draw < 2 ? 1 : 1e-3));
            assert_ok(esbp_scheme_set_upwind(scheme, draw % 2));
            assert_ok(esbp_scheme_set_penalty(scheme, draw % 2));
            const double largest = max_difference(u, NULL, esbp_scheme_get_size(scheme));
            const double noise = 1e-13 * largest * largest; /* C is quadratic in u */
            assert_at_most(boundary_term(scheme, u), noise);
            for (int side = 0; side < 2 * system.dimension; side++)
                assert_at_most(boundary_budget(scheme, sides[side]), noise);
        }
        esbp_scheme_destroy(&scheme);
    }
}

TEST(equilibrium_data_do_not_raise_the_functional) {
    assert_stable(ESBP_TERM_CONVECTION | ESBP_TERM_DIFFUSION, ESBP_BOUNDARY_DIRICHLET, ones);
    assert_stable(ESBP_TERM_CONVECTION | ESBP_TERM_DIFFUSION, ESBP_BOUNDARY_INFLOW, ones);
}

TEST(walls_of_a_medium_at_rest_do_not_raise_it) {
    assert_stable(ESBP_TERM_DIFFUSION, ESBP_BOUNDARY_NO_FLUX, NULL);
    assert_stable(ESBP_TERM_DIFFUSION, ESBP_BOUNDARY_NEUMANN, zeros);
    assert_stable(ESBP_TERM_DIFFUSION, ESBP_BOUNDARY_ROBIN, ones);
}

/* The test system's flow leaves through x_max. */
TEST(an_outflow_lowers_it) {
    uint64_t seed = 1;
    for (int k = 0; k < SETTINGS; k++) {
        test_system system = {settings[k].dimension, SPECIES, FULL_TENSOR};
        esbp_scheme *scheme = create_walled_scheme(
            settings[k], create_test_pde(&system, ESBP_TERM_CONVECTION | ESBP_TERM_DIFFUSION));
        impose_constant(scheme, NULL, ESBP_BOUNDARY_INFLOW, ones);
        impose_constant(scheme, "x_max", ESBP_BOUNDARY_OUTFLOW, NULL);
        assert_at_most(boundary_term(scheme, random_species(scheme, &seed)), 0);
        assert_at_most(boundary_budget(scheme, "x_max"), 0);
        esbp_scheme_destroy(&scheme);
    }
}

static esbp_scheme *create_gas_scheme(setting where) {
    esbp_pde *euler = NULL;
    assert_ok(esbp_pde_create_euler(where.dimension, 1.4, &euler));
    return create_walled_scheme(where, euler);
}

TEST(a_slip_wall_keeps_mass_and_energy_and_makes_no_entropy_flow_in) {
    uint64_t seed = 2;
    for (int k = 0; k < SETTINGS; k++) {
        esbp_scheme *scheme = create_gas_scheme(settings[k]);
        impose_constant(scheme, NULL, ESBP_BOUNDARY_SLIP_WALL, NULL);
        for (int upwind = 0; upwind < 2; upwind++) {
            assert_ok(esbp_scheme_set_upwind(scheme, upwind));
            const double *u = random_gas(scheme, &seed), *rates = total_rates(scheme, 0, u);
            assert_close(rates[0], 0, ROUND_OFF);
            assert_close(rates[settings[k].dimension + 1], 0, ROUND_OFF);
            if (upwind)
                assert_at_most(boundary_term(scheme, u), -1e-4);
            else
                assert_close(boundary_term(scheme, u), 0, ROUND_OFF);
        }
        esbp_scheme_destroy(&scheme);
    }
}

/* The entropy relative to the outer state g, V(u) - W(g) . u, has g as its equilibrium. The
 * boundary of a line adds nothing to it for u = g, and must not add for any other. */
TEST(an_inflow_of_gas_does_not_raise_the_relative_entropy) {
    uint64_t seed = 3;
    esbp_scheme *scheme = create_gas_scheme(settings[0]);
    double *w = random_gas(scheme, &seed);
    for (int draw = 0; draw < 500; draw++) {
        const double *outer = random_gas(scheme, &seed), *u = random_gas(scheme, &seed);
        impose_constant(scheme, NULL, ESBP_BOUNDARY_INFLOW, outer);
        assert_ok(esbp_scheme_compute_variables(scheme, outer, w));
        const double *rates = total_rates(scheme, 0, u);
        assert_at_most(boundary_term(scheme, u),
                       w[0] * rates[0] + w[1] * rates[1] + w[2] * rates[2] + ROUND_OFF);
    }
    esbp_scheme_destroy(&scheme);
}

static esbp_status no_speed(__attribute__((unused)) void *context,
                            __attribute__((unused)) const esbp_batch *batch, int64_t count,
                            __attribute__((unused)) int64_t stride,
                            __attribute__((unused)) const double *u,
                            __attribute__((unused)) const double *normal, double *speed) {
    for (int64_t i = 0; i < count; i++)
        speed[i] = 0;
    return ESBP_SUCCESS;
}

/* With a wave speed of 0 the Lax-Friedrichs flux is the central one, which can raise u^2 / 2. */
TEST(an_inflow_is_stable_where_the_wave_speed_is_too_small) {
    uint64_t seed = 5;
    esbp_pde *burgers = NULL;
    assert_ok(esbp_pde_create_burgers(1, &burgers));
    assert_ok(esbp_pde_set_wave_speed(burgers, no_speed, NULL));
    esbp_scheme *scheme = create_walled_scheme(settings[0], burgers);
    impose_constant(scheme, NULL, ESBP_BOUNDARY_INFLOW, zeros);
    for (int draw = 0; draw < 20; draw++)
        assert_at_most(
            boundary_term(scheme, random_array(&seed, esbp_scheme_get_size(scheme), -1, 1)),
            ROUND_OFF);
    esbp_scheme_destroy(&scheme);
}

static esbp_status rotation(__attribute__((unused)) void *context, __attribute__((unused)) double t,
                            const double *x, double *velocity) {
    velocity[0] = -x[1];
    velocity[1] = x[0];
    return ESBP_SUCCESS;
}

/* Degree 4 differentiates this velocity's flux exactly on geometry of order 2. It is tangent to the
 * circles, but crosses the parabolas that stand for them until it is projected. */
TEST(a_velocity_along_a_curved_wall_keeps_the_functional_and_a_constant) {
    uint64_t seed = 4;
    for (int kind = ESBP_DISCONTINUOUS; kind <= ESBP_CONTINUOUS; kind++) {
        esbp_pde *pde = NULL;
        assert_ok(esbp_pde_create_dimerization(2, 1, 1, 0, NULL, ones, &pde));
        assert_ok(esbp_pde_set_reaction(pde, NULL, NULL));
        esbp_scheme *scheme = create_scheme(read_annulus(2, 0), 4, kind, pde);
        const int64_t size = esbp_scheme_get_size(scheme);
        double *velocity = TEST_NEW(double, size), *constant = random_array(&seed, size, 2, 2);
        assert_ok(
            esbp_space_interpolate(esbp_scheme_get_space(scheme), 2, rotation, NULL, 0, velocity));
        impose_constant(scheme, NULL, ESBP_BOUNDARY_NO_FLUX, NULL);
        for (int projected = 0; projected < 2; projected++) {
            if (projected)
                assert_ok(esbp_velocity_project(esbp_scheme_get_space(scheme), 2,
                                                (const char *[]){"inner", "outer"}, velocity));
            assert_ok(esbp_scheme_set_fields(scheme, velocity));
            const double term = fabs(boundary_term(scheme, random_species(scheme, &seed)));
            const double drift = max_difference(rate_of(scheme, 0, constant), NULL, size);
            assert_true(projected ? term < ROUND_OFF : term > 1e-6);
            assert_true(projected ? drift < 1e-10 : drift > 1e-3);
        }
        esbp_scheme_destroy(&scheme);
    }
}

/* The projection makes any velocity tangent to the mesh's own walls, and free of divergence. */
TEST(a_projected_velocity_keeps_the_functional_between_walls) {
    uint64_t seed = 6;
    for (int k = 2; k < SETTINGS; k++) {
        const int d = settings[k].dimension;
        esbp_pde *pde = NULL;
        assert_ok(esbp_pde_create_dimerization(d, 1, 1, 0, NULL, ones, &pde));
        assert_ok(esbp_pde_set_reaction(pde, NULL, NULL));
        esbp_scheme *scheme = create_walled_scheme(settings[k], pde);
        const esbp_space *space = esbp_scheme_get_space(scheme);
        const int64_t size = d * esbp_space_get_node_count(space);
        double *velocity = random_array(&seed, size, -1, 1);
        assert_ok(esbp_velocity_project(space, 2 * d, sides, velocity));
        assert_at_least(max_difference(velocity, NULL, size), 0.1);
        assert_ok(esbp_scheme_set_fields(scheme, velocity));
        impose_constant(scheme, NULL, ESBP_BOUNDARY_NO_FLUX, NULL);
        assert_close(boundary_term(scheme, random_species(scheme, &seed)), 0, ROUND_OFF);
        esbp_scheme_destroy(&scheme);
    }
}

RUN_TESTS(CASE(equilibrium_data_do_not_raise_the_functional),
          CASE(walls_of_a_medium_at_rest_do_not_raise_it), CASE(an_outflow_lowers_it),
          CASE(a_slip_wall_keeps_mass_and_energy_and_makes_no_entropy_flow_in),
          CASE(an_inflow_of_gas_does_not_raise_the_relative_entropy),
          CASE(an_inflow_is_stable_where_the_wave_speed_is_too_small),
          CASE(a_projected_velocity_keeps_the_functional_between_walls),
          CASE(a_velocity_along_a_curved_wall_keeps_the_functional_and_a_constant))

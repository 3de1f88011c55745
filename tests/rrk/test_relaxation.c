#include "problems.h"

static esbp_relaxation *create_relaxation(esbp_ode *ode) {
    esbp_relaxation *relaxation = NULL;
    assert_ok(esbp_relaxation_create(ode, &relaxation));
    esbp_ode_destroy(&ode);
    return relaxation;
}

TEST(a_host_loop_of_heun_gives_the_steps_of_the_integrator) {
    esbp_relaxation *relaxation = create_relaxation(create_exponential_ode());
    esbp_rrk *rrk = create_integrator(create_exponential_ode(), ESBP_METHOD_HEUN);
    const double dt = 0.1;
    assert_ok(esbp_rrk_set_fixed_step(rrk, dt));
    double t = 0, u[2] = {0.5, -1}, own_t = 0, own_u[2] = {0.5, -1};
    for (int step = 0; step < 10; step++) {
        double f[2][2], rates[2], gamma = 0;
        assert_ok(esbp_relaxation_evaluate_stage(relaxation, t, u, f[0], &rates[0]));
        const double stage[2] = {u[0] + dt * f[0][0], u[1] + dt * f[0][1]};
        assert_ok(esbp_relaxation_evaluate_stage(relaxation, t + dt, stage, f[1], &rates[1]));
        const double d[2] = {dt * (f[0][0] + f[1][0]) / 2, dt * (f[0][1] + f[1][1]) / 2};
        assert_ok(esbp_relaxation_solve(relaxation, u, d, dt * (rates[0] + rates[1]) / 2, &gamma));
        u[0] += gamma * d[0];
        u[1] += gamma * d[1];
        t += gamma * dt;
        assert_ok(esbp_rrk_step(rrk, &own_t, INFINITY, own_u));
    }
    assert_close(t, own_t, 1e-12);
    assert_close(max_difference(u, own_u, 2), 0, 1e-12);
    esbp_rrk_destroy(&rrk);
    esbp_relaxation_destroy(&relaxation);
}

/* (V(u + x d) - V(u)) / x for V = exp(u_1) + exp(u_2), without cancellation. */
static double secant(const double *u, const double *d, double x) {
    return (exp(u[0]) * expm1(x * d[0]) + exp(u[1]) * expm1(x * d[1])) / x;
}

TEST(a_chosen_root_is_found_at_every_size_of_update) {
    esbp_relaxation *relaxation = create_relaxation(create_exponential_ode());
    uint64_t seed = 11;
    for (int trial = 0; trial < 2000; trial++) {
        const double size = pow(10, random_uniform(&seed, -11, 0.5));
        const double *u = random_array(&seed, 2, -1, 1), d[2] = {size, -0.7 * size};
        const double root = trial % 2 ? random_uniform(&seed, 0.55, 1.9) : 1 + 0.1 * size;
        double gamma = 0;
        assert_ok(esbp_relaxation_solve(relaxation, u, d, secant(u, d, root), &gamma));
        /* Values resolve gamma to eps / size^2, and slopes, which take over, to eps / size. */
        assert_close(gamma, root, fmin(1e-14 / (size * size), 2e-6) + 1e-14 / size + 1e-14);
    }
    esbp_relaxation_destroy(&relaxation);
}

/* Rounding in gamma differs with the order of the sums, and so between numbers of ranks. */
TEST(rounding_in_gamma_hardly_moves_the_state) {
    esbp_relaxation *relaxation = create_relaxation(create_exponential_ode());
    uint64_t seed = 12;
    for (int trial = 0; trial < 2000; trial++) {
        const double size = pow(10, random_uniform(&seed, -8, -1)), root = 1 + 0.1 * size;
        const double *u = random_array(&seed, 2, 0.5, 1), d[2] = {size, -0.7 * size};
        double gamma = 0;
        assert_ok(esbp_relaxation_solve(relaxation, u, d, secant(u, d, root), &gamma));
        assert_close(gamma * size, root * size, 1e-12);
    }
    esbp_relaxation_destroy(&relaxation);
}

TEST(roots_out_of_range_are_refused) {
    esbp_relaxation *relaxation = create_relaxation(create_exponential_ode());
    const double roots[] = {-1, 0.4, 2.1, 10}, u[2] = {0.1, 0.2};
    for (int k = 0; k < 2 * COUNT_OF(roots); k++) {
        const double d[2] = {k % 2 ? 0.3 : 1e-9, 0};
        double gamma = 7;
        assert_fails(esbp_relaxation_solve(relaxation, u, d, secant(u, d, roots[k / 2]), &gamma),
                     ESBP_ERROR_NUMERIC, "no root");
        assert_close(gamma, 7, 0);
    }
    esbp_relaxation_destroy(&relaxation);
}

TEST(the_search_stays_within_the_domain_of_the_functional) {
    for (int fast = 0; fast < 2; fast++) {
        ring problem = {1, 1, .fast = fast};
        esbp_relaxation *relaxation = create_relaxation(create_ring_ode(&problem));
        const double u = 1, d = -0.8, near_rim = 1 + 1.249 * d; /* V ends at gamma = 1.25 */
        double gamma = 0;
        const double estimate = ring_functional(&problem, &near_rim) / 1.249;
        assert_ok(esbp_relaxation_solve(relaxation, &u, &d, estimate, &gamma));
        assert_close(gamma, 1.249, 1e-12);
        assert_fails(esbp_relaxation_solve(relaxation, &u, &d, 0.9, &gamma), ESBP_ERROR_NUMERIC,
                     "no root");
        assert_int_equal(esbp_relaxation_solve(relaxation, &u, &(double){-2}, 1, &gamma),
                         ESBP_ERROR_STATE);
        esbp_relaxation_destroy(&relaxation);
    }
}

RUN_TESTS(CASE(a_host_loop_of_heun_gives_the_steps_of_the_integrator),
          CASE(a_chosen_root_is_found_at_every_size_of_update),
          CASE(rounding_in_gamma_hardly_moves_the_state), CASE(roots_out_of_range_are_refused),
          CASE(the_search_stays_within_the_domain_of_the_functional))

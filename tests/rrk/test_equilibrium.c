#include "problems.h"

#include <float.h>

/* Follows a run on the ring, with V evaluated afresh and without cancellation. */
typedef struct watch {
    ring accurate;
    double goal, value;
    int rises;
    double lowest, removed;
    double residual, misreport; /* of the step's budget, and of the V reported; relative to V */
} watch;

static esbp_status follow(void *context, esbp_rrk *rrk, UNUSED double t, const double *u,
                          bool *stop) {
    watch *seen = context;
    const double value = ring_functional(&seen->accurate, u);
    const double expected = esbp_rrk_get_estimated_change(rrk) - esbp_rrk_get_limiter_removal(rrk);
    seen->rises += value > seen->value;
    seen->residual = fmax(seen->residual, fabs(value - seen->value - expected) / seen->value);
    seen->misreport = fmax(seen->misreport, fabs(esbp_rrk_get_functional(rrk) - value) / value);
    seen->removed += esbp_rrk_get_limiter_removal(rrk);
    seen->value = value;
    for (int i = 0; i < seen->accurate.size; i++)
        seen->lowest = fmin(seen->lowest, u[i]);
    *stop = ring_deviation(&seen->accurate, u) < seen->goal;
    return ESBP_SUCCESS;
}

static watch run_until(esbp_rrk *rrk, const ring *problem, double goal, double t_end, double *u) {
    watch seen = {*problem, goal, .lowest = INFINITY};
    seen.accurate.cancels = false;
    seen.value = ring_functional(&seen.accurate, u);
    double t = 0;
    assert_ok(esbp_rrk_set_observer(rrk, follow, &seen));
    assert_ok(esbp_rrk_advance(rrk, &t, t_end, u));
    assert_ok(esbp_rrk_set_observer(rrk, NULL, NULL));
    return seen;
}

TEST(the_functional_falls_at_every_step_down_to_rounding) {
    FOR_METHODS (method) {
        for (int variant = 0; variant < 3; variant++) {
            ring problem = {24, 0.7, .fast = variant == 1, .cancels = variant == 2};
            double *u = ring_state(&problem, 0.9);
            esbp_rrk *rrk = create_integrator(create_ring_ode(&problem), method);
            watch seen = run_until(rrk, &problem, 1e-2, 1e3, u);
            assert_int_equal(seen.rises, 0);
            assert_at_most(seen.residual, 1e-10);
            seen = run_until(rrk, &problem, 1e-8, 1e3, u);
            assert_int_equal(seen.rises, 0);
            assert_at_most(seen.residual, problem.cancels ? 1e-5 : 3e-8); /* eps / deviation */
            assert_true(problem.cancels || seen.misreport < 3e-8);
            assert_int_equal(run_until(rrk, &problem, 1e-12, 1e3, u).rises, 0);
            assert_at_most(ring_deviation(&problem, u), 1e-12);
            assert_int_equal(esbp_rrk_get_count(rrk, ESBP_RRK_UNRELAXED_STEPS), 0);
            assert_at_most((double)esbp_rrk_get_count(rrk, ESBP_RRK_LINE_EVALUATIONS),
                           3.1 * (double)esbp_rrk_get_count(rrk, ESBP_RRK_STEPS));
            seen = run_until(rrk, &problem, 0, 300, u);
            assert_true(problem.cancels || seen.rises == 0);
            esbp_rrk_destroy(&rrk);
        }
    }
}

TEST(without_the_cap_stiff_modes_linger_at_the_tolerance) {
    for (int capped = 0; capped < 2; capped++) {
        ring problem = {24, 0.7, .fast = true};
        double *u = ring_state(&problem, 0.9), t = 0;
        esbp_rrk *rrk = create_integrator(create_ring_ode(&problem), ESBP_METHOD_BS3);
        assert_ok(esbp_rrk_set_relaxation(rrk, false));
        assert_ok(esbp_rrk_set_cfl_limit(rrk, capped ? 0.9 : INFINITY));
        assert_ok(esbp_rrk_advance(rrk, &t, 400, u));
        assert_true(capped ? ring_deviation(&problem, u) < 1e-11
                           : ring_deviation(&problem, u) > 1e-8);
        esbp_rrk_destroy(&rrk);
    }
}

TEST(an_exact_equilibrium_stays_and_time_goes_on) {
    FOR_METHODS (method) {
        ring problem = {.size = 5, .level = 0.75};
        double *u = ring_state(&problem, 0);
        esbp_rrk *rrk = create_integrator(create_ring_ode(&problem), method);
        assert_int_equal(run_until(rrk, &problem, -1, 50, u).rises, 0);
        assert_close(ring_deviation(&problem, u), 0, 0);
        assert_close(esbp_rrk_get_gamma(rrk), 1, 0);
        assert_int_equal(esbp_rrk_get_count(rrk, ESBP_RRK_REJECTIONS), 0);
        assert_int_equal(esbp_rrk_get_count(rrk, ESBP_RRK_UNRELAXED_STEPS), 0);
        esbp_rrk_destroy(&rrk);
    }
}

static esbp_status rounding_rhs(UNUSED void *context, double t, UNUSED const double *u, double *f) {
    for (int i = 0; i < 5; i++)
        f[i] = 8 * DBL_EPSILON * sin(100 * t + i);
    return ESBP_SUCCESS;
}

static esbp_status distance_value(UNUSED void *context, const double *u, double *value) {
    *value = ring_functional(&(ring){.size = 5, .level = 1}, u);
    return ESBP_SUCCESS;
}

static esbp_status distance_gradient(UNUSED void *context, const double *u, double *gradient) {
    for (int i = 0; i < 5; i++)
        gradient[i] = log(u[i]);
    return ESBP_SUCCESS;
}

TEST(rounding_in_the_right_hand_side_does_not_lift_an_equilibrium) {
    ring problem = {.size = 5, .level = 1};
    double *u = ring_state(&problem, 0);
    esbp_ode *ode = NULL;
    assert_ok(esbp_ode_create(5, rounding_rhs, NULL, &ode));
    assert_ok(esbp_ode_set_functional(ode, distance_value, distance_gradient, NULL));
    esbp_rrk *rrk = create_integrator(ode, ESBP_METHOD_BS3);
    assert_ok(esbp_rrk_set_fixed_step(rrk, 1));
    assert_int_equal(run_until(rrk, &problem, -1, 100, u).rises, 0);
    assert_int_equal(esbp_rrk_get_count(rrk, ESBP_RRK_STEPS), 100);
    assert_at_least((double)esbp_rrk_get_count(rrk, ESBP_RRK_UNRELAXED_STEPS), 50);
    esbp_rrk_destroy(&rrk);
}

TEST(limited_steps_keep_the_floor_the_mass_and_the_budget) {
    int64_t limited = 0;
    FOR_METHODS (method) {
        for (int variant = 0; variant < 4; variant++) {
            ring problem = {16, 1, .fast = variant % 2, .floor = variant < 2 ? 0.01 : 0.02};
            double u[16];
            for (int i = 0; i < 16; i++)
                u[i] = i ? 0.01 : 15.85;
            esbp_rrk *rrk = create_integrator(create_ring_ode(&problem), method);
            assert_ok(esbp_rrk_set_cfl(rrk, 1));
            const watch seen = run_until(rrk, &problem, 0, 10, u);
            assert_int_equal(seen.rises, 0);
            assert_at_least(seen.lowest, 0.01 - 1e-15);
            assert_at_most(seen.residual, 1e-13);
            assert_at_most(seen.misreport, 1e-13);
            assert_true(variant < 2 || seen.removed > 0);
            double mass = 0;
            for (int i = 0; i < 16; i++)
                mass += u[i];
            assert_relative(mass, 16, 1e-14);
            limited += esbp_rrk_get_count(rrk, ESBP_RRK_LIMITED_STEPS);
            esbp_rrk_destroy(&rrk);
        }
    }
    assert_at_least((double)limited, 16);
}

RUN_TESTS(CASE(the_functional_falls_at_every_step_down_to_rounding),
          CASE(without_the_cap_stiff_modes_linger_at_the_tolerance),
          CASE(an_exact_equilibrium_stays_and_time_goes_on),
          CASE(rounding_in_the_right_hand_side_does_not_lift_an_equilibrium),
          CASE(limited_steps_keep_the_floor_the_mass_and_the_budget))

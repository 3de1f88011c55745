#include "problems.h"

static const int orders[] = {0, 2, 2, 3, 4, 4, 3, 5, 4};

/* The error at t = 1 with steps of 1 / steps, landing `landings` times on the way. */
static double error_of(esbp_method method, bool relaxes, int steps, int landings) {
    esbp_rrk *rrk = create_integrator(create_exponential_ode(), method);
    assert_ok(esbp_rrk_set_relaxation(rrk, relaxes));
    assert_ok(esbp_rrk_set_fixed_step(rrk, 1.0 / steps));
    double t = 0, u[2], exact[2];
    exponential_solution(0, u);
    for (int k = 1; k <= landings; k++) {
        assert_ok(esbp_rrk_advance(rrk, &t, (double)k / landings, u));
        assert_close(t, (double)k / landings, 0);
    }
    if (relaxes)
        assert_close(exponential_functional(u), 2, 2e-14);
    else
        assert_int_equal(esbp_rrk_get_count(rrk, ESBP_RRK_STEPS), steps);
    assert_int_equal(esbp_rrk_get_count(rrk, ESBP_RRK_UNRELAXED_STEPS), 0);
    assert_int_equal(esbp_rrk_get_count(rrk, ESBP_RRK_REJECTIONS), 0);
    esbp_rrk_destroy(&rrk);
    exponential_solution(1, exact);
    return max_difference(u, exact, 2);
}

static void assert_orders(bool relaxes, bool lands_always) {
    FOR_METHODS (method) {
        const int steps = orders[method] == 5 ? 16 : 32;
        const double coarse = error_of(method, relaxes, steps, lands_always ? steps : 1);
        const double fine = error_of(method, relaxes, 2 * steps, lands_always ? 2 * steps : 1);
        assert_at_least(log2(coarse / fine), orders[method] - 0.15);
    }
}

TEST(each_method_has_its_order_without_relaxation) {
    assert_orders(false, false);
}

TEST(each_method_has_its_order_with_relaxation) {
    assert_orders(true, false);
}

TEST(landing_after_every_step_keeps_order_and_functional) {
    assert_orders(true, true);
}

static esbp_status forced_rhs(UNUSED void *context, double t, const double *u, double *f) {
    *f = -(1 + 3 * t * t) * *u;
    return ESBP_SUCCESS;
}

TEST(time_reaches_the_stages_with_and_without_relaxation) {
    FOR_METHODS (method) {
        for (int relaxes = 0; relaxes < 2; relaxes++) {
            double errors[2];
            for (int k = 0; k < 2; k++) {
                esbp_rrk *rrk = create_integrator(create_scalar_ode(forced_rhs, NULL), method);
                assert_ok(esbp_rrk_set_relaxation(rrk, relaxes));
                assert_ok(
                    esbp_rrk_set_fixed_step(rrk, (orders[method] == 5 ? 0.02 : 0.01) / (1 + k)));
                double t = 0, u = 1;
                assert_ok(esbp_rrk_advance(rrk, &t, 1, &u));
                errors[k] = fabs(u - exp(-2)); /* u = exp(-t - t^3) */
                esbp_rrk_destroy(&rrk);
            }
            assert_at_least(log2(errors[0] / errors[1]), orders[method] - 0.2);
        }
    }
}

TEST(the_error_of_adaptive_steps_follows_the_tolerance) {
    FOR_METHODS (method) {
        for (int digits = 4; digits <= 8; digits += 2) {
            const double tolerance = pow(10, -digits);
            esbp_rrk *rrk = create_integrator(create_exponential_ode(), method);
            assert_ok(esbp_rrk_set_tolerances(rrk, tolerance, tolerance));
            double t = 0, u[2], exact[2];
            exponential_solution(0, u);
            exponential_solution(2, exact);
            assert_ok(esbp_rrk_advance(rrk, &t, 2, u));
            assert_close(t, 2, 0);
            assert_at_most(max_difference(u, exact, 2), 100 * tolerance);
            assert_close(exponential_functional(u), 2, 1e-12);
            assert_at_most((double)esbp_rrk_get_count(rrk, ESBP_RRK_REJECTIONS), 3);
            assert_int_equal(esbp_rrk_get_count(rrk, ESBP_RRK_UNRELAXED_STEPS), 0);
            esbp_rrk_destroy(&rrk);
        }
    }
}

RUN_TESTS(CASE(each_method_has_its_order_without_relaxation),
          CASE(each_method_has_its_order_with_relaxation),
          CASE(landing_after_every_step_keeps_order_and_functional),
          CASE(time_reaches_the_stages_with_and_without_relaxation),
          CASE(the_error_of_adaptive_steps_follows_the_tolerance))

#include "problems.h"

/* u' = -u, which goes wrong after t = 0.5 or below a wall. */
typedef struct fault {
    esbp_status late_status;
    bool late_nan;
    double wall;
    double t, u; /* as the observer last saw them */
} fault;

static esbp_status faulty_rhs(void *context, double t, const double *u, double *f) {
    const fault *plan = context;
    *f = plan->late_nan && t > 0.5 ? NAN : -*u;
    if (*u < plan->wall)
        return esbp_error_raise(ESBP_ERROR_STATE, "below the wall");
    return t > 0.5 && plan->late_status ? esbp_error_raise(plan->late_status, "too late")
                                        : ESBP_SUCCESS;
}

static esbp_status remember(void *context, UNUSED esbp_rrk *rrk, double t, const double *u,
                            UNUSED bool *stop) {
    fault *plan = context;
    plan->t = t;
    plan->u = *u;
    return ESBP_SUCCESS;
}

/* Fixed and adaptive, with and without relaxation. Gives the earliest time that was reached. */
static double assert_run_fails(fault plan, esbp_status status, const char *cause) {
    double earliest = INFINITY;
    for (int variant = 0; variant < 8; variant++) {
        esbp_rrk *rrk = create_integrator(create_scalar_ode(faulty_rhs, &plan),
                                          variant & 4 ? ESBP_METHOD_BS3 : ESBP_METHOD_RK4);
        assert_ok(esbp_rrk_set_relaxation(rrk, variant & 1));
        if (variant & 2)
            assert_ok(esbp_rrk_set_fixed_step(rrk, 0.03));
        assert_ok(esbp_rrk_set_observer(rrk, remember, &plan));
        double t = 0, u = 1;
        assert_fails(esbp_rrk_advance(rrk, &t, 1, &u), status, cause);
        assert_close(t, plan.t, 0);
        assert_close(u, plan.u, 0);
        assert_close(u, exp(-t), 1e-4);
        assert_at_least(u, plan.wall);
        earliest = fmin(earliest, t);
        esbp_rrk_destroy(&rrk);
    }
    return earliest;
}

TEST(a_failing_callback_leaves_the_last_good_step) {
    assert_at_least(assert_run_fails((fault){.late_status = ESBP_ERROR_IO}, ESBP_ERROR_CALLBACK,
                                     "right-hand side callback failed with status 9: too late"),
                    0.3);
}

TEST(a_refused_state_is_approached_until_the_step_collapses) {
    const fault late = {.late_status = ESBP_ERROR_STATE}, wall = {.wall = 0.5};
    assert_close(assert_run_fails(late, ESBP_ERROR_STEP, "too late"), 0.5, 1e-9);
    assert_close(assert_run_fails(wall, ESBP_ERROR_STEP, "below the wall"), log(2), 1e-4);
}

TEST(a_right_hand_side_that_is_not_finite_never_reaches_the_state) {
    assert_close(assert_run_fails((fault){.late_nan = true}, ESBP_ERROR_STEP, "collapsed"), 0.5,
                 1e-9);
}

static esbp_status crawling_rhs(UNUSED void *context, UNUSED double t, const double *u, double *f) {
    *f = 1;
    return *u > 1e8 + 1 ? esbp_error_raise(ESBP_ERROR_STATE, "full") : ESBP_SUCCESS;
}

TEST(steps_too_small_to_move_the_state_do_not_go_on_for_ever) {
    esbp_rrk *rrk = create_integrator(create_scalar_ode(crawling_rhs, NULL), ESBP_METHOD_SSP33);
    assert_ok(esbp_rrk_set_fixed_step(rrk, 0.3));
    double t = 0, u = 1e8;
    assert_fails(esbp_rrk_advance(rrk, &t, 2, &u), ESBP_ERROR_STEP, "full");
    assert_close(t, 1, 1e-5);
    esbp_rrk_destroy(&rrk);
}

TEST(a_bad_first_state_is_named_and_left_alone) {
    fault plan = {.wall = 0.5};
    esbp_rrk *rrk = create_integrator(create_scalar_ode(faulty_rhs, &plan), ESBP_METHOD_BS3);
    double t = 0, u = NAN;
    assert_fails(esbp_rrk_advance(rrk, &t, 1, &u), ESBP_ERROR_STATE, "u[0] is");
    u = 0.25;
    assert_fails(esbp_rrk_advance(rrk, &t, 1, &u), ESBP_ERROR_STATE, "at t = 0, after 0 steps");
    assert_true(t == 0 && u == 0.25);
    esbp_rrk_destroy(&rrk);
}

static esbp_status square_rhs(UNUSED void *context, UNUSED double t, const double *u, double *f) {
    *f = *u * *u;
    return ESBP_SUCCESS;
}

TEST(a_blow_up_collapses_the_step_at_its_time) {
    for (int has_floor = 0; has_floor < 2; has_floor++) {
        esbp_rrk *rrk = create_integrator(create_scalar_ode(square_rhs, NULL), ESBP_METHOD_BS5);
        assert_ok(esbp_rrk_set_step_limits(rrk, has_floor ? 1e-4 : 0, INFINITY));
        double t = 0, u = 1;
        assert_fails(esbp_rrk_advance(rrk, &t, 2, &u), ESBP_ERROR_STEP, "collapsed");
        assert_close(t, 1, has_floor ? 1e-2 : 1e-4);
        assert_true(has_floor ? u < 1e5 : u > 1e10);
        esbp_rrk_destroy(&rrk);
    }
}

TEST(a_step_far_beyond_stability_is_retried_and_the_functional_falls) {
    FOR_METHODS (method) {
        fault plan = {.wall = -INFINITY};
        esbp_rrk *rrk = create_integrator(create_scalar_ode(faulty_rhs, &plan), method);
        assert_ok(esbp_rrk_set_fixed_step(rrk, 100));
        double t = 0, u = 1;
        assert_ok(esbp_rrk_step(rrk, &t, INFINITY, &u));
        assert_at_most(fabs(u), 0.999);
        assert_at_least((double)esbp_rrk_get_count(rrk, ESBP_RRK_REJECTIONS), 1);
        esbp_rrk_destroy(&rrk);
    }
}

static esbp_status ramp_rhs(UNUSED void *context, double t, UNUSED const double *u, double *f) {
    *f = t;
    return ESBP_SUCCESS;
}

TEST(steps_that_have_no_root_at_any_size_are_counted) {
    for (int start = 0; start < 2; start++) {
        esbp_rrk *rrk = create_integrator(create_scalar_ode(ramp_rhs, NULL), ESBP_METHOD_HEUN);
        assert_ok(esbp_rrk_set_fixed_step(rrk, 0.01));
        double t = 0, u = start;
        assert_ok(esbp_rrk_step(rrk, &t, 1, &u));
        assert_int_equal(esbp_rrk_get_count(rrk, ESBP_RRK_UNRELAXED_STEPS), 1);
        assert_ok(esbp_rrk_advance(rrk, &t, 1, &u));
        assert_close(u, start + 0.5, 1e-3);
        esbp_rrk_destroy(&rrk);
    }
}

TEST(a_decay_runs_through_the_underflow_of_the_functional) {
    fault plan = {.wall = -INFINITY};
    esbp_rrk *rrk = create_integrator(create_scalar_ode(faulty_rhs, &plan), ESBP_METHOD_RK4);
    assert_ok(esbp_rrk_set_fixed_step(rrk, 0.25));
    double t = 0, u = 1;
    assert_ok(esbp_rrk_advance(rrk, &t, 800, &u));
    assert_close(u, 0, 1e-300);
    assert_int_equal(esbp_rrk_get_count(rrk, ESBP_RRK_REJECTIONS), 0);
    esbp_rrk_destroy(&rrk);
}

static esbp_status concave_value(UNUSED void *context, const double *u, double *value) {
    *value = log(*u);
    return ESBP_SUCCESS;
}

static esbp_status signed_gradient(void *context, const double *u, double *gradient) {
    *gradient = *(const double *)context / *u;
    return ESBP_SUCCESS;
}

static esbp_rrk *create_with_bad_functional(double *sign) {
    esbp_ode *ode = NULL;
    assert_ok(esbp_ode_create(1, square_rhs, NULL, &ode));
    assert_ok(esbp_ode_set_functional(ode, concave_value, signed_gradient, sign));
    esbp_rrk *rrk = create_integrator(ode, ESBP_METHOD_HEUN);
    assert_ok(esbp_rrk_set_fixed_step(rrk, 0.01));
    return rrk;
}

TEST(a_functional_that_is_not_convex_or_has_a_wrong_gradient_cannot_stall_a_run) {
    double sign = 1, t = 0, u = 1;
    esbp_rrk *rrk = create_with_bad_functional(&sign);
    assert_ok(esbp_rrk_advance(rrk, &t, 0.1, &u));
    assert_close(u, 1 / 0.9, 1e-4);
    assert_int_equal(esbp_rrk_get_count(rrk, ESBP_RRK_STEPS), 10);
    assert_int_equal(esbp_rrk_get_count(rrk, ESBP_RRK_UNRELAXED_STEPS), 10);
    sign = -1;
    assert_fails(esbp_rrk_advance(rrk, &t, 0.2, &u), ESBP_ERROR_STEP, "relaxation has no root");
    esbp_rrk_destroy(&rrk);
}

static esbp_status give_step(void *context, UNUSED double t, UNUSED const double *u, double *step) {
    *step = *(const double *)context;
    return ESBP_SUCCESS;
}

TEST(a_useless_stable_step_is_reported) {
    double step = NAN, t = 0, u[2] = {0};
    esbp_ode *ode = create_exponential_ode();
    assert_ok(esbp_ode_set_stable_step(ode, give_step, &step));
    esbp_rrk *rrk = create_integrator(ode, ESBP_METHOD_BS3);
    assert_fails(esbp_rrk_step(rrk, &t, 1, u), ESBP_ERROR_CALLBACK, "stable step callback gave");
    step = INFINITY;
    assert_ok(esbp_rrk_step(rrk, &t, 1, u));
    assert_ok(esbp_rrk_set_cfl(rrk, 1));
    assert_fails(esbp_rrk_step(rrk, &t, INFINITY, u), ESBP_ERROR_STEP, "nothing bounds");
    esbp_rrk_destroy(&rrk);
}

RUN_TESTS(CASE(a_failing_callback_leaves_the_last_good_step),
          CASE(a_refused_state_is_approached_until_the_step_collapses),
          CASE(a_right_hand_side_that_is_not_finite_never_reaches_the_state),
          CASE(steps_too_small_to_move_the_state_do_not_go_on_for_ever),
          CASE(a_bad_first_state_is_named_and_left_alone),
          CASE(a_blow_up_collapses_the_step_at_its_time),
          CASE(a_step_far_beyond_stability_is_retried_and_the_functional_falls),
          CASE(steps_that_have_no_root_at_any_size_are_counted),
          CASE(a_decay_runs_through_the_underflow_of_the_functional),
          CASE(a_functional_that_is_not_convex_or_has_a_wrong_gradient_cannot_stall_a_run),
          CASE(a_useless_stable_step_is_reported))

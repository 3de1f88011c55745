#include "support/testing.h"

#include <stdio.h>
#include <stdlib.h>

static double solve(double a, double b, double c, double y0, double t) {
    double y = NAN;
    assert_ok(esbp_riccati_solve(a, b, c, y0, t, &y));
    return y;
}

static double blowup(double a, double b, double c, double y0) {
    double time = NAN;
    assert_ok(esbp_riccati_find_blowup(a, b, c, y0, &time));
    return time;
}

TEST(values_and_blowup_times_match_mpmath_in_every_regime) {
    FILE *file = fopen(TEST_DATA "/riccati.txt", "r");
    assert_non_null(file);
    char line[256];
    assert_non_null(fgets(line, sizeof line, file));
    int rows = 0;
    for (; fgets(line, sizeof line, file); rows++) {
        double v[7];
        char *cursor = line;
        for (int i = 0; i < 7; i++)
            v[i] = strtod(cursor, &cursor);
        assert_relative(solve(v[0], v[1], v[2], v[3], v[4]), v[5], 1e-14);
        const double time = blowup(v[0], v[1], v[2], v[3]);
        if (isinf(v[6]))
            assert_true(isinf(time));
        else
            assert_relative(time, v[6], 1e-14);
    }
    fclose(file);
    assert_at_least(rows, 200);
}

/* Taylor series of order 20 on short steps, by the recurrence that the equation gives. */
static double integrate(double a, double b, double c, double y0, double t) {
    enum { ORDER = 20, STEPS = 100 };
    const long double step = (long double)t / STEPS;
    long double y = y0;
    for (int s = 0; s < STEPS; s++) {
        long double term[ORDER + 1] = {y};
        for (int n = 0; n < ORDER; n++) {
            long double square = 0;
            for (int j = 0; j <= n; j++)
                square += term[j] * term[n - j];
            term[n + 1] = step * (a * square + b * term[n] + (n == 0 ? c : 0)) / (n + 1);
            y += term[n + 1];
        }
    }
    return (double)y;
}

TEST(random_problems_match_an_integration) {
    uint64_t seed = 3;
    for (int trial = 0; trial < 500; trial++) {
        const double a = trial % 7 ? random_uniform(&seed, 0, 3) : 0;
        const double b = trial % 5 ? random_uniform(&seed, -5, 5) : 0;
        const double c = pow(10, random_uniform(&seed, -6, 1));
        const double y0 = trial % 3 ? random_uniform(&seed, 0, 2) : 0;
        const double t = random_uniform(&seed, 0, 0.9) * fmin(blowup(a, b, c, y0), 3);
        assert_relative(solve(a, b, c, y0, t), integrate(a, b, c, y0, t), 1e-12);
    }
}

TEST(the_value_is_infinite_from_the_blowup_time_on) {
    const double problems[][4] = {{2, 0, 1, 0}, {2, 5, 1, 0},  {1, 2, 1, 0}, {2, 1, 3, 0.5},
                                  {1, 0, 0, 2}, {1, -3, 2, 4}, {1, -1, 2, 0}};
    for (int i = 0; i < COUNT_OF(problems); i++) {
        const double *p = problems[i], time = blowup(p[0], p[1], p[2], p[3]);
        /* Near the pole, y = 1 / (a (time - t)). */
        assert_relative(solve(p[0], p[1], p[2], p[3], time - 1e-8), 1e8 / p[0], 1e-6);
        for (int k = 0; k < 40; k++) /* the tangent has further branches */
            assert_true(isinf(solve(p[0], p[1], p[2], p[3], time * (1 + k / 4.0))));
    }
}

TEST(equilibria_hold_and_attract_for_any_time) {
    assert_close(solve(1, 5, 0, 0, 1e300), 0, 0);
    assert_close(solve(0, 0, 0, 3, 1e300), 3, 0);
    assert_close(solve(1, -3, 2, 2, 1e300), 2, 0);
    assert_close(solve(1, -2, 1, 1, 1e300), 1, 0);
    assert_relative(solve(1, -3, 2, 2 - 1e-15, 1e3), 1, 1e-15);
    assert_true(isinf(blowup(1, -3, 2, 2)));
    assert_true(isinf(solve(0, 1, 1, 0, 1e3)) && isinf(solve(0, 1, 1, 0, 1e300)));
}

TEST(extreme_arguments_never_give_nan_or_a_negative_value) {
    const double sizes[] = {0, 5e-324, 1e-300, 1e-9, 1, 1e9, 1.7e308};
    enum { N = COUNT_OF(sizes) };
    for (int i = 0; i < 2 * N * N * N * N * N; i++) {
        double v[5];
        for (int k = 0, rest = i / 2; k < 5; k++, rest /= N)
            v[k] = sizes[rest % N];
        const double b = i % 2 ? v[1] : -v[1];
        assert_at_least(solve(v[0], b, v[2], v[3], v[4]), 0);
        assert_at_least(blowup(v[0], b, v[2], v[3]), 0);
    }
}

/* y = exp(t^2) solves y' = a y^2 + b y + c with these coefficients, each monotone on [0, 1]. */
static double excess_of_envelope(int intervals) {
    esbp_riccati *riccati = NULL;
    assert_ok(esbp_riccati_create(1, &riccati));
    for (int i = 0; i <= intervals; i++) {
        const double t = (double)i / intervals, y = exp(t * t);
        assert_ok(esbp_riccati_add_sample(riccati, t, 1 / y, 2 * t - 2, y));
        assert_at_least(esbp_riccati_get_value(riccati), y);
    }
    const double excess = esbp_riccati_get_value(riccati) - exp(1);
    assert_true(isinf(esbp_riccati_get_blowup_time(riccati)));
    esbp_riccati_destroy(&riccati);
    return excess;
}

TEST(the_envelope_of_varying_coefficients_converges_from_above) {
    assert_relative(excess_of_envelope(500) / excess_of_envelope(1000), 2, 0.02);
}

TEST(the_envelope_takes_jumps_and_reports_its_blowup) {
    esbp_riccati *riccati = NULL;
    assert_ok(esbp_riccati_create(0, &riccati));
    assert_ok(esbp_riccati_add_sample(riccati, -1, 0, 0, 2));
    assert_ok(esbp_riccati_add_sample(riccati, 1, 0, 0, 2));
    assert_ok(esbp_riccati_add_sample(riccati, 1, 1, 0, 0));
    assert_ok(esbp_riccati_add_sample(riccati, 1.125, 1, 0, 0));
    assert_relative(esbp_riccati_get_value(riccati), 8, 1e-15);
    for (int t = 2; t < 4; t++) {
        assert_ok(esbp_riccati_add_sample(riccati, t, 1, -t, 0));
        assert_true(isinf(esbp_riccati_get_value(riccati)));
        assert_relative(esbp_riccati_get_blowup_time(riccati), 1.25, 1e-15);
    }
    esbp_riccati_destroy(&riccati);
}

TEST(bad_arguments_are_refused) {
    double y = 7;
    assert_fails(esbp_riccati_solve(-1, 0, 0, 0, 1, &y), ESBP_ERROR_ARGUMENT, "a is -1");
    assert_fails(esbp_riccati_solve(1, NAN, 0, 0, 1, &y), ESBP_ERROR_ARGUMENT, "b is");
    assert_fails(esbp_riccati_solve(1, 0, INFINITY, 0, 1, &y), ESBP_ERROR_ARGUMENT, "c is inf");
    assert_fails(esbp_riccati_solve(1, 0, 0, -2, 1, &y), ESBP_ERROR_ARGUMENT, "y0 is -2");
    assert_fails(esbp_riccati_solve(1, 0, 0, 0, -1, &y), ESBP_ERROR_ARGUMENT, "t is -1");
    assert_fails(esbp_riccati_solve(1, 0, 0, 0, 1, NULL), ESBP_ERROR_ARGUMENT, "null");
    assert_fails(esbp_riccati_find_blowup(1, 0, -1, 0, &y), ESBP_ERROR_ARGUMENT, "c is -1");
    assert_fails(esbp_riccati_find_blowup(1, 0, 1, NAN, &y), ESBP_ERROR_ARGUMENT, "y0");
    assert_fails(esbp_riccati_find_blowup(1, 0, 1, 0, NULL), ESBP_ERROR_ARGUMENT, "null");
    assert_close(y, 7, 0);

    esbp_riccati *riccati = NULL;
    assert_fails(esbp_riccati_create(-1, &riccati), ESBP_ERROR_ARGUMENT, "y0");
    assert_fails(esbp_riccati_create(0, NULL), ESBP_ERROR_ARGUMENT, "null");
    assert_fails(esbp_riccati_add_sample(NULL, 0, 0, 0, 0), ESBP_ERROR_ARGUMENT, "null");
    assert_close(esbp_riccati_get_value(NULL) + esbp_riccati_get_blowup_time(NULL), 0, 0);
    assert_ok(esbp_riccati_create(3, &riccati));
    assert_fails(esbp_riccati_add_sample(riccati, NAN, 0, 0, 1), ESBP_ERROR_ARGUMENT, "time");
    assert_ok(esbp_riccati_add_sample(riccati, 1, 0, 0, 1));
    assert_fails(esbp_riccati_add_sample(riccati, 0, 0, 0, 1), ESBP_ERROR_ARGUMENT, "time");
    assert_fails(esbp_riccati_add_sample(riccati, 2, -1, 0, 1), ESBP_ERROR_ARGUMENT, "a is");
    assert_close(esbp_riccati_get_value(riccati), 3, 0);
    esbp_riccati_destroy(&riccati);
    assert_null(riccati);
    esbp_riccati_destroy(&riccati);
    esbp_riccati_destroy(NULL);
}

static esbp_status create_envelope(void) {
    esbp_riccati *riccati = NULL;
    const esbp_status status = esbp_riccati_create(0, &riccati);
    esbp_riccati_destroy(&riccati);
    return status;
}

TEST(a_failed_allocation_is_reported) {
    fail_each_allocation(create_envelope);
}

RUN_TESTS(CASE(values_and_blowup_times_match_mpmath_in_every_regime),
          CASE(random_problems_match_an_integration),
          CASE(the_value_is_infinite_from_the_blowup_time_on),
          CASE(equilibria_hold_and_attract_for_any_time),
          CASE(extreme_arguments_never_give_nan_or_a_negative_value),
          CASE(the_envelope_of_varying_coefficients_converges_from_above),
          CASE(the_envelope_takes_jumps_and_reports_its_blowup), CASE(bad_arguments_are_refused),
          CASE(a_failed_allocation_is_reported))

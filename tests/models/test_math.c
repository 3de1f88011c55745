/* The inline functions of esbp/math.h, against the C library's in extended precision. */
#include "support/testing.h"

enum { SAMPLES = 200000 };

static double ulps(double value, long double exact) {
    const double size = fabs((double)exact);
    /* Where long double is no wider than double, the reference has errors of its own. */
    const double slack = LDBL_MANT_DIG > DBL_MANT_DIG ? 0 : 2;
    return (double)(fabsl(value - exact) / (nextafter(size, INFINITY) - size)) - slack;
}

static long double exact_log_ratio(long double x, long double y) {
    return x > y / 2 && x < 2 * y ? log1pl((x - y) / y) : logl(x / y);
}

/* Ratios whose logarithms have either sign and every size from 1e-16 to `widest`. */
static double random_ratio(uint64_t *seed, double widest) {
    const double size = exp(random_uniform(seed, log(1e-16), log(widest)));
    return exp(random_index(seed, 2) ? size : -size);
}

TEST(the_square_root_is_right_over_the_whole_range) {
    uint64_t seed = 5;
    for (int k = 0; k < SAMPLES; k++) {
        const double x = exp(random_uniform(&seed, -744, 709));
        assert_at_most(ulps(esbp_sqrt(x), sqrtl(x)), 1);
    }
    const double ends[] = {DBL_TRUE_MIN, DBL_MIN, DBL_MAX, 1}, bad[] = {-1e-300, -1, INFINITY, NAN};
    for (int j = 0; j < COUNT_OF(ends); j++) {
        assert_at_most(ulps(esbp_sqrt(ends[j]), sqrtl(ends[j])), 1);
        assert_true(isnan(esbp_sqrt(bad[j])));
    }
    assert_close(esbp_sqrt(0), 0, 0);
    assert_close(esbp_sqrt(-0.0), 0, 0);
}

TEST(the_logarithm_is_right_over_the_whole_range_and_near_one) {
    uint64_t seed = 1;
    for (int k = 0; k < SAMPLES; k++) {
        const double x[] = {exp(random_uniform(&seed, -744, 709)), random_ratio(&seed, 2),
                            random_uniform(&seed, 0.3, 3.5)};
        for (int j = 0; j < COUNT_OF(x); j++)
            assert_at_most(ulps(esbp_log(x[j]), logl(x[j])), 1.5);
    }
    const double ends[] = {DBL_TRUE_MIN, DBL_MIN, DBL_MAX, 0.75, 1.5};
    for (int j = 0; j < COUNT_OF(ends); j++)
        assert_at_most(ulps(esbp_log(ends[j]), logl(ends[j])), 1.5);
    assert_close(esbp_log(1), 0, 0);
}

TEST(the_logarithm_of_a_ratio_keeps_its_digits_as_the_two_meet) {
    uint64_t seed = 2;
    for (int k = 0; k < SAMPLES; k++) {
        const double y = exp(random_uniform(&seed, -600, 600));
        const double x[] = {y * random_ratio(&seed, 100), y * random_uniform(&seed, 0.3, 3.5)};
        for (int j = 0; j < COUNT_OF(x); j++)
            assert_at_most(ulps(esbp_log_ratio(x[j], y), exact_log_ratio(x[j], y)), 4);
    }
    assert_relative(esbp_log_ratio(DBL_TRUE_MIN, 1e300), log(DBL_TRUE_MIN) - log(1e300), 1e-15);
    assert_relative(esbp_log_ratio(DBL_MAX, 1e-300), log(DBL_MAX) - log(1e-300), 1e-15);
}

TEST(logarithms_outside_their_domain_are_nan) {
    const double bad[] = {0, -0.0, -DBL_TRUE_MIN, -1, INFINITY, -INFINITY, NAN};
    for (int j = 0; j < COUNT_OF(bad); j++) {
        assert_true(isnan(esbp_log(bad[j])));
        assert_true(isnan(esbp_log_ratio(bad[j], 3)));
        assert_true(isnan(esbp_log_mean(bad[j], 1, esbp_log(bad[j]), 0)));
    }
}

TEST(the_log_mean_is_symmetric_and_right_for_ratios_up_to_1e12) {
    uint64_t seed = 3;
    for (int k = 0; k < SAMPLES; k++) {
        const double a = exp(random_uniform(&seed, -30, 30));
        const double b = a * (k % 2 ? random_ratio(&seed, 28) : random_uniform(&seed, 1.2, 1.4));
        const double unit = exp(random_uniform(&seed, -30, 30));
        const double log_a = esbp_log_ratio(a, unit), log_b = esbp_log_ratio(b, unit);
        const double mean = esbp_log_mean(a, b, log_a, log_b);
        const long double exact = a == b ? a : ((long double)a - b) / exact_log_ratio(a, b);
        assert_relative(mean, (double)exact, 1e-13);
        assert_close(esbp_log_mean(b, a, log_b, log_a), mean, 0);
        assert_close(esbp_log_mean(a, a, log_a, log_a), a, 0);
    }
}

/* (1 + x) log(1 + x) - x, by its Taylor series for small x. */
static long double exact_relative_entropy(long double x) {
    if (fabsl(x) > 0.25)
        return (1 + x) * log1pl(x) - x;
    long double sum = 0;
    for (int n = 40; n >= 2; n--)
        sum = 1.0L / (n * (n - 1)) - x * sum;
    return x * x * sum;
}

TEST(the_relative_entropy_does_not_cancel_near_equilibrium) {
    uint64_t seed = 4;
    for (int k = 0; k < SAMPLES; k++) {
        const double e = exp(random_uniform(&seed, -30, 30)), u = e * random_ratio(&seed, 20);
        const long double exact = e * exact_relative_entropy(((long double)u - e) / e);
        assert_relative(esbp_relative_entropy(u, e, esbp_log_ratio(u, e)), (double)exact, 1e-14);
    }
}

TEST(a_selection_ignores_the_value_that_it_does_not_take) {
    assert_close(esbp_select(true, 1, NAN), 1, 0);
    assert_close(esbp_select(false, INFINITY, 2), 2, 0);
    assert_close(esbp_max(-1, -2), -1, 0);
    assert_close(esbp_max(NAN, -2), -2, 0);
}

RUN_TESTS(CASE(the_square_root_is_right_over_the_whole_range),
          CASE(the_logarithm_is_right_over_the_whole_range_and_near_one),
          CASE(the_logarithm_of_a_ratio_keeps_its_digits_as_the_two_meet),
          CASE(logarithms_outside_their_domain_are_nan),
          CASE(the_log_mean_is_symmetric_and_right_for_ratios_up_to_1e12),
          CASE(the_relative_entropy_does_not_cancel_near_equilibrium),
          CASE(a_selection_ignores_the_value_that_it_does_not_take))

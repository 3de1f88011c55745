#include "bound/study.h"

static problem problem_of(study s, int components, int cells) {
    return (problem){{.components = components, .nonlinear = 1, .amplitude = 0.1},
                     s.shape,
                     .degree = s.degree,
                     .cells = cells,
                     .warp = s.warp,
                     .op = s.op};
}

/* Initial data that vary in every direction. With an odd number of cells a side they are steepest
 * at the middle of a cell, so that b nears its limit on coarse meshes. */
static esbp_status ripples(void *context, double time, const double *x, double *values) {
    const equations *e = context;
    (void)time;
    for (int c = 0; c < e->components; c++) {
        values[c] = 1 - c;
        for (int l = 0; l < e->dimension; l++)
            values[c] += e->amplitude / (1 + l + 2 * c) * sin(2 * M_PI * x[l]);
    }
    return ESBP_SUCCESS;
}

static esbp_status ripple_slopes(void *context, double time, const double *x, double *values) {
    const equations *e = context;
    (void)time;
    for (int l = 0; l < e->dimension; l++)
        for (int c = 0; c < e->components; c++)
            values[l * e->components + c] =
                2 * M_PI * e->amplitude / (1 + l + 2 * c) * cos(2 * M_PI * x[l]);
    return ESBP_SUCCESS;
}

/* The paper's a, b and c at the start, and the dimension. */
static int measure(problem p, double *k) {
    create_problem(&p);
    assert_ok(esbp_bound_set_exact(p.bound, ripples, ripple_slopes, &p.equations));
    assert_ok(esbp_bound_add_sample(p.bound, 0, NULL));
    assert_ok(esbp_bound_copy_coefficients(p.bound, ESBP_BOUND_RICCATI, &k[0], &k[1], &k[2]));
    destroy_problem(&p);
    return p.equations.dimension;
}

void expect_rates(study s, int coarse, int fine) {
    for (int components = 1; components <= 2; components++) {
        double before[3], after[3], rates[3];
        measure(problem_of(s, components, coarse), before);
        const int d = measure(problem_of(s, components, fine), after);
        for (int k = 0; k < 3; k++)
            rates[k] = log(before[k] / after[k]) / log((double)fine / coarse);
        print_message("shape %d, p = %d, warp %g, r = %d: a ~ h^%.2f, b ~ h^%.2f, c ~ h^%.2f\n",
                      (int)s.shape, s.degree, s.warp, components, rates[0], rates[1], rates[2]);
        assert_close(rates[0], -1 - d / 2.0, s.warp > 0 ? 0.15 : 1e-6);
        assert_close(rates[1], 0, 0.3);
        assert_at_least(rates[2], s.degree - 0.25);
    }
}

/* The paper's bound may blow up long before a step of the usual size ends, so a first run stops at
 * half that time. */
static void run_while_finite(problem p, double end_time) {
    create_exact_problem(&p);
    double blowup_time = NAN;
    assert_ok(esbp_bound_add_sample(p.bound, 0, NULL));
    assert_ok(esbp_bound_find_blowup(p.bound, &blowup_time));
    destroy_problem(&p);
    create_exact_problem(&p);
    run_problem(&p, fmin(blowup_time / 2, end_time), 2, true);
    assert_true(isfinite(bound_value(&p, ESBP_BOUND_RICCATI)));
    destroy_problem(&p);
}

void expect_bounds(study s, int cells, double end_time, int steps) {
    for (int components = 1; components <= 2; components++) {
        problem p = problem_of(s, components, cells);
        run_while_finite(p, end_time / steps);
        create_exact_problem(&p);
        run_problem(&p, end_time, steps, true);
        double error = NAN, l2_error = NAN;
        assert_ok(esbp_bound_compute_errors(p.bound, &error, &l2_error));
        /* A bound far above the error would make the run's comparisons idle. */
        assert_at_most(bound_value(&p, ESBP_BOUND_SHARP), 100 * error);
        assert_at_most(bound_value(&p, ESBP_BOUND_APOSTERIORI), 100 * l2_error);
        destroy_problem(&p);
    }
}

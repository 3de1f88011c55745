/* Evaluating a system at one state, and differentiating it there. */
#include "pde/check.h"

#include <float.h>
#include <string.h>

/* Steps shrink fourfold. RUNGS of them are used, from the first that leaves u admissible. */
enum { RUNGS = 8, MAX_SKIPPED = 24 };

esbp_status esbp_trial_load(esbp_trial *probe, int side, int64_t sample, const double *u) {
    esbp_points *points = &probe->points[side];
    points->nodes[0] = sample;
    esbp_points_reset(points, 1);
    memcpy(points->u, u, sizeof *u * probe->pde->components);
    esbp_error_clear();
    ESBP_TRY(esbp_points_check(points));
    return esbp_points_prepare(points, probe->time, true);
}

esbp_status esbp_trial_evaluate(esbp_trial *probe, const double *u, double *values) {
    const esbp_pde *pde = probe->pde;
    ESBP_TRY(esbp_trial_load(probe, 0, probe->sample, u));
    const esbp_batch batch = esbp_trial_batch(probe);
    const double *state = probe->points[0].state;
    memcpy(values + probe->at.w, probe->points[0].w, sizeof *values * pde->components);
    ESBP_TRY(esbp_pde_function(pde, &batch, values + probe->at.v));
    if (esbp_pde_has_convection(pde))
        ESBP_TRY(esbp_pde_flux(pde, &batch, probe->normal, values + probe->at.f));
    if (esbp_has(&pde->lyapunov_flux))
        ESBP_TRY(esbp_call(&pde->lyapunov_flux, &batch, state, probe->normal, NULL,
                           values + probe->at.g));
    if (esbp_has(&pde->reaction))
        ESBP_TRY(esbp_call(&pde->reaction, &batch, state, NULL, NULL, values + probe->at.reaction));
    return ESBP_SUCCESS;
}

/* The values on both sides of u, at every step. */
typedef struct ladder {
    double first_step;
    double *u, *values; /* [rung][side][value] */
} ladder;

/* Gives ESBP_ERROR_STATE also where a value that is finite at u is not. */
static esbp_status climb(esbp_trial *probe, int component, ladder *steps) {
    memcpy(steps->u, probe->u, sizeof(double) * probe->pde->components);
    for (int k = 0; k < 2 * RUNGS; k++) {
        double *values = steps->values + k * probe->at.count;
        const double step = ldexp(k % 2 ? steps->first_step : -steps->first_step, -2 * (k / 2));
        steps->u[component] = probe->u[component] + step;
        ESBP_TRY(esbp_trial_evaluate(probe, steps->u, values));
        for (int j = 0; j < probe->at.count; j++)
            if (isfinite(probe->values[j]) && !isfinite(values[j]))
                return ESBP_FAIL(ESBP_ERROR_STATE, "a callback's result is not finite");
    }
    return ESBP_SUCCESS;
}

/* Richardson's extrapolation of central differences, at the step where truncation and rounding
 * together are least. */
static void extrapolate(const ladder *steps, int width, int value, double centre, double *slope,
                        double *size) {
    const double *g = steps->values + value;
    double least = INFINITY, difference = 0, estimate = 0, step = steps->first_step;
    const double steepest = fmax(fabs(g[0] - centre), fabs(g[width] - centre)) / step;
    *slope = NAN;
    for (int rung = 0; rung < RUNGS; rung++, g += 2 * width) {
        const double finer = (g[width] - g[0]) / (2 * step),
                     better = (16 * finer - difference) / 15;
        const double error =
            fabs(better - estimate) + DBL_EPSILON * (fabs(g[0]) + fabs(g[width])) / step;
        if (rung >= 2 && error < least) {
            least = error;
            *slope = better;
        }
        difference = finer;
        estimate = better;
        step /= 4;
    }
    *size = fabs(*slope) + steepest + 4e6 * least;
}

static esbp_status differentiate_along(esbp_trial *probe, int c, ladder *steps) {
    const int r = probe->pde->components;
    const double range = probe->ranges[c] > 0 ? probe->ranges[c] : 1;
    const double scale = probe->pde->positive[c] ? probe->u[c] : range;
    /* A power of two, so that u plus a step is exact in nearly all cases. */
    steps->first_step = ldexp(1, ilogb(scale) - 5);
    esbp_status status = climb(probe, c, steps);
    for (int skipped = 0; status == ESBP_ERROR_STATE && skipped < MAX_SKIPPED; skipped++) {
        steps->first_step /= 4;
        status = climb(probe, c, steps);
    }
    if (status == ESBP_ERROR_STATE)
        esbp_error_prefix("sample %lld lies on the edge of the admissible states",
                          (long long)probe->sample);
    ESBP_TRY(status);
    probe->scales[c] = 32 * steps->first_step;
    for (int k = 0; k < probe->at.count; k++)
        extrapolate(steps, probe->at.count, k, probe->values[k], &probe->slopes[k * r + c],
                    &probe->sizes[k * r + c]);
    return ESBP_SUCCESS;
}

esbp_status esbp_trial_differentiate(esbp_trial *probe) {
    ESBP_SCRATCH(scratch);
    ladder steps = {.u = ESBP_NEW(&scratch, double, probe->pde->components)};
    steps.values = ESBP_NEW(&scratch, double, RUNGS, 2, probe->at.count);
    ESBP_TRY(esbp_pool_check(&scratch));
    ESBP_TRY(esbp_trial_evaluate(probe, probe->u, probe->values));
    for (int c = 0; c < probe->pde->components; c++)
        ESBP_TRY(differentiate_along(probe, c, &steps));
    return esbp_trial_load(probe, 0, probe->sample, probe->u);
}

double esbp_trial_reach(const esbp_trial *probe, int value) {
    const int r = probe->pde->components;
    double sum = fabs(probe->values[value]);
    for (int c = 0; c < r; c++)
        sum += fabs(probe->slopes[value * r + c]) * probe->scales[c];
    return sum;
}

/* One try at a step: stages, limiter, relaxation, and the error estimate. */
#include "rrk/gamma.h"
#include "rrk/rrk.h"

#include <math.h>

static const esbp_plan *plan_of(const esbp_rrk *self) {
    return &self->plans[self->settings.stepping == ESBP_ADAPTIVE];
}

static esbp_combination bind(const esbp_rrk *self, const esbp_sum *sum, double dt,
                             const double *base, double *target) {
    esbp_combination terms = {.target = target, .base = base, .count = sum->count};
    for (int k = 0; k < sum->count; k++) {
        terms.arrays[k] = self->registers[sum->registers[k]];
        terms.weights[k] = dt * sum->weights[k];
    }
    return terms;
}

esbp_status esbp_attempt_begin(esbp_rrk *self, double t, const double *u) {
    if (self->has_first_stage)
        return ESBP_SUCCESS;
    self->first_rate = 0;
    ESBP_TRY(esbp_system_rhs(&self->system, t, u, self->registers[0],
                             self->settings.relaxes ? &self->first_rate : NULL));
    self->has_first_stage = true;
    return ESBP_SUCCESS;
}

/* Fills the registers, and sums the estimate e = dt sum b_i <V'(Y_i), F_i>. */
static esbp_status run_stages(esbp_rrk *self, const double *u, esbp_attempt *attempt) {
    const esbp_tableau *tableau = self->tableau;
    const esbp_plan *plan = plan_of(self);
    const double dt = attempt->record.dt;
    double mean_rate = tableau->b[0] * self->first_rate;
    for (int i = 1; i < plan->stage_count; i++) {
        const esbp_stage *stage = &plan->stages[i];
        const esbp_combination terms = bind(self, &stage->sum, dt, u, self->work);
        esbp_pass_run(&self->system, (esbp_pass){1, &terms, stage, self->registers});
        const double t = attempt->t + tableau->c[i] * dt;
        bool changed = false;
        double rate = 0;
        ESBP_TRY(esbp_system_limit(&self->system, t, self->work, &changed, NULL));
        ESBP_TRY(esbp_system_rhs(&self->system, t, self->work, self->registers[stage->target],
                                 self->settings.relaxes && tableau->b[i] != 0 ? &rate : NULL));
        mean_rate += tableau->b[i] * rate;
    }
    attempt->record.estimate = self->settings.relaxes ? dt * mean_rate : 0;
    return ESBP_SUCCESS;
}

/* The update, the error and the end state in one pass, which overwrites registers 0 and 1. */
static esbp_status form_update(esbp_rrk *self, const double *u, esbp_attempt *attempt) {
    const esbp_plan *plan = plan_of(self);
    const double dt = attempt->record.dt;
    esbp_combination terms[3];
    int count = 0;
    terms[count++] = bind(self, &plan->update, dt, NULL, self->work);
    if (self->settings.stepping == ESBP_ADAPTIVE)
        terms[count++] = bind(self, &plan->error, dt, NULL, self->registers[ESBP_ERROR_REGISTER]);
    terms[count++] =
        (esbp_combination){self->registers[ESBP_END_REGISTER], u, 1, {self->work}, {1}};
    return esbp_pass_measure(&self->system, (esbp_pass){.count = count, .combinations = terms}, u,
                             self->work, &attempt->size);
}

/* Limits the end state, and turns the update towards it. */
static esbp_status limit_update(esbp_rrk *self, const double *u, esbp_attempt *attempt) {
    double *end = self->registers[ESBP_END_REGISTER];
    ESBP_TRY(esbp_system_limit(&self->system, attempt->t + attempt->record.dt, end,
                               &attempt->limited, &attempt->record.removal));
    if (!attempt->limited)
        return ESBP_SUCCESS;
    const esbp_combination terms = {self->work, end, 1, {u}, {-1}};
    return esbp_pass_measure(&self->system, (esbp_pass){.count = 1, .combinations = &terms}, u,
                             self->work, &attempt->size);
}

/* Whether V rises although the stages do not ask for it. */
static bool rises_unasked(const esbp_segment *segment, double estimate) {
    return segment->change > 0 && estimate <= 32 * segment->slope_noise;
}

static void miss_root(const esbp_segment *segment, esbp_attempt *attempt) {
    const double estimate = attempt->record.estimate;
    const bool is_flat = fabs(segment->change - estimate) <= segment->value_noise;
    if (rises_unasked(segment, estimate))
        attempt->unrelaxed = estimate >= 0 && attempt->missed_roots >= ESBP_MANY_MISSES;
    else
        attempt->unrelaxed = is_flat || attempt->missed_roots >= ESBP_FEW_MISSES;
    if (!attempt->unrelaxed)
        attempt->verdict =
            ESBP_FAIL(ESBP_UNRELAXABLE,
                      "relaxation has no root: the functional changes by %g, and should by %g",
                      segment->change, estimate);
}

/* Moves the end to u + gamma d. Up to 1 that lies between two admissible states; beyond, the
 * limiter has to see it again. */
static esbp_status move_to_root(esbp_rrk *self, const double *u, esbp_root root,
                                esbp_attempt *attempt) {
    esbp_step_record *record = &attempt->record;
    double *end = self->registers[ESBP_END_REGISTER], removed = 0;
    if (root.gamma != 1)
        esbp_pass_move(&self->system, u, root.gamma, self->work, end);
    if (root.gamma > 1)
        ESBP_TRY(esbp_system_limit(&self->system, attempt->t + root.gamma * record->dt, end,
                                   &attempt->limited, &removed));
    record->gamma = root.gamma;
    record->estimate *= root.gamma;
    record->removal = root.gamma * record->removal + removed;
    record->functional = root.value - removed;
    return ESBP_SUCCESS;
}

static esbp_status relax(esbp_rrk *self, const double *u, esbp_attempt *attempt) {
    esbp_step_record *record = &attempt->record;
    esbp_segment segment;
    ESBP_TRY(esbp_segment_survey(&self->system, u, self->work, attempt->size, &segment));
    record->functional = segment.end.value;

    /* At an equilibrium the update is rounding, and all it can do is raise V: stay. */
    if (attempt->size.negligible && rises_unasked(&segment, record->estimate)) {
        esbp_pass_copy(&self->system, u, self->registers[ESBP_END_REGISTER]);
        record->functional = segment.start.value;
        attempt->unrelaxed = true;
        return ESBP_SUCCESS;
    }

    /* A limited end lies on the rim of the admissible set, so gamma stops at 1, and what V loses
     * beyond the estimate is put down to the limiter. */
    const double target = record->estimate - record->removal;
    esbp_root root = {.found = false};
    if (!attempt->limited || segment.change > target)
        ESBP_TRY(esbp_segment_solve(&self->system, &segment, target, &root));
    if (root.found)
        return move_to_root(self, u, root, attempt);
    if (attempt->limited && segment.change <= record->estimate)
        record->removal = record->estimate - segment.change;
    else
        miss_root(&segment, attempt);
    return ESBP_SUCCESS;
}

/* A shared last stage is f at the relaxed end, in `work`. That it is not at the unrelaxed end
 * changes the estimate by O((gamma - 1) dt^2), which is of higher order than the estimate. */
static esbp_status judge_error(esbp_rrk *self, const double *u, esbp_attempt *attempt) {
    const double weight = attempt->record.dt * plan_of(self)->end_weight;
    const double *partial = self->registers[ESBP_ERROR_REGISTER];
    const esbp_error_terms terms = {.start = u,
                                    .end = self->registers[ESBP_END_REGISTER],
                                    .partial = partial,
                                    .last = weight != 0 ? self->work : u,
                                    .weight = weight,
                                    .absolute = self->settings.absolute,
                                    .relative = self->settings.relative};
    double norms[2];
    ESBP_TRY(esbp_pass_weigh(&self->system, terms, norms));
    attempt->error = norms[0];
    attempt->length = norms[1];
    if (attempt->error > 1)
        attempt->verdict =
            ESBP_FAIL(ESBP_INACCURATE, "the error is %.3g times the tolerance", attempt->error);
    return ESBP_SUCCESS;
}

/* The step ends with f at its final state. That proves the state admissible while the step can
 * still be retried, and is the next step's first stage. */
static esbp_status run_phases(esbp_rrk *self, const double *u, esbp_attempt *attempt) {
    const bool adapts = self->settings.stepping == ESBP_ADAPTIVE;
    const bool error_needs_end = plan_of(self)->end_weight != 0, relaxes = self->settings.relaxes;
    ESBP_TRY(run_stages(self, u, attempt));
    ESBP_TRY(form_update(self, u, attempt));
    if (adapts && !error_needs_end)
        ESBP_TRY(judge_error(self, u, attempt));
    if (attempt->verdict != ESBP_ACCEPTABLE)
        return ESBP_SUCCESS;
    ESBP_TRY(limit_update(self, u, attempt));
    if (relaxes)
        ESBP_TRY(relax(self, u, attempt));
    if (attempt->verdict != ESBP_ACCEPTABLE)
        return ESBP_SUCCESS;
    const double t = fmin(attempt->t + attempt->record.gamma * attempt->record.dt, attempt->t_end);
    ESBP_TRY(esbp_system_rhs(&self->system, t, self->registers[ESBP_END_REGISTER], self->work,
                             relaxes ? &attempt->end_rate : NULL));
    return error_needs_end ? judge_error(self, u, attempt) : ESBP_SUCCESS;
}

esbp_status esbp_attempt_run(esbp_rrk *self, const double *u, esbp_attempt *attempt) {
    self->has_first_stage = false;
    attempt->record.gamma = 1;
    const esbp_status status = run_phases(self, u, attempt);
    if (status != ESBP_ERROR_STATE)
        return status;
    attempt->verdict = ESBP_INADMISSIBLE;
    return ESBP_SUCCESS;
}

void esbp_attempt_accept(esbp_rrk *self, const esbp_attempt *attempt, double *u) {
    esbp_pass_copy(&self->system, self->registers[ESBP_END_REGISTER], u);
    double *spare = self->registers[0];
    self->registers[0] = self->work;
    self->work = spare;
    self->first_rate = attempt->end_rate;
    self->has_first_stage = true;
}

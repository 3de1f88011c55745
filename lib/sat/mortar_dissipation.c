/* Upwinding and the interior penalty at a mortar's points. */
#include "flux/lanes.h"
#include "sat/mortar_worker.h"

#include <string.h>

static int64_t point_count(const esbp_mortar_worker *worker) {
    return (int64_t)worker->model->count * ESBP_LANES;
}

static void copy_nearest(const esbp_mortar_worker *worker, const int *nearest, int rows,
                         const double *from, double *to) {
    const int64_t count = point_count(worker), stride = worker->stride;
    for (int row = 0; row < rows; row++, from += stride, to += stride)
        ESBP_FOR_POINTS (k, count)
            to[k] = from[nearest[k]];
}

/* A side's points nearest to the mortar's, with u and the state. */
static esbp_points *choose_nearest(esbp_mortar_worker *worker, int s) {
    esbp_points *from = &worker->sides[s], *to = &worker->chosen[s];
    const int *nearest = worker->choices[s].nearest = worker->block->sides[s].nearest;
    worker->choices[s].count = worker->model->count;
    esbp_points_reset(to, point_count(worker));
    if (worker->model->sides[s].is_mortar)
        return from;
    copy_nearest(worker, nearest, worker->pde->components, from->u, to->u);
    if (from->state != from->u)
        copy_nearest(worker, nearest, worker->pde->state_rows, from->state, to->state);
    return to;
}

/* Sets r rows to I_s of a side's. */
static void interpolate_into(const esbp_mortar_worker *worker, int s, const double *in,
                             double *out) {
    const int r = worker->pde->components;
    if (esbp_mortar_interpolate(worker, s, false, r, in, out) != out)
        for (int c = 0; c < r; c++)
            memcpy(out + c * worker->stride, in + c * worker->stride,
                   sizeof *out * point_count(worker));
}

/* Adds `result` to the flux, and what it takes from V to an entry of the budget. The rank that owns
 * side 0 counts it. */
static void add_result(const esbp_mortar_worker *worker, esbp_budget_entry entry) {
    const int64_t stride = worker->stride;
    esbp_vec loss = {0};
    for (int c = 0; c < worker->pde->components; c++)
        for (int k = 0; k < worker->model->count; k++)
            ESBP_FOR_PARTS (h) {
                const esbp_vec value = ESBP_AT(worker->result + c * stride, k, h);
                ESBP_AT(worker->flux + c * stride, k, h) += value;
                loss -= ESBP_AT(worker->block->sides[0].owned, 0, h) * value *
                        ESBP_AT(worker->jump + c * stride, k, h);
            }
    if (worker->call->budget)
        worker->sums[entry] += esbp_vec_sum(loss);
}

/* Convexity gives [[w]] . [[u]] >= 0 between two states, but not between interpolants. Where it
 * fails, [[u]] loses its part along [[w]]. */
static void interpolate_states(const esbp_mortar_worker *worker) {
    const int r = worker->pde->components;
    const int64_t stride = worker->stride;
    double *left = worker->u[0], *right = worker->u[1];
    interpolate_into(worker, 0, worker->sides[0].u, left);
    interpolate_into(worker, 1, worker->sides[1].u, right);
    for (int64_t k = 0; k < point_count(worker); k++) {
        double product = 0, square = 0;
        for (int64_t at = k; at < r * stride; at += stride) {
            product += worker->jump[at] * (right[at] - left[at]);
            square += worker->jump[at] * worker->jump[at];
        }
        for (int64_t at = k; at < r * stride && product < 0 && square > 0; at += stride)
            right[at] -= product / square * worker->jump[at];
    }
}

/* The face flux's own dissipation, between points with the nearest nodes' states and the
 * interpolated values of the variables whose jump it takes. */
static esbp_status upwind(esbp_mortar_worker *worker, esbp_points *const nearest[2]) {
    const esbp_flux *flux = worker->call->face_flux;
    esbp_points views[2] = {*nearest[0], *nearest[1]};
    if (flux->damps_u)
        interpolate_states(worker);
    for (int s = 0; s < 2; s++) {
        views[s].u = flux->damps_u ? worker->u[s] : views[s].u;
        views[s].w = worker->model->sides[s].is_mortar ? worker->sides[s].w : worker->w[s];
    }
    const esbp_pairs pairs = {esbp_batch_of_pairs(worker->call->time, &views[0], &views[1]),
                              worker->normal, worker->work, worker->result};
    esbp_mortar_clear(worker, worker->model->count, worker->result);
    ESBP_TRY(flux->dissipation(flux, &pairs, worker->call->upwind));
    add_result(worker, ESBP_BUDGET_UPWIND);
    return ESBP_SUCCESS;
}

/* Takes a side's half of penalty (b . C b / (weight J)) [[w]] from the result. */
static esbp_status penalise(const esbp_mortar_worker *worker, int s, esbp_points *nearest) {
    const int d = worker->pde->dimension, r = worker->pde->components, count = worker->model->count;
    const int64_t stride = worker->stride;
    double *gradient = worker->tensors[0], *diffused = worker->tensors[1];
    for (int k = 0; k < count; k++) {
        const double factor = 0.5 * worker->call->penalty / worker->model->weights[k];
        ESBP_FOR_PARTS (h)
            for (int l = 0; l < d; l++) {
                const esbp_vec normal = factor * ESBP_AT(worker->block->sides[s].closeness, 0, h) *
                                        ESBP_AT(worker->normal + l * stride, k, h);
                for (int c = 0; c < r; c++)
                    ESBP_AT(gradient + (l * r + c) * stride, k, h) =
                        normal * ESBP_AT(worker->jump + c * stride, k, h);
            }
    }
    const esbp_batch batch = esbp_batch_of(worker->call->time, nearest);
    ESBP_TRY(esbp_pde_diffuse(worker->pde, &batch, gradient, worker->tensors[2], diffused));
    esbp_mortar_take_normal_part(worker, 1, diffused, worker->result);
    return ESBP_SUCCESS;
}

/* A user's face flux has no dissipation apart from its mean. So it is evaluated between
 * interpolated states, and what it has beyond the volume flux there is added. */
static esbp_status add_custom_flux(esbp_mortar_worker *worker) {
    const esbp_evaluation *call = worker->call;
    for (int s = 0; s < 2; s++) {
        interpolate_into(worker, s, worker->sides[s].u, worker->chosen[s].u);
        esbp_status status = esbp_points_check(&worker->chosen[s]);
        if (status == ESBP_SUCCESS)
            status = esbp_points_prepare(&worker->chosen[s], call->time, true);
        if (status != ESBP_SUCCESS) {
            esbp_error_prefix("interpolated to a nonconforming face for its custom flux");
            return status;
        }
    }
    esbp_pairs pairs = {esbp_batch_of_pairs(call->time, &worker->chosen[0], &worker->chosen[1]),
                        worker->normal, worker->work, worker->result};
    ESBP_TRY(call->face_flux->mean(call->face_flux, &pairs));
    pairs.result = worker->tensors[0];
    ESBP_TRY(call->volume_flux->mean(call->volume_flux, &pairs));
    for (int c = 0; c < worker->pde->components; c++)
        ESBP_FOR_POINTS (k, pairs.batch.count)
            worker->result[c * worker->stride + k] -= pairs.result[c * worker->stride + k];
    add_result(worker, ESBP_BUDGET_UPWIND);
    return ESBP_SUCCESS;
}

esbp_status esbp_mortar_dissipate(esbp_mortar_worker *worker) {
    const esbp_evaluation *call = worker->call;
    const bool upwinds = esbp_mortar_upwinds(call),
               penalises = call->diffusion && call->penalty > 0;
    const bool custom = esbp_mortar_has_custom_flux(call);
    if (!upwinds && !penalises && !custom)
        return ESBP_SUCCESS;
    esbp_points *const nearest[2] = {choose_nearest(worker, 0), choose_nearest(worker, 1)};
    if (upwinds)
        ESBP_TRY(upwind(worker, nearest));
    if (penalises) {
        esbp_mortar_clear(worker, worker->model->count, worker->result);
        ESBP_TRY(penalise(worker, 0, nearest[0]));
        ESBP_TRY(penalise(worker, 1, nearest[1]));
        add_result(worker, ESBP_BUDGET_PENALTY);
    }
    return custom ? add_custom_flux(worker) : ESBP_SUCCESS;
}

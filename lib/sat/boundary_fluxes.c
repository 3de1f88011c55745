/* The outward flux of each boundary condition. */
#include "sat/boundary_terms.h"

#include <string.h>

static void clear(const esbp_boundary_worker *worker, double *rows) {
    memset(rows, 0, sizeof *rows * worker->inner.pde->components * worker->inner.stride);
}

static void subtract_from_flux(esbp_boundary_worker *worker, const double *rows) {
    const int64_t stride = worker->inner.stride;
    for (int c = 0; c < worker->inner.pde->components; c++)
        ESBP_FOR_POINTS (i, worker->count)
            worker->flux[c * stride + i] -= rows[c * stride + i];
}

static esbp_status apply(esbp_boundary_worker *worker, const esbp_flux *flux, esbp_points *right,
                         double upwind, double *result) {
    const esbp_pairs pairs = esbp_boundary_pairs(worker, right, result);
    return esbp_flux_apply(flux, &pairs, upwind);
}

/* The wave speeds of the two states need not bound those between them. Where the upwind flux would
 * then give V more than the volume flux does, that part of it, along [[w]], is taken out. */
static esbp_status convect_upwind(esbp_boundary_worker *worker) {
    const int64_t stride = worker->inner.stride, end = worker->inner.pde->components * stride;
    const double *inner = worker->inner.w, *outer = worker->outer.w;
    ESBP_TRY(apply(worker, worker->condition->upwind, &worker->outer, 1, worker->flux));
    ESBP_TRY(apply(worker, worker->call->volume_flux, &worker->outer, 0, worker->aid));
    for (int i = 0; i < worker->count; i++) {
        double gain = 0, square = 0;
        for (int64_t k = i; k < end; k += stride) {
            gain += (outer[k] - inner[k]) * (worker->flux[k] - worker->aid[k]);
            square += (outer[k] - inner[k]) * (outer[k] - inner[k]);
        }
        for (int64_t k = i; gain > 0 && square > 0 && k < end; k += stride)
            worker->flux[k] -= gain / square * (outer[k] - inner[k]);
    }
    return ESBP_SUCCESS;
}

static esbp_status convect_mirrored(esbp_boundary_worker *worker) {
    const esbp_evaluation *call = worker->call;
    const esbp_batch batch = esbp_batch_of(call->time, &worker->inner);
    ESBP_TRY(esbp_call(&worker->inner.pde->reflection, &batch, worker->inner.u, worker->normal,
                       NULL, worker->outer.u));
    ESBP_TRY(esbp_boundary_prepare_outer(worker));
    return apply(worker, call->face_flux, &worker->outer, call->upwind, worker->flux);
}

static esbp_status convect(esbp_boundary_worker *worker) {
    const esbp_evaluation *call = worker->call;
    switch (worker->condition->convective) {
    case ESBP_CONVECT_INNER:
        return apply(worker, call->volume_flux, &worker->inner, 0, worker->flux);
    case ESBP_CONVECT_DATA:
        return apply(worker, call->face_flux, &worker->outer, call->upwind, worker->flux);
    case ESBP_CONVECT_UPWIND:
        return convect_upwind(worker);
    case ESBP_CONVECT_MIRROR:
        return convect_mirrored(worker);
    case ESBP_CONVECT_NOTHING:
        break;
    }
    return ESBP_SUCCESS;
}

/* The inner q . n, from what the cells' kernels have left. */
static void read_diffusive_flux(esbp_boundary_worker *worker) {
    const int d = worker->inner.pde->dimension, r = worker->inner.pde->components;
    for (int i = 0; i < worker->count; i++) {
        const double *q = worker->call->open + worker->points[i].open * d * r;
        for (int c = 0; c < r; c++) {
            double sum = 0;
            for (int l = 0; l < d; l++)
                sum += q[l * r + c] * worker->points[i].normal[l];
            worker->diffusive[c * worker->inner.stride + i] = sum;
        }
    }
}

/* The penalty of an interior face, (n . C n / J) (W(g) - w), per unit area. */
static esbp_status penalise(esbp_boundary_worker *worker) {
    const esbp_pde *pde = worker->inner.pde;
    const int d = pde->dimension, r = pde->components;
    const int64_t stride = worker->inner.stride;
    for (int row = 0; row < d * r; row++) {
        const double *normal = worker->normal + row / r * stride;
        const double *outer = worker->outer.w + row % r * stride;
        const double *inner = worker->inner.w + row % r * stride;
        ESBP_FOR_POINTS (i, worker->count)
            worker->gradient[row * stride + i] =
                worker->points[i].thinness * normal[i] * (outer[i] - inner[i]);
    }
    const esbp_batch batch = esbp_batch_of(worker->call->time, &worker->inner);
    ESBP_TRY(esbp_pde_diffuse(pde, &batch, worker->gradient, worker->work, worker->diffused));
    for (int row = 0; row < d * r; row++) {
        const double *normal = worker->normal + row / r * stride;
        double *flux = worker->flux + row % r * stride;
        ESBP_FOR_POINTS (i, worker->count)
            flux[i] -= worker->call->penalty * normal[i] * worker->diffused[row * stride + i];
    }
    return ESBP_SUCCESS;
}

static void add_transfer(esbp_boundary_worker *worker) {
    const int64_t stride = worker->inner.stride, end = worker->inner.pde->components * stride;
    const double *alpha = worker->data + end;
    for (int64_t row = 0; row < end; row += stride)
        ESBP_FOR_POINTS (i, worker->count)
            worker->flux[row + i] += alpha[row + i] * worker->inner.u[row + i];
}

static esbp_status diffuse(esbp_boundary_worker *worker) {
    const esbp_diffusive_rule rule = worker->condition->diffusive;
    if (rule == ESBP_DIFFUSE_TO_DATA) {
        read_diffusive_flux(worker);
        subtract_from_flux(worker, worker->diffusive);
        return worker->call->penalty > 0 ? penalise(worker) : ESBP_SUCCESS;
    }
    if (rule == ESBP_DIFFUSE_LINEAR)
        add_transfer(worker);
    if (rule != ESBP_DIFFUSE_NOTHING)
        subtract_from_flux(worker, worker->data);
    return ESBP_SUCCESS;
}

static esbp_status call_custom(esbp_boundary_worker *worker, bool diffusion, double *result) {
    const esbp_batch batch = esbp_batch_of(worker->call->time, &worker->inner);
    if (diffusion)
        read_diffusive_flux(worker);
    else
        clear(worker, worker->diffusive);
    return esbp_call(&worker->condition->callback, &batch, worker->inner.state, worker->diffusive,
                     worker->normal, result);
}

static esbp_status find_custom_flux(esbp_boundary_worker *worker) {
    const esbp_evaluation *call = worker->call;
    const bool convective = call->volume_flux || esbp_pde_has_convection(worker->inner.pde);
    ESBP_TRY(call_custom(worker, call->diffusion, worker->flux));
    if (convective && !call->convection) {
        ESBP_TRY(call_custom(worker, false, worker->aid));
        subtract_from_flux(worker, worker->aid);
    }
    return ESBP_SUCCESS;
}

esbp_status esbp_boundary_find_flux(esbp_boundary_worker *worker) {
    if (worker->condition->callback.pair)
        return find_custom_flux(worker);
    clear(worker, worker->flux);
    if (worker->call->convection)
        ESBP_TRY(convect(worker));
    return worker->call->diffusion ? diffuse(worker) : ESBP_SUCCESS;
}

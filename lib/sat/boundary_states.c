/* The states on both sides of a strip, its lift, and its part in the budget. */
#include "sat/boundary_terms.h"

#include <string.h>

esbp_status esbp_boundary_worker_allocate(esbp_pool *pool, const esbp_pde *pde,
                                          esbp_nodal_data data, int capacity,
                                          esbp_boundary_worker *worker) {
    const int64_t d = pde->dimension, r = pde->components, stride = esbp_stride_for(capacity);
    worker->inner = esbp_points_create(pool, pde, data, stride);
    worker->outer = esbp_points_create(pool, pde, data, stride);
    worker->normal = ESBP_NEW(pool, double, d, stride);
    worker->data = ESBP_NEW(pool, double, 2, r, stride);
    worker->flux = ESBP_NEW(pool, double, r, stride);
    worker->diffusive = ESBP_NEW(pool, double, r, stride);
    worker->aid = ESBP_NEW(pool, double, r, stride);
    worker->gradient = ESBP_NEW(pool, double, d, r, stride);
    worker->diffused = ESBP_NEW(pool, double, d, r, stride);
    worker->work = ESBP_NEW(pool, double, esbp_flux_work_rows(pde), stride); /* over d r rows */
    return esbp_pool_check(pool);
}

static esbp_status load_data(esbp_boundary_worker *worker, double *rows) {
    const esbp_boundary *condition = worker->condition;
    const esbp_batch batch = esbp_batch_of(worker->call->time, &worker->inner);
    if (!condition->constants)
        return esbp_call(&condition->callback, &batch, worker->inner.state, worker->normal, NULL,
                         rows);
    for (int k = 0; k < condition->data_rows; k++)
        for (int i = 0; i < worker->count; i++)
            rows[k * batch.stride + i] = condition->constants[k];
    return ESBP_SUCCESS;
}

esbp_status esbp_boundary_prepare_outer(esbp_boundary_worker *worker) {
    esbp_status status = esbp_points_check(&worker->outer);
    if (status == ESBP_SUCCESS)
        status = esbp_points_prepare(&worker->outer, worker->call->time, true);
    if (status != ESBP_SUCCESS)
        esbp_error_prefix("the outer state");
    return status;
}

esbp_status esbp_boundary_load(esbp_boundary_worker *worker) {
    const esbp_boundary *condition = worker->condition;
    esbp_points *inner = &worker->inner;
    for (int i = 0; i < worker->count; i++) {
        inner->nodes[i] = worker->outer.nodes[i] = worker->points[i].node;
        for (int l = 0; l < condition->pde->dimension; l++)
            worker->normal[l * inner->stride + i] = worker->points[i].normal[l];
    }
    esbp_points_reset(inner, worker->count);
    esbp_points_reset(&worker->outer, worker->count);
    esbp_points_gather(inner, &worker->call->u);
    esbp_error_clear();
    ESBP_TRY(esbp_points_prepare(inner, worker->call->time, true));
    if (condition->convective != ESBP_CONVECT_DATA && condition->convective != ESBP_CONVECT_UPWIND)
        return condition->data_rows && worker->call->diffusion ? load_data(worker, worker->data)
                                                               : ESBP_SUCCESS;
    ESBP_TRY(load_data(worker, worker->outer.u));
    return esbp_boundary_prepare_outer(worker);
}

void esbp_boundary_lift(const esbp_boundary_worker *worker) {
    const int d = worker->inner.pde->dimension, r = worker->inner.pde->components;
    const int64_t stride = worker->inner.stride;
    for (int i = 0; i < worker->count; i++) {
        const esbp_boundary_point *point = &worker->points[i];
        double *lift = worker->call->open + point->open * d * r;
        for (int c = 0; c < r; c++) {
            const double jump = worker->outer.w[c * stride + i] - worker->inner.w[c * stride + i];
            for (int l = 0; l < d; l++)
                lift[l * r + c] += point->area * point->normal[l] * jump;
        }
    }
}

double esbp_boundary_integrate(const esbp_boundary_worker *worker, const double *x,
                               const double *y) {
    const int64_t stride = worker->inner.stride;
    double sum = 0;
    for (int c = 0; c < worker->inner.pde->components; c++)
        for (int i = 0; i < worker->count; i++)
            sum += worker->points[i].area * x[c * stride + i] * y[c * stride + i];
    return sum;
}

/* With V = |u|^2 / 2 the shuffle condition between u and 0 reads psi = u . F(u, 0). */
static esbp_status integrate_quadratic_potential(esbp_boundary_worker *worker, double *integral) {
    const esbp_flux *volume = worker->call->volume_flux;
    ESBP_REQUIRE(!volume->pde->own_lyapunov, "its budget needs the Lyapunov flux callback");
    memset(worker->outer.u, 0, sizeof(double) * volume->pde->components * worker->outer.stride);
    ESBP_TRY(esbp_points_prepare(&worker->outer, worker->call->time, true));
    const esbp_pairs pairs = esbp_boundary_pairs(worker, &worker->outer, worker->aid);
    ESBP_TRY(volume->mean(volume, &pairs));
    *integral = esbp_boundary_integrate(worker, worker->inner.w, worker->aid);
    return ESBP_SUCCESS;
}

/* The sum over the strip of b psi . n. */
static esbp_status integrate_potential(esbp_boundary_worker *worker, double *integral) {
    const esbp_flux *volume = worker->call->volume_flux;
    const esbp_callback *lyapunov_flux = &volume->pde->lyapunov_flux;
    if (!esbp_has(lyapunov_flux))
        return integrate_quadratic_potential(worker, integral);
    const esbp_pairs pairs = esbp_boundary_pairs(worker, &worker->inner, worker->aid);
    ESBP_TRY(volume->mean(volume, &pairs));
    *integral = esbp_boundary_integrate(worker, worker->inner.w, worker->aid);
    ESBP_TRY(esbp_call(lyapunov_flux, &pairs.batch, worker->inner.state, worker->normal, NULL,
                       worker->aid));
    for (int i = 0; i < worker->count; i++)
        *integral -= worker->points[i].area * worker->aid[i];
    return ESBP_SUCCESS;
}

esbp_status esbp_boundary_find_remainder(esbp_boundary_worker *worker, double *remainder) {
    double lifted = 0, potential = 0;
    if (worker->call->diffusion && worker->condition->diffusive == ESBP_DIFFUSE_TO_DATA)
        lifted = esbp_boundary_integrate(worker, worker->outer.w, worker->diffusive) -
                 esbp_boundary_integrate(worker, worker->inner.w, worker->diffusive);
    if (worker->call->convection)
        ESBP_TRY(integrate_potential(worker, &potential));
    *remainder = lifted + potential;
    return ESBP_SUCCESS;
}

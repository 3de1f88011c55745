#include "pde/batch.h"

#include <esbp/math.h>

#include <string.h>

/* A NaN that no arithmetic makes. It marks the first entry of each row before a call. */
static const uint64_t unwritten = UINT64_C(0x7ff8e5b9e5b9e5b9);

static inline esbp_status invoke(const esbp_callback *callback, const esbp_batch *batch,
                                 const double *state, const double *vector, const double *normal,
                                 double *result) {
    void *context = callback->context;
    if (callback->pair)
        return callback->pair(context, batch, batch->count, batch->stride, state, vector, normal,
                              result);
    if (callback->vector)
        return callback->vector(context, batch, batch->count, batch->stride, state, vector, result);
    if (callback->point)
        return callback->point(context, batch, batch->count, batch->stride, state, result);
    return ESBP_FAIL(ESBP_ERROR_ARGUMENT, "the system lacks it");
}

/* Calls a callback that failed again point by point, to name the first at fault. If it fails for
 * none alone, the batch's first point stands for all. */
__attribute__((cold)) static esbp_status
explain(esbp_status returned, const esbp_callback *callback, const esbp_batch *batch,
        const double *state, const double *vector, const double *normal, double *result) {
    int64_t point = 0;
    for (int64_t i = 0; i < batch->count; i++) {
        esbp_batch one = *batch;
        one.count = 1;
        one.first[0] += i;
        one.first[1] += i;
        if (invoke(callback, &one, state + i, vector ? vector + i : NULL,
                   normal ? normal + i : NULL, result + i) == returned) {
            point = i;
            break;
        }
    }
    const esbp_status status = esbp_callback_failure(returned, callback->name);
    esbp_points_name(batch->points[0], batch->first[0] + point);
    return status;
}

__attribute__((cold)) static esbp_status refuse_unwritten(const esbp_callback *callback, int row) {
    return ESBP_FAIL(ESBP_ERROR_CALLBACK,
                     "the %s callback did not set row %d of its %d; entry i of row k is at "
                     "k * stride + i",
                     callback->name, row, callback->result_rows);
}

esbp_status esbp_call(const esbp_callback *callback, const esbp_batch *batch, const double *state,
                      const double *vector, const double *normal, double *result) {
    const int rows = batch->count > 0 ? callback->result_rows : 0;
    esbp_batch own = *batch;
    own.callback = callback;
    for (int k = 0; k < rows; k++)
        result[k * own.stride] = esbp_detail_double(unwritten);
    const esbp_status status = invoke(callback, &own, state, vector, normal, result);
    if (status != ESBP_SUCCESS)
        return explain(status, callback, &own, state, vector, normal, result);
    for (int k = 0; k < rows; k++)
        if (esbp_detail_bits(result[k * own.stride]) == unwritten)
            return refuse_unwritten(callback, k);
    return ESBP_SUCCESS;
}

esbp_status esbp_pde_function(const esbp_pde *pde, const esbp_batch *batch, double *result) {
    if (pde->own_lyapunov)
        return esbp_call(&pde->function, batch, esbp_batch_state(batch, 0), NULL, NULL, result);
    memset(result, 0, sizeof *result * batch->count);
    for (int c = 0; c < pde->components; c++) {
        const double *u = esbp_batch_u(batch, 0) + c * batch->stride;
        ESBP_FOR_POINTS (i, batch->count)
            result[i] += 0.5 * u[i] * u[i];
    }
    return ESBP_SUCCESS;
}

esbp_status esbp_pde_symmetrize(const esbp_pde *pde, const esbp_batch *batch, const double *vector,
                                double *result) {
    if (pde->own_lyapunov)
        return esbp_call(&pde->symmetrizer, batch, esbp_batch_state(batch, 0), vector, NULL,
                         result);
    for (int c = 0; c < pde->components; c++)
        memcpy(result + c * batch->stride, vector + c * batch->stride,
               sizeof *result * batch->count);
    return ESBP_SUCCESS;
}

esbp_status esbp_pde_flux(const esbp_pde *pde, const esbp_batch *batch, const double *normal,
                          double *result) {
    const esbp_batch left = esbp_batch_of_sides(batch, 0, 0);
    const double *state = esbp_batch_state(batch, 0);
    if (esbp_has(&pde->flux))
        return esbp_call(&pde->flux, &left, state, normal, NULL, result);
    return esbp_call(&pde->two_point_flux, &left, state, state, normal, result);
}

esbp_status esbp_pde_find_diffusivities(const esbp_pde *pde, const esbp_batch *batch,
                                        double *result) {
    ESBP_TRY(esbp_call(&pde->diffusion, batch, esbp_batch_state(batch, 0), NULL, NULL, result));
    for (int c = 0; c < pde->components; c++, result += batch->stride) {
        uint64_t signs = 0;
        for (int64_t i = 0; i < batch->count; i++)
            signs |= esbp_detail_bits(result[i]);
        for (int64_t i = 0; signs >> 63 && i < batch->count; i++)
            if (result[i] < 0) {
                esbp_error_format("the diffusivity of component %d is %g, but must not be negative",
                                  c, result[i]);
                esbp_points_name(batch->points[0], batch->first[0] + i);
                return ESBP_ERROR_STATE;
            }
    }
    return ESBP_SUCCESS;
}

esbp_status esbp_pde_diffuse(const esbp_pde *pde, const esbp_batch *batch, const double *gradient,
                             double *work, double *result) {
    if (esbp_pde_converts_gradient(pde)) {
        const int64_t step = pde->components * batch->stride;
        for (int l = 0; l < pde->dimension; l++)
            ESBP_TRY(esbp_pde_symmetrize(pde, batch, gradient + l * step, work + l * step));
        gradient = work;
    }
    if (!pde->diffusion.point)
        return esbp_call(&pde->diffusion, batch, esbp_batch_state(batch, 0), gradient, NULL,
                         result);
    ESBP_TRY(esbp_pde_find_diffusivities(pde, batch, result));
    esbp_batch_scale_gradient(batch, result, gradient, result);
    return ESBP_SUCCESS;
}

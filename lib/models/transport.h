/* The kernels that advection-diffusion and mass action share: the first r rows of the state are u,
 * and the flux is a u. */
#ifndef ESBP_MODELS_TRANSPORT_H
#define ESBP_MODELS_TRANSPORT_H

#include "models/kernel.h"

#define CONTEXT esbp_transport

/* The velocity a of a batch: constant, or the mean of a nodal field over both points of a pair. */
typedef struct esbp_velocity {
    bool nodal;
    esbp_triple constant;
    const double *left, *right;
} esbp_velocity;

ESBP_INLINE esbp_velocity esbp_constant_velocity(esbp_transport model) {
    return (esbp_velocity){.constant = esbp_triple_at(3, model.velocity, 1)};
}

ESBP_INLINE esbp_velocity esbp_nodal_velocity(const esbp_batch *batch) {
    return (esbp_velocity){.nodal = true,
                           .left = esbp_batch_get_fields(batch, ESBP_LEFT),
                           .right = esbp_batch_get_fields(batch, ESBP_RIGHT)};
}

/* a . n at point i. */
ESBP_INLINE double esbp_normal_speed(int d, esbp_velocity a, esbp_rows rows, int64_t i) {
    const esbp_triple n = esbp_normal_at(d, rows, i);
    if (!a.nodal)
        return esbp_triple_dot(d, a.constant, n);
    return 0.5 * (esbp_triple_dot(d, esbp_triple_at(d, a.left + i, rows.stride), n) +
                  esbp_triple_dot(d, esbp_triple_at(d, a.right + i, rows.stride), n));
}

/* The head of a kernel that needs the velocity `a`. It has an instance for either kind. */
#define TRANSPORT_KERNEL(name)                                                                     \
    ESBP_INLINE void name##_with(int d, int r, esbp_velocity a, esbp_rows rows);                   \
    KERNEL(name) {                                                                                 \
        if (model.nodal)                                                                           \
            name##_with(d, model.components, esbp_nodal_velocity(rows.batch), rows);               \
        else                                                                                       \
            name##_with(d, model.components, esbp_constant_velocity(model), rows);                 \
        return ESBP_SUCCESS;                                                                       \
    }                                                                                              \
    ESBP_INLINE void name##_with(const int d, __attribute__((unused)) const int r,                 \
                                 const esbp_velocity a, const esbp_rows rows)

TRANSPORT_KERNEL(transport_flux) {
    for (int c = 0; c < r; c++)
        ESBP_FOR_POINTS (i, rows.count)
            ROW(result, c)[i] = esbp_normal_speed(d, a, rows, i) * ROW(state, c)[i];
}

TRANSPORT_KERNEL(transport_speed) {
    ESBP_FOR_POINTS (i, rows.count)
        rows.result[i] = fabs(esbp_normal_speed(d, a, rows, i));
}

#endif

/* The symmetric system with F . n = s (|u|^2 / 2, u_0 u_1, ..., u_0 u_(r-1)), where s is the sum of
 * the normal's entries. Each kernel makes one pass for Burgers' equation in u_0, and one more for
 * each further component. */
#include "models/kernel.h"

#define CONTEXT esbp_symmetric_system

ESBP_INLINE double normal_sum(int d, esbp_rows rows, int64_t i) {
    return esbp_triple_dot(d, esbp_normal_at(d, rows, i), (esbp_triple){{1, 1, 1}});
}

/* factor A(state) vector. */
ESBP_INLINE void apply_jacobian(int d, int r, double factor, const double *vector, esbp_rows rows) {
    const double *u0 = rows.state, *z0 = vector;
    ESBP_FOR_POINTS (i, rows.count)
        rows.result[i] = factor * normal_sum(d, rows, i) * u0[i] * z0[i];
    for (int c = 1; c < r; c++) {
        const double *u = ROW(state, c), *z = vector + c * rows.stride;
        ESBP_FOR_POINTS (i, rows.count) {
            const double s = factor * normal_sum(d, rows, i);
            rows.result[i] += s * u[i] * z[i];
            ROW(result, c)[i] = s * (u[i] * z0[i] + u0[i] * z[i]);
        }
    }
}

KERNEL(jacobian) {
    apply_jacobian(d, model.components, 1, rows.vector, rows);
    return ESBP_SUCCESS;
}

KERNEL(flux) {
    apply_jacobian(d, model.components, 0.5, rows.state, rows);
    return ESBP_SUCCESS;
}

/* The mean of F along the straight line between the states. */
KERNEL(two_point_flux) {
    const double *a0 = rows.state, *b0 = rows.vector;
    ESBP_FOR_POINTS (i, rows.count)
        rows.result[i] =
            normal_sum(d, rows, i) * (1. / 6) * (a0[i] * a0[i] + a0[i] * b0[i] + b0[i] * b0[i]);
    for (int c = 1; c < model.components; c++) {
        const double *a = ROW(state, c), *b = ROW(vector, c);
        ESBP_FOR_POINTS (i, rows.count) {
            const double s = normal_sum(d, rows, i) * (1. / 6);
            rows.result[i] += s * (a[i] * a[i] + a[i] * b[i] + b[i] * b[i]);
            ROW(result, c)[i] = s * (a0[i] * (2 * a[i] + b[i]) + b0[i] * (a[i] + 2 * b[i]));
        }
    }
    return ESBP_SUCCESS;
}

/* q = u_1^2 + ... + u_(r-1)^2. */
ESBP_INLINE void sum_further_squares(int r, esbp_rows rows) {
    memset(rows.result, 0, sizeof *rows.result * rows.count);
    for (int c = 1; c < r; c++)
        ESBP_FOR_POINTS (i, rows.count)
            rows.result[i] += ROW(state, c)[i] * ROW(state, c)[i];
}

/* s u_0 (u_0^2 / 3 + q). */
KERNEL(lyapunov_flux) {
    sum_further_squares(model.components, rows);
    ESBP_FOR_POINTS (i, rows.count) {
        const double u0 = rows.state[i];
        rows.result[i] = normal_sum(d, rows, i) * u0 * (u0 * u0 * (1. / 3) + rows.result[i]);
    }
    return ESBP_SUCCESS;
}

/* The eigenvalues are s (u_0 +- sqrt(q)) and s u_0. */
KERNEL(wave_speed) {
    sum_further_squares(model.components, rows);
    if (model.components > 1)
        ESBP_FOR_POINTS (i, rows.count)
            rows.result[i] = sqrt(rows.result[i]);
    ESBP_FOR_POINTS (i, rows.count)
        rows.result[i] = fabs(normal_sum(d, rows, i)) * (fabs(rows.state[i]) + rows.result[i]);
    return ESBP_SUCCESS;
}

VECTOR_CALLBACK(flux)
VECTOR_CALLBACK(lyapunov_flux)
VECTOR_CALLBACK(wave_speed)
PAIR_CALLBACK(two_point_flux)
PAIR_CALLBACK(jacobian)

const esbp_model ESBP_VARIANT_OF(esbp_symmetric) = {
    .flux = flux_callback,
    .lyapunov_flux = lyapunov_flux_callback,
    .wave_speed = wave_speed_callback,
    .two_point_flux = two_point_flux_callback,
    .jacobian = jacobian_callback,
    .homogeneity = 2,
};

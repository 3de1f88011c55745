/* Linear advection and diffusion of one component. */
#include "models/transport.h"

TRANSPORT_KERNEL(lyapunov_flux) {
    ESBP_FOR_POINTS (i, rows.count)
        rows.result[i] = esbp_normal_speed(d, a, rows, i) * 0.5 * rows.state[i] * rows.state[i];
}

TRANSPORT_KERNEL(two_point_flux) {
    ESBP_FOR_POINTS (i, rows.count)
        rows.result[i] = esbp_normal_speed(d, a, rows, i) * 0.5 * (rows.state[i] + rows.vector[i]);
}

KERNEL(jacobian) {
    const esbp_velocity a = esbp_constant_velocity(model);
    ESBP_FOR_POINTS (i, rows.count)
        rows.result[i] = esbp_normal_speed(d, a, rows, i) * rows.vector[i];
    return ESBP_SUCCESS;
}

KERNEL(diffusivity) {
    const double diffusivity = model.diffusivities[0];
    ESBP_FOR_POINTS (i, rows.count)
        rows.result[i] = diffusivity;
    return ESBP_SUCCESS;
}

POINT_CALLBACK(diffusivity)
VECTOR_CALLBACK(transport_flux)
VECTOR_CALLBACK(transport_speed)
VECTOR_CALLBACK(lyapunov_flux)
PAIR_CALLBACK(two_point_flux)
PAIR_CALLBACK(jacobian)

const esbp_model ESBP_VARIANT_OF(esbp_advection) = {
    .flux = transport_flux_callback,
    .wave_speed = transport_speed_callback,
    .lyapunov_flux = lyapunov_flux_callback,
    .diffusivity = diffusivity_callback,
    .two_point_flux = two_point_flux_callback,
    .jacobian = jacobian_callback,
    .homogeneity = 1,
};

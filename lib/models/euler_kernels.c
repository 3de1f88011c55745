/* The Euler equations of an ideal gas. The state holds T = p / rho rather than the pressure p,
 * which spares the wave speed a division. */
#include "models/kernel.h"

#define CONTEXT esbp_gas

typedef struct gas_state {
    double rho;
    esbp_triple v;
    double t, log_rho, log_t;
} gas_state;

ESBP_INLINE gas_state state_at(int d, const double *first, int64_t stride) {
    return (gas_state){first[0], esbp_triple_at(d, first + stride, stride), first[(d + 1) * stride],
                       first[(d + 2) * stride], first[(d + 3) * stride]};
}

/* The kinetic energy per mass. */
ESBP_INLINE double kinetic(int d, gas_state s) {
    return 0.5 * esbp_triple_dot(d, s.v, s.v);
}

/* V / rho. */
ESBP_INLINE double specific_entropy(esbp_gas gas, gas_state s) {
    return s.log_rho - gas.heat_capacity * s.log_t;
}

__attribute__((cold)) static esbp_status refuse_state(int d, esbp_rows rows) {
    int64_t i = 0;
    while (i + 1 < rows.count && isfinite(ROW(result, d + 2)[i] + ROW(result, d + 3)[i]))
        i++;
    const gas_state s = state_at(d, rows.result + i, rows.stride);
    return ESBP_FAIL(ESBP_ERROR_STATE,
                     "the density is %g and the pressure is %g, but both must be positive", s.rho,
                     s.rho * s.t);
}

KERNEL(prepare) {
    uint64_t inadmissible = 0;
    ESBP_FOR_POINTS (i, rows.count) {
        const double rho = ROW(state, 0)[i], volume = 1 / rho;
        double internal = ROW(state, d + 1)[i] * volume;
        FOR_DIRECTIONS (l, d) {
            const double v = ROW(state, 1 + l)[i] * volume;
            ROW(result, 1 + l)[i] = v;
            internal -= 0.5 * v * v;
        }
        const double t = (model.gamma - 1) * internal, log_rho = esbp_log(rho), log_t = esbp_log(t);
        ROW(result, 0)[i] = rho;
        ROW(result, d + 1)[i] = t;
        ROW(result, d + 2)[i] = log_rho;
        ROW(result, d + 3)[i] = log_t;
        inadmissible |= esbp_flag_not_finite(log_rho + log_t);
    }
    return inadmissible ? refuse_state(d, rows) : ESBP_SUCCESS;
}

KERNEL(entropy) {
    ESBP_FOR_POINTS (i, rows.count) {
        const gas_state s = state_at(d, rows.state + i, rows.stride);
        rows.result[i] = s.rho * specific_entropy(model, s);
    }
    return ESBP_SUCCESS;
}

KERNEL(variables) {
    ESBP_FOR_POINTS (i, rows.count) {
        const gas_state s = state_at(d, rows.state + i, rows.stride);
        const double coldness = 1 / s.t;
        ROW(result, 0)
        [i] = specific_entropy(model, s) + (model.heat_capacity + 1) - kinetic(d, s) * coldness;
        FOR_DIRECTIONS (l, d)
            ROW(result, 1 + l)[i] = s.v.x[l] * coldness;
        ROW(result, d + 1)[i] = -coldness;
    }
    return ESBP_SUCCESS;
}

/* dU/dW = u u^T / rho + p sum_l a_l a_l^T + p e b b^T, where a_l = (0, unit vector l, v_l),
 * b = (0, 0, 1), and e is the internal energy per mass. */
KERNEL(symmetrizer) {
    ESBP_FOR_POINTS (i, rows.count) {
        const gas_state s = state_at(d, rows.state + i, rows.stride);
        const esbp_triple z = esbp_triple_at(d, ROW(vector, 1) + i, rows.stride);
        const double z_last = ROW(vector, d + 1)[i], p = s.rho * s.t;
        const double internal = model.heat_capacity * s.t, energy = internal + kinetic(d, s);
        const double mass = s.rho * (rows.vector[i] + esbp_triple_dot(d, s.v, z) + energy * z_last);
        double last = energy * mass + p * internal * z_last;
        FOR_DIRECTIONS (l, d) {
            const double stress = p * (z.x[l] + s.v.x[l] * z_last);
            ROW(result, 1 + l)[i] = s.v.x[l] * mass + stress;
            last += s.v.x[l] * stress;
        }
        ROW(result, 0)[i] = mass;
        ROW(result, d + 1)[i] = last;
    }
    return ESBP_SUCCESS;
}

KERNEL(flux) {
    ESBP_FOR_POINTS (i, rows.count) {
        const gas_state s = state_at(d, rows.state + i, rows.stride);
        const esbp_triple n = esbp_normal_at(d, rows, i);
        const double mass = s.rho * esbp_triple_dot(d, s.v, n), p = s.rho * s.t;
        ROW(result, 0)[i] = mass;
        FOR_DIRECTIONS (l, d)
            ROW(result, 1 + l)[i] = mass * s.v.x[l] + p * n.x[l];
        ROW(result, d + 1)[i] = mass * ((model.heat_capacity + 1) * s.t + kinetic(d, s));
    }
    return ESBP_SUCCESS;
}

KERNEL(entropy_flux) {
    ESBP_FOR_POINTS (i, rows.count) {
        const gas_state s = state_at(d, rows.state + i, rows.stride);
        const double speed = esbp_triple_dot(d, s.v, esbp_normal_at(d, rows, i));
        rows.result[i] = speed * s.rho * specific_entropy(model, s);
    }
    return ESBP_SUCCESS;
}

/* Ranocha's flux, which conserves entropy and preserves kinetic energy and pressure equilibria.
 * Its 1 / log_mean(1 / T) is T_a T_b / log_mean(T), and the two means share one division. */
KERNEL(ranocha) {
    ESBP_FOR_POINTS (i, rows.count) {
        const gas_state a = state_at(d, rows.state + i, rows.stride);
        const gas_state b = state_at(d, rows.vector + i, rows.stride);
        const esbp_triple n = esbp_normal_at(d, rows, i);
        double rho_above, rho_below, t_above, t_below;
        esbp_log_mean_fraction(a.rho, b.rho, a.log_rho, b.log_rho, &rho_above, &rho_below);
        esbp_log_mean_fraction(a.t, b.t, a.log_t, b.log_t, &t_above, &t_below);
        const double shared = 1 / (rho_below * t_above);
        const double rho = rho_above * t_above * shared;
        const double t = a.t * b.t * t_below * rho_below * shared;
        const double speed_a = esbp_triple_dot(d, a.v, n), speed_b = esbp_triple_dot(d, b.v, n);
        const double half_p_a = 0.5 * a.rho * a.t, half_p_b = 0.5 * b.rho * b.t;
        const double half_mass = 0.25 * (speed_a + speed_b) * rho;
        ROW(result, 0)[i] = 2 * half_mass;
        FOR_DIRECTIONS (l, d)
            ROW(result, 1 + l)
        [i] = half_mass * (a.v.x[l] + b.v.x[l]) + (half_p_a + half_p_b) * n.x[l];
        ROW(result, d + 1)
        [i] = half_mass * (esbp_triple_dot(d, a.v, b.v) + 2 * model.heat_capacity * t) +
              (half_p_a * speed_b + half_p_b * speed_a);
    }
    return ESBP_SUCCESS;
}

KERNEL(wave_speed) {
    ESBP_FOR_POINTS (i, rows.count) {
        const gas_state s = state_at(d, rows.state + i, rows.stride);
        const esbp_triple n = esbp_normal_at(d, rows, i);
        rows.result[i] =
            fabs(esbp_triple_dot(d, s.v, n)) + sqrt(model.gamma * s.t * esbp_triple_dot(d, n, n));
    }
    return ESBP_SUCCESS;
}

/* This and the reflection get u, not the prepared state. */
KERNEL(pressure) {
    ESBP_FOR_POINTS (i, rows.count) {
        const esbp_triple m = esbp_triple_at(d, ROW(state, 1) + i, rows.stride);
        const double motion = 0.5 * esbp_triple_dot(d, m, m) / ROW(state, 0)[i];
        rows.result[i] = (model.gamma - 1) * (ROW(state, d + 1)[i] - motion);
    }
    return ESBP_SUCCESS;
}

KERNEL(reflection) {
    ESBP_FOR_POINTS (i, rows.count) {
        const esbp_triple m = esbp_triple_at(d, ROW(state, 1) + i, rows.stride);
        const esbp_triple n = esbp_normal_at(d, rows, i);
        const double area = esbp_max(DBL_MIN, esbp_triple_dot(d, n, n));
        const double twice = 2 * esbp_triple_dot(d, m, n) / area;
        ROW(result, 0)[i] = ROW(state, 0)[i];
        FOR_DIRECTIONS (l, d)
            ROW(result, 1 + l)[i] = m.x[l] - twice * n.x[l];
        ROW(result, d + 1)[i] = ROW(state, d + 1)[i];
    }
    return ESBP_SUCCESS;
}

POINT_CALLBACK(prepare)
POINT_CALLBACK(entropy)
POINT_CALLBACK(variables)
POINT_CALLBACK(pressure)
VECTOR_CALLBACK(symmetrizer)
VECTOR_CALLBACK(flux)
VECTOR_CALLBACK(entropy_flux)
VECTOR_CALLBACK(wave_speed)
VECTOR_CALLBACK(reflection)
PAIR_CALLBACK(ranocha)

const esbp_model ESBP_VARIANT_OF(esbp_euler) = {
    .prepare = prepare_callback,
    .function = entropy_callback,
    .variables = variables_callback,
    .constraint = pressure_callback,
    .symmetrizer = symmetrizer_callback,
    .flux = flux_callback,
    .lyapunov_flux = entropy_flux_callback,
    .wave_speed = wave_speed_callback,
    .reflection = reflection_callback,
    .two_point_flux = ranocha_callback,
};

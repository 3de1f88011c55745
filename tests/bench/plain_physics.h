/* The two systems of the plain loops, a node or a pair of nodes at a time. */
#ifndef ESBP_BENCH_PLAIN_PHYSICS_H
#define ESBP_BENCH_PLAIN_PHYSICS_H

#include "common/lobed_sphere.h"
#include "plain.h"

#include <math.h>

/* What the compiler knows of a problem. */
typedef struct shape {
    bool euler;
    int d, n, r;
} shape;

typedef struct plain_node {
    const double *u, *prepared, *metrics, *diffused;
    double *du;
} plain_node;

ESBP_INLINE double dot(int d, const double *a, const double *b) {
    return a[0] * b[0] + a[1] * b[1] + (d > 2 ? a[2] * b[2] : 0);
}

/* A series where the states are close, after Ismail and Roe. */
ESBP_INLINE double logarithmic_mean(double a, double b) {
    const double sum = a + b, gap = a - b, square = gap * gap / (sum * sum);
    if (square < 1e-4)
        return sum / (2 + square * (2.0 / 3 + square * (0.4 + square * (2.0 / 7))));
    return gap / log(a / b);
}

ESBP_INLINE void prepare_node(shape s, const double *u, double *prepared) {
    if (!s.euler) {
        prepared[0] = log(u[0]);
        prepared[1] = log(u[1]);
        return;
    }
    prepared[0] = u[0];
    for (int l = 1; l <= s.d; l++)
        prepared[l] = u[l] / u[0];
    prepared[s.d + 1] = 0.4 * (u[s.d + 1] - 0.5 * dot(s.d, u + 1, prepared + 1));
}

ESBP_INLINE double transport_speed(int d, const double *normal) {
    return normal[0] + normal[1] + (d > 2 ? normal[2] : 0);
}

ESBP_INLINE void two_point_flux(shape s, plain_node a, plain_node b, const double *normal,
                                double *flux) {
    if (!s.euler) {
        for (int c = 0; c < 2; c++)
            flux[c] = transport_speed(s.d, normal) * logarithmic_mean(a.u[c], b.u[c]);
        return;
    }
    const double *va = a.prepared + 1, *vb = b.prepared + 1, pa = va[s.d], pb = vb[s.d];
    const double speed_a = dot(s.d, va, normal), speed_b = dot(s.d, vb, normal);
    const double mass = 0.5 * (speed_a + speed_b) * logarithmic_mean(a.prepared[0], b.prepared[0]);
    const double temperature = pa * pb / logarithmic_mean(a.prepared[0] * pb, b.prepared[0] * pa);
    flux[0] = mass;
    for (int l = 0; l < s.d; l++)
        flux[1 + l] = 0.5 * (mass * (va[l] + vb[l]) + (pa + pb) * normal[l]);
    flux[s.d + 1] =
        mass * (0.5 * dot(s.d, va, vb) + 2.5 * temperature) + 0.5 * (pa * speed_b + pb * speed_a);
}

ESBP_INLINE void lax_friedrichs_flux(shape s, plain_node a, plain_node b, const double *normal,
                                     double *flux) {
    const double pa = a.prepared[s.d + 1], pb = b.prepared[s.d + 1],
                 square = dot(s.d, normal, normal);
    const double speed_a = dot(s.d, a.prepared + 1, normal),
                 speed_b = dot(s.d, b.prepared + 1, normal);
    const double fastest = fmax(fabs(speed_a) + sqrt(1.4 * square * pa / a.u[0]),
                                fabs(speed_b) + sqrt(1.4 * square * pb / b.u[0]));
    for (int c = 0; c < s.r; c++)
        flux[c] = 0.5 * ((speed_a + fastest) * a.u[c] + (speed_b - fastest) * b.u[c]);
    for (int l = 0; l < s.d; l++)
        flux[1 + l] += 0.5 * (pa + pb) * normal[l];
    flux[s.d + 1] += 0.5 * (pa * speed_a + pb * speed_b);
}

/* The whole flux from a to b, across a face of direction m. */
ESBP_INLINE void face_flux(shape s, plain_node a, plain_node b, int m, double *flux) {
    const double *normal = a.metrics + m * s.d;
    if (s.euler) {
        lax_friedrichs_flux(s, a, b, normal, flux);
        return;
    }
    two_point_flux(s, a, b, normal, flux);
    const double damping = 0.5 * fabs(transport_speed(s.d, normal)) +
                           DIFFUSIVITY * a.metrics[s.d * s.d] * dot(s.d, normal, normal);
    for (int c = 0; c < 2; c++)
        flux[c] -= 0.5 * (a.diffused[2 * m + c] + b.diffused[2 * m + c] +
                          damping * (a.u[c] + b.u[c]) * (b.prepared[c] - a.prepared[c]));
}

#endif

/** @file
 * The relaxation solve alone, for a host with its own Runge-Kutta loop.
 *
 * From its stages Y_i and their right-hand sides F_i the host forms the update d = dt sum b_i F_i
 * and the estimate e = dt sum b_i <V'(Y_i), F_i>. The solve finds the gamma near 1 with
 * V(u + gamma d) - V(u) = gamma e, and the host takes u + gamma d as the state at t + gamma dt.
 */
#ifndef ESBP_RELAXATION_H
#define ESBP_RELAXATION_H

#include <esbp/ode.h>

/** The solve's work space. One thread uses it at a time. */
typedef struct esbp_relaxation esbp_relaxation;

/** The solve for an ODE that has a functional. Later calls allocate nothing. Collective. */
ESBP_API esbp_status esbp_relaxation_create(const esbp_ode *ode, esbp_relaxation **relaxation);

/** Gives up the caller's reference. */
ESBP_API void esbp_relaxation_destroy(esbp_relaxation **relaxation);

/** Writes a stage's `f[size]` = f(t, u), and gives its rate <V'(u), f>. Collective. Errors:
 * ::ESBP_ERROR_STATE, ::ESBP_ERROR_CALLBACK. */
ESBP_API esbp_status esbp_relaxation_evaluate_stage(esbp_relaxation *relaxation, double t,
                                                    const double *u, double *f, double *rate);

/** Finds `gamma` between 1/2 and 2 for `u[size]`, `d[size]` and the estimate. It is 1 where the
 * equation holds there to rounding, as at an equilibrium. The ODE's limiter is not applied.
 * Collective. Errors: ::ESBP_ERROR_NUMERIC if there is no such root and ::ESBP_ERROR_STATE if V is
 * not defined at u or u + d, both of which call for a smaller step; ::ESBP_ERROR_CALLBACK. */
ESBP_API esbp_status esbp_relaxation_solve(esbp_relaxation *relaxation, const double *u,
                                           const double *d, double estimate, double *gamma);

#endif

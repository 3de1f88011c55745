/* The ODEs that the integrator's tests share. */
#ifndef ESBP_TESTS_RRK_PROBLEMS_H
#define ESBP_TESTS_RRK_PROBLEMS_H

#include "support/testing.h"

#define UNUSED __attribute__((unused))

#define FOR_METHODS(method)                                                                        \
    for (esbp_method method = ESBP_METHOD_HEUN; (method) <= ESBP_METHOD_CK45; (method)++)

/* An integrator for `ode`, whose reference it takes over. */
esbp_rrk *create_integrator(esbp_ode *ode, esbp_method method);

/* u' = (-exp(u_2), exp(u_1)), which conserves V = exp(u_1) + exp(u_2), and its solution. */
esbp_ode *create_exponential_ode(void);
esbp_status exponential_rhs(void *context, double t, const double *u, double *f);
double exponential_functional(const double *u);
void exponential_solution(double t, double *u);

/* A scalar ODE with V = u^2 / 2. */
esbp_ode *create_scalar_ode(esbp_ode_rhs_fn *rhs, void *context);

/* Diffusion round a ring, u_i' = u_(i-1) - 2 u_i + u_(i+1), with the relative entropy
 * V = sum u log(u / level) - u + level. */
typedef struct ring {
    int size;
    double level;
    bool fast;    /* by the fused callbacks */
    bool cancels; /* V as its formula reads, which is all rounding near the level */
    double floor; /* of the limiter, which shrinks u towards its mean; 0 for none */
    int stable_step_calls;
} ring;

esbp_ode *create_ring_ode(ring *problem);
double ring_functional(const ring *problem, const double *u);
double ring_deviation(const ring *problem, const double *u);

/* A random state within `amplitude` of the level, relatively. The level becomes its mean. */
double *ring_state(ring *problem, double amplitude);

#endif

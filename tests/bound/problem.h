/* Schemes with exact solutions, for the tests of the bounds. A failure fails the test. */
#ifndef ESBP_TESTS_BOUND_PROBLEM_H
#define ESBP_TESTS_BOUND_PROBLEM_H

#include "support/meshes.h"

/* F_l = drift u + nonlinear G_l(u), with G_l = u^2 / 2 for one component. For two, G_l is
 * ((u^2 + v^2) / 2, u v) plus a twist (u^2, -v^2) / 4 with the sign + in x and - in y, so that the
 * Jacobians do not commute. The twists cancel in a plane wave along (1, 1, 1), where u + v and
 * u - v obey Burgers' equation. The remaining members break one hypothesis each. */
typedef struct equations {
    int dimension, components;
    double nonlinear, drift;
    double cubic;   /* adds this times u^3 */
    double skew;    /* adds this times v^2 to the first component */
    double varying; /* scales the flux by 1 + this times t x */
    double amplitude;
} equations;

typedef struct problem {
    equations equations;
    esbp_shape shape;
    int degree, cells;
    double warp;
    const esbp_operator *op; /* in place of LGL or a split simplex */
    bool discontinuous, bounded;
    void (*change_pde)(esbp_pde *pde);

    esbp_scheme *scheme;
    const esbp_space *space;
    esbp_bound *bound;
    double *u; /* the exact solution at t = 0, in test memory */
} problem;

/* The solution on the unit box while there is no shock, if no hypothesis is broken. */
esbp_function_fn exact_solution, exact_gradient;

/* Fills in the dimension, the split-form scheme, `u`, and an evaluator with no solution set. */
void create_problem(problem *p);

/* The same with the exact solution set. */
void create_exact_problem(problem *p);

void destroy_problem(problem *p);

/* An integrator of fixed steps, with relaxation. */
esbp_rrk *create_integrator(esbp_scheme *scheme, esbp_method method, double step);

/* Feeds the evaluator a run of RK4 from t = 0. If `checked`, asserts after every step that the true
 * errors lie below all three bounds. */
void run_problem(problem *p, double end_time, int steps, bool checked);

double bound_value(const problem *p, esbp_bound_kind kind);

#endif

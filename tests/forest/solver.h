/* A run of a system of two components on a forest, by adaptive relaxed steps from smooth data. */
#ifndef ESBP_TESTS_SOLVER_H
#define ESBP_TESTS_SOLVER_H

#include "forest/forests.h"

typedef struct solver {
    const esbp_space *space;
    esbp_scheme *scheme;
    esbp_rrk *rrk;
    double time, *u;
} solver;

/* Dirichlet data on the first boundary, whose callback fails while `*fails`, and a Robin condition
 * on all others. A new solver has these, with `fails` null. */
void set_conditions(esbp_scheme *scheme, bool *fails);

solver create_solver(const esbp_forest *forest, const esbp_pde *pde);
void destroy_solver(solver *made);
void take_steps(solver *made, int steps);

/* The times, states and norms agree to 1e-12. */
void assert_same_state(twins forests, solver spread, solver whole);

/* So do the rate and the budget of a random state, and a short run. Destroys the forests. */
void check_twins(twins forests);

#endif

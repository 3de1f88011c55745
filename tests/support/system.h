/* A system that uses every term, given point by point so that a test can evaluate it too: positive
 * species with Shear's function, a constant velocity, diffusion that couples all species and
 * directions and depends on state, position and time, an exchange reaction and a source. */
#ifndef ESBP_TESTS_SYSTEM_H
#define ESBP_TESTS_SYSTEM_H

#include "support/testing.h"

enum { MAX_SPECIES = 7 };

/* The other kinds of diffusion are isotropic, with a diffusivity for each species. */
typedef enum test_diffusion { FULL_TENSOR, DIFFUSIVITY_OF_W, DIFFUSIVITY_OF_U } test_diffusion;

typedef struct test_system {
    int dimension, components;
    test_diffusion diffusion;
} test_system;

/* With the given `terms`. `system` must outlive it. */
esbp_pde *create_test_pde(test_system *system, int terms);

/* W is log u, dU/dW is diag u, and the two-point flux is the speed times the logarithmic mean. */
double system_speed(const test_system *system, const double *normal);
double system_mean(double a, double b);
void system_diffuse(const test_system *system, double t, const double *x, const double *u,
                    const double *gradient, double *flux);
void system_react(const test_system *system, const double *u, double *rate);
void system_supply(const test_system *system, double t, const double *x, double *rate);

/* A scheme that holds the only references to `mesh` and `pde`, with LGL or split-simplex cells. */
esbp_scheme *create_scheme(esbp_mesh *mesh, int degree, esbp_space_kind kind, esbp_pde *pde);

/* The part of a boundary in the budget that was last computed. */
double boundary_budget(const esbp_scheme *scheme, const char *name);

/* The right-hand side, in test memory. */
double *rate_of(esbp_scheme *scheme, double time, const double *u);

#endif

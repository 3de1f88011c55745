/* Every built-in model, with random states for it. */
#ifndef ESBP_TESTS_CATALOGUE_H
#define ESBP_TESTS_CATALOGUE_H

#include "support/testing.h"

typedef enum model_name {
    MODEL_ADVECTION,
    MODEL_NODAL_ADVECTION,
    MODEL_BURGERS,
    MODEL_SYMMETRIC,
    MODEL_EULER,
    MODEL_DIMERIZATION,
    MODEL_CYCLE, /* A + B -> C -> 2 D -> A + B and an inert E, in a nodal velocity */
    MODEL_COUNT
} model_name;

/* The constant velocity of those that have one. */
extern const double model_velocity[3];

esbp_status create_model(model_name name, int dimension, esbp_pde **pde);

/* `count` admissible states, whose sizes lie within a factor of `spread` of 1. */
double *random_states(model_name name, const esbp_pde *pde, int64_t count, double spread,
                      uint64_t *seed);

/* Runs `body` for every model in 1 to 3 dimensions, on every instruction set that is supported. */
void for_each_model(void (*body)(model_name name, esbp_pde *pde));

/* A flux between `count` pairs at the origin. `fields` may be null if the system has none. */
double *flux_between(const esbp_pde *pde, esbp_flux_kind kind, int64_t count, const double *fields,
                     const double *left, const double *right, const double *normals);

#endif

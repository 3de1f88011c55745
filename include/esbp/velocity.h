/** @file
 * Nodal velocities that are divergence-free for the scheme.
 *
 * Transport by a nodal velocity a takes the mean of a over each pair of nodes. It conserves every
 * component whatever a is, but changes the functional by minus the integral of (W . u - V) div a,
 * where div a is the rate at which it drains the state 1. The samples of a divergence-free field
 * leave a truncation error there, which the projection removes.
 *
 * A velocity is `velocity[node * d + direction]`. Both calls are collective, and give
 * ::ESBP_ERROR_ARGUMENT for a value that is not finite.
 */
#ifndef ESBP_VELOCITY_H
#define ESBP_VELOCITY_H

#include <esbp/space.h>

/** Writes that discrete `divergence[node]`, with the inner velocity on boundary faces. */
ESBP_API esbp_status esbp_velocity_compute_divergence(const esbp_space *space,
                                                      const double *velocity, double *divergence);

/** Replaces a velocity by the nearest one, in the space's norm, whose discrete divergence is
 * round-off and which crosses none of the boundaries `walls[wall_count]`. A node on several wall
 * faces gets no flux through them in sum. `walls` may be null if there are none.
 *
 * It is set-up work: conjugate gradients, whose iterations cost two right-hand sides each and grow
 * in number with the nodes along a side. Gives ::ESBP_ERROR_ARGUMENT for a name that the mesh does
 * not have, and ::ESBP_ERROR_NUMERIC if they do not converge. */
ESBP_API esbp_status esbp_velocity_project(const esbp_space *space, int wall_count,
                                           const char *const *walls, double *velocity);

#endif

/** @file
 * The Riccati envelope: the solution of y' = a y^2 + b y + c, which lies above every z with
 * z' <= a z^2 + b z + c and z(0) <= y(0).
 *
 * All arguments must be finite, and `a`, `c` and `y0` not negative; `b` has either sign. A value
 * of `INFINITY` says that there is no finite bound: the envelope has blown up, or has left the
 * range of a double. The blow-up time tells the two apart.
 */
#ifndef ESBP_RICCATI_H
#define ESBP_RICCATI_H

#include <esbp/core.h>

/** The solution at `t` >= 0 for constant coefficients and y(0) = `y0`; `INFINITY` from the blow-up
 * time on. The relative error is below 1e-12 wherever the problem is well conditioned. */
ESBP_API esbp_status esbp_riccati_solve(double a, double b, double c, double y0, double t,
                                        double *y);

/** The time at which the solution for constant coefficients and y(0) = `y0` blows up, or
 * `INFINITY` if it never does. */
ESBP_API esbp_status esbp_riccati_find_blowup(double a, double b, double c, double y0,
                                              double *time);

/** An upper envelope for coefficients that vary in time. */
typedef struct esbp_riccati esbp_riccati;

/** An envelope whose value at its first sample is `y0`. */
ESBP_API esbp_status esbp_riccati_create(double y0, esbp_riccati **riccati);

/** Releases an envelope. */
ESBP_API void esbp_riccati_destroy(esbp_riccati **riccati);

/** Takes the coefficients at time `t`, which is not before the last sample, and advances to it by
 * the exact solution for the larger of each coefficient's two samples. The result is an upper
 * bound if no coefficient exceeds both its samples between them. Two samples at one time make a
 * jump, so known suprema over intervals can be given as they are. */
ESBP_API esbp_status esbp_riccati_add_sample(esbp_riccati *riccati, double t, double a, double b,
                                             double c);

/** The envelope at the last sample; `INFINITY` once it has blown up. */
ESBP_API double esbp_riccati_get_value(const esbp_riccati *riccati);

/** The time at which the envelope blew up; `INFINITY` if it has not by the last sample. */
ESBP_API double esbp_riccati_get_blowup_time(const esbp_riccati *riccati);

#endif

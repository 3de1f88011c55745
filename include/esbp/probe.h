/** @file
 * Values of a solution at arbitrary points, for probes, lines and slices.
 *
 * A probe locates its points once, and then evaluates any nodal array of its space there, with the
 * interpolation of esbp_operator_create_interpolation(). It never changes, so threads may share it.
 *
 * On a partitioned space all ranks give the same points, and all get every value, with the same
 * result for any partition.
 */
#ifndef ESBP_PROBE_H
#define ESBP_PROBE_H

#include <esbp/space.h>

/** Points, with the cell and the reference coordinates of each. */
typedef struct esbp_probe esbp_probe;

/** Locates `points[count][dimension]`, which must be finite, and keeps `space` alive. Collective.
 *
 * A point within 1e-10 of a cell's size, or within round-off, is in that cell. One that is in
 * several belongs to the cell of the lowest global id. One that is in none is *outside*, which is
 * no error. Points are not wrapped across periodic faces. */
ESBP_API esbp_status esbp_probe_create(const esbp_space *space, int64_t count, const double *points,
                                       esbp_probe **probe);

/** Gives up the caller's reference and clears the pointer. */
ESBP_API void esbp_probe_destroy(esbp_probe **probe);

/** The number of points. */
ESBP_API int64_t esbp_probe_get_point_count(const esbp_probe *probe);

/** The number of points that are outside the whole mesh. */
ESBP_API int64_t esbp_probe_get_outside_count(const esbp_probe *probe);

/** The global id of the cell that holds a point, which without a partition is the cell's number.
 * It is -1 for a point outside, and on a bad argument. */
ESBP_API int64_t esbp_probe_get_cell(const esbp_probe *probe, int64_t point);

/** Writes `values[point * components + component]` from the nodal array `u`. Points outside get
 * `fill`, which may be NaN. Collective. Gives ::ESBP_ERROR_STATE if the value at a point inside is
 * not finite, and then `values` is unchanged. */
ESBP_API esbp_status esbp_probe_evaluate(const esbp_probe *probe, int components, const double *u,
                                         double fill, double *values);

#endif

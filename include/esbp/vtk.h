/** @file
 * Output for ParaView and VTK: Lagrange cells of each cell's own degree, in binary XML files.
 *
 * `u[node * components + component]` holds values at the nodes of a space. `names` has one UTF-8
 * name per component, or is null for "u0", "u1" and so on. Consecutive components of one name form
 * a vector: {"density", "momentum", "momentum", "energy"}. Values that are not finite are written
 * as they are, so that a failed run can be looked at.
 *
 * A file appears under its name only once it is whole. On a partitioned space these calls are
 * collective, all ranks must see the same directory, and a failure on one is returned on all.
 */
#ifndef ESBP_VTK_H
#define ESBP_VTK_H

#include <esbp/space.h>

/** Writes `stem`.vtu, in a directory that exists. On more than one rank it writes `stem`.pvtu, and
 * `stem`_RANK.vtu for each rank that has cells. An ending ".vtu" or ".pvtu" of `stem` is dropped.
 * With no components it writes the mesh alone, and `u` may be null. Gives ::ESBP_ERROR_IO. */
ESBP_API esbp_status esbp_vtk_write(const char *stem, const esbp_space *space, int components,
                                    const char *const *names, const double *u);

/** Adds a frame at `time` to the series `stem`.pvd, and starts the series if there is none. The
 * frames are `stem`_000000.vtu and so on, or .pvtu, and their spaces may differ. An ending ".pvd"
 * of `stem` is dropped.
 *
 * Frames at `time` or later leave the series first. So a run that restarts from a checkpoint
 * continues its series, and one that starts afresh replaces it. The series is valid at every
 * moment. Gives ::ESBP_ERROR_IO, and ::ESBP_ERROR_FORMAT if another program wrote `stem`.pvd. */
ESBP_API esbp_status esbp_vtk_write_frame(const char *stem, const esbp_space *space, int components,
                                          const char *const *names, double time, const double *u);

#endif

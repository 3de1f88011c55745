/** @file
 * Checkpoints in HDF5, from which a run continues bit for bit, on any number of ranks.
 *
 * A checkpoint holds a state, its time, the integrator's history, a description of the space, and
 * whatever named numbers and per-cell integers the caller adds. Every release reads the files of
 * all earlier ones.
 *
 * Writing and reading give ::ESBP_ERROR_IO if the system refuses. Reading gives
 * ::ESBP_ERROR_FORMAT for a file that is truncated, corrupted, no checkpoint, or lacks what was
 * asked for, and then leaves its results unchanged.
 */
#ifndef ESBP_CHECKPOINT_H
#define ESBP_CHECKPOINT_H

#include <esbp/rrk.h>
#include <esbp/space.h>

/** The path of a checkpoint, and the extras that the next write will add to it. */
typedef struct esbp_checkpoint esbp_checkpoint;

/** Creates a handle for the file `path`, which is not touched yet. Gives
 * ::ESBP_ERROR_UNSUPPORTED if the library was built without HDF5. */
ESBP_API esbp_status esbp_checkpoint_create(const char *path, esbp_checkpoint **checkpoint);

/** Releases the handle. The file stays. */
ESBP_API void esbp_checkpoint_destroy(esbp_checkpoint **checkpoint);

/** Copies `values[count]`, such as a program's running diagnostics, for every later write to store
 * under `name`, in place of earlier ones of that name. Rank 0's are stored. A name has 1 to 63
 * ASCII letters, digits and underscores. */
ESBP_API esbp_status esbp_checkpoint_set_numbers(esbp_checkpoint *checkpoint, const char *name,
                                                 int64_t count, const double *values);

/** As esbp_checkpoint_set_numbers(), for `values[cell_count][width]`: a row for each owned cell of
 * the space that will be written. All ranks set the same names and widths, in the same order. The
 * name "degree" is taken. `values` may be null if there are no cells. */
ESBP_API esbp_status esbp_checkpoint_set_cell_integers(esbp_checkpoint *checkpoint,
                                                       const char *name, int64_t cell_count,
                                                       int width, const int64_t *values);

/** Stores `time`, the state `u[node * components + component]`, the extras and, unless it is null,
 * the history of `rrk`. The data go to the path with ".partial" added, reach the disk, and only
 * then replace the file, so a crash or a full disk leaves the last checkpoint whole. So does a
 * state that is not finite, which gives ::ESBP_ERROR_STATE.
 *
 * Collective on a partitioned space, whose global cell ids must be 0 to N - 1, in any order. */
ESBP_API esbp_status esbp_checkpoint_write(const esbp_checkpoint *checkpoint,
                                           const esbp_space *space, int components,
                                           const esbp_rrk *rrk, double time, const double *u);

/** Restores `time`, `u` and, unless it is null, the history of `rrk`. Gives ::ESBP_ERROR_FORMAT if
 * the file is of another mesh, operator, kind of space or number of components.
 *
 * Collective on a partitioned space. The partition need not be the one that wrote the file. */
ESBP_API esbp_status esbp_checkpoint_read(const esbp_checkpoint *checkpoint,
                                          const esbp_space *space, int components, esbp_rrk *rrk,
                                          double *time, double *u);

/** Reads the numbers stored under `name`, of which there must be `count`. Not collective. */
ESBP_API esbp_status esbp_checkpoint_read_numbers(const esbp_checkpoint *checkpoint,
                                                  const char *name, int64_t count, double *values);

/** Reads the number of cells, over all ranks. Not collective. */
ESBP_API esbp_status esbp_checkpoint_read_cell_count(const esbp_checkpoint *checkpoint,
                                                     int64_t *cell_count);

/** Reads `values[count][width]`, the rows stored under `name` for the cells whose global ids start
 * at `first`. "degree", of width 1, is always there. This needs no space, so an adaptive run can
 * rebuild its space from it. Not collective. */
ESBP_API esbp_status esbp_checkpoint_read_cell_integers(const esbp_checkpoint *checkpoint,
                                                        const char *name, int64_t first,
                                                        int64_t count, int width, int64_t *values);

#endif

/** @file
 * Transfer of a solution between discontinuous LGL spaces whose cells were refined, merged or given
 * other degrees.
 *
 * Each group of cells that cover the same place is treated alone: an old cell and the new one, an
 * old cell and its children, or old siblings and their parent. Nothing here is collective.
 */
#ifndef ESBP_TRANSFER_H
#define ESBP_TRANSFER_H

#include <esbp/pde.h>
#include <esbp/space.h>

/** The way from the cells of one space to those of another. */
typedef struct esbp_transfer esbp_transfer;

/** Creates the transfer from the owned cells of `from` to those of `to`, which it keeps alive.
 *
 * `overlaps[overlap_count][3]` has a row `old cell, new cell, child` for each pair of cells that
 * overlap, in any order. `child` is -1 if they are the same cell. Otherwise the smaller one has the
 * larger one's reference directions, and holds its vertex number `child`. Every cell must be
 * covered exactly once.
 *
 * Gives ::ESBP_ERROR_UNSUPPORTED for continuous spaces and for operators other than LGL. */
ESBP_API esbp_status esbp_transfer_create(const esbp_space *from, const esbp_space *to,
                                          int64_t overlap_count, const int64_t *overlaps,
                                          esbp_transfer **transfer);

/** As esbp_transfer_create(), from old cells that are in no space here, such as those that other
 * ranks sent. They have `degrees[cell_count]`, and their nodes, cell after cell, have the
 * `coordinates` and `weights` of the space that they came from. The arrays are copied, and may be
 * null if there are no cells. */
ESBP_API esbp_status esbp_transfer_create_from_cells(int64_t cell_count, const int *degrees,
                                                     const double *coordinates,
                                                     const double *weights, const esbp_space *to,
                                                     int64_t overlap_count, const int64_t *overlaps,
                                                     esbp_transfer **transfer);

/** Gives up the caller's reference and clears the pointer. */
ESBP_API void esbp_transfer_destroy(esbp_transfer **transfer);

/** Sets the new nodal array `v` from the old one `u`, linearly: the L2 projection in reference
 * coordinates, plus in each group the constant that conserves the sum of weight times value. A cell
 * that did not change is copied. Polynomials that both spaces hold, constants among them, are kept
 * if both sets of weights give them the same integral. `u` and `v` may overlap.
 *
 * Gives ::ESBP_ERROR_STATE if a value is not finite. */
ESBP_API esbp_status esbp_transfer_project(const esbp_transfer *transfer, int components,
                                           const double *u, double *v);

/** As esbp_transfer_project(), for a state of `pde`. Each changed group is then shrunk towards its
 * mean, which conserves the sums, until it is admissible and its sum of weight times V is no larger
 * than before, to round-off. A positive quantity stays above 1e-3 of its value at the mean, or
 * above its smallest old value if that is less.
 *
 * V can still rise where no shrinking avoids it, and then rises as little as possible: if V depends
 * on position or fields, or if the old and new weights give a group different volumes.
 *
 * The fields are the nodal arrays of esbp_pde_set_field_count() on the old and the new nodes, and
 * may be null if there are none. Callbacks get the time 0, and old or new node numbers. Gives
 * ::ESBP_ERROR_STATE if `u` is not admissible, and a callback's failure. */
ESBP_API esbp_status esbp_transfer_apply(const esbp_transfer *transfer, const esbp_pde *pde,
                                         const double *old_fields, const double *new_fields,
                                         const double *u, double *v);

#endif

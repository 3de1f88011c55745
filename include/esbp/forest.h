/** @file
 * libesbp_forest: refinement by p4est, and runs across MPI ranks. Link `esbp::forest`.
 *
 * A forest has one tree for each cell of a base mesh. The leaves of the trees are its cells. Each
 * has a degree, neighbours across a face differ by at most one level, and each rank owns a
 * consecutive range of them. Their order does not depend on the number of ranks: tree after tree,
 * and within a tree children in lexicographic order. A forest never changes: adapting one makes
 * another, and esbp_forest_transfer() takes a solution along.
 *
 * A call marked collective must be made by every rank, and a failure on one returns on all, with
 * that rank's message. Only a null forest or communicator fails at once on the rank that gave it.
 * One thread of a process at a time may be in a collective call of this header, because p4est keeps
 * global counters. A host need not initialise p4est, but may. p4est aborts if an allocation or an
 * MPI call of its own fails.
 */
#ifndef ESBP_FOREST_H
#define ESBP_FOREST_H

#include <esbp/checkpoint.h>
#include <esbp/comm.h>
#include <esbp/pde.h>
#include <esbp/space.h>

#include <mpi.h>

/** How many times a cell of the base mesh can be halved. */
#define ESBP_FOREST_MAX_LEVEL 18

/** A refined and partitioned mesh with its discontinuous space. */
typedef struct esbp_forest esbp_forest;

/** Creates a communicator on a duplicate of the intracommunicator `mpi`, for a host that partitions
 * a mesh itself. MPI is only called from the thread that calls the library, so
 * `MPI_THREAD_FUNNELED` is enough. The duplicate is freed with the last object that holds it,
 * unless MPI has been finalised by then. Collective. */
ESBP_API esbp_status esbp_comm_create_mpi(MPI_Comm mpi, esbp_comm **comm);

/** Creates a forest whose cells are those of `base`, each halved `level` times and of degree
 * `degree`, spread over a duplicate of `mpi`. Every rank gives the same whole mesh, which is
 * copied, with its geometry, periodicity and boundary names. Ranks may outnumber cells. Collective.
 *
 * Gives ::ESBP_ERROR_UNSUPPORTED unless `base` consists of quadrilaterals or hexahedra and has no
 * hanging faces or partition, and the errors of esbp_space_create_hp(). */
ESBP_API esbp_status esbp_forest_create(MPI_Comm mpi, const esbp_mesh *base, int level, int degree,
                                        esbp_forest **forest);

/** Creates the forest in which each owned cell is refined if `changes[cell]` is 1, kept if it is 0,
 * and merged with its siblings if it is -1 for all of them. Cells are then refined, or left
 * unmerged, until neighbours differ by at most one level, and partitioned by their default cost.
 *
 * `degrees[cell]` is the degree of what the cell becomes; merged cells take their largest. A null
 * array changes nothing. The result does not depend on the number of ranks. Collective. Errors as
 * for esbp_space_create_hp(). */
ESBP_API esbp_status esbp_forest_adapt(const esbp_forest *forest, const int *changes,
                                       const int *degrees, esbp_forest **adapted);

/** Creates the forest of the same cells in which the ranks have nearly equal sums of `costs[cell]`,
 * which are finite and not negative. Null stands for the default, (degree + 1)^(dimension + 1).
 * Siblings that could be merged stay on one rank. Collective. */
ESBP_API esbp_status esbp_forest_partition(const esbp_forest *forest, const double *costs,
                                           esbp_forest **partitioned);

/** Gives up the caller's reference and clears the pointer. */
ESBP_API void esbp_forest_destroy(esbp_forest **forest);

/** This rank's part of the space, of LGL operators. It lives as long as the forest, or any object
 * made from it. Its cells are the forest's owned cells, in their order. */
ESBP_API const esbp_space *esbp_forest_get_space(const esbp_forest *forest);

/** The communicator, which lives at least as long as the forest. */
ESBP_API const esbp_comm *esbp_forest_get_comm(const esbp_forest *forest);

/** The number of cells of all ranks. */
ESBP_API int64_t esbp_forest_get_global_cell_count(const esbp_forest *forest);

/** The number of cells of lower ranks. Add it to an owned cell's number to get its global one. */
ESBP_API int64_t esbp_forest_get_first_cell(const esbp_forest *forest);

/** How many times the base cell was halved to give an owned cell, or -1 on a bad argument. */
ESBP_API int esbp_forest_get_cell_level(const esbp_forest *forest, int64_t cell);

/** The cell of the base mesh that holds an owned cell, or -1 on a bad argument. */
ESBP_API int64_t esbp_forest_get_cell_tree(const esbp_forest *forest, int64_t cell);

/** Sends the solution `u` on the space of `from` to the ranks that own its cells in `to`, and there
 * makes `v` of it by esbp_transfer_apply(), which explains `pde` and the fields. The forests must
 * descend from one call of a `create` function and nowhere differ by more than one level, as after
 * one esbp_forest_adapt(). An array may be null on a rank where it is empty. Collective. */
ESBP_API esbp_status esbp_forest_transfer(const esbp_forest *from, const esbp_forest *to,
                                          const esbp_pde *pde, const double *old_fields,
                                          const double *new_fields, const double *u, double *v);

/** As esbp_forest_transfer(), for any nodal array, by esbp_transfer_project(). */
ESBP_API esbp_status esbp_forest_project(const esbp_forest *from, const esbp_forest *to,
                                         int components, const double *u, double *v);

/** Makes the later writes of `checkpoint` store the refinement, as the cell integers "level". Call
 * it again for each new forest. Collective. */
ESBP_API esbp_status esbp_forest_add_to_checkpoint(const esbp_forest *forest,
                                                   esbp_checkpoint *checkpoint);

/** As esbp_forest_create(), with the cells and degrees that a checkpoint of any number of ranks
 * holds. esbp_checkpoint_read() on the forest's space then restores the state. Gives the errors of
 * esbp_checkpoint_read_cell_integers(), and ::ESBP_ERROR_FORMAT if the cells do not fit `base`. */
ESBP_API esbp_status esbp_forest_create_from_checkpoint(MPI_Comm mpi, const esbp_mesh *base,
                                                        const esbp_checkpoint *checkpoint,
                                                        esbp_forest **forest);

#endif

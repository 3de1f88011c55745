/** @file
 * The flux-differencing volume term of one cell, for a host that has its own mesh and faces.
 *
 * With the metrics `a_m = J grad xi_m`, the kernel gives at node i
 *
 *     du_i = -(1 / H_i) sum_j F(u_i, u_j) . sum_m S_m[ij] (a_m[i] + a_m[j]),
 *
 * where `H` and `S_m` are the operator's. The host completes `J du/dt` by taking `(B / H_i) F* . n`
 * from each node of each facet, with the facet's weight `B`, its numerical flux `F*`, and
 * `n = sum_m n_m a_m` for the reference normal `n_m`. A constant state is steady if the metrics
 * satisfy `sum_m D_m a_m = 0`.
 */
#ifndef ESBP_CELL_KERNEL_H
#define ESBP_CELL_KERNEL_H

#include <esbp/flux.h>
#include <esbp/operator.h>

/** An operator's coupled pairs, a flux, and work space. Each thread needs its own. */
typedef struct esbp_cell_kernel esbp_cell_kernel;

/** Creates the kernel of an operator and of a symmetric flux without dissipation. The operator has
 * the dimension of the flux's system, or is a line operator, which stands for its tensor product.
 */
ESBP_API esbp_status esbp_cell_kernel_create(const esbp_operator *op, const esbp_flux *flux,
                                             esbp_cell_kernel **kernel);

/** Gives up the caller's reference and clears the pointer. */
ESBP_API void esbp_cell_kernel_destroy(esbp_cell_kernel **kernel);

/** The number of nodes of the cell. */
ESBP_API int64_t esbp_cell_kernel_get_node_count(const esbp_cell_kernel *kernel);

/** Writes `du[node][r]` for the state `u[node][r]`, in the operator's order of nodes. It evaluates
 * each coupled pair once, and allocates nothing.
 *
 * `metrics[metric_count][m][l]` is `J dxi_m/dx_l`, at each node or, if `metric_count` is 1, at all
 * of them. Callbacks see the nodes at `coordinates[node][d]`, or at the origin if that is null, and
 * with `fields[node][field count]`, which may be null only if the system has none.
 *
 * Gives ::ESBP_ERROR_STATE for a state or a result that is not admissible, and
 * ::ESBP_ERROR_CALLBACK if a callback fails; `du` is then unchanged. */
ESBP_API esbp_status esbp_cell_kernel_apply(esbp_cell_kernel *kernel, double time,
                                            int64_t metric_count, const double *metrics,
                                            const double *coordinates, const double *fields,
                                            const double *u, double *du);

#endif

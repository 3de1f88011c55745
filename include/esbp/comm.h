/** @file
 * A communicator: how the ranks of a partitioned run talk, as callbacks of the host.
 *
 * libesbp itself knows nothing of MPI. Wherever a communicator is asked for, null means one rank.
 * A call that is *collective* must be made by all ranks in the same order. The callbacks are
 * called from the thread that called the library, and a failure of one of them is final: the
 * other ranks cannot be told of it.
 */
#ifndef ESBP_COMM_H
#define ESBP_COMM_H

#include <esbp/core.h>

/** How many exchanges can be under way at once. */
#define ESBP_COMM_CHANNELS 4

/** A rank, the number of ranks, and the callbacks that connect them. */
typedef struct esbp_comm esbp_comm;

/** How the ranks' values are combined. */
typedef enum esbp_reduction {
    ESBP_REDUCE_SUM = 0, /**< Their sum. */
    ESBP_REDUCE_MAX = 1  /**< The largest. */
} esbp_reduction;

/** Starts an exchange on `channel`, from 0 to ::ESBP_COMM_CHANNELS - 1. For each `k` below
 * `peer_count`, rank `peers[k]` is sent the entries of `send` from `send_offsets[k]` up to
 * `send_offsets[k + 1]`, and what it sends fills the like slice of `receive`. A slice may be empty.
 * All arrays stay valid until the exchange is finished. A rank with no peers makes no call. */
typedef esbp_status esbp_exchange_start_fn(void *context, int channel, int peer_count,
                                           const int *peers, const int64_t *send_offsets,
                                           const double *send, const int64_t *receive_offsets,
                                           double *receive);

/** Waits until the exchange on `channel` has filled its receive buffer and left its send buffer. */
typedef esbp_status esbp_exchange_finish_fn(void *context, int channel);

/** Replaces each of `values[count]` by its reduction over all ranks, with the same bits on each.
 * It may be called while exchanges are under way. */
typedef esbp_status esbp_reduce_fn(void *context, esbp_reduction reduction, int count,
                                   double *values);

/** Frees a communicator's context. */
typedef void esbp_release_fn(void *context);

/** The communicator of rank `rank` among `size`. `context` is passed to the callbacks, and must
 * outlive the communicator and all that is built on it. Not collective. */
ESBP_API esbp_status esbp_comm_create(int rank, int size, esbp_exchange_start_fn *start,
                                      esbp_exchange_finish_fn *finish, esbp_reduce_fn *reduce,
                                      void *context, esbp_comm **comm);

/** Gives up the caller's reference. */
ESBP_API void esbp_comm_destroy(esbp_comm **comm);

/** Has `release` called on the context once nothing holds the communicator; null for no call. */
ESBP_API esbp_status esbp_comm_set_release(esbp_comm *comm, esbp_release_fn *release);

/** Success if `local` is success on all ranks. Otherwise all get the status and the message of the
 * lowest rank that failed, where ::ESBP_ERROR_STATE yields to any other error. Collective; with a
 * null communicator it returns `local`. */
ESBP_API esbp_status esbp_comm_agree(const esbp_comm *comm, esbp_status local);

/** This rank; 0 for a null communicator. */
ESBP_API int esbp_comm_get_rank(const esbp_comm *comm);

/** The number of ranks; 1 for a null communicator. */
ESBP_API int esbp_comm_get_size(const esbp_comm *comm);

#endif

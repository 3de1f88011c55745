/* Partitioned runs without MPI: each rank is a thread. */
#ifndef ESBP_TESTS_RANKS_H
#define ESBP_TESTS_RANKS_H

#include "support/testing.h"

enum { MAX_RANKS = 8 };

/* One rank's work. CMocka's assertions and TEST_NEW belong to the main thread: a rank returns a
 * status, and leaves what is to be checked in `context`. */
typedef esbp_status rank_fn(void *context, const esbp_comm *comm);

/* Runs `body` on `size` ranks. Returns the status and message of the lowest rank that failed, and
 * unless null each rank's in statuses[size]. It fails the test, rather than hang, if a rank waits
 * for one that has returned, or if the ranks' reductions or slices do not match. */
esbp_status run_on_ranks(int size, rank_fn *body, void *context, esbp_status *statuses);

#endif

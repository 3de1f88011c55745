/* Reductions that also carry failures, so that an error on one rank returns on all. */
#ifndef ESBP_CORE_COMM_H
#define ESBP_CORE_COMM_H

#include "core/object.h"

#include <esbp/comm.h>

struct esbp_comm {
    esbp_object object;
    int rank, size;
    esbp_exchange_start_fn *start;
    esbp_exchange_finish_fn *finish;
    esbp_reduce_fn *reduce;
    esbp_release_fn *release;
    void *context;
};

/* What a result of the communicator's callback `name` means. Unlike ESBP_CALL it never asks for a
 * retry, and on success it keeps the message of a failure that is still to be agreed on. */
esbp_status esbp_comm_outcome(esbp_status returned, const char *name);

/* Reduces values[sums + maxima] in place: the first by sum, the rest by maximum, where NaN from
 * one of several ranks counts as infinity. If `local` is a failure on any rank, all return the
 * status and message that esbp_comm_agree() picks, and the values mean nothing. Collective; it
 * costs one reduction for the sums and one for the maxima, and allocates nothing. */
esbp_status esbp_comm_combine(const esbp_comm *comm, esbp_status local, double *values, int sums,
                              int maxima);

/* ESBP_REQUIRE and ESBP_NOT_NULL for a collective call: one reduction makes all ranks return. */
#define ESBP_REQUIRE_ON_ALL(comm, condition, ...)                                                  \
    do {                                                                                           \
        if (!(condition))                                                                          \
            return esbp_comm_agree(comm, ESBP_FAIL(ESBP_ERROR_ARGUMENT, __VA_ARGS__));             \
        ESBP_TRY(esbp_comm_agree(comm, ESBP_SUCCESS));                                             \
    } while (0)

#define ESBP_NOT_NULL_ON_ALL(comm, pointer)                                                        \
    ESBP_REQUIRE_ON_ALL(comm, (pointer) != NULL, "%s: %s is null", __func__, #pointer)

#endif

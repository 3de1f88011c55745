#include "core/comm.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

enum { BATCH = 256 };

esbp_status esbp_comm_create(int rank, int size, esbp_exchange_start_fn *start,
                             esbp_exchange_finish_fn *finish, esbp_reduce_fn *reduce, void *context,
                             esbp_comm **comm) {
    ESBP_NOT_NULL(start);
    ESBP_NOT_NULL(finish);
    ESBP_NOT_NULL(reduce);
    ESBP_NOT_NULL(comm);
    ESBP_REQUIRE(rank >= 0 && rank < size, "rank %d is not one of %d ranks", rank, size);
    ESBP_SCRATCH(scratch);
    esbp_comm *self = ESBP_OBJECT(&scratch, esbp_comm);
    ESBP_TRY(esbp_pool_check(&scratch));
    self->rank = rank;
    self->size = size;
    self->start = start;
    self->finish = finish;
    self->reduce = reduce;
    self->context = context;
    *comm = esbp_object_retain(self);
    return ESBP_SUCCESS;
}

void esbp_comm_destroy(esbp_comm **comm) {
    ESBP_DESTROY(comm);
}

static void release_context(void *handle) {
    const esbp_comm *comm = handle;
    comm->release(comm->context);
}

esbp_status esbp_comm_set_release(esbp_comm *comm, esbp_release_fn *release) {
    ESBP_NOT_NULL(comm);
    comm->release = release;
    comm->object.finalize = release ? release_context : NULL;
    return ESBP_SUCCESS;
}

int esbp_comm_get_rank(const esbp_comm *comm) {
    return comm ? comm->rank : 0;
}

int esbp_comm_get_size(const esbp_comm *comm) {
    return comm ? comm->size : 1;
}

esbp_status esbp_comm_outcome(esbp_status returned, const char *name) {
    if (returned == ESBP_SUCCESS)
        return ESBP_SUCCESS;
    return ESBP_FAIL(ESBP_ERROR_CALLBACK, "the communicator's %s failed with status %d", name,
                     (int)returned);
}

static esbp_status reduce(const esbp_comm *comm, esbp_reduction reduction, int count,
                          double *values) {
    return esbp_comm_outcome(comm->reduce(comm->context, reduction, count, values), "reduction");
}

/* Reduces the values with `failed` behind them, which stays 0 only if it is 0 on all ranks. */
static esbp_status reduce_with_flag(const esbp_comm *comm, esbp_reduction reduction, int count,
                                    double *values, double *failed) {
    double batch[BATCH + 1];
    int done = 0;
    do {
        const int length = count - done < BATCH ? count - done : BATCH;
        for (int k = 0; k < length; k++) {
            const double value = values[done + k];
            batch[k] = reduction == ESBP_REDUCE_MAX && isnan(value) ? INFINITY : value;
        }
        batch[length] = *failed;
        ESBP_TRY(reduce(comm, reduction, length + 1, batch));
        for (int k = 0; k < length; k++)
            values[done + k] = batch[k];
        *failed = batch[length];
        done += length;
    } while (done < count);
    return ESBP_SUCCESS;
}

/* One failing rank broadcasts its status and message, as a sum to which the rest add 0. An
 * inadmissible state comes last: it may follow from another rank's failure, and asks for a retry.
 */
static esbp_status share_failure(const esbp_comm *comm, esbp_status local, char *message) {
    const double behind = local == ESBP_SUCCESS ? 2 : local == ESBP_ERROR_STATE;
    double first = -(behind * comm->size + comm->rank);
    ESBP_TRY(reduce(comm, ESBP_REDUCE_MAX, 1, &first));
    const int rank = (int)((int64_t)-first % comm->size);
    double packet[ESBP_MESSAGE_SIZE + 1] = {0};
    if (rank == comm->rank) {
        packet[ESBP_MESSAGE_SIZE] = local;
        for (int k = 0; message[k]; k++)
            packet[k] = (unsigned char)message[k];
    }
    ESBP_TRY(reduce(comm, ESBP_REDUCE_SUM, ESBP_MESSAGE_SIZE + 1, packet));
    for (int k = 0; k < ESBP_MESSAGE_SIZE - 1; k++)
        message[k] = (char)(unsigned char)packet[k];
    const esbp_status status = (esbp_status)packet[ESBP_MESSAGE_SIZE];
    if (strstr(message, "rank ")) /* agreed on before, perhaps for another rank */
        return esbp_error_raise(status, message);
    return ESBP_FAIL(status, "rank %d: %s", rank, message);
}

esbp_status esbp_comm_combine(const esbp_comm *comm, esbp_status local, double *values, int sums,
                              int maxima) {
    if (!comm || comm->size == 1)
        return local;
    char message[ESBP_MESSAGE_SIZE] = "";
    if (local != ESBP_SUCCESS)
        (void)snprintf(message, sizeof message, "%s", esbp_error_message());
    double failed = local != ESBP_SUCCESS;
    if (sums > 0 || maxima == 0)
        ESBP_TRY(reduce_with_flag(comm, ESBP_REDUCE_SUM, sums, values, &failed));
    if (maxima > 0)
        ESBP_TRY(reduce_with_flag(comm, ESBP_REDUCE_MAX, maxima, values + sums, &failed));
    return failed == 0 ? ESBP_SUCCESS : share_failure(comm, local, message);
}

esbp_status esbp_comm_agree(const esbp_comm *comm, esbp_status local) {
    return esbp_comm_combine(comm, local, NULL, 0, 0);
}

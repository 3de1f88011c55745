/* An esbp_comm whose callbacks are MPI's. */
#include "forest/forest.h"

#include <limits.h>

/* A channel's tag. p4est uses the same communicator, and far smaller tags. */
enum { FIRST_TAG = 16384 };

typedef struct connection {
    esbp_object object;
    MPI_Comm mpi;
    MPI_Request *requests[ESBP_COMM_CHANNELS]; /* room for a send and a receive per rank */
    int pending[ESBP_COMM_CHANNELS];
} connection;

esbp_status esbp_mpi_status(int code) {
    if (code == MPI_SUCCESS)
        return ESBP_SUCCESS;
    char text[MPI_MAX_ERROR_STRING] = "";
    int length = 0;
    (void)MPI_Error_string(code, text, &length);
    return ESBP_FAIL(ESBP_ERROR_CALLBACK, "MPI failed: %s", text);
}

/* Posts the receives into `receive` if there is one, and else the sends. */
static esbp_status post(connection *self, int channel, int peer_count, const int *peers,
                        const int64_t *offsets, const double *send, double *receive) {
    for (int k = 0; k < peer_count; k++) {
        const int64_t count = offsets[k + 1] - offsets[k];
        if (count > INT_MAX)
            return ESBP_FAIL(ESBP_ERROR_OVERFLOW, "a message of %lld values is too long for MPI",
                             (long long)count);
        if (count == 0)
            continue;
        MPI_Request *request = &self->requests[channel][self->pending[channel]++];
        const int tag = FIRST_TAG + channel;
        ESBP_TRY(esbp_mpi_status(receive ? MPI_Irecv(receive + offsets[k], (int)count, MPI_DOUBLE,
                                                     peers[k], tag, self->mpi, request)
                                         : MPI_Isend(send + offsets[k], (int)count, MPI_DOUBLE,
                                                     peers[k], tag, self->mpi, request)));
    }
    return ESBP_SUCCESS;
}

static esbp_status start(void *context, int channel, int peer_count, const int *peers,
                         const int64_t *send_offsets, const double *send,
                         const int64_t *receive_offsets, double *receive) {
    ESBP_TRY(post(context, channel, peer_count, peers, receive_offsets, NULL, receive));
    return post(context, channel, peer_count, peers, send_offsets, send, NULL);
}

static esbp_status finish(void *context, int channel) {
    connection *self = context;
    const int count = self->pending[channel];
    self->pending[channel] = 0;
    return esbp_mpi_status(MPI_Waitall(count, self->requests[channel], MPI_STATUSES_IGNORE));
}

static esbp_status reduce(void *context, esbp_reduction reduction, int count, double *values) {
    const connection *self = context;
    return esbp_mpi_status(MPI_Allreduce(MPI_IN_PLACE, values, count, MPI_DOUBLE,
                                         reduction == ESBP_REDUCE_SUM ? MPI_SUM : MPI_MAX,
                                         self->mpi));
}

static bool mpi_is_running(void) {
    int initialized = 0, finalized = 0;
    return MPI_Initialized(&initialized) == MPI_SUCCESS && initialized &&
           MPI_Finalized(&finalized) == MPI_SUCCESS && !finalized;
}

static void release(void *context) {
    connection *self = context;
    if (mpi_is_running())
        (void)MPI_Comm_free(&self->mpi);
    esbp_object_release(self);
}

static esbp_status wrap(esbp_ranks *ranks) {
    ESBP_SCRATCH(scratch);
    connection *self = ESBP_OBJECT(&scratch, connection);
    ESBP_TRY(esbp_pool_check(&scratch));
    self->mpi = ranks->mpi;
    for (int channel = 0; channel < ESBP_COMM_CHANNELS; channel++)
        self->requests[channel] = ESBP_NEW(&self->object.pool, MPI_Request, 2, ranks->size);
    ESBP_TRY(esbp_pool_check(&self->object.pool));
    ESBP_TRY(esbp_comm_create(ranks->rank, ranks->size, start, finish, reduce, self, &ranks->comm));
    esbp_object_retain(self);
    return esbp_comm_set_release(ranks->comm, release);
}

static esbp_status duplicate(MPI_Comm mpi, esbp_ranks *ranks) {
    ESBP_REQUIRE(mpi_is_running(), "MPI is not initialised, or has been finalised");
    ESBP_REQUIRE(mpi != MPI_COMM_NULL, "the communicator is MPI_COMM_NULL");
    int is_inter = 0;
    ESBP_TRY(esbp_mpi_status(MPI_Comm_test_inter(mpi, &is_inter)));
    ESBP_REQUIRE(!is_inter, "the communicator is an intercommunicator");
    ESBP_TRY(esbp_mpi_status(MPI_Comm_rank(mpi, &ranks->rank)));
    ESBP_TRY(esbp_mpi_status(MPI_Comm_size(mpi, &ranks->size)));
    ESBP_TRY(esbp_mpi_status(MPI_Comm_dup(mpi, &ranks->mpi)));
    return esbp_mpi_status(MPI_Comm_set_errhandler(ranks->mpi, MPI_ERRORS_RETURN));
}

esbp_status esbp_ranks_create(MPI_Comm mpi, esbp_ranks *ranks) {
    *ranks = (esbp_ranks){MPI_COMM_NULL, NULL, 0, 1};
    ESBP_TRY(duplicate(mpi, ranks));
    /* Only an allocation can fail here, and there is no esbp_comm yet to agree on it. */
    int failed = wrap(ranks) == ESBP_SUCCESS ? ranks->size : ranks->rank;
    esbp_status status =
        esbp_mpi_status(MPI_Allreduce(MPI_IN_PLACE, &failed, 1, MPI_INT, MPI_MIN, ranks->mpi));
    if (failed < ranks->size)
        status = ESBP_FAIL(ESBP_ERROR_MEMORY, "rank %d: out of memory for a communicator", failed);
    if (status != ESBP_SUCCESS && !ranks->comm)
        (void)MPI_Comm_free(&ranks->mpi);
    if (status != ESBP_SUCCESS)
        esbp_comm_destroy(&ranks->comm);
    return status;
}

esbp_status esbp_ranks_require_same(const esbp_ranks *ranks, uint64_t value, const char *what) {
    uint64_t bits[2] = {value, ~value};
    ESBP_AGREE(ranks, esbp_mpi_status(
                          MPI_Allreduce(MPI_IN_PLACE, bits, 2, MPI_UINT64_T, MPI_BOR, ranks->mpi)));
    ESBP_REQUIRE((bits[0] & bits[1]) == 0, "the ranks did not all give the same %s", what);
    return ESBP_SUCCESS;
}

esbp_status esbp_comm_create_mpi(MPI_Comm mpi, esbp_comm **comm) {
    esbp_ranks ranks;
    ESBP_TRY(esbp_ranks_create(mpi, &ranks));
    const esbp_status status = esbp_comm_agree(
        ranks.comm,
        comm ? ESBP_SUCCESS : ESBP_FAIL(ESBP_ERROR_ARGUMENT, "%s: comm is null", __func__));
    if (status == ESBP_SUCCESS && comm)
        *comm = ranks.comm;
    else
        esbp_comm_destroy(&ranks.comm);
    return status;
}

#include "core/halo.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

typedef struct item_list {
    int64_t count;
    esbp_halo_item *items;
} item_list;

static int compare_items(const void *first, const void *second) {
    const esbp_halo_item *a = first, *b = second;
    if (a->peer != b->peer)
        return a->peer < b->peer ? -1 : 1;
    for (int k = 0; k < 2; k++)
        if (a->key[k] != b->key[k])
            return a->key[k] < b->key[k] ? -1 : 1;
    return 0;
}

/* A sorted copy without duplicates. Marks the items' peers in is_peer[ranks]. */
static esbp_status sort_items(esbp_pool *scratch, int64_t count, const esbp_halo_item *items,
                              int ranks, bool *is_peer, item_list *sorted) {
    esbp_halo_item *copy = ESBP_NEW(scratch, esbp_halo_item, count);
    ESBP_TRY(esbp_pool_check(scratch));
    for (int64_t i = 0; i < count; i++) {
        ESBP_REQUIRE(items[i].peer >= 0 && items[i].peer < ranks,
                     "halo item %" PRId64 ": peer %d is not one of %d ranks", i, items[i].peer,
                     ranks);
        is_peer[items[i].peer] = true;
        copy[i] = items[i];
    }
    qsort(copy, (size_t)count, sizeof *copy, compare_items);
    *sorted = (item_list){0, copy};
    for (int64_t i = 0; i < count; i++)
        if (i == 0 || compare_items(&copy[i], &copy[sorted->count - 1]) != 0)
            copy[sorted->count++] = copy[i];
    return ESBP_SUCCESS;
}

static esbp_status build_side(esbp_pool *pool, const esbp_halo *halo, item_list list,
                              esbp_halo_side *side) {
    side->count = list.count;
    side->indices = ESBP_NEW(pool, int64_t, list.count);
    side->offsets = ESBP_NEW(pool, int64_t, halo->peer_count + 1);
    side->buffer = ESBP_NEW(pool, double, list.count, halo->width);
    ESBP_TRY(esbp_pool_check(pool));
    int64_t i = 0;
    for (int k = 0; k < halo->peer_count; k++) {
        for (; i < list.count && list.items[i].peer == halo->peers[k]; i++)
            side->indices[i] = list.items[i].index;
        side->offsets[k + 1] = i * halo->width;
    }
    return ESBP_SUCCESS;
}

esbp_status esbp_halo_create(esbp_pool *pool, const esbp_comm *comm, int channel, int width,
                             int64_t send_count, const esbp_halo_item *sends, int64_t receive_count,
                             const esbp_halo_item *receives, esbp_halo **halo) {
    ESBP_REQUIRE(channel >= 0 && channel < ESBP_COMM_CHANNELS, "there is no channel %d", channel);
    ESBP_REQUIRE(comm || send_count + receive_count == 0, "a halo needs a communicator");
    const int ranks = esbp_comm_get_size(comm);
    ESBP_SCRATCH(scratch);
    ESBP_SCRATCH(kept);
    bool *is_peer = ESBP_NEW(&scratch, bool, ranks);
    ESBP_TRY(esbp_pool_check(&scratch));
    item_list outgoing, incoming;
    ESBP_TRY(sort_items(&scratch, send_count, sends, ranks, is_peer, &outgoing));
    ESBP_TRY(sort_items(&scratch, receive_count, receives, ranks, is_peer, &incoming));

    esbp_halo *self = ESBP_NEW(&kept, esbp_halo, 1);
    int *peers = ESBP_NEW(&kept, int, ranks);
    ESBP_TRY(esbp_pool_check(&kept));
    *self = (esbp_halo){.comm = comm, .channel = channel, .width = width, .peers = peers};
    for (int rank = 0; rank < ranks; rank++)
        if (is_peer[rank])
            peers[self->peer_count++] = rank;
    ESBP_TRY(build_side(&kept, self, outgoing, &self->send));
    ESBP_TRY(build_side(&kept, self, incoming, &self->receive));
    ESBP_TRY(esbp_pool_hold(&kept, comm));
    esbp_pool_merge(pool, &kept);
    *halo = self;
    return ESBP_SUCCESS;
}

esbp_status esbp_halo_start(esbp_halo *halo, const double *source) {
    if (halo->peer_count == 0)
        return ESBP_SUCCESS;
    const esbp_halo_side *send = &halo->send, *receive = &halo->receive;
    const int64_t width = halo->width;
    for (int64_t i = 0; i < send->count; i++)
        memcpy(send->buffer + i * width, source + send->indices[i] * width, width * sizeof(double));
    const esbp_comm *comm = halo->comm;
    return esbp_comm_outcome(comm->start(comm->context, halo->channel, halo->peer_count,
                                         halo->peers, send->offsets, send->buffer, receive->offsets,
                                         receive->buffer),
                             "exchange");
}

esbp_status esbp_halo_finish(esbp_halo *halo, double *target) {
    if (halo->peer_count == 0)
        return ESBP_SUCCESS;
    const esbp_comm *comm = halo->comm;
    ESBP_TRY(esbp_comm_outcome(comm->finish(comm->context, halo->channel), "exchange"));
    const esbp_halo_side *receive = &halo->receive;
    const int64_t width = halo->width;
    for (int64_t i = 0; i < receive->count; i++)
        memcpy(target + receive->indices[i] * width, receive->buffer + i * width,
               width * sizeof(double));
    return ESBP_SUCCESS;
}

/* A fixed exchange of rows of doubles between neighbouring ranks. */
#ifndef ESBP_CORE_HALO_H
#define ESBP_CORE_HALO_H

#include "core/comm.h"

/* Row `index` of this rank's array goes to, or comes from, `peer`. Both ranks give it one key. */
typedef struct esbp_halo_item {
    int peer;
    int64_t key[2];
    int64_t index;
} esbp_halo_item;

typedef struct esbp_halo_side {
    int64_t count;
    int64_t *indices; /* [count], by peer and key */
    int64_t *offsets; /* [peer_count + 1], in doubles */
    double *buffer;   /* [count][width] */
} esbp_halo_side;

typedef struct esbp_halo {
    const esbp_comm *comm;
    int channel, width, peer_count;
    int *peers; /* ascending */
    esbp_halo_side send, receive;
} esbp_halo;

/* A halo of rows of `width` doubles that lives in `pool` and holds `comm` there. The items may
 * come in any order; of those with one peer and key, one is kept. Not collective. With no items,
 * `comm` may be null, and an exchange does nothing. */
esbp_status esbp_halo_create(esbp_pool *pool, const esbp_comm *comm, int channel, int width,
                             int64_t send_count, const esbp_halo_item *sends, int64_t receive_count,
                             const esbp_halo_item *receives, esbp_halo **halo);

/* Packs source[index * width ...] and starts the exchange; `source` may then change. A rank that
 * has failed must still start and finish, or its peers wait for ever. */
esbp_status esbp_halo_start(esbp_halo *halo, const double *source);

/* Waits for the exchange and unpacks it into target[index * width ...]. */
esbp_status esbp_halo_finish(esbp_halo *halo, double *target);

#endif

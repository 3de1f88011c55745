/* Taking a solution from one forest to another. An old cell travels to the rank that owns its first
 * corner in the new forest. Siblings share a rank there, so that rank owns all that overlaps it. */
#include "forest/forest.h"

#include <esbp/transfer.h>

#include <limits.h>
#include <string.h>

/* How many items go to and come from each rank, and where they start; [2] is send, receive. */
typedef struct route {
    int *counts[2], *starts[2];
    int64_t arriving;
} route;

typedef struct journey {
    const esbp_forest *from, *to;
    const esbp_ranks *ranks;
    esbp_pool *pool;
    route cells, nodes;
} journey;

/* A linear transfer has no `pde`. */
typedef struct cargo {
    const esbp_pde *pde;
    int components, field_count;
    const double *old_fields, *new_fields, *u;
    double *v;
} cargo;

static route new_route(esbp_pool *pool, int size) {
    return (route){{ESBP_NEW(pool, int, size), ESBP_NEW(pool, int, size)},
                   {ESBP_NEW(pool, int, size), ESBP_NEW(pool, int, size)},
                   0};
}

/* Every rank must call this, with the counts to send. */
static esbp_status complete_route(const esbp_ranks *ranks, route *way) {
    ESBP_TRY(esbp_mpi_status(
        MPI_Alltoall(way->counts[0], 1, MPI_INT, way->counts[1], 1, MPI_INT, ranks->mpi)));
    for (int side = 0; side < 2; side++) {
        way->arriving = 0;
        for (int rank = 0; rank < ranks->size; rank++) {
            way->starts[side][rank] = (int)way->arriving;
            way->arriving += way->counts[side][rank];
            if (way->arriving > INT_MAX)
                return ESBP_FAIL(ESBP_ERROR_OVERFLOW, "more nodes arrive than MPI can count");
        }
    }
    return ESBP_SUCCESS;
}

/* Every rank must call this. `firsts` is room for a leaf per rank. */
static esbp_status address_cells(journey *trip, esbp_leaf *firsts) {
    const esbp_leaves old = trip->from->leaves, new = trip->to->leaves;
    const esbp_leaf none = {.tree = -1}, first = new.count > 0 ? new.items[0] : none;
    ESBP_TRY(esbp_mpi_status(MPI_Allgather(&first, sizeof first, MPI_BYTE, firsts, sizeof first,
                                           MPI_BYTE, trip->ranks->mpi)));
    int owner = 0, next = 0;
    for (int64_t cell = 0; cell < old.count; cell++) {
        for (; next < trip->ranks->size && !esbp_leaf_precedes(old.items[cell], firsts[next]);
             next++)
            owner = firsts[next].tree < 0 ? owner : next;
        const int64_t nodes = esbp_space_get_cell_node_count(trip->from->space, cell);
        if (nodes > INT_MAX - trip->nodes.counts[0][owner])
            return ESBP_FAIL(ESBP_ERROR_OVERFLOW, "more nodes leave than MPI can count");
        trip->cells.counts[0][owner]++;
        trip->nodes.counts[0][owner] += (int)nodes;
    }
    return ESBP_SUCCESS;
}

/* Collective. */
static esbp_status plan(journey *trip) {
    const esbp_ranks *ranks = trip->ranks;
    esbp_leaf *firsts = ESBP_NEW(trip->pool, esbp_leaf, ranks->size);
    trip->cells = new_route(trip->pool, ranks->size);
    trip->nodes = new_route(trip->pool, ranks->size);
    ESBP_AGREE(ranks, esbp_pool_check(trip->pool));
    ESBP_AGREE(ranks, address_cells(trip, firsts));
    ESBP_AGREE(ranks, complete_route(ranks, &trip->cells));
    return esbp_comm_agree(ranks->comm, complete_route(ranks, &trip->nodes));
}

static esbp_status exchange(MPI_Comm mpi, const route *way, int words, const void *items,
                            void *arrived) {
    MPI_Datatype item = MPI_DATATYPE_NULL;
    ESBP_TRY(esbp_mpi_status(MPI_Type_contiguous(words, MPI_UINT64_T, &item)));
    int code = MPI_Type_commit(&item);
    if (code == MPI_SUCCESS)
        code = MPI_Alltoallv(items, way->counts[0], way->starts[0], item, arrived, way->counts[1],
                             way->starts[1], item, mpi);
    (void)MPI_Type_free(&item);
    return esbp_mpi_status(code);
}

/* Collective: sends items of `words` times 8 bytes. */
static esbp_status send_along(const journey *trip, const route *way, int words, const void *items,
                              void **arrived) {
    *arrived = ESBP_NEW(trip->pool, uint64_t, way->arriving, words);
    ESBP_AGREE(trip->ranks, esbp_pool_check(trip->pool));
    if (words > 0)
        ESBP_AGREE(trip->ranks, exchange(trip->ranks->mpi, way, words, items, *arrived));
    return ESBP_SUCCESS;
}

/* Writes the rows of esbp_transfer_create() by one walk along the Z-curve. */
static esbp_status list_overlaps(int dimension, esbp_leaves old, esbp_leaves new, int64_t *rows,
                                 int64_t *count) {
    int64_t i = 0, j = 0;
    for (*count = 0; i < old.count && j < new.count; ++*count) {
        const esbp_leaf a = old.items[i], b = new.items[j];
        if (a.level > b.level + 1 || b.level > a.level + 1)
            break;
        const int child =
            a.level == b.level ? -1 : esbp_leaf_child(dimension, a.level > b.level ? a : b);
        memcpy(rows + 3 * *count, (const int64_t[]){i, j, child}, 3 * sizeof *rows);
        const bool last = child < 0 || child == (1 << dimension) - 1;
        i += last || a.level > b.level;
        j += last || b.level > a.level;
    }
    ESBP_REQUIRE(i == old.count && j == new.count,
                 "the forests differ by more than one level; transfer after each adaptation");
    return ESBP_SUCCESS;
}

static esbp_status relate(const journey *trip, esbp_leaves old, const double *coordinates,
                          const double *weights, esbp_transfer **transfer) {
    const esbp_leaves new = trip->to->leaves;
    int *degrees = ESBP_NEW(trip->pool, int, old.count);
    int64_t *rows = ESBP_NEW(trip->pool, int64_t, old.count + new.count, 3), count = 0;
    ESBP_TRY(esbp_pool_check(trip->pool));
    for (int64_t cell = 0; cell < old.count; cell++)
        degrees[cell] = old.items[cell].degree;
    ESBP_TRY(list_overlaps(trip->to->base->dimension, old, new, rows, &count));
    return esbp_transfer_create_from_cells(old.count, degrees, coordinates, weights,
                                           trip->to->space, count, rows, transfer);
}

/* Collective: brings the old cells here, and makes the transfer from them. */
static esbp_status fetch_cells(const journey *trip, esbp_transfer **transfer) {
    _Static_assert(sizeof(esbp_leaf) == 2 * sizeof(uint64_t), "a leaf travels as two words");
    const esbp_space *space = trip->from->space;
    void *leaves = NULL, *coordinates = NULL, *weights = NULL;
    ESBP_TRY(send_along(trip, &trip->cells, 2, trip->from->leaves.items, &leaves));
    ESBP_TRY(send_along(trip, &trip->nodes, trip->from->base->dimension,
                        esbp_space_get_coordinates(space), &coordinates));
    ESBP_TRY(send_along(trip, &trip->nodes, 1, esbp_space_get_weights(space), &weights));
    const esbp_leaves old = {trip->cells.arriving, leaves};
    ESBP_AGREE(trip->ranks, relate(trip, old, coordinates, weights, transfer));
    esbp_pool_free(trip->pool, coordinates);
    esbp_pool_free(trip->pool, weights);
    return ESBP_SUCCESS;
}

static esbp_status check_cargo(const esbp_forest *from, const esbp_forest *to, const cargo *load) {
    ESBP_REQUIRE(to, "the forest to transfer to is null");
    ESBP_REQUIRE(from->base == to->base, "the forests do not descend from the same one");
    ESBP_REQUIRE(load->components >= 1, "a transfer needs a system, or at least one component");
    const int64_t old_nodes = esbp_space_get_node_count(from->space);
    ESBP_REQUIRE(load->u || old_nodes == 0, "the array to transfer is null");
    ESBP_REQUIRE(load->old_fields || load->field_count == 0 || old_nodes == 0,
                 "the system has fields, but the old ones are null");
    ESBP_REQUIRE(load->v || to->leaves.count == 0, "the array to transfer to is null");
    if (old_nodes > INT_MAX)
        return ESBP_FAIL(ESBP_ERROR_OVERFLOW, "a rank has more nodes than MPI can count");
    return ESBP_SUCCESS;
}

static esbp_status carry(const esbp_forest *from, const esbp_forest *to, cargo load) {
    ESBP_SCRATCH(scratch);
    journey trip = {.from = from, .to = to, .ranks = &from->base->ranks, .pool = &scratch};
    ESBP_AGREE(trip.ranks, check_cargo(from, to, &load));
    ESBP_TRY(esbp_ranks_require_same(trip.ranks, (uint64_t)load.field_count << 32 | load.components,
                                     "number of components and fields"));
    ESBP_TRY(plan(&trip));
    __attribute__((cleanup(esbp_transfer_destroy))) esbp_transfer *transfer = NULL;
    ESBP_TRY(fetch_cells(&trip, &transfer));
    void *u = NULL, *fields = NULL;
    ESBP_TRY(send_along(&trip, &trip.nodes, load.components, load.u, &u));
    ESBP_TRY(send_along(&trip, &trip.nodes, load.field_count, load.old_fields, &fields));

    /* No rank's array changes unless all succeed. */
    const int64_t nodes = esbp_space_get_node_count(to->space);
    double *v = ESBP_NEW(&scratch, double, nodes, load.components);
    ESBP_AGREE(trip.ranks, esbp_pool_check(&scratch));
    ESBP_AGREE(trip.ranks,
               load.pde ? esbp_transfer_apply(transfer, load.pde, fields, load.new_fields, u, v)
                        : esbp_transfer_project(transfer, load.components, u, v));
    if (nodes > 0)
        memcpy(load.v, v, nodes * load.components * sizeof *v);
    return ESBP_SUCCESS;
}

esbp_status esbp_forest_transfer(const esbp_forest *from, const esbp_forest *to,
                                 const esbp_pde *pde, const double *old_fields,
                                 const double *new_fields, const double *u, double *v) {
    ESBP_NOT_NULL(from);
    return carry(from, to,
                 (cargo){pde, esbp_pde_get_component_count(pde), esbp_pde_get_field_count(pde),
                         old_fields, new_fields, u, v});
}

esbp_status esbp_forest_project(const esbp_forest *from, const esbp_forest *to, int components,
                                const double *u, double *v) {
    ESBP_NOT_NULL(from);
    return carry(from, to, (cargo){.components = components, .u = u, .v = v});
}

/* A forest in a checkpoint. The levels of the leaves, in their order, determine their places: each
 * begins where the one before it ends. */
#include "forest/adapter.h"

static esbp_status store_levels(const esbp_forest *forest, esbp_checkpoint *checkpoint) {
    ESBP_SCRATCH(scratch);
    int64_t *levels = ESBP_NEW(&scratch, int64_t, forest->leaves.count);
    ESBP_TRY(esbp_pool_check(&scratch));
    for (int64_t cell = 0; cell < forest->leaves.count; cell++)
        levels[cell] = forest->leaves.items[cell].level;
    return esbp_checkpoint_set_cell_integers(checkpoint, "level", forest->leaves.count, 1, levels);
}

esbp_status esbp_forest_add_to_checkpoint(const esbp_forest *forest, esbp_checkpoint *checkpoint) {
    ESBP_NOT_NULL(forest);
    return esbp_comm_agree(forest->base->ranks.comm, store_levels(forest, checkpoint));
}

/* Reads an even share of the cells, without their places. */
static esbp_status read_share(esbp_pool *pool, const esbp_ranks *ranks,
                              const esbp_checkpoint *checkpoint, esbp_leaves *leaves) {
    int64_t total = 0;
    ESBP_TRY(esbp_checkpoint_read_cell_count(checkpoint, &total));
    if (total / ranks->size >= ESBP_FOREST_MAX_LOCAL_CELLS)
        return ESBP_FAIL(ESBP_ERROR_OVERFLOW, "the checkpoint's %lld cells need more ranks",
                         (long long)total);
    const int64_t first = esbp_even_share(total, ranks->rank, ranks->size);
    const int64_t count = esbp_even_share(total, ranks->rank + 1, ranks->size) - first;
    int64_t *levels = ESBP_NEW(pool, int64_t, count), *degrees = ESBP_NEW(pool, int64_t, count);
    *leaves = (esbp_leaves){count, ESBP_NEW(pool, esbp_leaf, count)};
    ESBP_TRY(esbp_pool_check(pool));
    ESBP_TRY(esbp_checkpoint_read_cell_integers(checkpoint, "level", first, count, 1, levels));
    ESBP_TRY(esbp_checkpoint_read_cell_integers(checkpoint, "degree", first, count, 1, degrees));
    for (int64_t i = 0; i < count; i++) {
        if (levels[i] < 0 || levels[i] > ESBP_FOREST_MAX_LEVEL || degrees[i] < 1 ||
            degrees[i] > ESBP_FOREST_MAX_DEGREE)
            return ESBP_FAIL(ESBP_ERROR_FORMAT,
                             "cell %lld of the checkpoint has level %lld and degree %lld",
                             (long long)(first + i), (long long)levels[i], (long long)degrees[i]);
        leaves->items[i] = (esbp_leaf){.level = (int16_t)levels[i], .degree = (int16_t)degrees[i]};
    }
    return ESBP_SUCCESS;
}

/* A distance along the Z-curve through all trees. */
typedef struct distance {
    uint64_t trees, keys;
} distance;

static distance add(int dimension, distance a, distance b) {
    const uint64_t keys = a.keys + b.keys, per_tree = esbp_leaf_span(dimension, 0);
    return (distance){a.trees + b.trees + keys / per_tree, keys % per_tree};
}

static distance length_of(int dimension, esbp_leaf leaf) {
    return (distance){0, esbp_leaf_span(dimension, leaf.level)};
}

/* Every rank must call this. `lengths` is room for one per rank. */
static esbp_status place_leaves(const esbp_base *base, distance *lengths, esbp_leaves leaves) {
    const int d = base->dimension;
    distance own = {0, 0}, place = {0, 0}, total = {0, 0};
    for (int64_t i = 0; i < leaves.count; i++)
        own = add(d, own, length_of(d, leaves.items[i]));
    ESBP_TRY(esbp_mpi_status(
        MPI_Allgather(&own, 2, MPI_UINT64_T, lengths, 2, MPI_UINT64_T, base->ranks.mpi)));
    for (int rank = 0; rank < base->ranks.size; rank++) {
        if (rank == base->ranks.rank)
            place = total;
        total = add(d, total, lengths[rank]);
    }
    if (total.trees != (uint64_t)base->tree_count || total.keys != 0)
        return ESBP_FAIL(ESBP_ERROR_FORMAT,
                         "the checkpoint's cells do not add up to the base mesh's %d",
                         (int)base->tree_count);
    for (int64_t i = 0; i < leaves.count; i++) {
        esbp_leaf *leaf = &leaves.items[i];
        if (place.keys % esbp_leaf_span(d, leaf->level) != 0)
            return ESBP_FAIL(ESBP_ERROR_FORMAT, "the checkpoint's levels do not tile tree %d",
                             (int)place.trees);
        leaf->tree = (int32_t)place.trees;
        leaf->key = place.keys;
        place = add(d, place, length_of(d, *leaf));
    }
    return ESBP_SUCCESS;
}

/* Every rank must call this. */
static esbp_status require_balance(const esbp_base *base, esbp_leaves leaves) {
    ESBP_SCRATCH(scratch);
    esbp_leaves balanced;
    ESBP_TRY(base->adapter->adapt(&scratch, base, leaves, NULL, &balanced));
    if (balanced.count != leaves.count)
        return ESBP_FAIL(ESBP_ERROR_FORMAT, "on this base mesh, the checkpoint's cells have "
                                            "neighbours that differ by more than one level");
    return ESBP_SUCCESS;
}

static esbp_status check_arguments(const esbp_checkpoint *checkpoint, esbp_forest *const *forest) {
    ESBP_REQUIRE(checkpoint && forest, "esbp_forest_create_from_checkpoint: %s is null",
                 checkpoint ? "forest" : "checkpoint");
    return ESBP_SUCCESS;
}

esbp_status esbp_forest_create_from_checkpoint(MPI_Comm mpi, const esbp_mesh *base,
                                               const esbp_checkpoint *checkpoint,
                                               esbp_forest **forest) {
    ESBP_SCRATCH(scratch);
    esbp_base *trees = NULL;
    ESBP_TRY(esbp_base_create(&scratch, mpi, base, check_arguments(checkpoint, forest), &trees));
    const esbp_ranks *ranks = &trees->ranks;
    esbp_leaves leaves;
    ESBP_AGREE(ranks, read_share(&scratch, ranks, checkpoint, &leaves));
    distance *lengths = ESBP_NEW(&scratch, distance, ranks->size);
    ESBP_AGREE(ranks, esbp_pool_check(&scratch));
    ESBP_AGREE(ranks, place_leaves(trees, lengths, leaves));
    ESBP_AGREE(ranks, require_balance(trees, leaves));
    return esbp_forest_build(trees, leaves, NULL, forest);
}

/* Making a forest of leaves, and its getters. */
#include "forest/adapter.h"

#include <math.h>

/* p4est takes whole numbers for weights. The dearest cell gets this one. */
enum { LARGEST_WEIGHT = 1 << 24 };

static void finalize(void *handle) {
    esbp_space_destroy(&((esbp_forest *)handle)->space);
}

static double cost_of(const esbp_base *base, esbp_leaves leaves, const double *costs, int64_t i) {
    return costs ? costs[i] : pow(leaves.items[i].degree + 1, base->dimension + 1);
}

/* Collective. */
static esbp_status weigh(const esbp_base *base, esbp_leaves leaves, const double *costs,
                         int *weights) {
    double largest = 0;
    for (int64_t i = 0; i < leaves.count; i++)
        largest = fmax(largest, cost_of(base, leaves, costs, i));
    ESBP_AGREE(&base->ranks, esbp_mpi_status(MPI_Allreduce(MPI_IN_PLACE, &largest, 1, MPI_DOUBLE,
                                                           MPI_MAX, base->ranks.mpi)));
    for (int64_t i = 0; i < leaves.count; i++) {
        const double share = largest > 0 ? cost_of(base, leaves, costs, i) / largest : 1;
        weights[i] = (int)fmax(1, share * LARGEST_WEIGHT);
    }
    return ESBP_SUCCESS;
}

static esbp_status number_cells(esbp_forest *self) {
    const esbp_ranks *ranks = &self->base->ranks;
    const int64_t count = self->leaves.count;
    int64_t end = 0;
    ESBP_TRY(esbp_mpi_status(MPI_Scan(&count, &end, 1, MPI_INT64_T, MPI_SUM, ranks->mpi)));
    self->first_cell = end - count;
    return esbp_mpi_status(
        MPI_Allreduce(&count, &self->global_cell_count, 1, MPI_INT64_T, MPI_SUM, ranks->mpi));
}

esbp_status esbp_forest_build(const esbp_base *base, esbp_leaves leaves, const double *costs,
                              esbp_forest **forest) {
    const esbp_ranks *ranks = &base->ranks;
    ESBP_SCRATCH(scratch);
    int *weights = ESBP_NEW(&scratch, int, leaves.count);
    esbp_forest *self = ESBP_OBJECT(&scratch, esbp_forest);
    ESBP_AGREE(ranks, esbp_pool_check(&scratch));
    self->object.finalize = finalize;
    self->base = base;
    ESBP_AGREE(ranks, esbp_pool_hold(&self->object.pool, base));
    ESBP_TRY(weigh(base, leaves, costs, weights));
    ESBP_AGREE(ranks,
               base->adapter->partition(&self->object.pool, base, leaves, weights, &self->leaves));
    ESBP_AGREE(ranks, number_cells(self));
    ESBP_TRY(esbp_forest_create_local_space(self));
    *forest = esbp_object_retain(self);
    return ESBP_SUCCESS;
}

static esbp_status check_uniform(int level, int degree, esbp_forest *const *forest) {
    ESBP_REQUIRE(forest, "esbp_forest_create: forest is null");
    ESBP_REQUIRE(level >= 0 && level <= ESBP_FOREST_MAX_LEVEL, "level %d is not in 0 to %d", level,
                 ESBP_FOREST_MAX_LEVEL);
    ESBP_REQUIRE(degree >= 1 && degree <= ESBP_FOREST_MAX_DEGREE, "degree %d is not in 1 to %d",
                 degree, ESBP_FOREST_MAX_DEGREE);
    return ESBP_SUCCESS;
}

static esbp_status list_uniform(esbp_pool *pool, const esbp_base *base, int level, int degree,
                                esbp_leaves *leaves) {
    const int d = base->dimension, rank = base->ranks.rank, size = base->ranks.size;
    const int64_t per_tree = INT64_C(1) << d * level;
    const int64_t total = esbp_checked_product(per_tree, base->tree_count);
    if (total < 0 || total / size >= ESBP_FOREST_MAX_LOCAL_CELLS)
        return ESBP_FAIL(ESBP_ERROR_OVERFLOW, "level %d would give a rank more than %d cells",
                         level, ESBP_FOREST_MAX_LOCAL_CELLS);
    const int64_t first = esbp_even_share(total, rank, size);
    leaves->count = esbp_even_share(total, rank + 1, size) - first;
    leaves->items = ESBP_NEW(pool, esbp_leaf, leaves->count);
    ESBP_TRY(esbp_pool_check(pool));
    for (int64_t i = 0; i < leaves->count; i++)
        leaves->items[i] =
            (esbp_leaf){(first + i) % per_tree * esbp_leaf_span(d, level),
                        (int32_t)((first + i) / per_tree), (int16_t)level, (int16_t)degree};
    return ESBP_SUCCESS;
}

esbp_status esbp_forest_create(MPI_Comm mpi, const esbp_mesh *base, int level, int degree,
                               esbp_forest **forest) {
    ESBP_SCRATCH(scratch);
    esbp_base *trees = NULL;
    ESBP_TRY(esbp_base_create(&scratch, mpi, base, check_uniform(level, degree, forest), &trees));
    ESBP_TRY(esbp_ranks_require_same(&trees->ranks, (uint64_t)level, "level"));
    ESBP_TRY(esbp_ranks_require_same(&trees->ranks, (uint64_t)degree, "degree"));
    esbp_leaves leaves;
    ESBP_AGREE(&trees->ranks, list_uniform(&scratch, trees, level, degree, &leaves));
    return esbp_forest_build(trees, leaves, NULL, forest);
}

void esbp_forest_destroy(esbp_forest **forest) {
    ESBP_DESTROY(forest);
}

const esbp_space *esbp_forest_get_space(const esbp_forest *forest) {
    return ESBP_PRESENT(forest) ? forest->space : NULL;
}

const esbp_comm *esbp_forest_get_comm(const esbp_forest *forest) {
    return ESBP_PRESENT(forest) ? forest->base->ranks.comm : NULL;
}

int64_t esbp_forest_get_global_cell_count(const esbp_forest *forest) {
    return ESBP_PRESENT(forest) ? forest->global_cell_count : 0;
}

int64_t esbp_forest_get_first_cell(const esbp_forest *forest) {
    return ESBP_PRESENT(forest) ? forest->first_cell : 0;
}

static bool owns(const esbp_forest *forest, int64_t cell) {
    return (cell >= 0 && cell < forest->leaves.count) ||
           ESBP_FAIL(false, "cell %lld is not one of the %lld that this rank owns", (long long)cell,
                     (long long)forest->leaves.count);
}

int esbp_forest_get_cell_level(const esbp_forest *forest, int64_t cell) {
    return ESBP_PRESENT(forest) && owns(forest, cell) ? forest->leaves.items[cell].level : -1;
}

int64_t esbp_forest_get_cell_tree(const esbp_forest *forest, int64_t cell) {
    return ESBP_PRESENT(forest) && owns(forest, cell) ? forest->leaves.items[cell].tree : -1;
}

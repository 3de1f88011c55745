/* From entries in any order to compressed rows. */
#include "core/matrix.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

enum { FIRST_CAPACITY = 256 };

/* A stable counting sort. `starts` has room for key_count + 1. */
static void sort_by(bool by_row, int64_t key_count, int64_t count, const esbp_triplet *from,
                    int64_t *starts, esbp_triplet *to) {
    memset(starts, 0, sizeof *starts * (key_count + 1));
    for (int64_t k = 0; k < count; k++)
        starts[(by_row ? from[k].row : from[k].column) + 1]++;
    for (int64_t key = 0; key < key_count; key++)
        starts[key + 1] += starts[key];
    for (int64_t k = 0; k < count; k++)
        to[starts[by_row ? from[k].row : from[k].column]++] = from[k];
}

static int64_t longer_side(const esbp_triplets *list) {
    return list->row_count > list->column_count ? list->row_count : list->column_count;
}

/* Sorts the list by row and column, sums duplicates and drops zeros. */
static esbp_status merge(esbp_triplets *list) {
    ESBP_SCRATCH(scratch);
    esbp_triplet *items = list->items, *by_column = ESBP_NEW(&scratch, esbp_triplet, list->count);
    int64_t *starts = ESBP_NEW(&scratch, int64_t, longer_side(list) + 1);
    ESBP_TRY(esbp_pool_check(&scratch));
    sort_by(false, list->column_count, list->count, items, starts, by_column);
    sort_by(true, list->row_count, list->count, by_column, starts, items);
    int64_t kept = 0;
    for (int64_t k = 0; k < list->count;) {
        esbp_triplet sum = items[k++];
        while (k < list->count && items[k].row == sum.row && items[k].column == sum.column)
            sum.value += items[k++].value;
        if (sum.value != 0)
            items[kept++] = sum;
    }
    list->count = kept;
    return ESBP_SUCCESS;
}

/* Leaves half the list free, which pays for the next merge. */
static esbp_status make_room(esbp_triplets *list) {
    if (list->count >= longer_side(list))
        ESBP_TRY(merge(list));
    if (2 * list->count < list->capacity)
        return ESBP_SUCCESS;
    const int64_t capacity = list->capacity > 0 ? 2 * list->capacity : FIRST_CAPACITY;
    esbp_triplet *items = ESBP_NEW(list->pool, esbp_triplet, capacity);
    ESBP_TRY(esbp_pool_check(list->pool));
    if (list->count > 0)
        memcpy(items, list->items, sizeof *items * list->count);
    esbp_pool_free(list->pool, list->items);
    list->items = items;
    list->capacity = capacity;
    return ESBP_SUCCESS;
}

static esbp_status append(esbp_triplets *list, esbp_triplet item) {
    ESBP_REQUIRE(item.row >= 0 && item.row < list->row_count && item.column >= 0 &&
                     item.column < list->column_count,
                 "entry (%" PRId64 ", %" PRId64 ") lies outside a matrix of %" PRId64
                 " by %" PRId64,
                 item.row, item.column, list->row_count, list->column_count);
    if (list->count == list->capacity)
        ESBP_TRY(make_room(list));
    list->items[list->count++] = item;
    return ESBP_SUCCESS;
}

void esbp_triplets_add(esbp_triplets *triplets, int64_t row, int64_t column, double value) {
    if (triplets->status == ESBP_SUCCESS && value != 0)
        triplets->status = append(triplets, (esbp_triplet){row, column, value});
}

static esbp_status fill(const esbp_triplets *list, esbp_matrix *matrix) {
    for (int64_t k = 0; k < list->count; k++) {
        const esbp_triplet item = list->items[k];
        if (!isfinite(item.value))
            return ESBP_FAIL(ESBP_ERROR_NUMERIC,
                             "entry (%" PRId64 ", %" PRId64 ") of the matrix is %g", item.row,
                             item.column, item.value);
        matrix->offsets[item.row + 1]++;
        matrix->columns[k] = item.column;
        matrix->values[k] = item.value;
    }
    for (int64_t i = 0; i < list->row_count; i++)
        matrix->offsets[i + 1] += matrix->offsets[i];
    return ESBP_SUCCESS;
}

esbp_status esbp_triplets_compress(esbp_triplets *triplets, esbp_matrix **matrix) {
    ESBP_TRY(triplets->status);
    ESBP_TRY(merge(triplets));
    ESBP_SCRATCH(scratch);
    esbp_matrix *self = ESBP_OBJECT(&scratch, esbp_matrix);
    ESBP_TRY(esbp_pool_check(&scratch));
    esbp_pool *pool = &self->object.pool;
    self->row_count = triplets->row_count;
    self->column_count = triplets->column_count;
    self->offsets = ESBP_NEW(pool, int64_t, self->row_count + 1);
    self->columns = ESBP_NEW(pool, int64_t, triplets->count);
    self->values = ESBP_NEW(pool, double, triplets->count);
    ESBP_TRY(esbp_pool_check(pool));
    ESBP_TRY(fill(triplets, self));
    *matrix = esbp_object_retain(self);
    return ESBP_SUCCESS;
}

/* The CSR matrix, and how to build one from entries in any order:
 *
 *     ESBP_SCRATCH(scratch);
 *     esbp_triplets entries = {.pool = &scratch, .row_count = m, .column_count = n};
 *     esbp_triplets_add(&entries, i, j, value);           // any number of times
 *     return esbp_triplets_compress(&entries, matrix);    // reports a failure of any addition
 */
#ifndef ESBP_CORE_MATRIX_H
#define ESBP_CORE_MATRIX_H

#include "core/object.h"

#include <esbp/matrix.h>

struct esbp_matrix {
    esbp_object object;
    int64_t row_count, column_count;
    int64_t *offsets, *columns;
    double *values;
};

typedef struct esbp_triplet {
    int64_t row, column;
    double value;
} esbp_triplet;

typedef struct esbp_triplets {
    esbp_pool *pool;
    int64_t row_count, column_count;
    int64_t count, capacity;
    esbp_triplet *items;
    esbp_status status; /* the first failure; later additions do nothing */
} esbp_triplets;

/* Adds `value` to an entry. Duplicates are merged when the list fills, so its memory follows the
 * number of distinct entries. Not for several threads at once. */
void esbp_triplets_add(esbp_triplets *triplets, int64_t row, int64_t column, double value);

/* A new matrix, in time linear in the entries, rows and columns. Duplicates are summed in the order
 * of their addition, and sums that are exactly zero are dropped. ESBP_ERROR_NUMERIC if an entry is
 * not finite, ESBP_ERROR_ARGUMENT if one lay outside the matrix. */
esbp_status esbp_triplets_compress(esbp_triplets *triplets, esbp_matrix **matrix);

#endif

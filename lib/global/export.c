/* A global operator in compressed rows. */
#include "global/global.h"

/* Adds an entry by position to the operator's matrix by node. */
static void assemble(const esbp_global *global, int64_t row, int64_t column, double value,
                     esbp_triplets *entries) {
    const int64_t node = esbp_position_node(global->space, row);
    esbp_triplets_add(entries, node, esbp_position_node(global->space, column),
                      global->sign * (global->divisors ? value / global->divisors[node] : value));
}

static void assemble_matrix(const esbp_global *global, const esbp_matrix *matrix,
                            esbp_triplets *entries) {
    for (int64_t i = 0; i < matrix->row_count; i++)
        for (int64_t k = matrix->offsets[i]; k < matrix->offsets[i + 1]; k++)
            assemble(global, i, matrix->columns[k], matrix->values[k], entries);
}

static void add_row(const esbp_space *space, const esbp_weak *weak, int64_t cell, int i,
                    esbp_triplets *entries) {
    const int64_t first = space->cell_offsets[cell], row = first + i;
    for (int m = 0; m < space->dimension; m++) {
        const esbp_operator_rows *q = &space->operators[cell]->q[m];
        for (int k = q->offsets[i]; k < q->offsets[i + 1]; k++) {
            const int j = q->columns[k];
            double weights[2];
            esbp_weak_weights(weak, i == j, q->values[k], weights);
            esbp_triplets_add(entries, row, first + j,
                              weights[0] * esbp_space_metric(space, cell, i, m, weak->direction) +
                                  weights[1] *
                                      esbp_space_metric(space, cell, j, m, weak->direction));
        }
    }
    for (int64_t k = weak->faces->offsets[row]; k < weak->faces->offsets[row + 1]; k++)
        esbp_triplets_add(entries, row, weak->faces->columns[k], weak->faces->values[k]);
}

/* The matrix of a weak derivative by position, owned by `owner`. */
static esbp_status expand(const esbp_space *space, const esbp_weak *weak, esbp_pool *owner,
                          esbp_matrix **matrix) {
    ESBP_SCRATCH(scratch);
    esbp_triplets entries = esbp_list_by_position(&scratch, space);
    for (int64_t cell = 0; cell < space->cell_count; cell++)
        for (int i = 0; i < space->operators[cell]->node_count; i++)
            add_row(space, weak, cell, i, &entries);
    ESBP_TRY(esbp_triplets_compress(&entries, matrix));
    return esbp_pool_adopt(owner, *matrix);
}

/* Adds left diag(C_lm / (H J)) right. */
static void assemble_product(const esbp_global *global, const esbp_matrix *left, int l, int m,
                             const esbp_matrix *right, esbp_triplets *entries) {
    const int d = global->space->dimension, width = global->width;
    for (int64_t i = 0; i < left->row_count; i++)
        for (int64_t a = left->offsets[i]; a < left->offsets[i + 1]; a++) {
            const int64_t k = left->columns[a];
            const double c =
                esbp_coefficient_entry(global->coefficient + k * width, width, d, l, m);
            for (int64_t b = right->offsets[k]; c != 0 && b < right->offsets[k + 1]; b++)
                assemble(global, i, right->columns[b], left->values[a] * right->values[b] * c,
                         entries);
        }
}

static esbp_status add_derivative(const esbp_global *global, esbp_triplets *entries) {
    ESBP_SCRATCH(scratch);
    esbp_matrix *gradient[3] = {NULL}, *divergence = NULL;
    ESBP_TRY(expand(global->space, &global->gradient[0], &scratch, &gradient[0]));
    if (!global->coefficient) {
        assemble_matrix(global, gradient[0], entries);
        return ESBP_SUCCESS;
    }
    const int d = global->space->dimension;
    for (int m = 1; m < d; m++)
        ESBP_TRY(expand(global->space, &global->gradient[m], &scratch, &gradient[m]));
    for (int l = 0; l < d; l++) {
        ESBP_TRY(expand(global->space, &global->divergence[l], &scratch, &divergence));
        for (int m = 0; m < d; m++)
            assemble_product(global, divergence, l, m, gradient[m], entries);
        esbp_pool_drop(&scratch, divergence);
    }
    assemble_matrix(global, global->penalty, entries);
    return ESBP_SUCCESS;
}

esbp_status esbp_global_create_matrix(const esbp_global *global, esbp_matrix **matrix) {
    ESBP_NOT_NULL(global);
    ESBP_NOT_NULL(matrix);
    ESBP_SCRATCH(scratch);
    const int64_t count = global->space->node_count;
    esbp_triplets entries = {.pool = &scratch, .row_count = count, .column_count = count};
    if (global->diagonal)
        for (int64_t node = 0; node < count; node++)
            esbp_triplets_add(&entries, node, node, global->diagonal[node]);
    else
        ESBP_TRY(add_derivative(global, &entries));
    return esbp_triplets_compress(&entries, matrix);
}

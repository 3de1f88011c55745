#include "bound/cell_matrix.h"

#include <string.h>

esbp_cell_matrix esbp_cell_matrix_create(esbp_pool *pool, const esbp_space *space) {
    const int d = space->dimension, rows = space->max_cell_nodes;
    esbp_cell_matrix q = {0};
    for (int k = 0; k < space->operator_count; k++) {
        const esbp_operator *op = space->distinct_operators[k];
        const int entries = (op->line ? d : 1) * op->q[0].offsets[op->node_count];
        q.capacity = entries > q.capacity ? entries : q.capacity;
    }
    q.offsets = ESBP_NEW(pool, int, rows + 1);
    q.columns = ESBP_NEW(pool, int, q.capacity);
    q.skew = ESBP_NEW(pool, double, q.capacity, d);
    q.diagonal = ESBP_NEW(pool, double, rows, d);
    q.weights = ESBP_NEW(pool, double, rows);
    q.nodes = ESBP_NEW(pool, int64_t, rows);
    return q;
}

/* Adds S_m[ij] (Ja_m[i] + Ja_m[j]) / 2 to row i from `entry` on, and returns the entry after. */
static int add_direction(esbp_cell_matrix *q, const esbp_space *space, int64_t cell, int i, int m,
                         int entry) {
    const int d = space->dimension;
    const esbp_operator_rows *reference = &space->operators[cell]->q[m];
    const double *own = esbp_space_metric_lane(space, cell, i) + m * d * ESBP_LANES;
    for (int e = reference->offsets[i]; e < reference->offsets[i + 1]; e++) {
        const int j = reference->columns[e];
        if (j == i)
            continue;
        const double *other = esbp_space_metric_lane(space, cell, j) + m * d * ESBP_LANES;
        for (int l = 0; l < d; l++) {
            const double metric = (own[l * ESBP_LANES] + other[l * ESBP_LANES]) / 2;
            q->skew[entry * d + l] += reference->values[e] * metric;
            q->diagonal[i * d + l] -= reference->values[e] * metric; /* Q_l 1 = 0 */
        }
        q->columns[entry++] = j;
    }
    return entry;
}

void esbp_cell_matrix_load(esbp_cell_matrix *q, const esbp_space *space, int64_t cell) {
    const esbp_operator *op = space->operators[cell];
    const int d = space->dimension;
    q->rows = op->node_count;
    memset(q->skew, 0, sizeof(double) * q->capacity * d);
    memset(q->diagonal, 0, sizeof(double) * q->rows * d);
    for (int i = 0; i < q->rows; i++) {
        q->nodes[i] = esbp_space_node(space, cell, i);
        q->weights[i] = esbp_space_cell_weight(space, cell, i);
        /* The directions of a tensor cell couple different nodes, those of a simplex the same. */
        int end = q->offsets[i];
        for (int m = 0; m < d; m++)
            end = add_direction(q, space, cell, i, m, op->line ? end : q->offsets[i]);
        q->offsets[i + 1] = end;
    }
}

static void add_row(const esbp_cell_matrix *q, int d, int i, int width, const double *field,
                    double *result) {
    const double *own = &field[q->nodes[i] * width];
    for (int e = q->offsets[i]; e < q->offsets[i + 1]; e++) {
        const double *other = &field[q->nodes[q->columns[e]] * width];
        for (int l = 0; l < d; l++)
            for (int c = 0; c < width; c++)
                result[l * width + c] += q->skew[e * d + l] * (other[c] - own[c]);
    }
}

void esbp_cell_matrix_apply_row(const esbp_cell_matrix *q, int dimension, int i, int width,
                                const double *field, double *result) {
    memset(result, 0, sizeof(double) * dimension * width);
    add_row(q, dimension, i, width, field, result);
}

void esbp_cell_matrix_differentiate(esbp_cell_matrix *q, const esbp_space *space, int width,
                                    const double *field, double *gradient) {
    const int d = space->dimension, size = d * width;
    memset(gradient, 0, sizeof(double) * space->node_count * size);
    for (int64_t cell = 0; cell < space->cell_count; cell++) {
        esbp_cell_matrix_load(q, space, cell);
        for (int i = 0; i < q->rows; i++)
            add_row(q, d, i, width, field, &gradient[q->nodes[i] * size]);
    }
    for (int64_t node = 0; node < space->node_count; node++)
        for (int k = 0; k < size; k++)
            gradient[node * size + k] /= space->weights[node];
}

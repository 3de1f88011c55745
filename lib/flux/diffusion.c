/* The gradient inside a block of cells, and its adjoint. */
#include "flux/cells.h"
#include "flux/lanes.h"

#include <string.h>

/* y = matrix x along the lines of direction m, or y += matrix x, for one row. */
ESBP_KERNEL void apply_on_lines(const esbp_tables *tables, int m, const double *coefficients,
                                bool add, const double *x, double *y, int n) {
    const int step = tables->steps[m], *starts = tables->line_starts[m];
    double matrix[ESBP_MAX_LINE * ESBP_MAX_LINE];
    memcpy(matrix, coefficients, sizeof *matrix * n * n);
    for (int line = 0; line < tables->line_count; line++)
        ESBP_FOR_PARTS (h) {
            const int start = starts[line];
            esbp_vec values[ESBP_MAX_LINE];
            ESBP_UNROLL
            for (int j = 0; j < n; j++)
                values[j] = ESBP_AT(x, start + j * step, h);
            ESBP_UNROLL
            for (int i = 0; i < n; i++) {
                esbp_vec sum = matrix[i * n] * values[0];
                if (add)
                    sum += ESBP_AT(y, start + i * step, h);
                ESBP_UNROLL
                for (int j = 1; j < n; j++)
                    sum += matrix[i * n + j] * values[j];
                ESBP_AT(y, start + i * step, h) = sum;
            }
        }
}

/* y = D_m x or, if `weak`, y -= H^-1 Q_m^T x. Off the diagonal -Q^T is Q. */
ESBP_KERNEL void apply_by_rows(const esbp_tables *tables, int m, bool weak, const double *x,
                               double *y) {
    const esbp_operator_rows *q = &tables->op->q[m];
    for (int i = 0; i < tables->op->node_count; i++)
        ESBP_FOR_PARTS (h) {
            esbp_vec sum = {0};
            for (int entry = q->offsets[i]; entry < q->offsets[i + 1]; entry++) {
                const int j = q->columns[entry];
                sum += (weak && j == i ? -q->values[entry] : q->values[entry]) * ESBP_AT(x, j, h);
            }
            sum *= tables->inverse_weights[i];
            ESBP_AT(y, i, h) = weak ? ESBP_AT(y, i, h) + sum : sum;
        }
}

ESBP_KERNEL void apply(const esbp_tables *tables, int m, bool weak, const double *x, double *y) {
    const double *matrix = weak ? tables->weak : tables->derivative;
    if (tables->line_size) {
        ESBP_WITH_LINE_SIZE(n, tables->line_size, apply_on_lines(tables, m, matrix, weak, x, y, n));
    } else {
        apply_by_rows(tables, m, weak, x, y);
    }
}

/* Multiplies each component's vector in x by the metrics of `count` nodes from `first`:
 * y_m = sum_l Ja_ml x_l or, `to_physical`, y_l = sum_m Ja_ml x_m / J. */
ESBP_KERNEL void transform(const esbp_cells *cells, int first, int count, bool to_physical,
                           const double *x, double *y, int d) {
    const int r = cells->pde->components;
    const int64_t stride = cells->points.stride, step = r * stride;
    for (int i = 0; i < count; i++)
        ESBP_FOR_PARTS (h) {
            const double *metrics = esbp_cells_metrics(cells, first + i);
            esbp_vec matrix[3][3], vector[3];
            for (int a = 0; a < d; a++)
                for (int b = 0; b < d; b++)
                    matrix[a][b] = ESBP_AT(metrics, to_physical ? b * d + a : a * d + b, h);
            const esbp_vec inverse_jacobian = ESBP_AT(metrics, d * d, h);
            for (int64_t row = 0; row < step; row += stride) {
                for (int b = 0; b < d; b++)
                    vector[b] = ESBP_AT(x + row + b * step, i, h);
                for (int a = 0; a < d; a++) {
                    esbp_vec sum = matrix[a][0] * vector[0];
                    for (int b = 1; b < d; b++)
                        sum += matrix[a][b] * vector[b];
                    ESBP_AT(y + row + a * step, i, h) = to_physical ? sum * inverse_jacobian : sum;
                }
            }
        }
}

void esbp_cells_find_gradient(esbp_cells *cells, int first, int count) {
    const double *slopes = cells->slopes + first * ESBP_LANES;
    ESBP_WITH_DIMENSION(d, cells->pde->dimension,
                        transform(cells, first, count, true, slopes, cells->gradient, d));
}

void esbp_cells_project_flux(esbp_cells *cells, int first, int count) {
    double *slopes = cells->slopes + first * ESBP_LANES;
    ESBP_WITH_DIMENSION(d, cells->pde->dimension,
                        transform(cells, first, count, false, cells->flux, slopes, d));
}

void esbp_cells_differentiate(esbp_cells *cells) {
    const int r = cells->pde->components;
    const int64_t stride = cells->points.stride;
    for (int c = 0; c < r; c++)
        for (int m = 0; m < cells->pde->dimension; m++) {
            esbp_prefetch_step(&cells->ahead);
            apply(cells->tables, m, false, cells->points.w + c * stride,
                  cells->slopes + (m * r + c) * stride);
        }
}

void esbp_cells_diverge(esbp_cells *cells) {
    const int r = cells->pde->components;
    const int64_t stride = cells->points.stride;
    for (int c = 0; c < r; c++)
        for (int m = 0; m < cells->pde->dimension; m++) {
            esbp_prefetch_step(&cells->ahead);
            apply(cells->tables, m, true, cells->slopes + (m * r + c) * stride,
                  cells->residual + c * stride);
        }
}

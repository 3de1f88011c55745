/* Products of short arrays, in plain loops. */
#ifndef ESBP_CORE_PRODUCTS_H
#define ESBP_CORE_PRODUCTS_H

#include <stdint.h>

static inline double esbp_dot(int64_t count, const double *x, const double *y) {
    double sum = 0;
    for (int64_t k = 0; k < count; k++)
        sum += x[k] * y[k];
    return sum;
}

/* out[outer][rows][inner] = matrix[rows][columns] in[outer][columns][inner]. */
static inline void esbp_contract(const double *matrix, int64_t rows, int64_t columns, int64_t outer,
                                 int64_t inner, const double *restrict in, double *restrict out) {
    for (int64_t o = 0; o < outer; o++)
        for (int64_t i = 0; i < rows; i++)
            for (int64_t k = 0; k < inner; k++) {
                double sum = 0;
                for (int64_t j = 0; j < columns; j++)
                    sum += matrix[i * columns + j] * in[(o * columns + j) * inner + k];
                out[(o * rows + i) * inner + k] = sum;
            }
}

#endif

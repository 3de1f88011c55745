#include "space/sampler.h"

static int64_t power(int64_t base, int exponent) {
    int64_t product = 1;
    for (int k = 0; k < exponent; k++)
        product *= base;
    return product;
}

esbp_status esbp_sampler_create(esbp_pool *pool, esbp_shape shape, int order, int count,
                                const double *points, esbp_sampler *sampler) {
    ESBP_SCRATCH(scratch);
    const bool dense = esbp_cell_is_simplex(shape);
    esbp_basis basis;
    esbp_basis_init(dense ? shape : ESBP_SHAPE_LINE, order, &basis);
    const int64_t d = basis.dimension, size = basis.size;
    double *values = ESBP_NEW(pool, double, count, size);
    double *derivatives = ESBP_NEW(pool, double, d, count, size);
    ESBP_TRY(esbp_pool_check(pool));
    double *gradients = ESBP_NEW(&scratch, double, size, d);
    ESBP_TRY(esbp_pool_check(&scratch));
    for (int64_t k = 0; k < count; k++) {
        esbp_basis_evaluate(&basis, points + k * d, values + k * size, gradients);
        for (int64_t m = 0; m < d; m++)
            for (int64_t j = 0; j < size; j++)
                derivatives[(m * count + k) * size + j] = gradients[j * d + m];
    }
    *sampler =
        (esbp_sampler){dense, esbp_cell_dimension(shape), count, basis.size, values, derivatives};
    return ESBP_SUCCESS;
}

int64_t esbp_sampler_count(const esbp_sampler *sampler) {
    return power(sampler->rows, sampler->dense ? 1 : sampler->dimension);
}

int64_t esbp_sampler_work_size(const esbp_sampler *sampler, int width) {
    const int larger = sampler->rows > sampler->columns ? sampler->rows : sampler->columns;
    return sampler->dense ? 0 : 2 * power(larger, sampler->dimension) * width;
}

/* out[outer][rows][inner] = matrix in[outer][columns][inner]. */
static void contract(const esbp_sampler *sampler, const double *matrix, int64_t outer,
                     int64_t inner, const double *restrict in, double *restrict out) {
    const int64_t rows = sampler->rows, columns = sampler->columns;
    for (int64_t o = 0; o < outer; o++)
        for (int64_t i = 0; i < rows; i++)
            for (int64_t k = 0; k < inner; k++) {
                double sum = 0;
                for (int64_t j = 0; j < columns; j++)
                    sum += matrix[i * columns + j] * in[(o * columns + j) * inner + k];
                out[(o * rows + i) * inner + k] = sum;
            }
}

void esbp_sampler_apply(const esbp_sampler *sampler, int derivative, int width, const double *in,
                        double *out, double *work) {
    const int d = sampler->dimension;
    if (sampler->dense) {
        const int64_t size = (int64_t)sampler->rows * sampler->columns;
        contract(sampler,
                 derivative < 0 ? sampler->values : sampler->derivatives + derivative * size, 1,
                 width, in, out);
        return;
    }
    for (int k = 0; d == 0 && k < width; k++)
        out[k] = in[k];
    const int64_t half = esbp_sampler_work_size(sampler, width) / 2;
    for (int m = 0; m < d; m++) {
        double *target = m == d - 1 ? out : work + m % 2 * half;
        contract(sampler, m == derivative ? sampler->derivatives : sampler->values,
                 power(sampler->columns, d - 1 - m), power(sampler->rows, m) * width, in, target);
        in = target;
    }
}

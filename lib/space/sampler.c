#include "space/sampler.h"
#include "core/products.h"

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
    return esbp_checked_power(sampler->rows, sampler->dense ? 1 : sampler->dimension);
}

int64_t esbp_sampler_work_size(const esbp_sampler *sampler, int width) {
    const int larger = sampler->rows > sampler->columns ? sampler->rows : sampler->columns;
    return sampler->dense ? 0 : 2 * esbp_checked_power(larger, sampler->dimension) * width;
}

void esbp_sampler_apply(const esbp_sampler *sampler, int derivative, int width, const double *in,
                        double *out, double *work) {
    const int d = sampler->dimension;
    const int64_t rows = sampler->rows, columns = sampler->columns;
    if (sampler->dense) {
        const double *matrix =
            derivative < 0 ? sampler->values : sampler->derivatives + derivative * rows * columns;
        esbp_contract(matrix, rows, columns, 1, width, in, out);
        return;
    }
    for (int k = 0; d == 0 && k < width; k++)
        out[k] = in[k];
    const int64_t half = esbp_sampler_work_size(sampler, width) / 2;
    for (int m = 0; m < d; m++) {
        double *target = m == d - 1 ? out : work + m % 2 * half;
        esbp_contract(m == derivative ? sampler->derivatives : sampler->values, rows, columns,
                      esbp_checked_power(columns, d - 1 - m), esbp_checked_power(rows, m) * width,
                      in, target);
        in = target;
    }
}

#include "io/decimal.h"
#include "io/file.h"

#include <esbp/matrix_market.h>

#include <inttypes.h>

static esbp_status print_matrix(const void *context, FILE *stream) {
    const esbp_matrix *matrix = context;
    const int64_t rows = esbp_matrix_get_row_count(matrix);
    const int64_t *offsets = esbp_matrix_get_offsets(matrix);
    const int64_t *columns = esbp_matrix_get_columns(matrix);
    const double *values = esbp_matrix_get_values(matrix);
    fputs("%%MatrixMarket matrix coordinate real general\n", stream);
    fprintf(stream, "%" PRId64 " %" PRId64 " %" PRId64 "\n", rows,
            esbp_matrix_get_column_count(matrix), offsets[rows]);
    for (int64_t i = 0; i < rows && !ferror(stream); i++)
        for (int64_t k = offsets[i]; k < offsets[i + 1]; k++) {
            const esbp_decimal value = esbp_decimal_format(values[k]);
            fprintf(stream, "%" PRId64 " %" PRId64 " %s\n", i + 1, columns[k] + 1, value.text);
        }
    return ESBP_SUCCESS;
}

esbp_status esbp_matrix_market_write(const char *path, const esbp_matrix *matrix) {
    ESBP_NOT_NULL(path);
    ESBP_NOT_NULL(matrix);
    return esbp_file_write(path, print_matrix, matrix);
}

/** @file
 * Sparse matrices in the Matrix Market format, which SciPy, Julia and PETSc read.
 */
#ifndef ESBP_MATRIX_MARKET_H
#define ESBP_MATRIX_MARKET_H

#include <esbp/matrix.h>

/** Writes `matrix` to the file `path` as "coordinate real general", with enough digits to read
 * back the same bits. The file appears only once it is whole. Gives ::ESBP_ERROR_IO. */
ESBP_API esbp_status esbp_matrix_market_write(const char *path, const esbp_matrix *matrix);

#endif

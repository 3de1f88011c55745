/* Looking for values that are not finite. */
#ifndef ESBP_CORE_FINITE_H
#define ESBP_CORE_FINITE_H

#include <esbp/core.h>

/* The index of the first value that is NaN or infinite, or -1. */
int64_t esbp_find_not_finite(const double *values, int64_t count);

/* Fails with `status` and "name[index] is value" if there is one. */
esbp_status esbp_require_finite(const double *values, int64_t count, esbp_status status,
                                const char *name);

/* Fails with ESBP_ERROR_ARGUMENT unless the value is finite and has that sign. */
esbp_status esbp_require_positive(double value, const char *name);
esbp_status esbp_require_not_negative(double value, const char *name);

/* Likewise, for a finite time of any sign. */
esbp_status esbp_require_time(double time);

#endif

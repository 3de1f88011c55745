#include "core/vector.h"

#include <float.h>
#include <math.h>

static bool all_finite(const double *values, int64_t count) {
    int64_t bad = 0;
    for (int64_t i = 0; i < count; i++)
        bad |= !(fabs(values[i]) <= DBL_MAX);
    return !bad;
}

const esbp_vector_kernels ESBP_VARIANT_OF(esbp_vector) = {all_finite};

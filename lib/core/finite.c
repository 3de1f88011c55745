#include "core/finite.h"
#include "core/error.h"
#include "core/vector.h"

#include <inttypes.h>
#include <math.h>

int64_t esbp_find_not_finite(const double *values, int64_t count) {
    const esbp_isa isa = esbp_isa_get_active();
    if (ESBP_SELECT(esbp_vector, isa)->all_finite(values, count))
        return -1;
    for (int64_t i = 0; i < count; i++)
        if (!isfinite(values[i]))
            return i;
    return -1;
}

esbp_status esbp_require_finite(const double *values, int64_t count, esbp_status status,
                                const char *name) {
    const int64_t index = esbp_find_not_finite(values, count);
    if (index < 0)
        return ESBP_SUCCESS;
    return ESBP_FAIL(status, "%s[%" PRId64 "] is %g", name, index, values[index]);
}

esbp_status esbp_require_positive(double value, const char *name) {
    ESBP_REQUIRE(value > 0 && isfinite(value), "%s is %g, but must be positive and finite", name,
                 value);
    return ESBP_SUCCESS;
}

esbp_status esbp_require_not_negative(double value, const char *name) {
    ESBP_REQUIRE(value >= 0 && isfinite(value), "%s is %g, but must be finite and not negative",
                 name, value);
    return ESBP_SUCCESS;
}

esbp_status esbp_require_time(double time) {
    ESBP_REQUIRE(isfinite(time), "the time is %g", time);
    return ESBP_SUCCESS;
}

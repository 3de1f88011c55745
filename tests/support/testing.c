#include "support/testing.h"

#include <stdlib.h>
#include <string.h>

void check_status(esbp_status status, esbp_status expected, const char *text, const char *file,
                  int line) {
    if (status == expected && (!text || strstr(esbp_error_message(), text)))
        return;
    print_error("got '%s' (%s), expected '%s' (%s)\n", esbp_status_string(status),
                esbp_error_message(), esbp_status_string(expected), text ? text : "");
    _fail(file, line);
}

void check_close(double value, double expected, double absolute, double relative, const char *name,
                 const char *file, int line) {
    const double tolerance = absolute + relative * fabs(expected);
    if (value == expected || (isfinite(expected) && fabs(value - expected) <= tolerance))
        return;
    print_error("%s is %.17g, expected %.17g: off by %.3g, allowed %.3g\n", name, value, expected,
                value - expected, tolerance);
    _fail(file, line);
}

void check_between(double value, double lower, double upper, const char *name, const char *file,
                   int line) {
    if (value >= lower && value <= upper)
        return;
    print_error("%s is %.17g, outside [%.17g, %.17g]\n", name, value, lower, upper);
    _fail(file, line);
}

typedef union allocation {
    union allocation *next;
    max_align_t alignment;
} allocation;

static allocation *allocations;

void *test_memory(int64_t count, size_t size) {
    allocation *added = malloc(sizeof *added + count * size);
    if (!added)
        abort();
    added->next = allocations;
    allocations = added;
    return memset(added + 1, 0, count * size);
}

int release_test_memory(__attribute__((unused)) void **cmocka_state) {
    while (allocations) {
        allocation *next = allocations->next;
        free(allocations);
        allocations = next;
    }
    return 0;
}

/* The high bits of a 64-bit linear congruential generator, with Knuth's constants. */
double random_uniform(uint64_t *seed, double lower, double upper) {
    *seed = *seed * 6364136223846793005U + 1442695040888963407U;
    return lower + (upper - lower) * ldexp((double)(*seed >> 11), -53);
}

int64_t random_index(uint64_t *seed, int64_t count) {
    return (int64_t)random_uniform(seed, 0, (double)count);
}

double *random_array(uint64_t *seed, int64_t count, double lower, double upper) {
    double *values = TEST_NEW(double, count);
    for (int64_t i = 0; i < count; i++)
        values[i] = random_uniform(seed, lower, upper);
    return values;
}

double max_difference(const double *a, const double *b, int64_t count) {
    double largest = 0;
    for (int64_t i = 0; i < count; i++) {
        const double difference = fabs(a[i] - (b ? b[i] : 0));
        if (difference > largest || isnan(difference))
            largest = difference;
    }
    return largest;
}

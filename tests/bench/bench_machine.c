/* What one core of this machine can do at most. It gets a user's compiler flags. */
#include "problem.h"

#include <stdlib.h>

enum { ROUNDS = 20000, CHAINS = 12, LENGTH = 1 << 24 };

#if defined(__AVX512F__)
enum { WIDTH = 8 };
#elif defined(__AVX__)
enum { WIDTH = 4 };
#else
enum { WIDTH = 2 };
#endif

typedef double vector __attribute__((vector_size(8 * WIDTH), aligned(8)));

/* Enough independent multiply-adds to fill every pipe. */
static void multiply_and_add(void *values) {
    vector x[CHAINS], *stored = values;
    for (int k = 0; k < CHAINS; k++)
        x[k] = stored[k];
    for (int round = 0; round < ROUNDS; round++)
        for (int k = 0; k < CHAINS; k++)
            x[k] = 0.5 * x[k] + 1;
    for (int k = 0; k < CHAINS; k++)
        stored[k] = x[k];
}

/* Reads three arrays, and writes one of them back. */
static void stream(void *values) {
    double *restrict a = values, *restrict b = a + LENGTH, *restrict c = b + LENGTH;
    for (int i = 0; i < LENGTH; i++)
        a[i] += b[i] * c[i];
}

int main(int argc, char **argv) {
    double seconds = 1;
    const option options[] = {
        {"--seconds", "how long to repeat each", .real = &seconds, .min = 0, .max = 3600}, {0}};
    parse_options(argc, argv, "Measures one core's peak arithmetic and memory bandwidth.", options);
    double *values = new_doubles(3 * (int64_t)LENGTH);
    for (int64_t i = 0; i < 3 * (int64_t)LENGTH; i++)
        values[i] = 1;
    const double flops =
        2.0 * WIDTH * CHAINS * ROUNDS / best_time(multiply_and_add, values, seconds);
    const double bytes = 4.0 * sizeof(double) * LENGTH / best_time(stream, values, seconds);
    printf("result gflops=%.1f gigabytes_per_s=%.1f\n", 1e-9 * flops, 1e-9 * bytes);
    free(values);
    return 0;
}

/* Loops over threads whose results have the same bits for any number of them. */
#ifndef ESBP_CORE_PARALLEL_H
#define ESBP_CORE_PARALLEL_H

#include <esbp/core.h>

enum { ESBP_MAX_REDUCTIONS = 16 };

/* One piece of a loop. `partial` holds the piece's sums, which start at 0, and behind them its
 * maxima, which start at -infinity. */
typedef struct esbp_range {
    int64_t begin, end;
    int thread;
    double *partial;
} esbp_range;

typedef esbp_status esbp_range_fn(void *context, esbp_range range);

typedef struct esbp_loop {
    int64_t count;
    int64_t grain; /* pieces begin at its multiples; 0 means 1 */
    int threads;   /* at most this many; 0 means esbp_default_threads() */
    int sums, maxima;
} esbp_loop;

/* Runs `body` on pieces of [0, count) that depend on count and grain alone, and combines their
 * partial results in order into result[sums + maxima]. A thread gets consecutive pieces, in
 * ascending order. On failure the status and message are those of the first piece that failed. */
esbp_status esbp_parallel_for(esbp_loop loop, esbp_range_fn *body, void *context, double *result);

/* The number of threads that the host's settings ask for; 1 without OpenMP. */
int esbp_default_threads(void);

#endif

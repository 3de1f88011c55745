/* Disjoint sets of indices. steps[i] leads down from i to a lower member of its set, so an array of
 * zeros holds singletons. */
#ifndef ESBP_CORE_SETS_H
#define ESBP_CORE_SETS_H

#include <stdint.h>

/* The lowest member of the set of i. */
static inline int64_t esbp_sets_find(int64_t *steps, int64_t i) {
    while (steps[i] != 0) {
        steps[i] += steps[i - steps[i]];
        i -= steps[i];
    }
    return i;
}

static inline void esbp_sets_unite(int64_t *steps, int64_t a, int64_t b) {
    a = esbp_sets_find(steps, a);
    b = esbp_sets_find(steps, b);
    if (a != b)
        steps[a > b ? a : b] = a > b ? a - b : b - a;
}

#endif

/* Start vectors for iterations: without structure, and the same in every run. */
#ifndef ESBP_CORE_NOISE_H
#define ESBP_CORE_NOISE_H

#include <stdint.h>

/* A number in [-1, 1) that depends on the index alone. Multiplying carries low bits up, and each
 * shift folds the high ones back. The factor is 2^64 over the golden ratio. */
static inline double esbp_noise(int64_t index) {
    uint64_t bits = (uint64_t)index + 1;
    for (int round = 0; round < 3; round++) {
        bits *= UINT64_C(0x9e3779b97f4a7c15);
        bits ^= bits >> 29;
    }
    return (double)(bits >> 11) * 0x1p-52 - 1;
}

#endif

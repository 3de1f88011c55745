/* Passes over long arrays, compiled per instruction set. */
#ifndef ESBP_CORE_VECTOR_H
#define ESBP_CORE_VECTOR_H

#include "core/isa.h"

typedef struct esbp_vector_kernels {
    bool (*all_finite)(const double *values, int64_t count);
} esbp_vector_kernels;

ESBP_DECLARE_VARIANTS(esbp_vector_kernels, esbp_vector);

#endif

#include "core/isa.h"

#include <stdlib.h>
#include <string.h>

bool esbp_isa_is_supported(esbp_isa isa) {
#ifdef ESBP_HAS_X86_VARIANTS
    if (isa == ESBP_ISA_AVX2)
        return __builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma");
    if (isa == ESBP_ISA_AVX512)
        return __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512dq") &&
               __builtin_cpu_supports("avx512vl");
#endif
    return isa == ESBP_ISA_BASELINE;
}

esbp_isa esbp_isa_get_active(void) {
    const char *cap = getenv("ESBP_ISA");
    esbp_isa isa = ESBP_ISA_AVX512;
    if (cap && strcmp(cap, "baseline") == 0)
        isa = ESBP_ISA_BASELINE;
    if (cap && strcmp(cap, "avx2") == 0)
        isa = ESBP_ISA_AVX2;
    while (!esbp_isa_is_supported(isa))
        isa--;
    return isa;
}

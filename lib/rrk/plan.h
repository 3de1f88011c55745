/* How a step gets by with few arrays. The right-hand sides F_j go into registers. When the sums
 * still to be formed need fewer combinations of them than there are registers in use, the spare
 * ones are merged into the others and freed. That finds the low-storage form of any tableau. */
#ifndef ESBP_RRK_PLAN_H
#define ESBP_RRK_PLAN_H

#include "rrk/tableau.h"

/* dt times a weighted sum of registers. */
typedef struct esbp_sum {
    int count, registers[ESBP_STAGES];
    double weights[ESBP_STAGES];
} esbp_sum;

/* Register `into` gains `weight` times register `from`. */
typedef struct esbp_merge {
    int into, from;
    double weight;
} esbp_merge;

/* Stage i is u + sum. After it is formed the merges are made, and then F_i goes into `target`. */
typedef struct esbp_stage {
    esbp_sum sum;
    int merge_count, target;
    esbp_merge *merges;
} esbp_stage;

typedef struct esbp_plan {
    int stage_count; /* without a shared last stage */
    int register_count;
    esbp_stage *stages; /* the first one's target is 0 */
    esbp_sum update, error;
    double end_weight; /* of f at the step's end in the error; 0 unless the last stage is shared */
} esbp_plan;

esbp_status esbp_plan_build(esbp_pool *pool, const esbp_tableau *tableau, bool with_error,
                            esbp_plan *plan);

#endif

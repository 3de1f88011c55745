#include "rrk/plan.h"

#include <math.h>
#include <string.h>

enum { MAX_ROWS = ESBP_STAGES + 2 };

/* Coefficients are of size 1, so anything below this is rounding in the elimination. */
static const double negligible = 2e-15;

/* What each sum takes of each register. The rows are the stages, the update and the error. */
typedef struct demand {
    int rows;
    double weights[MAX_ROWS][ESBP_STAGES];
    bool in_use[ESBP_STAGES];
} demand;

static esbp_sum read_row(const demand *table, int row) {
    esbp_sum sum = {0};
    for (int k = 0; k < ESBP_STAGES; k++)
        if (table->in_use[k] && table->weights[row][k] != 0) {
            sum.registers[sum.count] = k;
            sum.weights[sum.count++] = table->weights[row][k];
        }
    return sum;
}

/* The largest entry from row `first` on. Reduced columns have none there. */
static bool find_pivot(const demand *table, int first, int *row, int *column) {
    double largest = negligible;
    for (int k = 0; k < ESBP_STAGES; k++)
        for (int i = first; table->in_use[k] && i < table->rows; i++)
            if (fabs(table->weights[i][k]) > largest) {
                largest = fabs(table->weights[i][k]);
                *row = i;
                *column = k;
            }
    return largest > negligible;
}

/* Gauss-Jordan elimination of the rows from `first` on, with complete pivoting. Then row first + n
 * says how much of column pivots[n] each column holds. Returns the rank. */
static int eliminate(demand *table, int first, int *pivots) {
    int top = first;
    for (int row = 0, column = 0; find_pivot(table, top, &row, &column); top++) {
        double scaled[ESBP_STAGES];
        for (int k = 0; k < ESBP_STAGES; k++)
            scaled[k] = table->weights[row][k] / table->weights[row][column];
        memmove(table->weights[row], table->weights[top], sizeof scaled);
        for (int i = first; i < table->rows; i++) {
            const double factor = table->weights[i][column];
            for (int k = 0; k < ESBP_STAGES; k++)
                table->weights[i][k] -= factor * scaled[k];
        }
        memcpy(table->weights[top], scaled, sizeof scaled);
        pivots[top - first] = column;
    }
    return top - first;
}

/* Frees each register whose column, from row `first` on, is a combination of the others. */
static esbp_status merge_registers(esbp_pool *pool, demand *table, int first, esbp_stage *stage) {
    demand reduced = *table;
    int pivots[ESBP_STAGES];
    const int rank = eliminate(&reduced, first, pivots);
    stage->merges = ESBP_NEW(pool, esbp_merge, rank, ESBP_STAGES);
    ESBP_TRY(esbp_pool_check(pool));
    memset(table->in_use, 0, sizeof table->in_use);
    for (int n = 0; n < rank; n++) {
        table->in_use[pivots[n]] = true;
        for (int k = 0; k < ESBP_STAGES; k++) {
            const double weight = reduced.weights[first + n][k];
            if (reduced.in_use[k] && k != pivots[n] && fabs(weight) > negligible)
                stage->merges[stage->merge_count++] = (esbp_merge){pivots[n], k, weight};
        }
    }
    return ESBP_SUCCESS;
}

/* Gives F_j the first free register. */
static int add_column(demand *table, const esbp_tableau *tableau, int stages, int j) {
    int target = 0;
    while (table->in_use[target])
        target++;
    table->in_use[target] = true;
    for (int i = 0; i < stages; i++)
        table->weights[i][target] = tableau->a[i][j];
    table->weights[stages][target] = tableau->b[j];
    table->weights[stages + 1][target] = tableau->b[j] - tableau->embedded[j];
    return target;
}

esbp_status esbp_plan_build(esbp_pool *pool, const esbp_tableau *tableau, bool with_error,
                            esbp_plan *plan) {
    const int stages = tableau->stages - tableau->shares_last_stage;
    *plan = (esbp_plan){.stage_count = stages, .stages = ESBP_NEW(pool, esbp_stage, stages)};
    ESBP_TRY(esbp_pool_check(pool));
    demand table = {.rows = stages + 1 + with_error};
    for (int i = 0; i < stages; i++) {
        esbp_stage *stage = &plan->stages[i];
        stage->sum = read_row(&table, i);
        ESBP_TRY(merge_registers(pool, &table, i + 1, stage));
        stage->target = add_column(&table, tableau, stages, i);
        if (stage->target >= plan->register_count)
            plan->register_count = stage->target + 1;
    }
    plan->update = read_row(&table, stages);
    if (with_error) {
        plan->error = read_row(&table, stages + 1);
        plan->end_weight = tableau->shares_last_stage ? -tableau->embedded[stages] : 0;
    }
    return ESBP_SUCCESS;
}

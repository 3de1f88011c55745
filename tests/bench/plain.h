/* The yardstick of the benchmarks: the same right-hand sides as scalar loops over one cell at a
 * time, with the fluxes inlined, the sizes known to the compiler, and each pair visited once. The
 * mesh is the straight periodic unit box, but every node stores metrics, as on a curved one. */
#ifndef ESBP_BENCH_PLAIN_H
#define ESBP_BENCH_PLAIN_H

#include "problem.h"

enum { PLAIN_MAX_LINE = 8 };

typedef struct plain_problem {
    bool euler; /* else dimerization */
    int dimension, line_size;
    int64_t side, cell_count;
    double derivative[PLAIN_MAX_LINE * PLAIN_MAX_LINE], weights[PLAIN_MAX_LINE];
    double *metrics; /* [node][m * d + l], then 1 / J */
    const double *u;
    double *du;
    double *prepared; /* [node][r]: primitive variables, or logarithms */
    double *diffused; /* [node][m][r]: the diffusive flux along Ja_m */
} plain_problem;

/* For dimerization or Euler on 2 or 3 dimensions and degrees 2 to 7. It reads the state of `task`.
 */
plain_problem create_plain_problem(problem_settings settings, const problem *task);
void destroy_plain_problem(plain_problem *plain);

/* Writes du. The argument is a plain_problem. */
void evaluate_plain(void *plain);

#endif

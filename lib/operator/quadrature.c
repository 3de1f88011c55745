/* Gauss rules on the cells. A simplex is a collapsed tensor cell. */
#include "operator/polynomial.h"

#include <limits.h>

/* Extends a rule on the first m directions by one more, in place. On a simplex the section at
 * height x is the simplex of the first m directions, shrunk by (1 - x) / 2 towards its vertex 0. */
static void extrude(esbp_shape shape, int m, int count, const double *nodes, const double *weights,
                    esbp_quadrature *rule) {
    const int d = esbp_cell_dimension(shape);
    for (int k = count - 1; k >= 0; k--) {
        const double shrink = esbp_cell_is_simplex(shape) ? (1 - nodes[k]) / 2 : 1;
        for (int64_t from = 0; from < rule->count; from++) {
            const int64_t to = k * rule->count + from;
            double weight = rule->weights[from] * weights[k];
            for (int l = 0; l < m; l++) {
                rule->points[to * d + l] = shrink * rule->points[from * d + l] + (shrink - 1);
                weight *= shrink;
            }
            rule->points[to * d + m] = nodes[k];
            rule->weights[to] = weight;
        }
    }
    rule->count *= count;
}

/* The collapse raises the degree in direction m by m. */
static int points_along(esbp_shape shape, int degree, int m) {
    return (int)(((int64_t)degree + (esbp_cell_is_simplex(shape) ? m : 0)) / 2 + 1);
}

esbp_status esbp_quadrature_create(esbp_pool *pool, esbp_shape shape, int degree,
                                   esbp_quadrature *rule) {
    const int d = esbp_cell_dimension(shape);
    int64_t count = 1;
    for (int m = 0; m < d; m++)
        count = esbp_checked_product(count, points_along(shape, degree, m));
    if (count < 0 || count > INT_MAX)
        return ESBP_FAIL(ESBP_ERROR_OVERFLOW, "a rule of degree %d has too many points", degree);

    ESBP_SCRATCH(scratch);
    double *nodes = ESBP_NEW(&scratch, double, points_along(shape, degree, d));
    double *weights = ESBP_NEW(&scratch, double, points_along(shape, degree, d));
    ESBP_TRY(esbp_pool_check(&scratch));
    *rule = (esbp_quadrature){1, ESBP_NEW(pool, double, count, d), ESBP_NEW(pool, double, count)};
    ESBP_TRY(esbp_pool_check(pool));
    rule->weights[0] = 1;
    for (int m = 0; m < d; m++) {
        esbp_gauss_rule(points_along(shape, degree, m), nodes, weights);
        extrude(shape, m, points_along(shape, degree, m), nodes, weights, rule);
    }
    return ESBP_SUCCESS;
}

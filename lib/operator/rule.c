#include "operator/rule.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

/* For positions, and for integrals of functions of size 1. */
static const double TOLERANCE = 1e-12;

esbp_status esbp_rule_require_valid(const esbp_rule *rule, int limit) {
    ESBP_REQUIRE(rule->count >= 1 && rule->count <= limit,
                 "the %s may have 1 to %d points, not %" PRId64, rule->name, limit, rule->count);
    ESBP_REQUIRE(rule->points && rule->weights, "the points or weights of the %s are null",
                 rule->name);
    const int d = esbp_cell_dimension(rule->shape);
    for (int i = 0; i < rule->count; i++) {
        const double excess = esbp_cell_excess(rule->shape, &rule->points[i * d]);
        ESBP_REQUIRE(excess <= TOLERANCE, "point %d of the %s lies %g outside the reference %s", i,
                     rule->name, excess, esbp_cell_name(rule->shape));
        ESBP_REQUIRE(isnormal(rule->weights[i]) && rule->weights[i] > 0,
                     "weight %d of the %s is %g, but must be positive and finite", i, rule->name,
                     rule->weights[i]);
    }
    return ESBP_SUCCESS;
}

/* Adds `sign` times a rule's integrals of the products of Chebyshev polynomials with a total degree
 * below `width` to moments[c][b][a]. Unlike monomials, these show a rule's error at full size. */
static void add_moments(const esbp_rule *rule, double sign, int width, double *moments) {
    const int d = esbp_cell_dimension(rule->shape);
    for (int i = 0; i < rule->count; i++) {
        double t[3][2 * ESBP_MAX_DEGREE + 1] = {{1}, {1}, {1}};
        for (int m = 0; m < d; m++) {
            t[m][1] = rule->points[i * d + m];
            for (int k = 2; k < width; k++)
                t[m][k] = 2 * t[m][1] * t[m][k - 1] - t[m][k - 2];
        }
        for (int c = 0; c < (d > 2 ? width : 1); c++)
            for (int b = 0; b < (d > 1 ? width - c : 1); b++)
                for (int a = 0; a < width - c - b; a++)
                    moments[(c * width + b) * width + a] +=
                        sign * rule->weights[i] * t[0][a] * t[1][b] * t[2][c];
    }
}

esbp_status esbp_rule_require_exact(const esbp_rule *rule, int degree) {
    ESBP_SCRATCH(scratch);
    esbp_quadrature gauss;
    ESBP_TRY(esbp_quadrature_create(&scratch, rule->shape, degree, &gauss));
    const int width = degree + 1;
    const int count =
        esbp_basis_size(esbp_cell_tensor_shape(esbp_cell_dimension(rule->shape)), degree);
    double *errors = ESBP_NEW(&scratch, double, count);
    ESBP_TRY(esbp_pool_check(&scratch));
    add_moments(rule, 1, width, errors);
    add_moments(&(esbp_rule){NULL, rule->shape, gauss.count, gauss.points, gauss.weights}, -1,
                width, errors);
    for (int total = 0; total <= degree; total++)
        for (int k = 0; k < count; k++)
            if (k % width + k / width % width + k / width / width == total &&
                !(fabs(errors[k]) <= TOLERANCE))
                return ESBP_FAIL(ESBP_ERROR_HYPOTHESIS,
                                 "the %s is too weak: it must be exact to degree %d on the "
                                 "reference %s, but errs by %.3g at degree %d",
                                 rule->name, degree, esbp_cell_name(rule->shape), errors[k], total);
    return ESBP_SUCCESS;
}

static esbp_status install_ends(esbp_operator *op) {
    double *x = op->nodes;
    const int last = op->node_count - 1;
    ESBP_REQUIRE(x[0] <= TOLERANCE - 1 && x[last] >= 1 - TOLERANCE,
                 "the nodes of a line must run from -1 to 1, not from %.15g to %.15g", x[0],
                 x[last]);
    x[0] = -1;
    x[last] = 1;
    for (int i = 0; i < last; i++)
        ESBP_REQUIRE(x[i + 1] - x[i] > TOLERANCE,
                     "the nodes of a line must ascend, but node %d is %.15g and the next %.15g", i,
                     x[i], x[i + 1]);
    return ESBP_SUCCESS;
}

esbp_status esbp_rule_install(const esbp_rule *rule, esbp_operator *op) {
    memcpy(op->nodes, rule->points, sizeof *op->nodes * op->node_count * op->dimension);
    memcpy(op->weights, rule->weights, sizeof *op->weights * op->node_count);
    if (op->line)
        return install_ends(op);
    for (int i = 0; i < op->node_count; i++) {
        const int twin = esbp_operator_find_node(op, NULL, i, &op->nodes[i * op->dimension]);
        ESBP_REQUIRE(twin < 0, "points %d and %d of the %s coincide", twin, i, rule->name);
    }
    return ESBP_SUCCESS;
}

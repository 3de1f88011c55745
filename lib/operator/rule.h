/* Checks of the quadrature rules that users bring. `name` says which rule a message is about. */
#ifndef ESBP_OPERATOR_RULE_H
#define ESBP_OPERATOR_RULE_H

#include "operator/operator.h"

typedef struct esbp_rule {
    const char *name;
    esbp_shape shape;
    int64_t count;
    const double *points, *weights;
} esbp_rule;

/* It has 1 to `limit` points, all in the cell, and positive weights. */
esbp_status esbp_rule_require_valid(const esbp_rule *rule, int limit);

/* ESBP_ERROR_HYPOTHESIS unless it is exact to `degree`. */
esbp_status esbp_rule_require_exact(const esbp_rule *rule, int degree);

/* Makes a valid rule an operator's nodes and weights. The nodes must differ, and on a line ascend
 * from -1 to 1. */
esbp_status esbp_rule_install(const esbp_rule *rule, esbp_operator *op);

#endif

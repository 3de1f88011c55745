/* The steps that the constructors of operators share. */
#ifndef ESBP_OPERATOR_BUILD_H
#define ESBP_OPERATOR_BUILD_H

#include "operator/operator.h"

typedef struct esbp_operator_plan {
    esbp_family family;
    esbp_shape shape;
    int degree;
    int64_t node_count, facet_node_count;
    int64_t entry_count; /* room in each Q_m */
    int64_t piece_count;
    int piece_degree;
} esbp_operator_plan;

/* An operator that `owner` holds, with its sizes and normals set and its arrays zeroed. */
esbp_status esbp_operator_allocate(esbp_pool *owner, esbp_operator_plan plan, esbp_operator **op);

/* The same for a line. Once its nodes, weights and Q are filled, finish it. */
esbp_status esbp_operator_allocate_line(esbp_pool *owner, esbp_family family, int degree,
                                        int64_t node_count, int64_t entry_count,
                                        esbp_operator **op);
void esbp_operator_finish_line(esbp_operator *op);

/* Stores dense matrices q[d][node][node] in one pattern, without the pairs that none couples.
 * Only the upper triangle is read; the diagonal comes from the facets, which must be set. */
void esbp_operator_compress(esbp_operator *op, const double *q);

/* Sets the diagonal of each Q_m to E_m / 2. */
void esbp_operator_set_diagonal(esbp_operator *op);

/* ESBP_ERROR_HYPOTHESIS, naming the first row that fails, unless the operator has its degree. */
esbp_status esbp_operator_require_degree(const esbp_operator *op);

/* Where an entry of the pattern is stored. */
int esbp_operator_find_entry(const esbp_operator_rows *q, int row, int column);

#endif

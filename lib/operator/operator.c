/* The handle: its release and its getters. */
#include "operator/operator.h"

void esbp_operator_destroy(esbp_operator **op) {
    ESBP_DESTROY(op);
}

esbp_family esbp_operator_get_family(const esbp_operator *op) {
    return ESBP_PRESENT(op) ? op->family : 0;
}

esbp_shape esbp_operator_get_shape(const esbp_operator *op) {
    return ESBP_PRESENT(op) ? op->shape : 0;
}

int esbp_operator_get_dimension(const esbp_operator *op) {
    return ESBP_PRESENT(op) ? op->dimension : 0;
}

int esbp_operator_get_degree(const esbp_operator *op) {
    return ESBP_PRESENT(op) ? op->degree : 0;
}

int64_t esbp_operator_get_node_count(const esbp_operator *op) {
    return ESBP_PRESENT(op) ? op->node_count : 0;
}

int esbp_operator_get_facet_count(const esbp_operator *op) {
    return ESBP_PRESENT(op) ? op->facet_count : 0;
}

int64_t esbp_operator_get_facet_node_count(const esbp_operator *op) {
    return ESBP_PRESENT(op) ? op->facet_node_count : 0;
}

const double *esbp_operator_get_nodes(const esbp_operator *op) {
    return ESBP_PRESENT(op) ? op->nodes : NULL;
}

const double *esbp_operator_get_weights(const esbp_operator *op) {
    return ESBP_PRESENT(op) ? op->weights : NULL;
}

/* The maps of an operator's polynomial pieces. */
#include "operator/operator.h"

void esbp_operator_map_piece(const esbp_operator *op, int piece, const double *eta, double *xi,
                             double *jacobian) {
    const int d = op->dimension;
    const double *corners = &op->pieces.corners[(piece << d) * d];
    const esbp_basis linear = {esbp_cell_tensor_shape(d), d, 1, 1 << d, {-1, 1}, {-0.5, 0.5}};
    double values[ESBP_MAX_VERTICES], gradients[3 * ESBP_MAX_VERTICES];
    esbp_basis_evaluate(&linear, eta, values, gradients);
    for (int l = 0; l < d; l++) {
        xi[l] = 0;
        for (int v = 0; v < linear.size; v++)
            xi[l] += values[v] * corners[v * d + l];
        for (int m = 0; jacobian && m < d; m++) {
            jacobian[l * d + m] = 0;
            for (int v = 0; v < linear.size; v++)
                jacobian[l * d + m] += gradients[v * d + m] * corners[v * d + l];
        }
    }
}

/* Lagrange polynomials on a line and on the cells. */
#include "operator/polynomial.h"

void esbp_barycentric_weights(int count, const double *nodes, double *barycentric) {
    for (int j = 0; j < count; j++) {
        double product = 1;
        for (int k = 0; k < count; k++)
            if (k != j)
                product *= nodes[j] - nodes[k];
        barycentric[j] = 1 / product;
    }
}

/* l_j = barycentric_j prod_{k < j} (x - x_k) prod_{k > j} (x - x_k). Both products grow with their
 * derivatives in one pass each, so nothing is divided by a distance to a node. */
void esbp_lagrange(int count, const double *nodes, const double *barycentric, double x,
                   double *values, double *derivatives) {
    double product = 1, slope = 0;
    for (int j = 0; j < count; j++) {
        values[j] = barycentric[j] * product;
        if (derivatives)
            derivatives[j] = barycentric[j] * slope;
        slope = slope * (x - nodes[j]) + product;
        product *= x - nodes[j];
    }
    product = 1;
    slope = 0;
    for (int j = count - 1; j >= 0; j--) {
        if (derivatives)
            derivatives[j] = derivatives[j] * product + values[j] * slope;
        values[j] = x == nodes[j] ? 1 : values[j] * product;
        slope = slope * (x - nodes[j]) + product;
        product *= x - nodes[j];
    }
}

int esbp_basis_size(esbp_shape shape, int order) {
    int size = 1;
    for (int m = 1; m <= esbp_cell_dimension(shape); m++)
        size = esbp_cell_is_simplex(shape) ? size * (order + m) / m : size * (order + 1);
    return size;
}

void esbp_basis_init(esbp_shape shape, int order, esbp_basis *basis) {
    *basis = (esbp_basis){.shape = shape,
                          .dimension = esbp_cell_dimension(shape),
                          .order = order,
                          .size = esbp_basis_size(shape, order)};
    if (esbp_cell_is_simplex(shape))
        for (int i = 0; i <= order; i++)
            basis->nodes[i] = (2.0 * i - order) / order;
    else
        esbp_lgl_rule(order, basis->nodes, NULL);
    esbp_barycentric_weights(order + 1, basis->nodes, basis->barycentric);
}

bool esbp_basis_next(const esbp_basis *basis, int *index) {
    const bool simplex = esbp_cell_is_simplex(basis->shape);
    for (int m = 0; m < basis->dimension && m < 3; m++) {
        if ((simplex ? index[0] + index[1] + index[2] : index[m]) < basis->order) {
            index[m]++;
            return true;
        }
        index[m] = 0;
    }
    return false;
}

void esbp_basis_points(const esbp_basis *basis, double *points) {
    int index[3] = {0};
    do {
        for (int m = 0; m < basis->dimension && m < 3; m++)
            *points++ = basis->nodes[index[m]];
    } while (esbp_basis_next(basis, index));
}

/* A basis function is a product of factors of one variable each: one per direction, and on a
 * simplex a fourth in the barycentric coordinate of vertex 0. */
typedef struct factor {
    double values[ESBP_MAX_DEGREE + 1], slopes[ESBP_MAX_DEGREE + 1];
} factor;

/* Silvester's factors prod_{k < i} (order lambda - k) / (k + 1), where |dlambda / dxi| = 1/2. */
static void simplex_factor(int order, double lambda, factor *f) {
    for (int i = 0; i < order; i++) {
        const double term = order * lambda - i;
        f->values[i + 1] = f->values[i] * term / (i + 1);
        f->slopes[i + 1] = (f->slopes[i] * term + f->values[i] * order / 2) / (i + 1);
    }
}

static void find_factors(const esbp_basis *basis, const double *xi, factor *factors) {
    const bool simplex = esbp_cell_is_simplex(basis->shape);
    double remainder = 1;
    for (int m = 0; m < 4; m++) {
        factors[m].values[0] = 1;
        factors[m].slopes[0] = 0;
    }
    for (int m = 0; m < basis->dimension; m++) {
        remainder -= (1 + xi[m]) / 2;
        if (simplex)
            simplex_factor(basis->order, (1 + xi[m]) / 2, &factors[m]);
        else
            esbp_lagrange(basis->order + 1, basis->nodes, basis->barycentric, xi[m],
                          factors[m].values, factors[m].slopes);
    }
    if (simplex)
        simplex_factor(basis->order, remainder, &factors[3]);
}

void esbp_basis_evaluate(const esbp_basis *basis, const double *xi, double *values,
                         double *gradients) {
    const bool simplex = esbp_cell_is_simplex(basis->shape);
    factor f[4];
    find_factors(basis, xi, f);
    int i[3] = {0};
    do {
        const int last = simplex ? basis->order - i[0] - i[1] - i[2] : 0;
        const double v[3] = {f[0].values[i[0]], f[1].values[i[1]], f[2].values[i[2]]};
        const double product = v[0] * v[1] * v[2];
        if (values)
            *values++ = product * f[3].values[last];
        for (int m = 0; gradients && m < basis->dimension && m < 3; m++)
            *gradients++ = f[m].slopes[i[m]] * v[(m + 1) % 3] * v[(m + 2) % 3] * f[3].values[last] -
                           product * f[3].slopes[last];
    } while (esbp_basis_next(basis, i));
}

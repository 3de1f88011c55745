/* Interpolation from an operator's nodes to a point of its cell. */
#include "operator/operator.h"

#include <float.h>
#include <math.h>
#include <string.h>

enum { MAX_WIDTH = 2 * ESBP_MAX_DEGREE, MAX_ITERATIONS = 30 };

/* A piece's map is invertible this far out. */
static const double PIECE_REACH = 1.25;

/* Lagrange interpolation through the nodes about the interval that holds x. The stencil changes
 * only at nodes, so the interpolant is continuous. Returns the first node. */
static int line_stencil(const esbp_operator *line, double x, double *weights) {
    const int width = line->stencil_size;
    if (line->family == ESBP_FAMILY_LGL) {
        esbp_lagrange(width, line->nodes, line->basis.barycentric, x, weights, NULL);
        return 0;
    }
    int first = 0, last = line->node_count - width;
    while (first < last) {
        const int middle = (first + last) / 2;
        if (line->nodes[middle + width / 2] < x)
            first = middle + 1;
        else
            last = middle;
    }
    /* Distances in units of the stencil's length keep their products in range. */
    const double *nodes = &line->nodes[first], length = nodes[width - 1] - nodes[0];
    double scaled[MAX_WIDTH], barycentric[MAX_WIDTH];
    for (int k = 0; k < width; k++)
        scaled[k] = (nodes[k] - nodes[0]) / length;
    esbp_barycentric_weights(width, scaled, barycentric);
    esbp_lagrange(width, scaled, barycentric, (x - nodes[0]) / length, weights, NULL);
    return first;
}

static void tensor_stencil(const esbp_operator *op, const double *xi, int *nodes, double *weights) {
    const int width = op->line->stencil_size;
    int count = 1, stride = 1;
    nodes[0] = 0;
    weights[0] = 1;
    for (int m = 0; m < op->dimension; m++) {
        double factors[MAX_WIDTH];
        const int first = line_stencil(op->line, xi[m], factors);
        for (int i = width - 1; i >= 0; i--)
            for (int k = 0; k < count; k++) {
                nodes[i * count + k] = nodes[k] + (first + i) * stride;
                weights[i * count + k] = weights[k] * factors[i];
            }
        count *= width;
        stride *= op->line->node_count;
    }
}

/* The point of a piece that maps to xi, by Newton's method from its middle. */
static void invert_piece(const esbp_operator *op, int piece, const double *xi, double *eta) {
    const int d = op->dimension;
    for (int iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
        double image[3], jacobian[9], adjugate[9], largest = 0;
        esbp_operator_map_piece(op, piece, eta, image, jacobian);
        const double determinant = esbp_cell_adjugate(d, jacobian, adjugate);
        for (int m = 0; m < d; m++) {
            double step = 0;
            for (int l = 0; l < d; l++)
                step += adjugate[m * d + l] * (xi[l] - image[l]) / determinant;
            eta[m] = fmax(-PIECE_REACH, fmin(PIECE_REACH, eta[m] + step));
            largest = fmax(largest, fabs(step));
        }
        if (largest < 1e-10) /* the next step would be its square */
            return;
    }
}

/* A point lies in the piece of the vertex that has its largest barycentric coordinate. */
static void split_stencil(const esbp_operator *op, const double *xi, int *nodes, double *weights) {
    double lambda[ESBP_MAX_VERTICES], eta[3] = {0};
    esbp_cell_vertex_weights(op->shape, xi, lambda);
    int piece = 0;
    for (int v = 1; v < op->pieces.count; v++)
        if (lambda[v] > lambda[piece])
            piece = v;
    invert_piece(op, piece, xi, eta);
    esbp_basis_evaluate(&op->basis, eta, weights, NULL);
    memcpy(nodes, &op->pieces.nodes[piece * op->stencil_size], sizeof *nodes * op->stencil_size);
}

/* Shepard's weights, which fall with the fourth power of the distance and sum to 1. */
static void shepard_weights(const esbp_operator *op, const double *xi, double *weights) {
    const int d = op->dimension;
    double sum = 0;
    for (int j = 0; j < op->node_count; j++) {
        double square = DBL_EPSILON * DBL_EPSILON;
        for (int m = 0; m < d; m++)
            square += (xi[m] - op->nodes[j * d + m]) * (xi[m] - op->nodes[j * d + m]);
        weights[j] = 1 / (square * square);
        sum += weights[j];
    }
    for (int j = 0; j < op->node_count; j++)
        weights[j] /= sum;
}

/* These nodes have no basis of their own. The value is that of the nearest polynomial, plus
 * Shepard's interpolant of what that polynomial misses at the nodes. */
static void scattered_stencil(const esbp_operator *op, const double *xi, int *nodes,
                              double *weights) {
    const int n = op->node_count, size = op->basis.size;
    double missed[ESBP_MAX_SIMPLEX_BASIS];
    esbp_basis_evaluate(&op->basis, xi, missed, NULL);
    shepard_weights(op, xi, weights);
    for (int j = 0; j < n; j++) {
        nodes[j] = j;
        for (int k = 0; k < size; k++)
            missed[k] -= weights[j] * op->vandermonde[j * size + k];
    }
    for (int j = 0; j < n; j++)
        for (int k = 0; k < size; k++)
            weights[j] += missed[k] * op->projection[j * size + k];
}

void esbp_operator_stencil(const esbp_operator *op, const double *xi, int *nodes, double *weights) {
    if (op->line)
        tensor_stencil(op, xi, nodes, weights);
    else if (op->family == ESBP_FAMILY_SPLIT_SIMPLEX)
        split_stencil(op, xi, nodes, weights);
    else
        scattered_stencil(op, xi, nodes, weights);
}

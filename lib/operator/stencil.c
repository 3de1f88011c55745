/* Interpolation from an operator's nodes to a point of its cell. */
#include "operator/operator.h"

#include <math.h>
#include <string.h>

enum { MAX_WIDTH = 2 * ESBP_MAX_DEGREE, MAX_ITERATIONS = 30 };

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

void esbp_operator_stencil(const esbp_operator *op, const double *xi, int *nodes, double *weights) {
    tensor_stencil(op, xi, nodes, weights);
}

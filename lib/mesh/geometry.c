/* The map of a cell, and lengths. */
#include "mesh/steps.h"

#include <float.h>
#include <math.h>

enum {
    MAX_NODES = ESBP_MAX_GEOMETRY_ORDER + 1,
    MAX_SIMPLEX_POINTS = (ESBP_MAX_SIMPLEX_GEOMETRY_ORDER + 1) *
                         (ESBP_MAX_SIMPLEX_GEOMETRY_ORDER + 2) *
                         (ESBP_MAX_SIMPLEX_GEOMETRY_ORDER + 3) / 6
};

/* The sum over a tensor cell's points of factors[0][i] factors[1][j] factors[2][k] (x - origin),
 * written with a stride. Derivatives subtract a point of the cell, which spares them the round-off
 * of its distance from zero. */
static void contract(const esbp_mesh *mesh, const double *points, const double *const *factors,
                     const double *origin, int stride, double *result) {
    const int d = mesh->dimension, n = mesh->order + 1;
    double sum[3] = {0};
    for (int k = 0; k < (d > 2 ? n : 1); k++)
        for (int j = 0; j < (d > 1 ? n : 1); j++, points += n * d) {
            const double outer = (d > 1 ? factors[1][j] : 1) * (d > 2 ? factors[2][k] : 1);
            for (int l = 0; outer != 0 && l < d; l++) {
                double row = 0;
                for (int i = 0; i < n; i++)
                    row += factors[0][i] * (points[i * d + l] - origin[l]);
                sum[l] += outer * row;
            }
        }
    for (int l = 0; l < d; l++)
        result[l * stride] = sum[l];
}

static void map_tensor(const esbp_mesh *mesh, const double *points, const double *xi, double *x,
                       double *jacobian) {
    const int d = mesh->dimension;
    double values[3][MAX_NODES], slopes[3][MAX_NODES];
    const double *factors[3] = {values[0], values[1], values[2]};
    for (int m = 0; m < d; m++)
        esbp_lagrange(mesh->order + 1, mesh->nodes, mesh->barycentric, xi[m], values[m],
                      jacobian ? slopes[m] : NULL);
    if (x)
        contract(mesh, points, factors, (const double[3]){0}, 1, x);
    for (int m = 0; jacobian && m < d; m++) {
        factors[m] = slopes[m];
        contract(mesh, points, factors, points, d, jacobian + m);
        factors[m] = values[m];
    }
}

static void map_simplex(const esbp_mesh *mesh, const double *points, const double *xi, double *x,
                        double *jacobian) {
    const int d = mesh->dimension, size = mesh->simplex_basis.size;
    double values[MAX_SIMPLEX_POINTS], gradients[MAX_SIMPLEX_POINTS * 3];
    esbp_basis_evaluate(&mesh->simplex_basis, xi, values, jacobian ? gradients : NULL);
    for (int l = 0; x && l < d; l++) {
        x[l] = 0;
        for (int i = 0; i < size; i++)
            x[l] += values[i] * points[i * d + l];
    }
    for (int l = 0; jacobian && l < d; l++)
        for (int m = 0; m < d; m++) {
            jacobian[l * d + m] = 0;
            for (int i = 1; i < size; i++)
                jacobian[l * d + m] += gradients[i * d + m] * (points[i * d + l] - points[l]);
        }
}

void esbp_mesh_map(const esbp_mesh *mesh, int64_t cell, const double *xi, double *x,
                   double *jacobian) {
    if (esbp_cell_is_simplex(esbp_mesh_shape(mesh, cell)))
        map_simplex(mesh, esbp_mesh_points(mesh, cell), xi, x, jacobian);
    else
        map_tensor(mesh, esbp_mesh_points(mesh, cell), xi, x, jacobian);
}

const double *esbp_mesh_corner(const esbp_mesh *mesh, int64_t cell, int vertex) {
    const int point = esbp_lattice_vertex(esbp_mesh_shape(mesh, cell), mesh->order, vertex);
    return esbp_mesh_points(mesh, cell) + point * mesh->dimension;
}

static double larger(double a, double b) {
    return a > b ? a : b;
}

bool esbp_mesh_is_affine(const esbp_mesh *mesh, int64_t cell) {
    const esbp_shape shape = esbp_mesh_shape(mesh, cell);
    const bool simplex = esbp_cell_is_simplex(shape);
    const int d = mesh->dimension, order = mesh->order;
    const double *origin = esbp_mesh_points(mesh, cell), *x = origin, *ends[3];
    double shortest = INFINITY;
    for (int m = 0; m < d; m++) {
        ends[m] = esbp_mesh_corner(mesh, cell, simplex ? m + 1 : 1 << m);
        double length = 0;
        for (int l = 0; l < d; l++)
            length = larger(length, fabs(ends[m][l] - origin[l]));
        shortest = length < shortest ? length : shortest;
    }
    const esbp_basis lattice = {.shape = shape, .dimension = d, .order = order};
    double deviation = 0, magnitude = 0;
    int index[3] = {0};
    do {
        for (int l = 0; l < d; l++, x++) {
            double rest = *x - origin[l];
            for (int m = 0; m < d; m++)
                rest -= (ends[m][l] - origin[l]) *
                        (simplex ? (double)index[m] / order : (1 + mesh->nodes[index[m]]) / 2);
            deviation = larger(deviation, fabs(rest));
            magnitude = larger(magnitude, fabs(*x));
        }
    } while (esbp_basis_next(&lattice, index));
    /* Far from zero, round-off alone can bend a small cell enough to disturb a free stream. */
    return deviation <= DBL_EPSILON * fmin(16 * magnitude, 2048 * shortest);
}

void esbp_mesh_local_bounds(const esbp_mesh *mesh, double lower[3], double upper[3]) {
    const int d = mesh->dimension;
    for (int l = 0; l < 3; l++) {
        lower[l] = l < d ? INFINITY : 0;
        upper[l] = l < d ? -INFINITY : 0;
    }
    for (int64_t cell = 0; cell < esbp_mesh_local_count(mesh); cell++) {
        const double *x = esbp_mesh_points(mesh, cell);
        const int size = esbp_basis_size(esbp_mesh_shape(mesh, cell), mesh->order);
        for (int l = 0; l < d && l < 3; l++) {
            double least = lower[l], most = upper[l];
            for (int i = 0; i < size; i++) {
                least = -larger(-least, -x[i * d + l]);
                most = larger(most, x[i * d + l]);
            }
            lower[l] = least;
            upper[l] = most;
        }
    }
}

double esbp_mesh_tolerance(const esbp_mesh *mesh) {
    double lower[3], upper[3], diagonal = 0, magnitude = 0;
    esbp_mesh_local_bounds(mesh, lower, upper);
    for (int l = 0; l < 3; l++) {
        diagonal = hypot(diagonal, upper[l] - lower[l]);
        magnitude = larger(magnitude, larger(-lower[l], upper[l]));
    }
    return 1e-8 * diagonal + 32 * DBL_EPSILON * magnitude;
}

double esbp_mesh_distance(const double a[3], const double b[3]) {
    return larger(fabs(a[0] - b[0]), larger(fabs(a[1] - b[1]), fabs(a[2] - b[2])));
}

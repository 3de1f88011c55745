/* An operator from volume and facet quadrature.
 *
 * With a basis V of the polynomials at the nodes, exactness asks S V = R := H V' - E V / 2. If both
 * rules are strong enough, V^T R is skew. With the projection W = (V^T H V)^-1 V^T H,
 *
 *     S = G W - (G W)^T,    G = R - W^T (V^T R) / 2
 *
 * is then the solution for which H^-1/2 S H^-1/2 has the least Frobenius norm. */
#include "core/dense.h"
#include "operator/build.h"
#include "operator/rule.h"

#include <math.h>

enum { MAX_NODES = 4096 };

/* Below this ratio of singular values, the nodes do not tell the polynomials apart. */
static const double RANK_CUTOFF = 1e-10;

static esbp_status attach_facets(const esbp_rule *rule, esbp_operator *op) {
    const int count = op->facet_node_count;
    for (int f = 0; f < op->facet_count; f++)
        for (int k = 0; k < count; k++) {
            double xi[3] = {0};
            esbp_cell_facet_point(op->shape, f, &rule->points[k * (op->dimension - 1)], xi);
            const int node = esbp_operator_find_node(op, NULL, op->node_count, xi);
            ESBP_REQUIRE(node >= 0,
                         "point %d of the facet rule, on facet %d, is no node of the volume rule, "
                         "so E would not be diagonal",
                         k, f);
            const int twin = esbp_operator_find_node(op, &op->facet_nodes[f * count], k, xi);
            ESBP_REQUIRE(twin < 0, "points %d and %d of the facet rule coincide", twin, k);
            op->facet_nodes[f * count + k] = node;
            op->facet_weights[f * count + k] = rule->weights[k];
        }
    return ESBP_SUCCESS;
}

/* Column j of W solves H^1/2 V w = H^1/2 e_j in the sense of least squares. */
static esbp_status find_projection(esbp_operator *op) {
    ESBP_SCRATCH(scratch);
    const int n = op->node_count, size = op->basis.size;
    double *scaled = ESBP_NEW(&scratch, double, n, size), *sides = ESBP_NEW(&scratch, double, n, n);
    ESBP_TRY(esbp_pool_check(&scratch));
    for (int i = 0; i < n; i++) {
        sides[i * n + i] = sqrt(op->weights[i]);
        for (int k = 0; k < size; k++)
            scaled[i * size + k] = sides[i * n + i] * op->vandermonde[i * size + k];
    }
    int rank;
    ESBP_TRY(
        esbp_dense_least_squares(n, size, scaled, RANK_CUTOFF, n, sides, op->projection, &rank));
    if (rank < size)
        return ESBP_FAIL(ESBP_ERROR_HYPOTHESIS,
                         "the volume rule is too weak: its nodes determine only %d of the %d "
                         "polynomials of degree %d",
                         rank, size, op->degree);
    return ESBP_SUCCESS;
}

/* r[node][size] = R in direction m, from gradients[node][size][d]. */
static void find_target(const esbp_operator *op, const double *gradients, int m, double *r) {
    const int size = op->basis.size;
    for (int k = 0; k < op->node_count * size; k++)
        r[k] = op->weights[k / size] * gradients[k * op->dimension + m];
    for (int place = 0; place < op->facet_count * op->facet_node_count; place++) {
        const int i = op->facet_nodes[place];
        const double normal = op->facet_normals[place / op->facet_node_count][m];
        for (int k = i * size; k < (i + 1) * size; k++)
            r[k] -= op->facet_weights[place] * normal * op->vandermonde[k] / 2;
    }
}

/* Turns R into G, column by column. `column` has room for one of V^T R. */
static void halve_polynomial_part(const esbp_operator *op, double *r, double *column) {
    const int n = op->node_count, size = op->basis.size;
    for (int k = 0; k < size; k++) {
        for (int l = 0; l < size; l++) {
            column[l] = 0;
            for (int i = 0; i < n; i++)
                column[l] += op->vandermonde[i * size + l] * r[i * size + k];
        }
        for (int i = 0; i < n; i++)
            for (int l = 0; l < size; l++)
                r[i * size + k] -= op->projection[i * size + l] * column[l] / 2;
    }
}

static void fill_upper_triangle(const esbp_operator *op, const double *g, double *s) {
    const int n = op->node_count, size = op->basis.size;
    const double *w = op->projection;
    for (int i = 0; i < n; i++)
        for (int j = i + 1; j < n; j++)
            for (int k = 0; k < size; k++)
                s[i * n + j] +=
                    g[i * size + k] * w[j * size + k] - g[j * size + k] * w[i * size + k];
}

static esbp_status construct(esbp_operator *op) {
    ESBP_SCRATCH(scratch);
    esbp_basis_init(op->shape, op->degree, &op->basis);
    const int d = op->dimension, n = op->node_count, size = op->basis.size;
    op->vandermonde = ESBP_NEW(&op->object.pool, double, n, size);
    op->projection = ESBP_NEW(&op->object.pool, double, n, size);
    ESBP_TRY(esbp_pool_check(&op->object.pool));
    double *gradients = ESBP_NEW(&scratch, double, n, size, d);
    double *g = ESBP_NEW(&scratch, double, n, size), *column = ESBP_NEW(&scratch, double, size);
    double *s = ESBP_NEW(&scratch, double, d, n, n);
    ESBP_TRY(esbp_pool_check(&scratch));
    for (int i = 0; i < n; i++)
        esbp_basis_evaluate(&op->basis, &op->nodes[i * d], &op->vandermonde[i * size],
                            &gradients[i * size * d]);
    ESBP_TRY(find_projection(op));
    for (int m = 0; m < d; m++) {
        find_target(op, gradients, m, g);
        halve_polynomial_part(op, g, column);
        fill_upper_triangle(op, g, &s[m * n * n]);
    }
    esbp_operator_compress(op, s);
    return esbp_operator_require_degree(op);
}

static esbp_status start_line(esbp_pool *owner, int degree, const esbp_rule *volume,
                              esbp_operator **op) {
    ESBP_TRY(esbp_operator_allocate_line(owner, ESBP_FAMILY_QUADRATURE, degree, volume->count,
                                         volume->count * volume->count, op));
    ESBP_TRY(esbp_rule_install(volume, *op));
    esbp_operator_finish_line(*op);
    return ESBP_SUCCESS;
}

static esbp_status start_simplex(esbp_pool *owner, int degree, const esbp_rule *volume,
                                 const esbp_rule *facet, esbp_operator **op) {
    ESBP_TRY(esbp_rule_require_valid(facet, (int)volume->count));
    ESBP_TRY(esbp_rule_require_exact(facet, 2 * degree));
    const esbp_operator_plan plan = {.family = ESBP_FAMILY_QUADRATURE,
                                     .shape = volume->shape,
                                     .degree = degree,
                                     .node_count = volume->count,
                                     .facet_node_count = facet->count,
                                     .entry_count = volume->count * volume->count};
    ESBP_TRY(esbp_operator_allocate(owner, plan, op));
    (*op)->stencil_size = (*op)->node_count;
    ESBP_TRY(esbp_rule_install(volume, *op));
    return attach_facets(facet, *op);
}

esbp_status esbp_operator_create_from_quadrature(esbp_shape shape, int degree, int64_t node_count,
                                                 const double *nodes, const double *weights,
                                                 int64_t facet_node_count,
                                                 const double *facet_points,
                                                 const double *facet_weights, esbp_operator **op) {
    ESBP_NOT_NULL(op);
    const bool line = shape == ESBP_SHAPE_LINE;
    ESBP_REQUIRE(line || (esbp_cell_is_valid(shape) && esbp_cell_is_simplex(shape)),
                 "an operator from quadrature is on a line, triangle or tetrahedron, not shape %d",
                 (int)shape);
    const int limit = line ? ESBP_MAX_DEGREE : ESBP_MAX_SIMPLEX_DEGREE;
    ESBP_REQUIRE(degree >= 1 && degree <= limit, "the degree on a %s is 1 to %d, not %d",
                 esbp_cell_name(shape), limit, degree);
    const esbp_rule volume = {"volume rule", shape, node_count, nodes, weights};
    const esbp_rule facet = {"facet rule", esbp_cell_facet_shape(shape), facet_node_count,
                             facet_points, facet_weights};
    ESBP_TRY(esbp_rule_require_valid(&volume, MAX_NODES));
    ESBP_TRY(esbp_rule_require_exact(&volume, 2 * degree - 1));

    ESBP_SCRATCH(scratch);
    esbp_operator *self;
    ESBP_TRY(line ? start_line(&scratch, degree, &volume, &self)
                  : start_simplex(&scratch, degree, &volume, &facet, &self));
    ESBP_TRY(construct(self));
    *op = esbp_object_retain(self);
    return ESBP_SUCCESS;
}

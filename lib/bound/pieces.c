#include "bound/pieces.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

enum { MAX_POINTS = 2 * ESBP_MAX_DEGREE + 2 };

/* The tensor product of the LGL rule of `count` points, in memory of `pool`. Writes its factor's
 * points too. It fails as ESBP_NEW does. */
static double *create_weights(esbp_pool *pool, int d, int count, double *points) {
    double line[MAX_POINTS];
    esbp_lgl_rule(count - 1, points, line);
    const int total = count * (d > 1 ? count : 1) * (d > 2 ? count : 1);
    double *weights = ESBP_NEW(pool, double, total);
    for (int k = 0; weights && k < total; k++) {
        weights[k] = 1;
        for (int m = 0, rest = k; m < d; m++, rest /= count)
            weights[k] *= line[rest % count];
    }
    return weights;
}

static esbp_status create_rule(esbp_pool *pool, int d, int degree, esbp_piece_rule *rule) {
    double points[MAX_POINTS];
    rule->node_weights = create_weights(pool, d, degree + 1, points);
    rule->weights = create_weights(pool, d, 2 * degree + 2, points);
    ESBP_TRY(esbp_pool_check(pool));
    return esbp_sampler_create(pool, esbp_cell_tensor_shape(d), degree, 2 * degree + 2, points,
                               &rule->sampler);
}

esbp_status esbp_pieces_create(esbp_pool *pool, const esbp_space *space, esbp_pieces *self) {
    const int d = space->dimension;
    *self = (esbp_pieces){.space = space};
    self->rules = ESBP_NEW(pool, esbp_piece_rule, space->operator_count);
    ESBP_TRY(esbp_pool_check(pool));
    for (int k = 0; k < space->operator_count; k++) {
        const esbp_operator_pieces *pieces = &space->distinct_operators[k]->pieces;
        ESBP_TRY(create_rule(pool, d, pieces->degree, &self->rules[k]));
        if (pieces->node_count << d > self->capacity)
            self->capacity = pieces->node_count << d;
    }
    self->positions = ESBP_NEW(pool, double, space->cell_offsets[space->cell_count], d);
    self->jacobians = ESBP_NEW(pool, double, self->capacity);
    self->weights = ESBP_NEW(pool, double, self->capacity);
    self->metrics = ESBP_NEW(pool, double, d, d, self->capacity);
    self->tangents = ESBP_NEW(pool, double, d, d, self->capacity);
    self->cell_weights = ESBP_NEW(pool, double, space->max_cell_nodes);
    self->nodal = ESBP_NEW(pool, double, self->capacity);
    self->work = ESBP_NEW(pool, double, 2, self->capacity);
    ESBP_TRY(esbp_pool_check(pool));
    for (int64_t cell = 0; cell < space->cell_count; cell++)
        for (int i = 0; i < space->operators[cell]->node_count; i++)
            esbp_mesh_map(space->mesh, cell, &space->operators[cell]->nodes[i * d],
                          &self->positions[(space->cell_offsets[cell] + i) * d], NULL);
    return ESBP_SUCCESS;
}

/* The polynomial through `nodal` at the points, or its derivative along eta_m. */
static void evaluate(esbp_pieces *self, int m, double *result) {
    esbp_sampler_apply(&self->rule->sampler, m, 1, self->nodal, result, self->work);
}

/* A derivative loses fewer digits if the first value is taken from all. */
static void drop_constant(esbp_pieces *self) {
    for (int i = (self->count >> self->space->dimension) - 1; i >= 0; i--)
        self->nodal[i] -= self->nodal[0];
}

static void gather_position(esbp_pieces *self, int l) {
    const int d = self->space->dimension;
    const double *positions = &self->positions[self->space->cell_offsets[self->cell] * d];
    for (int i = 0; i < self->count >> d; i++)
        self->nodal[i] = positions[self->nodes[i] * d + l];
}

static void gather_field(esbp_pieces *self, int width, const double *field) {
    for (int i = 0; i < self->count >> self->space->dimension; i++)
        self->nodal[i] = field[esbp_space_node(self->space, self->cell, self->nodes[i]) * width];
}

static void invert_tangents(esbp_pieces *self, int point) {
    const int d = self->space->dimension, count = self->count;
    double tangents[9], adjugate[9];
    for (int e = 0; e < d * d; e++)
        tangents[e] = self->tangents[e * count + point];
    const double jacobian = esbp_cell_adjugate(d, tangents, adjugate), inverse = 1 / jacobian;
    for (int e = 0; e < d * d; e++)
        self->metrics[e * count + point] = adjugate[e] * inverse;
    self->jacobians[point] = jacobian;
    self->weights[point] = jacobian * self->rule->weights[point];
}

void esbp_pieces_select(esbp_pieces *self, int64_t cell, int piece) {
    const esbp_space *space = self->space;
    const esbp_operator *op = space->operators[cell];
    const int d = space->dimension;
    for (int k = 0; k < space->operator_count; k++)
        if (space->distinct_operators[k] == op)
            self->rule = &self->rules[k];
    self->cell = cell;
    self->nodes = &op->pieces.nodes[piece * op->pieces.node_count];
    self->count = op->pieces.node_count << d;
    for (int l = 0; l < d; l++) {
        gather_position(self, l);
        drop_constant(self);
        for (int m = 0; m < d; m++)
            evaluate(self, m, &self->tangents[(l * d + m) * self->count]);
    }
    for (int point = 0; point < self->count; point++)
        invert_tangents(self, point);
}

void esbp_pieces_locate(esbp_pieces *self, double *x) {
    for (int l = 0; l < self->space->dimension; l++) {
        gather_position(self, l);
        evaluate(self, ESBP_NO_DERIVATIVE, &x[l * self->count]);
    }
}

void esbp_pieces_interpolate(esbp_pieces *self, int width, const double *field, double *values) {
    for (int c = 0; c < width; c++) {
        gather_field(self, width, field + c);
        evaluate(self, ESBP_NO_DERIVATIVE, &values[c * self->count]);
    }
}

void esbp_pieces_differentiate(esbp_pieces *self, int width, const double *field,
                               double *gradient) {
    const int d = self->space->dimension, count = self->count;
    double *slope = self->tangents;
    memset(gradient, 0, sizeof(double) * d * width * count);
    for (int c = 0; c < width; c++) {
        gather_field(self, width, field + c);
        drop_constant(self);
        for (int m = 0; m < d; m++) {
            evaluate(self, m, slope);
            for (int l = 0; l < d; l++)
                for (int point = 0; point < count; point++)
                    gradient[(l * width + c) * count + point] +=
                        self->metrics[(m * d + l) * count + point] * slope[point];
        }
    }
}

/* Adds max J times the piece's own LGL weights, a rule that overestimates the integral of v^2. */
static esbp_status add_upper_weights(const esbp_pieces *self, double *weights) {
    const int d = self->space->dimension;
    double largest = 0;
    for (int point = 0; point < self->count; point++) {
        if (!(self->jacobians[point] > 0))
            return ESBP_FAIL(ESBP_ERROR_MESH,
                             "cell %" PRId64 ": the map through its nodes has a Jacobian of %g",
                             self->cell, self->jacobians[point]);
        largest = fmax(largest, self->jacobians[point]);
    }
    for (int i = 0; i < self->count >> d; i++)
        weights[self->nodes[i]] += largest * self->rule->node_weights[i];
    return ESBP_SUCCESS;
}

esbp_status esbp_pieces_compare_norms(esbp_pieces *self, double *factor) {
    const esbp_space *space = self->space;
    double *weights = self->cell_weights, ratio = 0;
    for (int64_t cell = 0; cell < space->cell_count; cell++) {
        const esbp_operator *op = space->operators[cell];
        memset(weights, 0, sizeof(double) * op->node_count);
        for (int piece = 0; piece < op->pieces.count; piece++) {
            esbp_pieces_select(self, cell, piece);
            ESBP_TRY(add_upper_weights(self, weights));
        }
        for (int i = 0; i < op->node_count; i++)
            ratio = fmax(ratio, weights[i] / esbp_space_cell_weight(space, cell, i));
    }
    *factor = sqrt(ratio);
    return ESBP_SUCCESS;
}

/* Whether D annihilates anything but constants, without a dense matrix.
 *
 * Conjugate gradients in the inner product H minimise sum_m |D_m v|_H^2 from a start v that has no
 * structure and no mean. They leave v's part in the null space as it is and remove all else. So
 * either v vanishes, or D v vanishes while v stays. */
#include "core/noise.h"
#include "operator/operator.h"

#include <math.h>

/* The square of the relative size that counts as zero. */
static const double NEGLIGIBLE = 1e-18;

typedef struct search {
    const esbp_operator *op;
    double *v, *direction, *gradient; /* [node] */
    double *image, *change;           /* [m][node]: D_m v and D_m direction */
} search;

static double square_norm(const esbp_operator *op, int count, const double *vectors) {
    double sum = 0;
    for (int k = 0; k < count; k++)
        for (int i = 0; i < op->node_count; i++, vectors++)
            sum += op->weights[i] * *vectors * *vectors;
    return sum;
}

static void remove_mean(const esbp_operator *op, double *v) {
    double integral = 0, volume = 0;
    for (int i = 0; i < op->node_count; i++) {
        integral += op->weights[i] * v[i];
        volume += op->weights[i];
    }
    for (int i = 0; i < op->node_count; i++)
        v[i] -= integral / volume;
}

static void differentiate(const esbp_operator *op, const double *v, double *image) {
    for (int m = 0; m < op->dimension; m++)
        for (int i = 0; i < op->node_count; i++) {
            double sum = 0;
            for (int e = op->q[m].offsets[i]; e < op->q[m].offsets[i + 1]; e++)
                sum += op->q[m].values[e] * v[op->q[m].columns[e]];
            *image++ = sum / op->weights[i];
        }
}

/* gradient = sum_m H^-1 Q_m^T image_m, where Q^T is -Q off the diagonal. Returns its square. */
static double find_gradient(const search *s) {
    const esbp_operator *op = s->op;
    for (int i = 0; i < op->node_count; i++) {
        double sum = 0;
        for (int m = 0; m < op->dimension; m++)
            for (int e = op->q[m].offsets[i]; e < op->q[m].offsets[i + 1]; e++) {
                const int j = op->q[m].columns[e];
                sum += (j == i ? 1 : -1) * op->q[m].values[e] * s->image[m * op->node_count + j];
            }
        s->gradient[i] = sum / op->weights[i];
    }
    remove_mean(op, s->gradient);
    return square_norm(op, 1, s->gradient);
}

/* One step. `last` is the square of the gradient of the step before, and the new one is returned.
 */
static double descend(const search *s, double last) {
    const esbp_operator *op = s->op;
    const double square = find_gradient(s);
    for (int i = 0; i < op->node_count; i++)
        s->direction[i] = square / last * s->direction[i] - s->gradient[i];
    differentiate(op, s->direction, s->change);
    const double length = square / square_norm(op, op->dimension, s->change);
    for (int i = 0; i < op->node_count; i++)
        s->v[i] += length * s->direction[i];
    for (int k = 0; k < op->dimension * op->node_count; k++)
        s->image[k] += length * s->change[k];
    return square;
}

static esbp_status run(const search *s, bool *only_constants) {
    const esbp_operator *op = s->op;
    for (int i = 0; i < op->node_count; i++)
        s->v[i] = esbp_noise(i) / sqrt(op->weights[i]);
    remove_mean(op, s->v);
    differentiate(op, s->v, s->image);
    const double start = square_norm(op, 1, s->v);
    const double gain = square_norm(op, op->dimension, s->image) / start;
    double gradient = 1;
    for (int64_t step = 0; step < 1000 + 50 * (int64_t)op->node_count; step++) {
        const double size = square_norm(op, 1, s->v);
        const bool vanished = size <= NEGLIGIBLE * start;
        if (vanished || square_norm(op, op->dimension, s->image) <= NEGLIGIBLE * gain * size) {
            *only_constants = vanished;
            return ESBP_SUCCESS;
        }
        gradient = descend(s, gradient);
    }
    return ESBP_FAIL(ESBP_ERROR_NUMERIC, "the search for the null space of D did not converge");
}

esbp_status esbp_operator_check_null_space(const esbp_operator *op, bool *only_constants) {
    ESBP_NOT_NULL(op);
    ESBP_NOT_NULL(only_constants);
    /* The null space of a tensor product is the product of its lines'. */
    const esbp_operator *part = op->line ? op->line : op;
    ESBP_SCRATCH(scratch);
    const search s = {.op = part,
                      .v = ESBP_NEW(&scratch, double, part->node_count),
                      .direction = ESBP_NEW(&scratch, double, part->node_count),
                      .gradient = ESBP_NEW(&scratch, double, part->node_count),
                      .image = ESBP_NEW(&scratch, double, part->dimension, part->node_count),
                      .change = ESBP_NEW(&scratch, double, part->dimension, part->node_count)};
    ESBP_TRY(esbp_pool_check(&scratch));
    return run(&s, only_constants);
}

/* The largest singular value of A, from Lanczos's tridiagonal matrix for A^T A. Loss of
 * orthogonality only repeats eigenvalues that have converged, so three vectors are enough. */
#include "core/matrix.h"
#include "core/noise.h"

#include <float.h>
#include <math.h>

enum { FIRST_CHECK = 16, MAX_STEPS = 8192 };

typedef struct lanczos {
    const esbp_matrix *a;
    double scale; /* the largest entry, by which A is divided */
    double *current, *previous;
    double *diagonal, *beside; /* beside[k] couples steps k - 1 and k */
    int steps;
} lanczos;

/* Scales a vector to length 1, unless it is zero, and returns the length it had. */
static double normalise(double *v, int64_t n) {
    double square = 0;
    for (int64_t j = 0; j < n; j++)
        square += v[j] * v[j];
    for (int64_t j = 0; j < n && square > 0; j++)
        v[j] /= sqrt(square);
    return sqrt(square);
}

static void step(lanczos *s) {
    const esbp_matrix *a = s->a;
    double *next = s->previous, diagonal = 0;
    for (int64_t j = 0; j < a->column_count; j++)
        next[j] *= -s->beside[s->steps];
    for (int64_t i = 0; i < a->row_count; i++) {
        double sum = 0;
        for (int64_t k = a->offsets[i]; k < a->offsets[i + 1]; k++)
            sum += a->values[k] * s->current[a->columns[k]];
        sum = sum / s->scale / s->scale;
        for (int64_t k = a->offsets[i]; k < a->offsets[i + 1]; k++)
            next[a->columns[k]] += a->values[k] * sum;
    }
    for (int64_t j = 0; j < a->column_count; j++)
        diagonal += next[j] * s->current[j];
    for (int64_t j = 0; j < a->column_count; j++)
        next[j] -= diagonal * s->current[j];
    s->diagonal[s->steps++] = diagonal;
    s->beside[s->steps] = normalise(next, a->column_count);
    s->previous = s->current;
    s->current = next;
}

/* x lies above every eigenvalue of T if x I - T has positive pivots. */
static bool is_above(const lanczos *s, double x) {
    double pivot = 1;
    for (int k = 0; k < s->steps && pivot > 0; k++)
        pivot = x - s->diagonal[k] - s->beside[k] * s->beside[k] / pivot;
    return pivot > 0;
}

static double largest_eigenvalue(const lanczos *s) {
    double lower = 0, upper = 0;
    for (int k = 0; k < s->steps; k++)
        upper = fmax(upper, s->diagonal[k] + s->beside[k] + s->beside[k + 1]);
    for (int halving = 0; halving < DBL_MANT_DIG + 2; halving++) {
        const double middle = (lower + upper) / 2;
        *(is_above(s, middle) ? &upper : &lower) = middle;
    }
    return upper;
}

/* Stops when doubling the steps changes nothing, or when the Krylov space is invariant. */
static double iterate(lanczos *s) {
    double estimate = 0;
    for (int check = FIRST_CHECK; check <= MAX_STEPS; check *= 2) {
        while (s->steps < check && (s->steps == 0 || s->beside[s->steps] > DBL_EPSILON))
            step(s);
        const double before = estimate;
        estimate = largest_eigenvalue(s);
        if (estimate - before <= 1e-13 * estimate)
            break;
    }
    return estimate;
}

esbp_status esbp_matrix_compute_spectral_norm(const esbp_matrix *matrix, double *norm) {
    ESBP_NOT_NULL(matrix);
    ESBP_NOT_NULL(norm);
    ESBP_SCRATCH(scratch);
    lanczos s = {.a = matrix,
                 .current = ESBP_NEW(&scratch, double, matrix->column_count),
                 .previous = ESBP_NEW(&scratch, double, matrix->column_count),
                 .diagonal = ESBP_NEW(&scratch, double, MAX_STEPS),
                 .beside = ESBP_NEW(&scratch, double, MAX_STEPS + 1)};
    ESBP_TRY(esbp_pool_check(&scratch));
    for (int64_t k = 0; k < matrix->offsets[matrix->row_count]; k++)
        s.scale = fmax(s.scale, fabs(matrix->values[k]));
    for (int64_t j = 0; j < matrix->column_count; j++)
        s.current[j] = esbp_noise(j);
    normalise(s.current, matrix->column_count);
    *norm = s.scale > 0 ? s.scale * sqrt(iterate(&s)) : 0;
    return ESBP_SUCCESS;
}

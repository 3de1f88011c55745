/* The classical diagonal-norm finite-difference operators, due to Kreiss, Scherer and Strand. */
#include "operator/build.h"

#include <inttypes.h>

enum { MAX_ROWS = 8 };

/* For unit spacing. Q is the central stencil, but for a block of `rows` by `rows` in each corner.
 */
typedef struct closure {
    int rows;
    double interior[MAX_ROWS / 2]; /* Q[i][i + 1 + k] */
    double weights[MAX_ROWS];
    double block[MAX_ROWS - 1][MAX_ROWS - 1]; /* Q[i][i + 1 + k] */
} closure;

/* The exact solutions of Q x^k = k H x^(k - 1) for k up to the degree. They leave Q[4][5] free at
 * order 6, and Q[5][6], Q[5][7] and Q[6][7] at order 8. Those are chosen to three decimals, near
 * the minima of both the leading truncation error and the norm of D. The spectral radius with an
 * inflow SAT then stays within that of the interior stencil. */
static const closure closures[] = {
    {.rows = 1, .interior = {1.0 / 2}, .weights = {1.0 / 2}},
    {.rows = 4,
     .interior = {2.0 / 3, -1.0 / 12},
     .weights = {17.0 / 48, 59.0 / 48, 43.0 / 48, 49.0 / 48},
     .block = {{59.0 / 96, -1.0 / 12, -1.0 / 32}, {59.0 / 96, 0}, {59.0 / 96}}},
    {.rows = 6,
     .interior = {3.0 / 4, -3.0 / 20, 1.0 / 60},
     .weights = {13649.0 / 43200, 12013.0 / 8640, 2711.0 / 4320, 5359.0 / 4320, 7877.0 / 8640,
                 43801.0 / 43200},
     .block = {{2617.0 / 4050, -3091.0 / 51840, -1727.0 / 14400, 4691.0 / 259200, 1981.0 / 129600},
               {3773.0 / 8640, 14789.0 / 51840, -347.0 / 8640, -3079.0 / 86400},
               {5897.0 / 12960, -1537.0 / 17280, 19.0 / 1728},
               {3539.0 / 5184, -20471.0 / 259200},
               {141.0 / 200}}},
    {.rows = 8,
     .interior = {4.0 / 5, -1.0 / 5, 4.0 / 105, -1.0 / 280},
     .weights = {1498139.0 / 5080320, 1107307.0 / 725760, 20761.0 / 80640, 1304999.0 / 725760,
                 299527.0 / 725760, 103097.0 / 80640, 670091.0 / 725760, 5127739.0 / 5080320},
     .block = {{37686701.0 / 56448000, -4803139.0 / 169344000, -12918047.0 / 60963840,
                166139.0 / 8467200, 313643.0 / 4838400, 5807.0 / 31104000, -2033401.0 / 169344000},
               {2254087.0 / 12096000, 839441.0 / 1209600, -556127.0 / 6220800,
                -1576243.0 / 12096000, -18829.0 / 604800, 29068559.0 / 762048000},
               {364199.0 / 2419200, 111659.0 / 967680, -93343.0 / 448000, 43837.0 / 336000,
                -169679.0 / 5644800},
               {11411.0 / 64512, 310291.0 / 483840, -969083.0 / 5443200, -127427.0 / 16934400},
               {178369.0 / 691200, -227221.0 / 4838400, 182527.0 / 12192768},
               {361.0 / 500, -131.0 / 1000},
               {381.0 / 500}}},
};

/* Q[i][j] for i < j. Both corners hold the same block: Q[i][j] = Q[n - 1 - j][n - 1 - i]. */
static double upper_entry(const closure *c, int degree, int n, int i, int j) {
    if (j < c->rows)
        return c->block[i][j - i - 1];
    if (i >= n - c->rows)
        return c->block[n - 1 - j][j - i - 1];
    return j - i <= degree ? c->interior[j - i - 1] : 0;
}

static void fill_row(const closure *c, esbp_operator *op, int i) {
    const int n = op->node_count, from_end = i < n - 1 - i ? i : n - 1 - i;
    op->nodes[i] = (2.0 * i - (n - 1)) / (n - 1);
    op->weights[i] = 2 * (from_end < c->rows ? c->weights[from_end] : 1) / (n - 1);
    int count = op->q->offsets[i];
    for (int j = i > c->rows ? i - c->rows : 0; j < n && j <= i + c->rows; j++) {
        const double value = j > i   ? upper_entry(c, op->degree, n, i, j)
                             : j < i ? -upper_entry(c, op->degree, n, j, i)
                                     : 0;
        if (value != 0 || j == i) {
            op->q->columns[count] = j;
            op->q->values[count++] = value;
        }
    }
    op->q->offsets[i + 1] = count;
}

esbp_status esbp_operator_create_finite_difference(int order, int64_t node_count,
                                                   esbp_operator **op) {
    ESBP_NOT_NULL(op);
    ESBP_REQUIRE(order >= 2 && order <= 8 && order % 2 == 0,
                 "the interior order of finite differences is 2, 4, 6 or 8, not %d", order);
    const closure *c = &closures[order / 2 - 1];
    ESBP_REQUIRE(node_count >= 2 * c->rows,
                 "finite differences of order %d need at least %d nodes for their two closures, "
                 "not %" PRId64,
                 order, 2 * c->rows, node_count);
    ESBP_SCRATCH(scratch);
    /* The stencil has order + 1 entries. One more per row covers the two full blocks. */
    const int64_t entry_count = esbp_checked_product(node_count, order + 2);
    esbp_operator *self;
    ESBP_TRY(esbp_operator_allocate_line(&scratch, ESBP_FAMILY_FINITE_DIFFERENCE, order / 2,
                                         node_count, entry_count, &self));
    for (int i = 0; i < self->node_count; i++)
        fill_row(c, self, i);
    esbp_operator_set_diagonal(self);
    esbp_operator_finish_line(self);
    *op = esbp_object_retain(self);
    return ESBP_SUCCESS;
}

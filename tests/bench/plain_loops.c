/* The plain loops themselves. They get a user's compiler flags. */
#include "plain_physics.h"

#include <string.h>

enum { MAX_NODES = PLAIN_MAX_LINE * PLAIN_MAX_LINE * PLAIN_MAX_LINE, MAX_COMPONENTS = 5 };

/* NOLINTBEGIN(bugprone-macro-parentheses): first is declared here */
#define FOR_LINES(s, m, first)                                                                     \
    for (int outer = 0; outer < power((s).n, (s).d); outer += power((s).n, (m) + 1))               \
        for (int first = outer; (first) < outer + power((s).n, (m)); (first)++)
/* NOLINTEND(bugprone-macro-parentheses) */

ESBP_INLINE int power(int base, int exponent) {
    return exponent == 0   ? 1
           : exponent == 1 ? base
           : exponent == 2 ? base * base
                           : base * base * base;
}

ESBP_INLINE plain_node node_at(shape s, const plain_problem *p, int64_t cell, int i) {
    const int64_t node = cell * power(s.n, s.d) + i;
    return (plain_node){p->u + node * s.r, p->prepared + node * s.r,
                        p->metrics + node * (s.d * s.d + 1), p->diffused + node * s.d * s.r,
                        p->du + node * s.r};
}

/* The cell `shift` places further along direction m. */
static int64_t neighbour(const plain_problem *p, int64_t cell, int m, int shift) {
    const int64_t step = m == 0   ? 1
                         : m == 1 ? p->side
                                  : p->side * p->side,
                  place = cell / step % p->side;
    return cell + ((place + p->side + shift) % p->side - place) * step;
}

ESBP_INLINE void convect_line(shape s, const plain_problem *p, int64_t cell, int m, int first) {
    const int step = power(s.n, m);
    for (int i = 0; i < s.n; i++)
        for (int j = i + 1; j < s.n; j++) {
            const plain_node a = node_at(s, p, cell, first + i * step),
                             b = node_at(s, p, cell, first + j * step);
            const double forth = p->derivative[i * s.n + j], back = p->derivative[j * s.n + i];
            double normal[3] = {0}, flux[MAX_COMPONENTS];
            for (int l = 0; l < s.d; l++)
                normal[l] = a.metrics[m * s.d + l] + b.metrics[m * s.d + l];
            two_point_flux(s, a, b, normal, flux);
            for (int c = 0; c < s.r; c++)
                a.du[c] -= forth * flux[c];
            for (int c = 0; c < s.r; c++)
                b.du[c] -= back * flux[c];
        }
}

/* The lifted derivatives of the logarithms along direction m, into slopes[node][m][c]. */
ESBP_INLINE void differentiate(shape s, const plain_problem *p, int64_t cell, int m,
                               double (*slopes)[3][2]) {
    const int step = power(s.n, m), across = (s.n - 1) * step;
    const double *w = node_at(s, p, cell, 0).prepared, lift = 0.5 / p->weights[0];
    const double *below = node_at(s, p, neighbour(p, cell, m, -1), across).prepared;
    const double *above = node_at(s, p, neighbour(p, cell, m, 1), 0).prepared;
    FOR_LINES (s, m, first)
        for (int i = 0; i < s.n; i++) {
            double sum[2] = {0, 0};
            for (int c = 0; c < 2 && i == 0; c++)
                sum[c] = lift * (w[2 * first + c] - below[2 * first + c]);
            for (int c = 0; c < 2 && i == s.n - 1; c++)
                sum[c] = lift * (above[2 * first + c] - w[2 * (first + across) + c]);
            for (int j = 0; j < s.n; j++)
                for (int c = 0; c < 2; c++)
                    sum[c] += p->derivative[i * s.n + j] * w[2 * (first + j * step) + c];
            memcpy(slopes[first + i * step][m], sum, sizeof sum);
        }
}

ESBP_INLINE void find_diffusive_flux(shape s, plain_node node, double slopes[3][2],
                                     double *diffused) {
    for (int c = 0; c < 2; c++) {
        const double factor = DIFFUSIVITY * node.u[c] * node.metrics[s.d * s.d];
        double gradient[3] = {0, 0, 0};
        for (int m = 0; m < s.d; m++)
            for (int l = 0; l < s.d; l++)
                gradient[l] += node.metrics[m * s.d + l] * slopes[m][c];
        for (int m = 0; m < s.d; m++)
            diffused[2 * m + c] = factor * dot(s.d, node.metrics + m * s.d, gradient);
    }
}

ESBP_INLINE void diffuse(shape s, const plain_problem *p, int64_t cell, const double *weak) {
    const int nodes = power(s.n, s.d);
    double slopes[MAX_NODES][3][2], *diffused = p->diffused + cell * nodes * s.d * 2;
    for (int m = 0; m < s.d; m++)
        differentiate(s, p, cell, m, slopes);
    for (int i = 0; i < nodes; i++)
        find_diffusive_flux(s, node_at(s, p, cell, i), slopes[i], diffused + i * s.d * 2);
    for (int m = 0; m < s.d; m++)
        FOR_LINES (s, m, first)
            for (int i = 0, step = power(s.n, m); i < s.n; i++) {
                double sum[2] = {0, 0};
                for (int j = 0; j < s.n; j++)
                    for (int c = 0; c < 2; c++)
                        sum[c] +=
                            weak[i * s.n + j] * diffused[((first + j * step) * s.d + m) * 2 + c];
                for (int c = 0; c < 2; c++)
                    node_at(s, p, cell, first + i * step).du[c] += sum[c];
            }
}

ESBP_INLINE void cross_upper_face(shape s, const plain_problem *p, int64_t cell, int m) {
    const int64_t above = neighbour(p, cell, m, 1);
    const double lift = 1 / p->weights[0];
    FOR_LINES (s, m, first) {
        const plain_node a = node_at(s, p, cell, first + (s.n - 1) * power(s.n, m)),
                         b = node_at(s, p, above, first);
        double flux[MAX_COMPONENTS] = {0};
        face_flux(s, a, b, m, flux);
        for (int c = 0; c < s.r; c++)
            a.du[c] -= lift * flux[c];
        for (int c = 0; c < s.r; c++)
            b.du[c] += lift * flux[c];
    }
}

ESBP_INLINE void finish_node(shape s, plain_node node) {
    for (int c = 0; c < s.r; c++)
        node.du[c] *= node.metrics[s.d * s.d];
    if (s.euler)
        return;
    const double rate = FORWARD_RATE * node.u[0] * node.u[0] - REVERSE_RATE * node.u[1];
    node.du[0] -= 2 * rate;
    node.du[1] += rate;
}

ESBP_INLINE void sweep(shape s, const plain_problem *p) {
    const int nodes = power(s.n, s.d);
    double weak[PLAIN_MAX_LINE * PLAIN_MAX_LINE];
    for (int i = 0; i < s.n; i++)
        for (int j = 0; j < s.n; j++)
            weak[i * s.n + j] = -p->derivative[j * s.n + i] * p->weights[j] / p->weights[i];
    for (int64_t node = 0; node < p->cell_count * nodes; node++)
        prepare_node(s, p->u + node * s.r, p->prepared + node * s.r);
    for (int64_t cell = 0; cell < p->cell_count; cell++) {
        memset(node_at(s, p, cell, 0).du, 0, sizeof(double) * nodes * s.r);
        for (int m = 0; m < s.d; m++)
            FOR_LINES (s, m, first)
                convect_line(s, p, cell, m, first);
        if (!s.euler)
            diffuse(s, p, cell, weak);
    }
    for (int64_t cell = 0; cell < p->cell_count; cell++)
        for (int m = 0; m < s.d; m++)
            cross_upper_face(s, p, cell, m);
    for (int64_t node = 0; node < p->cell_count * nodes; node++)
        finish_node(s, node_at(s, p, 0, (int)node));
}

#define SWEEP_CASE(n)                                                                              \
    case n:                                                                                        \
        sweep((shape){euler, d, n, euler ? d + 2 : 2}, p);                                         \
        break;

ESBP_INLINE void sweep_any_degree(bool euler, int d, const plain_problem *p) {
    switch (p->line_size) {
        SWEEP_CASE(3)
        SWEEP_CASE(4)
        SWEEP_CASE(5)
        SWEEP_CASE(6)
        SWEEP_CASE(7)
    default:
        SWEEP_CASE(8)
    }
}

void evaluate_plain(void *plain) {
    const plain_problem p = *(const plain_problem *)plain;
    if (p.dimension == 3)
        p.euler ? sweep_any_degree(true, 3, &p) : sweep_any_degree(false, 3, &p);
    else
        p.euler ? sweep_any_degree(true, 2, &p) : sweep_any_degree(false, 2, &p);
}

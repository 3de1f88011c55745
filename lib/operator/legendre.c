/* Rules on the roots of Legendre polynomials and of their derivatives. Newton's method runs in
 * extended precision where there is one, so that what is stored is rounded once. */
#include "operator/polynomial.h"

#include <float.h>
#include <math.h>

enum { MAX_ITERATIONS = 20 };

typedef struct legendre {
    long double x, value, slope;
} legendre;

static legendre evaluate(int degree, long double x) {
    legendre p = {x, 1, 0};
    long double previous = 0;
    for (int k = 0; k < degree; k++) {
        const long double next = ((2 * k + 1) * x * p.value - k * previous) / (k + 1);
        p.slope = x * p.slope + (k + 1) * p.value;
        previous = p.value;
        p.value = next;
    }
    return p;
}

/* The root of P_n, or of (1 - x^2) P_n' whose derivative is -n (n + 1) P_n, next to `guess`. */
static legendre find_root(int n, bool lobatto, double guess) {
    legendre p = evaluate(n, guess);
    for (int iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
        const long double step =
            lobatto ? (1 - p.x * p.x) * p.slope / (p.value * n * (n + 1)) : -p.value / p.slope;
        p = evaluate(n, p.x + step);
        if (fabsl(step) <= DBL_EPSILON)
            break;
    }
    return p;
}

/* Node i. Each guess is odd about the middle and the iteration keeps that, bit for bit. */
static legendre lobatto_node(int degree, int i) {
    if (i == 0 || i == degree)
        return evaluate(degree, i == 0 ? -1 : 1);
    return find_root(degree, true, sin(M_PI * (2 * i - degree) / (2 * degree + 1)));
}

void esbp_lgl_rule(int degree, double *nodes, double *weights) {
    for (int i = 0; i <= degree; i++) {
        const legendre p = lobatto_node(degree, i);
        nodes[i] = (double)p.x;
        if (weights)
            weights[i] = (double)(2 / (p.value * p.value * degree * (degree + 1)));
    }
}

void esbp_gauss_rule(int count, double *nodes, double *weights) {
    for (int i = 0; i < count; i++) {
        const legendre p =
            find_root(count, false, sin(M_PI * (2 * i + 1 - count) / (2 * count + 1)));
        nodes[i] = (double)p.x;
        if (weights)
            weights[i] = (double)(2 / ((1 - p.x * p.x) * p.slope * p.slope));
    }
}

/* Q_ij = 2 / (p (p + 1) P(x_i) P(x_j) (x_i - x_j)). */
void esbp_lgl_stiffness(int degree, double *q) {
    const int n = degree + 1;
    legendre p[ESBP_MAX_DEGREE + 1];
    for (int i = 0; i < n; i++) {
        p[i] = lobatto_node(degree, i);
        q[i * n + i] = ((i == degree) - (i == 0)) / 2.0;
        for (int j = 0; j < i; j++) {
            q[i * n + j] = (double)(2 / (p[i].value * p[j].value * (p[i].x - p[j].x) * degree * n));
            q[j * n + i] = -q[i * n + j];
        }
    }
}

/* The split form of Burgers' equation through a scheme, beside the same right-hand side from the
 * space's exported derivative matrices. */
#include "problem.h"

#include <math.h>
#include <stdlib.h>

#ifdef _OPENMP
#include <omp.h>
#endif

/* The flux is the same in all directions, so one matrix D, the sum of theirs, would do. A system in
 * general needs all d, and so they are kept apart. */
typedef struct csr_form {
    int dimension;
    int64_t nodes;
    esbp_matrix *derivatives[3];
    const double *u;
    double *square, *slopes[2], *du;
} csr_form;

static csr_form create_form(const problem *task) {
    csr_form form = {esbp_space_get_dimension(task->space), task->nodes, .u = task->u};
    for (int l = 0; l < form.dimension; l++) {
        esbp_global *derivative = NULL;
        check(esbp_global_create(task->space, ESBP_GLOBAL_SKEW, l, &derivative));
        check(esbp_global_create_matrix(derivative, &form.derivatives[l]));
        esbp_global_destroy(&derivative);
    }
    form.square = new_doubles(4 * form.nodes);
    form.slopes[0] = form.square + form.nodes;
    form.slopes[1] = form.square + 2 * form.nodes;
    form.du = form.square + 3 * form.nodes;
    return form;
}

/* One product in each direction: what a linear equation would cost. */
static void multiply(void *context) {
    const csr_form *form = context;
    for (int l = 0; l < form->dimension; l++)
        check(esbp_matrix_apply(form->derivatives[l], form->u, form->slopes[0]));
}

/* du = -sum_l (D_l u^2 + u D_l u) / 3. */
static void evaluate_form(void *context) {
    const csr_form *form = context;
    for (int64_t i = 0; i < form->nodes; i++) {
        form->square[i] = form->u[i] * form->u[i];
        form->du[i] = 0;
    }
    for (int l = 0; l < form->dimension; l++) {
        check(esbp_matrix_apply(form->derivatives[l], form->u, form->slopes[0]));
        check(esbp_matrix_apply(form->derivatives[l], form->square, form->slopes[1]));
        for (int64_t i = 0; i < form->nodes; i++)
            form->du[i] -= (form->slopes[1][i] + form->u[i] * form->slopes[0][i]) * (1.0 / 3);
    }
}

/* Prints a row, and returns the scheme's speed-up. Raises `difference` to the relative one between
 * the two right-hand sides. */
static double compare(const char *name, problem_settings settings, double seconds,
                      double *difference) {
    problem task = create_problem(settings);
    check(esbp_scheme_set_upwind(task.scheme, 0));
    csr_form form = create_form(&task);
    const double scale = 1e9 / (double)task.nodes, scheme = time_rhs(&task, seconds);
    const double products = scale * best_time(multiply, &form, seconds);
    const double csr = scale * best_time(evaluate_form, &form, seconds);
    double largest = 1, gap = 0;
    for (int64_t i = 0; i < task.nodes; i++) {
        largest = fmax(largest, fabs(task.du[i]));
        gap = fmax(gap, fabs(task.du[i] - form.du[i]));
    }
    *difference = fmax(*difference, gap / largest);
    int64_t entries = 0;
    for (int l = 0; l < form.dimension; l++) {
        entries += esbp_matrix_get_entry_count(form.derivatives[l]);
        esbp_matrix_destroy(&form.derivatives[l]);
    }
    printf("%-15s %9lld %9.1f %9.2f %9.2f %10.2f %9.2f\n", name, (long long)task.nodes,
           (double)entries / (double)task.nodes, scheme, csr, products, csr / scheme);
    free(form.square);
    destroy_problem(&task);
    return csr / scheme;
}

int main(int argc, char **argv) {
    problem_settings s = {.model = "burgers", .degree = 3, .threads = 1};
    int nodes = 200000;
    double seconds = 0.5, difference = 0, speedups[4];
    bool discontinuous = false;
    const option options[] = {
        {"--nodes", "about how many nodes each mesh has", .integer = &nodes, .min = 1, .max = 1e8},
        {"--degree", "polynomial degree", .integer = &s.degree, .min = 1, .max = 8},
        {"--threads", "threads", .integer = &s.threads, .min = 1, .max = 256},
        {"--affine", "leave the meshes straight", .flag = &s.affine},
        {"--discontinuous", "keep the cells apart, without upwinding", .flag = &discontinuous},
        {"--seconds", "how long to repeat each", .real = &seconds, .min = 0, .max = 3600},
        {0}};
    parse_options(argc, argv,
                  "Nanoseconds per node of the split form of Burgers' equation: by the scheme, by\n"
                  "CSR matrices, and of one CSR product in each direction.",
                  options);
#ifdef _OPENMP
    omp_set_num_threads(s.threads);
#endif
    s.continuous = !discontinuous;
    static const char *const names[] = {"quadrilaterals", "hexahedra", "triangles", "tetrahedra"};
    printf("%-15s %9s %9s %9s %9s %10s %9s\n", "cells", "nodes", "entries", "scheme", "csr",
           "d products", "speed-up");
    for (int k = 0; k < 4; k++) {
        const int d = s.dimension = 2 + k % 2;
        s.simplices = k >= 2;
        /* A box's cell is one tensor cell, or (d + 1)! of them with a higher degree. */
        const double pieces = s.simplices ? (d == 2 ? 6 : 24) : 1;
        const int side = s.degree + (s.simplices ? d - 1 : 0);
        s.cells = (int)fmax(2, round(pow(nodes / pieces, 1.0 / d) / side));
        speedups[k] = compare(names[k], s, seconds, &difference);
    }
    printf("result");
    for (int k = 0; k < 4; k++)
        printf(" %s_speedup=%.3f", names[k], speedups[k]);
    printf(" difference=%.3e\n", difference);
    return 0;
}

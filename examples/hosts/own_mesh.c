/* A host with its own mesh, arrays and face terms asks esbp only for each cell's volume term.
 *
 * The equation is Burgers', with the flux u^2 / 2 in x and in y. The mesh is a periodic grid of
 * equal parallelograms. The right-hand side must match the exact one on a smooth state, and
 * conserve the energy on a rough one. */
#include "common/program.h"

#include <math.h>

enum { CELLS = 8, DEGREE = 6, LINE = DEGREE + 1, NODES = LINE * LINE };

/* In cell (i, j), y = (j + eta / 2) / CELLS and x = (i + xi / 2) / CELLS + shear y. */
static const double shear = -3, half_width = 0.5 / CELLS;

typedef struct host {
    esbp_cell_kernel *kernel;
    const double *nodes, *weights; /* of a line */
    double metrics[2][2];          /* [m][l]: J dxi_m/dx_l */
    double u[CELLS * CELLS][NODES], du[CELLS * CELLS][NODES];
} host;

/* The face between a cell and the next in direction m, with the flux that conserves the energy. */
static void add_face(host *h, int cell, int m) {
    const int i = cell % CELLS, j = cell / CELLS, across = m ? LINE : 1, along = m ? 1 : LINE;
    const int next = m ? i + (j + 1) % CELLS * CELLS : (i + 1) % CELLS + j * CELLS;
    for (int k = 0; k < LINE; k++) {
        const int left = k * along + DEGREE * across, right = k * along;
        const double a = h->u[cell][left], b = h->u[next][right];
        const double flux = (a * a + a * b + b * b) / 6 * (h->metrics[m][0] + h->metrics[m][1]);
        h->du[cell][left] -= flux / h->weights[DEGREE];
        h->du[next][right] += flux / h->weights[0];
    }
}

/* Writes J du/dt. */
static void evaluate(host *h) {
    for (int cell = 0; cell < CELLS * CELLS; cell++)
        check(esbp_cell_kernel_apply(h->kernel, 0, 1, &h->metrics[0][0], NULL, NULL, h->u[cell],
                                     h->du[cell]));
    for (int cell = 0; cell < CELLS * CELLS; cell++)
        for (int m = 0; m < 2; m++)
            add_face(h, cell, m);
}

/* 2 pi (x + 2 y) at a node. */
static double phase(const host *h, int cell, int node) {
    const int i = cell % CELLS, j = cell / CELLS;
    const double y = (2 * j + h->nodes[node / LINE]) * half_width;
    const double x = (2 * i + h->nodes[node % LINE]) * half_width + shear * y;
    return 2 * M_PI * (x + 2 * y);
}

/* For u = 2 + sin(phase), du/dt is -6 pi u cos(phase). Relative to its size, about 12 pi. */
static double measure_error(host *h) {
    for (int cell = 0; cell < CELLS * CELLS; cell++)
        for (int node = 0; node < NODES; node++)
            h->u[cell][node] = 2 + sin(phase(h, cell, node));
    evaluate(h);
    double worst = 0;
    for (int cell = 0; cell < CELLS * CELLS; cell++)
        for (int node = 0; node < NODES; node++) {
            const double exact = -6 * M_PI * h->u[cell][node] * cos(phase(h, cell, node));
            worst = fmax(worst, fabs(h->du[cell][node] / (half_width * half_width) - exact));
        }
    return worst / (12 * M_PI);
}

/* The integral of u du/dt, relative to that of its magnitude. */
static double measure_energy_rate(host *h) {
    for (int cell = 0; cell < CELLS * CELLS; cell++)
        for (int node = 0; node < NODES; node++)
            h->u[cell][node] = sin(cell * cell + 3 * node * node);
    evaluate(h);
    double sum = 0, size = 0;
    for (int cell = 0; cell < CELLS * CELLS; cell++)
        for (int node = 0; node < NODES; node++) {
            const double weight = h->weights[node % LINE] * h->weights[node / LINE];
            const double term = weight * h->u[cell][node] * h->du[cell][node];
            sum += term;
            size += fabs(term);
        }
    return fabs(sum) / size;
}

int main(int argc, char **argv) {
    parse_options(argc, argv, "Calls the volume kernel from a host's own mesh.", (option[]){{0}});

    static host h;
    esbp_operator *lgl = NULL;
    esbp_pde *burgers = NULL;
    esbp_flux *flux = NULL;
    check(esbp_operator_create_lgl(DEGREE, &lgl));
    check(esbp_pde_create_burgers(2, &burgers));
    check(esbp_flux_create(burgers, ESBP_FLUX_CONSERVATIVE, &flux));
    check(esbp_cell_kernel_create(lgl, flux, &h.kernel));
    h.nodes = esbp_operator_get_nodes(lgl);
    h.weights = esbp_operator_get_weights(lgl);
    h.metrics[0][0] = h.metrics[1][1] = half_width;
    h.metrics[0][1] = -shear * half_width;

    const double error = measure_error(&h), energy_rate = measure_energy_rate(&h);
    printf("result error=%.2e energy_rate=%.2e\n", error, energy_rate);
    esbp_cell_kernel_destroy(&h.kernel);
    esbp_flux_destroy(&flux);
    esbp_pde_destroy(&burgers);
    esbp_operator_destroy(&lgl);
    return error < 1e-3 && energy_rate < 1e-13 ? 0 : 1;
}

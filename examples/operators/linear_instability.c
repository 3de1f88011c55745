/* The spectra of two schemes for Burgers' equation, linearised about u = 2 + A sin(2 pi x - 0.7).
 *
 * The linearised equation v_t + (u v)_x = 0 conserves the integral of u v^2, so its spectrum is
 * imaginary. The central scheme keeps that. The split form conserves energy, yet its linearisation
 * has modes that grow. */
#include "common/warp.h"

#include <math.h>
#include <stdlib.h>

static esbp_status base_flow(void *amplitude, double t, const double *x, double *u) {
    (void)t;
    *u = 2 + *(const double *)amplitude * sin(2 * M_PI * *x - 0.7);
    return ESBP_SUCCESS;
}

static esbp_scheme *create_scheme(const esbp_space *space, esbp_flux_kind kind) {
    esbp_pde *pde = NULL;
    esbp_flux *flux = NULL;
    esbp_scheme *scheme = NULL;
    check(esbp_pde_create_burgers(1, &pde));
    check(esbp_flux_create(pde, kind, &flux));
    check(esbp_scheme_create(space, pde, &scheme));
    check(esbp_scheme_set_volume_flux(scheme, flux));
    check(esbp_scheme_set_face_flux(scheme, flux));
    esbp_flux_destroy(&flux);
    esbp_pde_destroy(&pde);
    return scheme;
}

/* The largest real part of an eigenvalue. Unless `table` is null, it gets them all. */
static double find_growth(const esbp_space *space, esbp_flux_kind kind, const double *u,
                          const char *name, FILE *table) {
    esbp_scheme *scheme = create_scheme(space, kind);
    const int64_t size = esbp_scheme_get_size(scheme);
    double *real = new_doubles(size), *imaginary = new_doubles(size);

    esbp_matrix *jacobian = NULL;
    check(esbp_scheme_create_jacobian(scheme, ESBP_TERM_ALL, 0, u, &jacobian));
    check(esbp_matrix_compute_eigenvalues(jacobian, real, imaginary));
    const double growth = real[0];

    printf("%-8s the fastest mode has the eigenvalue %.4e + %.4e i\n", name, growth, imaginary[0]);
    for (int64_t k = 0; table && k < size; k++)
        fprintf(table, "%s,%.12e,%.12e\n", name, real[k], imaginary[k]);
    free(real);
    free(imaginary);
    esbp_matrix_destroy(&jacobian);
    esbp_scheme_destroy(&scheme);
    return growth;
}

int main(int argc, char **argv) {
    int degree = 3, cells = 10;
    double amplitude = 1;
    bool discontinuous = false;
    const char *directory = NULL;
    const option options[] = {
        {"--degree", "degree of the LGL cells", .integer = &degree, .min = 1, .max = 16},
        {"--cells", "number of cells", .integer = &cells, .min = 1, .max = 500},
        {"--amplitude", "A", .real = &amplitude, .min = 0, .max = 1.99},
        {"--discontinuous", "keep the cells apart, without upwinding", .flag = &discontinuous},
        {"--out", "directory for the eigenvalues, spectra.csv", .text = &directory},
        {0}};
    parse_options(argc, argv,
                  "The growth rates of the central and the split form of Burgers' equation,\n"
                  "linearised about u = 2 + A sin(2 pi x - 0.7). The equation's own rate is 0.",
                  options);
    esbp_mesh *mesh = create_periodic_box(1, cells, 1, false, 0, 1);
    esbp_operator *lgl = NULL;
    esbp_space *space = NULL;
    check(esbp_operator_create_lgl(degree, &lgl));
    check(
        esbp_space_create(mesh, lgl, discontinuous ? ESBP_DISCONTINUOUS : ESBP_CONTINUOUS, &space));
    double *u = new_doubles(esbp_space_get_node_count(space));
    check(esbp_space_interpolate(space, 1, base_flow, &amplitude, 0, u));

    FILE *table = directory ? open_output(directory, "spectra.csv", "w") : NULL;
    if (table)
        fputs("scheme,real,imaginary\n", table);
    const double central = find_growth(space, ESBP_FLUX_CENTRAL, u, "central", table);
    const double split = find_growth(space, ESBP_FLUX_SPLIT, u, "split", table);
    if (table)
        close_output(table);
    printf("result central_growth=%.6e split_growth=%.6e\n", central, split);

    free(u);
    esbp_space_destroy(&space);
    esbp_operator_destroy(&lgl);
    esbp_mesh_destroy(&mesh);
    return 0;
}

/* Puts a field on a Gmsh mesh, writes it for ParaView, and probes it along a line. */
#include "common/program.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>

enum { POINTS = 200 };

static esbp_status wave(__attribute__((unused)) void *context, double time, const double *x,
                        double *values) {
    values[0] = sin(x[0] - time);
    return ESBP_SUCCESS;
}

static esbp_space *read_space(const char *path, int degree) {
    esbp_mesh *mesh = NULL;
    esbp_operator *op = NULL;
    esbp_space *space = NULL;
    check(esbp_gmsh_read(path, true, &mesh));
    const esbp_shape shape = esbp_mesh_get_cell_shape(mesh, 0);
    if (shape == ESBP_SHAPE_TRIANGLE || shape == ESBP_SHAPE_TETRAHEDRON)
        check(esbp_operator_create_split_simplex(shape, degree, &op));
    else
        check(esbp_operator_create_lgl(degree, &op));
    check(esbp_space_create(mesh, op, ESBP_DISCONTINUOUS, &space));
    esbp_operator_destroy(&op);
    esbp_mesh_destroy(&mesh);
    return space;
}

/* The line is the diagonal of the mesh's bounding box. */
static void probe_diagonal(const esbp_space *space, const double *u) {
    const int d = esbp_space_get_dimension(space);
    double lower[3], upper[3], points[POINTS * 3], values[POINTS], error = 0;
    check(esbp_mesh_compute_bounds(esbp_space_get_mesh(space), lower, upper));
    for (int k = 0; k < POINTS; k++)
        for (int l = 0; l < d; l++)
            points[k * d + l] = lower[l] + (upper[l] - lower[l]) * k / (POINTS - 1);

    esbp_probe *probe = NULL;
    check(esbp_probe_create(space, POINTS, points, &probe));
    check(esbp_probe_evaluate(probe, 1, u, NAN, values));

    for (int k = 0; k < POINTS; k++)
        if (esbp_probe_get_cell(probe, k) >= 0)
            error = fmax(error, fabs(values[k] - sin(points[k * d])));
    printf("result points=%d outside=%" PRId64 " error=%.3e\n", POINTS,
           esbp_probe_get_outside_count(probe), error);
    esbp_probe_destroy(&probe);
}

int main(int argc, char **argv) {
    const char *path = NULL, *directory = "out";
    int degree = 4;
    const option options[] = {
        {"FILE", "a Gmsh mesh with cells of one shape", .text = &path},
        {"--degree", "of the operator", .integer = &degree, .min = 1, .max = 32},
        {"--out", "the directory for wave.vtu", .text = &directory},
        {0},
    };
    parse_options(argc, argv, "Writes sin(x) on a mesh as VTK, and probes it.", options);
    esbp_space *space = read_space(path, degree);
    double *u = new_doubles(esbp_space_get_node_count(space));
    check(esbp_space_interpolate(space, 1, wave, NULL, 0, u));

    char stem[PATH_SIZE];
    output_path(directory, "wave", stem);
    check(esbp_vtk_write(stem, space, 1, (const char *[]){"wave"}, u));
    probe_diagonal(space, u);
    free(u);
    esbp_space_destroy(&space);
    return 0;
}

/* Bends a box into a ring, refines the cells along its inner wall, and measures the result. */
#include "common/program.h"

#include <math.h>
#include <stdlib.h>

static esbp_status polar(void *context, const double *x, double *y) {
    (void)context;
    y[0] = x[0] * cos(x[1]);
    y[1] = x[0] * sin(x[1]);
    return ESBP_SUCCESS;
}

static esbp_mesh *create_ring(int64_t n, int order) {
    const int64_t cells[] = {n, 4 * n};
    const double lower[] = {1, 0}, upper[] = {2, 2 * M_PI};
    const bool periodic[] = {false, true};
    esbp_mesh *mesh = NULL;
    check(esbp_mesh_create_box(2, cells, lower, upper, periodic, &mesh));
    check(esbp_mesh_curve(mesh, order, polar, NULL));
    return mesh;
}

int main(int argc, char **argv) {
    int n = 4, order = 3;
    const option options[] = {
        {"--cells", "cells across the ring", .integer = &n, .min = 1, .max = 1000},
        {"--order", "order of the geometry", .integer = &order, .min = 1, .max = 32},
        {0}};
    parse_options(argc, argv, "Meshes the ring between the radii 1 and 2.", options);

    esbp_mesh *ring = create_ring(n, order), *mesh = NULL;
    const int64_t count = esbp_mesh_get_cell_count(ring);
    bool *marks = calloc(count, sizeof *marks);
    if (!marks)
        check(esbp_error_raise(ESBP_ERROR_MEMORY, "no room for the marks"));
    for (int64_t cell = 0; marks && cell < count; cell += n)
        marks[cell] = true;
    check(esbp_mesh_create_refined(ring, marks, &mesh));
    free(marks);

    double measure = 0, scaled_jacobian = 0, aspect_ratio = 0;
    check(esbp_mesh_compute_measure(mesh, &measure));
    check(esbp_mesh_compute_quality(mesh, &scaled_jacobian, &aspect_ratio));
    printf("result cells=%lld hanging_faces=%lld measure_error=%.3e scaled_jacobian=%.6f "
           "aspect_ratio=%.4f\n",
           (long long)esbp_mesh_get_cell_count(mesh),
           (long long)esbp_mesh_get_face_count(mesh, ESBP_FACES_HANGING), measure - 3 * M_PI,
           scaled_jacobian, aspect_ratio);
    esbp_mesh_destroy(&ring);
    esbp_mesh_destroy(&mesh);
    return 0;
}

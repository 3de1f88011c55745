#include "common/warp.h"

#include <math.h>

typedef struct warping {
    int dimension;
    double length, amplitude;
} warping;

static esbp_status displace(void *context, const double *x, double *y) {
    const warping *warp = context;
    const int d = warp->dimension;
    const double k = 2 * M_PI / warp->length;
    for (int l = 0; l < d; l++)
        y[l] = x[l] +
               warp->amplitude * warp->length * sin(k * x[(l + 1) % d]) * cos(k * x[(l + 2) % d]);
    return ESBP_SUCCESS;
}

esbp_mesh *create_periodic_box(int dimension, int cells, double length, bool simplices, double warp,
                               int order) {
    const int64_t counts[] = {cells, cells, cells};
    const double lower[] = {0, 0, 0}, upper[] = {length, length, length};
    const bool periodic[] = {true, true, true};
    esbp_mesh *mesh = NULL;
    if (simplices)
        check(esbp_mesh_create_simplex_box(dimension, counts, lower, upper, periodic, &mesh));
    else
        check(esbp_mesh_create_box(dimension, counts, lower, upper, periodic, &mesh));
    if (warp != 0)
        check(esbp_mesh_curve(mesh, order, displace, &(warping){dimension, length, warp}));
    return mesh;
}

esbp_space *create_periodic_cube(int cells, int degree, double length, double warp) {
    esbp_mesh *mesh = create_periodic_box(3, cells, length, false, warp, degree);
    esbp_operator *lgl = NULL;
    esbp_space *space = NULL;
    check(esbp_operator_create_lgl(degree, &lgl));
    check(esbp_space_create(mesh, lgl, ESBP_DISCONTINUOUS, &space));
    esbp_operator_destroy(&lgl);
    esbp_mesh_destroy(&mesh);
    return space;
}

/* What the tests of meshes share. */
#ifndef ESBP_TESTS_MESH_CHECKS_H
#define ESBP_TESTS_MESH_CHECKS_H

#include "mesh/build.h"
#include "support/meshes.h"

#define FOR_EACH_SHAPE(shape)                                                                      \
    for (esbp_shape shape = ESBP_SHAPE_LINE; (shape) <= ESBP_SHAPE_TETRAHEDRON; (shape)++)

/* The faces cover each owned facet once, and their sides meet at random points to `tolerance`. */
void assert_watertight(const esbp_mesh *mesh, double tolerance);

double measure_of(const esbp_mesh *mesh);

/* The number of faces of a boundary that exists. */
int64_t size_of(const esbp_mesh *mesh, const char *boundary);

/* A plane x[direction] = position, as the context of on_plane(). */
typedef struct plane {
    int direction;
    double position, tolerance;
} plane;

esbp_status on_plane(void *context, const double *x, bool *selected);

/* y = scale x + offset in each of `dimension` directions, as the context of stretch(). */
typedef struct stretching {
    int dimension;
    double scale, offset;
} stretching;

esbp_status stretch(void *context, const double *x, double *y);

/* A copy by vertex numbers, without names or periodicity. Each cell is turned or mirrored at
 * random, and each of its coordinates gets noise of its own. */
esbp_mesh *create_scrambled_mesh(const esbp_mesh *mesh, double noise, uint64_t *seed);

#endif

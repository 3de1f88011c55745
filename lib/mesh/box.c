/* Boxes of equal cells. */
#include "mesh/steps.h"

#include <math.h>

typedef struct box {
    int dimension;
    const int64_t *cells;
    const double *lower, *upper;
    int64_t strides[4]; /* of the vertex numbers; strides[dimension] is their count */
    int64_t cell_count;
} box;

static esbp_status check_box(box *self) {
    ESBP_REQUIRE(self->dimension >= 1 && self->dimension <= 3, "the dimension is %d, not 1 to 3",
                 self->dimension);
    self->strides[0] = self->cell_count = 1;
    for (int m = 0; m < self->dimension; m++) {
        const int64_t cells = self->cells[m];
        ESBP_REQUIRE(cells >= 1, "cells[%d] is %" PRId64 ", not at least 1", m, cells);
        ESBP_REQUIRE(self->lower[m] < self->upper[m] && isfinite(self->upper[m] - self->lower[m]),
                     "lower[%d] = %g and upper[%d] = %g do not bound a finite interval", m,
                     self->lower[m], m, self->upper[m]);
        self->cell_count = esbp_checked_product(self->cell_count, cells);
        self->strides[m + 1] =
            esbp_checked_product(self->strides[m], cells < INT64_MAX ? cells + 1 : -1);
    }
    return ESBP_SUCCESS;
}

static int64_t vertex_index(const box *self, int64_t vertex, int m) {
    return vertex / self->strides[m] % (self->cells[m] + 1);
}

/* A coordinate depends on one index alone, so opposite edges of a cell are equal to the bit. */
static void place_vertices(const box *self, double *x) {
    for (int64_t vertex = 0; vertex < self->strides[self->dimension]; vertex++)
        for (int m = 0; m < self->dimension; m++) {
            const int64_t i = vertex_index(self, vertex, m), n = self->cells[m];
            const double length = self->upper[m] - self->lower[m];
            *x++ = i == n ? self->upper[m] : self->lower[m] + length * ((double)i / (double)n);
        }
}

/* How a cube is cut into cells, by its vertices. Kuhn's simplices are the paths along edges from
 * the first vertex to the last, so opposite sides are cut alike; all are right-handed here. */
typedef struct pattern {
    int cell_count, vertices[24];
} pattern;

static const pattern *pattern_of(esbp_shape shape) {
    static const pattern whole = {1, {0, 1, 2, 3, 4, 5, 6, 7}}, triangles = {2, {0, 1, 3, 0, 3, 2}};
    static const pattern tetrahedra = {
        6, {0, 1, 3, 7, 0, 5, 1, 7, 0, 3, 2, 7, 0, 2, 6, 7, 0, 4, 5, 7, 0, 6, 4, 7}};
    if (!esbp_cell_is_simplex(shape))
        return &whole;
    return shape == ESBP_SHAPE_TRIANGLE ? &triangles : &tetrahedra;
}

static void list_cells(const box *self, esbp_shape shape, int64_t *vertices) {
    const pattern *cut = pattern_of(shape);
    const int length = cut->cell_count * esbp_cell_vertex_count(shape);
    int64_t offsets[24] = {0};
    for (int k = 0; k < length; k++)
        for (int m = 0; m < self->dimension; m++)
            offsets[k] += (cut->vertices[k] >> m & 1) * self->strides[m];
    for (int64_t cube = 0; cube < self->cell_count; cube++) {
        int64_t first = 0, rest = cube;
        for (int m = 0; m < self->dimension; rest /= self->cells[m++])
            first += rest % self->cells[m] * self->strides[m];
        for (int k = 0; k < length; k++)
            *vertices++ = first + offsets[k];
    }
}

static esbp_status build_cells(const box *self, esbp_shape shape, esbp_mesh **mesh) {
    ESBP_SCRATCH(scratch);
    const int64_t vertex_count = self->strides[self->dimension];
    const int64_t count = esbp_checked_product(self->cell_count, pattern_of(shape)->cell_count);
    int64_t *cells = ESBP_NEW(&scratch, int64_t, count, esbp_cell_vertex_count(shape));
    double *vertices = ESBP_NEW(&scratch, double, vertex_count, self->dimension);
    ESBP_TRY(esbp_pool_check(&scratch));
    place_vertices(self, vertices);
    list_cells(self, shape, cells);
    return esbp_mesh_create(shape, vertex_count, vertices, count, cells, mesh);
}

/* Lists and counts the boundary faces whose vertices all have the index `end` in direction m. */
static int64_t list_side(const box *self, const esbp_mesh *mesh, int m, int64_t end,
                         int64_t *faces) {
    int64_t count = 0;
    for (int64_t f = 0; f < mesh->face_count; f++) {
        const esbp_face *face = &mesh->faces[f];
        if (face->cells[1] >= 0)
            continue;
        const int64_t *numbers = mesh->cell_vertices + face->cells[0] * mesh->vertex_stride;
        int vertices[ESBP_MAX_FACET_CORNERS], k = esbp_face_vertices(mesh, face, 0, vertices);
        while (k > 0 && vertex_index(self, numbers[vertices[k - 1]], m) == end)
            k--;
        if (k == 0)
            faces[count++] = f;
    }
    return count;
}

static esbp_status close_direction(const box *self, esbp_mesh *mesh, int m, bool periodic) {
    ESBP_SCRATCH(scratch);
    const int64_t most = esbp_mesh_get_face_count(mesh, ESBP_FACES_BOUNDARY);
    int64_t *lower = ESBP_NEW(&scratch, int64_t, most), *upper = ESBP_NEW(&scratch, int64_t, most);
    ESBP_TRY(esbp_pool_check(&scratch));
    const int64_t count = list_side(self, mesh, m, 0, lower);
    list_side(self, mesh, m, self->cells[m], upper);
    if (periodic) {
        double translation[3] = {0};
        translation[m] = self->upper[m] - self->lower[m];
        return esbp_mesh_join_lists(mesh, count, lower, upper, translation, true);
    }
    static const char *const names[3][2] = {
        {"x_min", "x_max"}, {"y_min", "y_max"}, {"z_min", "z_max"}};
    ESBP_TRY(esbp_mesh_name_faces(mesh, names[m][0], count, lower));
    return esbp_mesh_name_faces(mesh, names[m][1], count, upper);
}

static esbp_status create_box(int dimension, bool simplices, const int64_t *cells,
                              const double *lower, const double *upper, const bool *periodic,
                              esbp_mesh **mesh) {
    ESBP_NOT_NULL(cells);
    ESBP_NOT_NULL(lower);
    ESBP_NOT_NULL(upper);
    ESBP_NOT_NULL(mesh);
    box self = {.dimension = dimension, .cells = cells, .lower = lower, .upper = upper};
    ESBP_TRY(check_box(&self));
    ESBP_SCRATCH(scratch);
    esbp_mesh *built = NULL;
    ESBP_TRY(build_cells(
        &self, simplices ? esbp_cell_simplex_shape(dimension) : esbp_cell_tensor_shape(dimension),
        &built));
    ESBP_TRY(esbp_pool_adopt(&scratch, built));
    for (int m = 0; m < dimension; m++)
        ESBP_TRY(close_direction(&self, built, m, periodic && periodic[m]));
    *mesh = esbp_object_retain(built);
    return ESBP_SUCCESS;
}

esbp_status esbp_mesh_create_box(int dimension, const int64_t *cells, const double *lower,
                                 const double *upper, const bool *periodic, esbp_mesh **mesh) {
    return create_box(dimension, false, cells, lower, upper, periodic, mesh);
}

esbp_status esbp_mesh_create_simplex_box(int dimension, const int64_t *cells, const double *lower,
                                         const double *upper, const bool *periodic,
                                         esbp_mesh **mesh) {
    return create_box(dimension, true, cells, lower, upper, periodic, mesh);
}

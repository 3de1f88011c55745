#include "checks.h"

/* The position on one side of a face that has the weights of side 0's corners. */
static void place(const esbp_mesh *mesh, const esbp_face *face, int side, const double *weights,
                  double *x) {
    const esbp_shape shape = esbp_mesh_shape(mesh, face->cells[side]);
    double xi[3] = {0}, corner[3], anchor[3];
    for (int k = 0; k < esbp_cell_facet_corner_count(shape); k++) {
        const int own = side ? face->corners[k] : k, facet = (int)face->facets[side];
        const int other = side && face->part >= 0 ? face->part : own;
        esbp_cell_vertex(shape, esbp_cell_facet_corner(shape, facet, own), corner);
        esbp_cell_vertex(shape, esbp_cell_facet_corner(shape, facet, other), anchor);
        for (int m = 0; m < mesh->dimension; m++)
            xi[m] += weights[k] * (corner[m] + anchor[m]) / 2;
    }
    assert_ok(esbp_mesh_map_point(mesh, face->cells[side], xi, x, NULL));
}

static void assert_sides_meet(const esbp_mesh *mesh, const esbp_face *face, double tolerance,
                              uint64_t *seed) {
    const double eta[] = {random_uniform(seed, -0.9, -0.1), random_uniform(seed, -0.9, -0.1)};
    double weights[4], x[3] = {0}, y[3] = {0}, shift[3];
    esbp_cell_vertex_weights(esbp_cell_facet_shape(esbp_mesh_shape(mesh, face->cells[0])), eta,
                             weights);
    place(mesh, face, 0, weights, x);
    place(mesh, face, 1, weights, y);
    esbp_mesh_face_shift(mesh, face, shift);
    for (int l = 0; l < 3; l++)
        assert_close(y[l] - x[l], shift[l], tolerance);
}

void assert_watertight(const esbp_mesh *mesh, double tolerance) {
    uint64_t seed = 1;
    const int stride = mesh->facet_stride, parts = 1 << (mesh->dimension - 1);
    int *cover = TEST_NEW(int, (mesh->cell_count + mesh->ghost_count) * stride);
    for (const esbp_face *face = mesh->faces; face < mesh->faces + mesh->face_count; face++) {
        cover[esbp_mesh_slot(mesh, face, 0)] += parts;
        assert_int_equal(mesh->cell_faces[esbp_mesh_slot(mesh, face, 0)], face - mesh->faces);
        if (face->cells[1] < 0)
            continue;
        cover[esbp_mesh_slot(mesh, face, 1)] += face->part < 0 ? parts : 1;
        assert_true(face->part >= 0 || esbp_mesh_cell_id(mesh, face->cells[0]) <=
                                           esbp_mesh_cell_id(mesh, face->cells[1]));
        assert_sides_meet(mesh, face, tolerance, &seed);
    }
    for (int64_t cell = 0; cell < mesh->cell_count; cell++)
        for (int facet = 0; facet < esbp_cell_facet_count(esbp_mesh_shape(mesh, cell)); facet++)
            assert_int_equal(cover[cell * stride + facet], parts);
}

double measure_of(const esbp_mesh *mesh) {
    double measure = NAN;
    assert_ok(esbp_mesh_compute_measure(mesh, &measure));
    return measure;
}

int64_t size_of(const esbp_mesh *mesh, const char *boundary) {
    int number = -1;
    assert_ok(esbp_mesh_find_boundary(mesh, boundary, &number));
    assert_string_equal(esbp_mesh_get_boundary_name(mesh, number), boundary);
    int64_t count = 0;
    for (int64_t f = 0; f < esbp_mesh_get_face_count(mesh, ESBP_FACES_ALL); f++)
        count += esbp_mesh_is_face_on_boundary(mesh, f, number);
    assert_int_equal(esbp_mesh_get_boundary_face_count(mesh, number), count);
    return count;
}

esbp_status on_plane(void *context, const double *x, bool *selected) {
    const plane *where = context;
    *selected = fabs(x[where->direction] - where->position) <= where->tolerance;
    return ESBP_SUCCESS;
}

esbp_status stretch(void *context, const double *x, double *y) {
    const stretching *how = context;
    for (int l = 0; l < how->dimension; l++)
        y[l] = how->scale * x[l] + how->offset;
    return ESBP_SUCCESS;
}

esbp_mesh *create_scrambled_mesh(const esbp_mesh *mesh, double noise, uint64_t *seed) {
    const int64_t count = mesh->cell_count, length = mesh->point_stride * mesh->dimension;
    const int stride = mesh->vertex_stride;
    double *points = TEST_NEW(double, (count * length));
    int64_t *cells = TEST_NEW(int64_t, (count * stride));
    for (int64_t cell = 0; cell < count; cell++) {
        int turn[ESBP_MAX_VERTICES];
        random_symmetry(mesh->shape, random_index(seed, 2), seed, turn);
        copy_turned_points(mesh, cell, turn, points + cell * length);
        for (int v = 0; v < stride; v++)
            cells[cell * stride + v] = mesh->cell_vertices[cell * stride + turn[v]];
    }
    for (int64_t i = 0; i < count * length; i++)
        points[i] += noise * random_uniform(seed, -1, 1);
    esbp_mesh *copy = NULL;
    assert_ok(esbp_mesh_create_curved(mesh->shape, mesh->order, points, mesh->vertex_count, count,
                                      cells, &copy));
    return copy;
}

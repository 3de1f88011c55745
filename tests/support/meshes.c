#include "support/meshes.h"

#include "mesh/build.h"
#include "mesh/lattice.h"

#include <string.h>

typedef struct warping {
    int dimension;
    double amplitude;
} warping;

static esbp_status displace(void *context, const double *x, double *y) {
    const warping *warp = context;
    for (int l = 0; l < warp->dimension; l++) {
        double wave = warp->amplitude;
        for (int m = 0; m < warp->dimension; m++)
            wave *= sin(2 * M_PI * x[m] + 0.4 + 0.9 * l + 0.5 * m * (l + 1));
        y[l] = x[l] + wave;
    }
    return ESBP_SUCCESS;
}

esbp_mesh *create_warped_box(esbp_shape shape, int64_t cells, bool periodic, int order,
                             double warp) {
    const int d = esbp_cell_dimension(shape);
    const int64_t counts[] = {cells, cells, cells};
    const double lower[] = {0, 0, 0}, upper[] = {1, 1, 1};
    const bool flags[] = {periodic, periodic, periodic};
    esbp_mesh *mesh = NULL;
    assert_ok((esbp_cell_is_simplex(shape) ? esbp_mesh_create_simplex_box : esbp_mesh_create_box)(
        d, counts, lower, upper, flags, &mesh));
    if (warp != 0)
        assert_ok(esbp_mesh_curve(mesh, order, displace, &(warping){d, warp}));
    return mesh;
}

static void shuffle(uint64_t *seed, int64_t count, int64_t *values) {
    for (int64_t i = 0; i < count; i++) {
        const int64_t j = random_index(seed, i + 1);
        values[i] = values[j];
        values[j] = i;
    }
}

void random_symmetry(esbp_shape shape, bool mirrored, uint64_t *seed, int *vertices) {
    const bool simplex = esbp_cell_is_simplex(shape);
    const int count = esbp_cell_dimension(shape) + simplex;
    int64_t order[4] = {0};
    int flips = 0, parity = 0;
    do {
        shuffle(seed, count, order);
        flips = simplex ? 0 : (int)random_index(seed, 1 << count);
        parity = __builtin_popcount(flips);
        for (int a = 0; a < count; a++)
            for (int b = 0; b < a; b++)
                parity += order[b] > order[a];
    } while (parity % 2 != mirrored);
    for (int v = 0; v < esbp_cell_vertex_count(shape); v++) {
        vertices[v] = simplex ? (int)order[v] : flips;
        for (int m = 0; !simplex && m < count; m++)
            vertices[v] ^= (v >> m & 1) << order[m];
    }
}

void copy_turned_points(const esbp_mesh *mesh, int64_t cell, const int *vertices, double *points) {
    const esbp_shape shape = esbp_mesh_shape(mesh, cell);
    const int d = mesh->dimension;
    int *numbers = TEST_NEW(int, mesh->point_stride);
    for (int i = esbp_lattice_span(shape, mesh->order, shape, vertices, numbers); i-- > 0;)
        memcpy(points + i * d, esbp_mesh_points(mesh, cell) + numbers[i] * d, d * sizeof *points);
}

/* The set of a facet's vertices, as bits. Unless null, `vertices` turns them first. */
static int facet_bits(esbp_shape shape, int facet, const int *vertices) {
    int bits = 0;
    for (int k = 0; k < esbp_cell_facet_corner_count(shape); k++) {
        const int vertex = esbp_cell_facet_corner(shape, facet, k);
        bits |= 1 << (vertices ? vertices[vertex] : vertex);
    }
    return bits;
}

/* Gives one side of a face the facet and part that it has in its turned cell. */
static void turn_side(esbp_shape shape, const int *vertices, int side, esbp_face *face) {
    const int old = (int)face->facets[side];
    int8_t facet = 0, part = 0;
    while (facet_bits(shape, facet, vertices) != facet_bits(shape, old, NULL))
        facet++;
    face->facets[side] = facet;
    if (side == 0 || face->part < 0)
        return;
    while (vertices[esbp_cell_facet_corner(shape, facet, part)] !=
           esbp_cell_facet_corner(shape, old, face->part))
        part++;
    face->part = part;
}

esbp_mesh *create_shuffled_mesh(const esbp_mesh *mesh, uint64_t *seed, int64_t *origins) {
    const int64_t count = mesh->cell_count, length = mesh->point_stride * mesh->dimension;
    int64_t *numbers = TEST_NEW(int64_t, count);
    int *turns = TEST_NEW(int, count *ESBP_MAX_VERTICES);
    uint8_t *shapes = TEST_NEW(uint8_t, count);
    double *points = TEST_NEW(double, (count * length));
    shuffle(seed, count, numbers);
    for (int64_t cell = 0; cell < count; cell++) {
        int *turn = turns + cell * ESBP_MAX_VERTICES;
        random_symmetry(esbp_mesh_shape(mesh, cell), false, seed, turn);
        copy_turned_points(mesh, cell, turn, points + numbers[cell] * length);
        shapes[numbers[cell]] = (uint8_t)esbp_mesh_shape(mesh, cell);
        if (origins)
            origins[numbers[cell]] = cell;
    }
    esbp_face *faces = TEST_NEW(esbp_face, mesh->face_count);
    for (int64_t f = 0; f < mesh->face_count; f++) {
        faces[f] = mesh->faces[f];
        for (int side = 0; side < 2 && faces[f].cells[side] >= 0; side++) {
            const int64_t cell = faces[f].cells[side];
            turn_side(esbp_mesh_shape(mesh, cell), turns + cell * ESBP_MAX_VERTICES, side,
                      &faces[f]);
            faces[f].cells[side] = numbers[cell];
        }
    }
    const esbp_mesh_source source = {.shape = mesh->shapes ? ESBP_SHAPE_QUADRILATERAL : mesh->shape,
                                     .shapes = shapes,
                                     .cell_count = count,
                                     .order = mesh->order,
                                     .points = points,
                                     .face_count = mesh->face_count,
                                     .faces = faces,
                                     .like = mesh};
    esbp_mesh *copy = NULL;
    assert_ok(esbp_mesh_build(&source, &copy));
    return copy;
}

esbp_mesh *create_randomly_refined_mesh(const esbp_mesh *mesh, uint64_t *seed) {
    const int64_t count = mesh->cell_count, surely = random_index(seed, count);
    bool *marks = TEST_NEW(bool, count);
    for (int64_t cell = 0; cell < count; cell++)
        marks[cell] = random_index(seed, 3) == 0;
    marks[(surely + 1) % count] = false;
    marks[surely] = true;
    esbp_mesh *fine = NULL;
    assert_ok(esbp_mesh_create_refined(mesh, marks, &fine));
    return fine;
}

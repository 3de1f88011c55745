/* Making the copies of a geometry point equal, and its periodic images exact. A point on an edge or
 * a corner has copies in cells that share no face, so they are gathered as disjoint sets. */
#include "core/sets.h"
#include "mesh/steps.h"

#include <string.h>

esbp_status esbp_welder_create(esbp_pool *pool, const esbp_mesh *mesh, esbp_welder *welder) {
    welder->copies = ESBP_NEW(pool, int64_t, mesh->cell_count, mesh->point_stride);
    welder->images = ESBP_NEW(pool, int64_t, mesh->cell_count, mesh->point_stride);
    welder->vertices = ESBP_NEW(pool, bool, mesh->vertex_count);
    welder->cells = ESBP_NEW(pool, bool, mesh->cell_count);
    return esbp_pool_check(pool);
}

/* Chooses the cells that touch a periodic face, if only by a vertex. */
static void choose_periodic_cells(const esbp_welder *welder, const esbp_mesh *mesh) {
    for (const esbp_face *face = mesh->faces; face < mesh->faces + mesh->face_count; face++)
        for (int side = 0; face->period && side < 2; side++) {
            const int64_t *numbers = mesh->cell_vertices + face->cells[side] * mesh->vertex_stride;
            int vertices[ESBP_MAX_FACET_CORNERS];
            for (int k = esbp_face_vertices(mesh, face, side, vertices); k-- > 0;)
                welder->vertices[numbers[vertices[k]]] = true;
        }
    for (int64_t cell = 0; cell < mesh->cell_count; cell++)
        for (int v = 0; v < esbp_cell_vertex_count(esbp_mesh_shape(mesh, cell)); v++)
            if (welder->vertices[mesh->cell_vertices[cell * mesh->vertex_stride + v]])
                welder->cells[cell] = true;
}

/* The points of both sides, as numbers in the whole mesh. */
static int list_pairs(const esbp_mesh *mesh, const esbp_face *face, int64_t pairs[][2]) {
    int own[ESBP_MAX_FACET_POINTS], other[ESBP_MAX_FACET_POINTS];
    const int count = esbp_face_points(mesh, face, 0, own);
    esbp_face_points(mesh, face, 1, other);
    for (int i = 0; i < count; i++) {
        pairs[i][0] = face->cells[0] * mesh->point_stride + own[i];
        pairs[i][1] = face->cells[1] * mesh->point_stride + other[i];
    }
    return count;
}

/* Each set of copies descends from the lowest of its periodic images, images[root] steps below.
 * Passes that ancestor on across one face, and says whether anything changed. */
static bool pass_images(const esbp_welder *welder, esbp_mesh *mesh, const esbp_face *face) {
    const int d = mesh->dimension;
    int64_t pairs[ESBP_MAX_FACET_POINTS][2];
    double shift[3];
    esbp_mesh_face_shift(mesh, face, shift);
    bool changed = false;
    for (int i = list_pairs(mesh, face, pairs); i-- > 0;) {
        int64_t roots[2], ancestors[2];
        for (int side = 0; side < 2; side++) {
            roots[side] = esbp_sets_find(welder->copies, pairs[i][side]);
            ancestors[side] = roots[side] - welder->images[roots[side]];
        }
        if (ancestors[0] == ancestors[1])
            continue;
        const int to = ancestors[1] > ancestors[0], from = 1 - to;
        welder->images[roots[to]] = roots[to] - ancestors[from];
        for (int l = 0; l < d && l < 3; l++)
            mesh->points[roots[to] * d + l] =
                mesh->points[roots[from] * d + l] + (to ? shift[l] : -shift[l]);
        changed = true;
    }
    return changed;
}

/* Puts the inner points of a triangle's edge on the edge of the quadrilateral next to it. */
static void follow_quadrilateral(esbp_mesh *mesh, const esbp_face *face) {
    const int side = mesh->shapes[face->cells[1]] == ESBP_SHAPE_TRIANGLE;
    int vertices[ESBP_MAX_FACET_CORNERS], points[ESBP_MAX_SIMPLEX_GEOMETRY_ORDER + 1];
    esbp_face_vertices(mesh, face, side, vertices);
    esbp_lattice_span(ESBP_SHAPE_TRIANGLE, mesh->order, ESBP_SHAPE_LINE, vertices, points);
    double shift[3], xi[2];
    esbp_mesh_face_shift(mesh, face, shift);
    for (int i = 1; i < mesh->order; i++) {
        const double eta = mesh->simplex_basis.nodes[i] * (side || !face->corners[0] ? 1 : -1);
        double *x = esbp_mesh_points(mesh, face->cells[side]) + 2 * points[i];
        esbp_cell_facet_point(ESBP_SHAPE_QUADRILATERAL, face->facets[1 - side], &eta, xi);
        esbp_mesh_map(mesh, face->cells[1 - side], xi, x, NULL);
        for (int l = 0; l < 2; l++)
            x[l] += side ? shift[l] : -shift[l];
    }
}

void esbp_welder_apply(const esbp_welder *welder, esbp_mesh *mesh, bool only_periodic) {
    const int d = mesh->dimension;
    const esbp_face *end = mesh->faces + mesh->face_count;
    if (only_periodic)
        choose_periodic_cells(welder, mesh);
    else
        memset(welder->cells, true, mesh->cell_count);
    int64_t pairs[ESBP_MAX_FACET_POINTS][2];
    for (const esbp_face *face = mesh->faces; face < end; face++)
        if (face->cells[1] >= 0 && !face->period && welder->cells[face->cells[0]] &&
            welder->cells[face->cells[1]])
            for (int i = list_pairs(mesh, face, pairs); i-- > 0;)
                esbp_sets_unite(welder->copies, pairs[i][0], pairs[i][1]);
    for (bool changed = mesh->translation_count > 0; changed;) {
        changed = false;
        for (const esbp_face *face = mesh->faces; face < end; face++)
            if (face->period && pass_images(welder, mesh, face))
                changed = true;
    }
    for (int64_t cell = 0; cell < mesh->cell_count; cell++)
        for (int i = 0; welder->cells[cell] && i < mesh->point_stride; i++) {
            const int64_t point = cell * mesh->point_stride + i;
            const int64_t root = esbp_sets_find(welder->copies, point);
            for (int l = 0; l < d; l++)
                mesh->points[point * d + l] = mesh->points[root * d + l];
        }
    for (const esbp_face *face = mesh->faces; mesh->shapes && face < end; face++)
        if (esbp_face_is_mixed(mesh, face))
            follow_quadrilateral(mesh, face);
}

esbp_status esbp_mesh_weld(esbp_mesh *mesh) {
    ESBP_SCRATCH(scratch);
    esbp_welder welder;
    ESBP_TRY(esbp_welder_create(&scratch, mesh, &welder));
    esbp_welder_apply(&welder, mesh, false);
    return ESBP_SUCCESS;
}

esbp_status esbp_mesh_fit_and_weld(esbp_mesh *mesh) {
    const double tolerance = esbp_mesh_tolerance(mesh);
    for (int64_t f = 0; f < mesh->face_count; f++)
        if (mesh->faces[f].cells[1] >= 0)
            ESBP_TRY(esbp_face_fit(mesh, &mesh->faces[f], tolerance));
    return esbp_mesh_weld(mesh);
}

esbp_status esbp_mesh_number_vertices(esbp_mesh *mesh) {
    ESBP_SCRATCH(scratch);
    const int stride = mesh->vertex_stride;
    int64_t *steps = ESBP_NEW(&scratch, int64_t, esbp_mesh_local_count(mesh), stride);
    ESBP_TRY(esbp_pool_check(&scratch));
    for (const esbp_face *face = mesh->faces; face < mesh->faces + mesh->face_count; face++) {
        if (face->cells[1] < 0 || face->period)
            continue;
        int own[ESBP_MAX_FACET_CORNERS], other[ESBP_MAX_FACET_CORNERS];
        esbp_face_vertices(mesh, face, 1, other);
        for (int k = esbp_face_vertices(mesh, face, 0, own); k-- > 0;)
            if (face->part < 0 || face->corners[k] == face->part)
                esbp_sets_unite(steps, face->cells[0] * stride + own[k],
                                face->cells[1] * stride + other[k]);
    }
    for (int64_t cell = 0; cell < esbp_mesh_local_count(mesh); cell++)
        for (int v = 0; v < esbp_cell_vertex_count(esbp_mesh_shape(mesh, cell)); v++) {
            const int64_t corner = cell * stride + v, root = esbp_sets_find(steps, corner);
            mesh->cell_vertices[corner] =
                root == corner ? mesh->vertex_count++ : mesh->cell_vertices[root];
        }
    return ESBP_SUCCESS;
}

/* Faces that the caller lists, verified against the geometry. */
#include "mesh/steps.h"

/* A bit for each half or quarter of a facet. */
static int all_parts(const esbp_mesh *mesh) {
    return (1 << (1 << (mesh->dimension - 1))) - 1;
}

/* Checks one side of a face, and notes in covered[slot] the parts of its facet that it covers. */
static esbp_status cover_side(const esbp_mesh *mesh, const esbp_face *face, int side,
                              uint8_t *covered) {
    const int64_t cell = face->cells[side];
    const int facet = (int)face->facets[side];
    if (cell < 0 || cell >= esbp_mesh_local_count(mesh))
        return ESBP_FAIL(ESBP_ERROR_MESH, "cell %" PRId64 " is out of range", cell);
    if (facet < 0 || facet >= esbp_cell_facet_count(esbp_mesh_shape(mesh, cell)))
        return ESBP_FAIL(ESBP_ERROR_MESH, "facet%d is out of range", side);
    const int parts = side == 1 && face->part >= 0 ? 1 << face->part : all_parts(mesh);
    uint8_t *cover = &covered[esbp_mesh_slot(mesh, face, side)];
    if (*cover & parts)
        return ESBP_FAIL(ESBP_ERROR_MESH, "facet %d of cell %" PRId64 " is covered twice", facet,
                         esbp_mesh_cell_id(mesh, cell));
    *cover |= (uint8_t)parts;
    return ESBP_SUCCESS;
}

static esbp_status cover_face(const esbp_mesh *mesh, const esbp_face *face, uint8_t *covered) {
    const bool inner = face->cells[1] != -1;
    const bool can_hang =
        inner && (mesh->shape == ESBP_SHAPE_QUADRILATERAL || mesh->shape == ESBP_SHAPE_HEXAHEDRON);
    if (face->part >= 0 && !can_hang)
        return ESBP_FAIL(ESBP_ERROR_MESH, "only faces between quadrilaterals or hexahedra hang");
    if (face->part < -1 || face->part >= 1 << (mesh->dimension - 1))
        return ESBP_FAIL(ESBP_ERROR_MESH, "the part is out of range");
    if (!inner && face->period)
        return ESBP_FAIL(ESBP_ERROR_MESH, "a periodic face needs two cells");
    for (int side = 0; side <= inner; side++)
        ESBP_TRY(cover_side(mesh, face, side, covered));
    if (face->cells[0] >= mesh->cell_count && (!inner || face->cells[1] >= mesh->cell_count))
        return ESBP_FAIL(ESBP_ERROR_MESH, "it has no owned cell");
    return ESBP_SUCCESS;
}

/* Counts the owned facets that no face covers, and unless `faces` is null lists them there. */
static esbp_status list_uncovered(const esbp_mesh *mesh, const uint8_t *covered, esbp_face *faces,
                                  int64_t *count) {
    *count = 0;
    for (int64_t cell = 0; cell < mesh->cell_count; cell++)
        for (int facet = 0; facet < esbp_cell_facet_count(esbp_mesh_shape(mesh, cell)); facet++) {
            const int parts = covered[cell * mesh->facet_stride + facet];
            if (parts != 0 && parts != all_parts(mesh))
                return ESBP_FAIL(ESBP_ERROR_MESH,
                                 "hanging faces cover only part of facet %d of cell %" PRId64,
                                 facet, esbp_mesh_cell_id(mesh, cell));
            if (parts == 0 && faces)
                faces[*count] =
                    (esbp_face){.cells = {cell, -1}, .facets = {(int8_t)facet, -1}, .part = -1};
            *count += parts == 0;
        }
    return ESBP_SUCCESS;
}

static esbp_status fit_face(esbp_mesh *mesh, esbp_face *face, double tolerance) {
    if (face->cells[1] < 0) {
        face->facets[1] = -1;
        return ESBP_SUCCESS;
    }
    if (!esbp_face_orient(mesh, face))
        return ESBP_FAIL(ESBP_ERROR_MESH, "its two cells lie on the same side of it");
    if (face->period) {
        double shift[3];
        esbp_face_measure_shift(mesh, face, shift);
        face->period = esbp_mesh_distance(shift, (const double[3]){0}) > 1e-3 * tolerance;
    }
    return esbp_face_fit(mesh, face, tolerance);
}

/* A periodic small facet fits any part of a flat large one, but then by another translation. */
static esbp_status compare_siblings(const esbp_mesh *mesh, const esbp_face *face) {
    if (face->part < 0 ||
        face->period == mesh->faces[mesh->cell_faces[esbp_mesh_slot(mesh, face, 1)]].period)
        return ESBP_SUCCESS;
    return ESBP_FAIL(ESBP_ERROR_MESH,
                     "the parts of facet %d of cell %" PRId64 " have different translations",
                     face->facets[1], esbp_mesh_cell_id(mesh, face->cells[1]));
}

static esbp_status at_face(esbp_status status, int64_t face) {
    if (status != ESBP_SUCCESS)
        esbp_error_prefix("face %" PRId64, face);
    return status;
}

esbp_status esbp_mesh_connect_faces(esbp_mesh *mesh, int64_t count, const esbp_face *listed) {
    ESBP_SCRATCH(scratch);
    uint8_t *covered = ESBP_NEW(&scratch, uint8_t, esbp_mesh_local_count(mesh), mesh->facet_stride);
    ESBP_TRY(esbp_pool_check(&scratch));
    for (int64_t f = 0; f < count; f++)
        ESBP_TRY(at_face(cover_face(mesh, &listed[f], covered), f));
    int64_t uncovered = 0;
    ESBP_TRY(list_uncovered(mesh, covered, NULL, &uncovered));
    mesh->face_count = count + uncovered;
    mesh->faces = ESBP_NEW(&mesh->object.pool, esbp_face, mesh->face_count);
    ESBP_TRY(esbp_pool_check(&mesh->object.pool));
    ESBP_TRY(list_uncovered(mesh, covered, mesh->faces + count, &uncovered));
    const double tolerance = esbp_mesh_tolerance(mesh);
    for (int64_t f = 0; f < count; f++) {
        mesh->faces[f] = listed[f];
        ESBP_TRY(at_face(fit_face(mesh, &mesh->faces[f], tolerance), f));
    }
    esbp_mesh_index_faces(mesh);
    for (int64_t f = 0; f < count; f++)
        ESBP_TRY(at_face(compare_siblings(mesh, &mesh->faces[f]), f));
    return esbp_mesh_number_vertices(mesh);
}

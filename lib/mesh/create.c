/* The public constructors that take a caller's arrays. */
#include "mesh/steps.h"

#include "core/comm.h"

esbp_status esbp_mesh_create(esbp_shape shape, int64_t vertex_count, const double *vertices,
                             int64_t cell_count, const int64_t *cells, esbp_mesh **mesh) {
    ESBP_NOT_NULL(vertices);
    ESBP_NOT_NULL(cells);
    ESBP_NOT_NULL(mesh);
    const esbp_mesh_source source = {.shape = shape,
                                     .order = 1,
                                     .vertex_count = vertex_count,
                                     .vertices = vertices,
                                     .cell_count = cell_count,
                                     .cell_vertices = cells};
    return esbp_mesh_build(&source, mesh);
}

esbp_status esbp_mesh_create_curved(esbp_shape shape, int order, const double *points,
                                    int64_t vertex_count, int64_t cell_count, const int64_t *cells,
                                    esbp_mesh **mesh) {
    ESBP_NOT_NULL(points);
    ESBP_NOT_NULL(cells);
    ESBP_NOT_NULL(mesh);
    const esbp_mesh_source source = {.shape = shape,
                                     .order = order,
                                     .points = points,
                                     .vertex_count = vertex_count,
                                     .cell_count = cell_count,
                                     .cell_vertices = cells};
    return esbp_mesh_build(&source, mesh);
}

/* What does not fit stays out of range. */
static int8_t narrow(int64_t value) {
    return (int8_t)(value < INT8_MIN || value > INT8_MAX ? INT8_MAX : value);
}

static esbp_status read_rows(esbp_pool *pool, const int64_t *rows, esbp_mesh_source *source) {
    ESBP_REQUIRE(source->points || (source->cell_count == 0 && source->ghost_count == 0),
                 "points is null");
    ESBP_REQUIRE(source->face_count >= 0, "face_count is %" PRId64, source->face_count);
    ESBP_REQUIRE(rows || source->face_count == 0, "faces is null");
    esbp_face *faces = ESBP_NEW(pool, esbp_face, source->face_count);
    ESBP_TRY(esbp_pool_check(pool));
    for (int64_t f = 0; f < source->face_count; f++) {
        const int64_t *row = rows + 6 * f;
        ESBP_REQUIRE(row[5] == 0 || row[5] == 1,
                     "face %" PRId64 ": periodic is %" PRId64 ", not 0 or 1", f, row[5]);
        faces[f] = (esbp_face){.cells = {row[0], row[2]},
                               .facets = {narrow(row[1]), narrow(row[3])},
                               .part = narrow(row[4]),
                               .period = (int)row[5]};
    }
    source->faces = faces;
    return ESBP_SUCCESS;
}

esbp_status esbp_mesh_create_connected(esbp_shape shape, int order, const double *points,
                                       int64_t cell_count, int64_t ghost_count, int64_t face_count,
                                       const int64_t *faces, const esbp_comm *comm,
                                       const int64_t *cell_ids, const int *ghost_owners,
                                       esbp_mesh **mesh) {
    ESBP_SCRATCH(scratch);
    esbp_mesh_source source = {.shape = shape,
                               .order = order,
                               .points = points,
                               .cell_count = cell_count,
                               .ghost_count = ghost_count,
                               .face_count = face_count,
                               .comm = comm,
                               .cell_ids = cell_ids,
                               .ghost_owners = ghost_owners};
    const esbp_status status = mesh ? read_rows(&scratch, faces, &source)
                                    : ESBP_FAIL(ESBP_ERROR_ARGUMENT, "%s: mesh is null", __func__);
    ESBP_TRY(esbp_comm_agree(comm, status));
    return esbp_mesh_build(&source, mesh);
}

/* Moving a mesh by a mapping. The work is done on a draft, so a failure leaves the mesh whole. */
#include "mesh/steps.h"

#include "core/finite.h"

#include <string.h>

static esbp_status move_point(esbp_mapping_fn *mapping, void *context, int d, const double *x,
                              double *y) {
    double image[3] = {0};
    ESBP_TRY(ESBP_CALL("mapping", mapping(context, x, image)));
    ESBP_TRY(esbp_require_finite(image, d, ESBP_ERROR_MESH, "the mapping's y"));
    memcpy(y, image, d * sizeof *y);
    return ESBP_SUCCESS;
}

static esbp_status sample(const esbp_mesh *mesh, esbp_mapping_fn *mapping, void *context,
                          esbp_mesh *draft) {
    ESBP_SCRATCH(scratch);
    const int d = mesh->dimension;
    double *xi = ESBP_NEW(&scratch, double, draft->point_stride, d);
    ESBP_TRY(esbp_pool_check(&scratch));
    for (int64_t cell = 0; cell < mesh->cell_count; cell++) {
        const esbp_shape shape = esbp_mesh_shape(mesh, cell);
        if (cell == 0 || shape != esbp_mesh_shape(mesh, cell - 1))
            ESBP_TRY(esbp_mesh_list_reference_points(shape, draft->order, xi));
        const int size = esbp_basis_size(shape, draft->order);
        for (int i = 0; i < size; i++) {
            double x[3] = {0};
            esbp_mesh_map(mesh, cell, xi + i * d, x, NULL);
            const esbp_status status =
                move_point(mapping, context, d, x, esbp_mesh_points(draft, cell) + i * d);
            if (status != ESBP_SUCCESS) {
                esbp_error_prefix("cell %" PRId64 " at (%g, %g, %g)", cell, x[0], x[1], x[2]);
                return status;
            }
        }
    }
    return ESBP_SUCCESS;
}

esbp_status esbp_mesh_curve(esbp_mesh *mesh, int order, esbp_mapping_fn *mapping, void *context) {
    ESBP_NOT_NULL(mesh);
    ESBP_NOT_NULL(mapping);
    ESBP_TRY(esbp_mesh_check_order(mesh->shapes ? ESBP_SHAPE_TRIANGLE : mesh->shape, order));
    ESBP_TRY(esbp_mesh_check_movable(mesh, "curve"));
    ESBP_SCRATCH(kept);
    esbp_mesh draft = *mesh;
    esbp_mesh_set_order(&draft, order);
    draft.translation_count = 0;
    draft.points = ESBP_NEW(&kept, double, mesh->cell_count, draft.point_stride, mesh->dimension);
    draft.faces = esbp_pool_copy(&kept, mesh->faces, mesh->face_count * sizeof *mesh->faces);
    ESBP_TRY(esbp_pool_check(&kept));
    ESBP_TRY(sample(mesh, mapping, context, &draft));
    ESBP_TRY(esbp_mesh_check_jacobians(&draft, false));
    ESBP_TRY(esbp_mesh_fit_and_weld(&draft));
    esbp_pool_free(&draft.object.pool, mesh->points);
    esbp_pool_free(&draft.object.pool, mesh->faces);
    esbp_pool_merge(&draft.object.pool, &kept);
    *mesh = draft;
    return ESBP_SUCCESS;
}

#include "support/spaces.h"

#include "mesh/mesh.h"
#include "operator/cell.h"

esbp_space *create_space_on(esbp_mesh *mesh, int degree, esbp_space_kind kind) {
    esbp_operator *op = NULL;
    esbp_space *space = NULL;
    assert_ok(esbp_cell_is_simplex(mesh->shape)
                  ? esbp_operator_create_split_simplex(mesh->shape, degree, &op)
                  : esbp_operator_create_lgl(degree, &op));
    assert_ok(esbp_space_create(mesh, op, kind, &space));
    esbp_operator_destroy(&op);
    esbp_mesh_destroy(&mesh);
    return space;
}

esbp_space *create_random_hp_space_on(esbp_mesh *mesh, int lowest, int highest, uint64_t *seed) {
    int *degrees = TEST_NEW(int, mesh->cell_count);
    for (int64_t cell = 0; cell < mesh->cell_count; cell++)
        degrees[cell] = lowest + (int)random_index(seed, highest - lowest + 1);
    esbp_space *space = NULL;
    assert_ok(esbp_space_create_hp(mesh, degrees, &space));
    esbp_mesh_destroy(&mesh);
    return space;
}

esbp_mesh *create_hanging_box(esbp_shape shape, int64_t cells, int order, double warp,
                              uint64_t *seed) {
    esbp_mesh *box = create_warped_box(shape, cells, true, order, warp);
    esbp_mesh *refined = create_randomly_refined_mesh(box, seed);
    esbp_mesh *shuffled = create_shuffled_mesh(refined, seed, NULL);
    esbp_mesh_destroy(&box);
    esbp_mesh_destroy(&refined);
    return shuffled;
}

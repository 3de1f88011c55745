#include "transfer/pairs.h"

static bool is_fine(int side, int64_t cell) {
    return cell >> side & 1;
}

static esbp_space *create_side(const esbp_mesh *mesh, int side, int lowest, int highest,
                               uint64_t *seed) {
    bool *marks = TEST_NEW(bool, esbp_mesh_get_cell_count(mesh));
    for (int64_t cell = 0; cell < esbp_mesh_get_cell_count(mesh); cell++)
        marks[cell] = is_fine(side, cell);
    esbp_mesh *fine = NULL;
    assert_ok(esbp_mesh_create_refined(mesh, marks, &fine));
    return create_random_hp_space_on(fine, lowest, highest, seed);
}

space_pair create_pair(esbp_mesh *mesh, int lowest, int highest, uint64_t *seed) {
    const int children = 1 << esbp_mesh_get_dimension(mesh);
    const int64_t cells = esbp_mesh_get_cell_count(mesh);
    space_pair pair = {.overlaps = TEST_NEW(int64_t, cells * children * 3)};
    pair.from = create_side(mesh, 0, lowest, highest, seed);
    pair.to = create_side(mesh, 1, lowest, highest, seed);
    for (int64_t cell = 0, first[2] = {0, 0}; cell < cells; cell++) {
        const bool fine[2] = {is_fine(0, cell), is_fine(1, cell)};
        for (int child = (fine[0] || fine[1] ? children : 1) - 1; child >= 0; child--) {
            int64_t *row = pair.overlaps + 3 * pair.overlap_count++;
            row[0] = first[0] + child * fine[0];
            row[1] = first[1] + child * fine[1];
            row[2] = fine[0] == fine[1] ? -1 : child;
        }
        for (int side = 0; side < 2; side++)
            first[side] += fine[side] ? children : 1;
    }
    assert_ok(esbp_transfer_create(pair.from, pair.to, pair.overlap_count, pair.overlaps,
                                   &pair.transfer));
    esbp_mesh_destroy(&mesh);
    return pair;
}

void destroy_pair(space_pair *pair) {
    esbp_space_destroy(&pair->from);
    esbp_space_destroy(&pair->to);
    esbp_transfer_destroy(&pair->transfer);
}

double *new_nodal(const esbp_space *space, int components) {
    return TEST_NEW(double, esbp_space_get_node_count(space) * components);
}

double *interpolate(const esbp_space *space, int components, esbp_function_fn *function) {
    double *u = new_nodal(space, components);
    int dimension = esbp_space_get_dimension(space);
    assert_ok(esbp_space_interpolate(space, components, function, &dimension, 0, u));
    return u;
}

void assert_conserved(const space_pair *pair, int components, const double *u, const double *v) {
    double before[5], after[5], size[5];
    assert_ok(esbp_space_integrate(pair->from, components, u, before));
    assert_ok(esbp_space_integrate(pair->to, components, v, after));
    assert_ok(esbp_space_compute_norms(pair->from, components, u, size, NULL, NULL));
    for (int c = 0; c < components; c++)
        assert_close(after[c], before[c], 2e-15 * size[c]);
}

#include "forest/forests.h"

static twins adapt_twins(twins forests, uint64_t seed) {
    return (twins){create_random_adaptation(forests.spread, 0.06, seed),
                   create_random_adaptation(forests.whole, 0.06, seed)};
}

static double *new_nodal(const esbp_forest *forest, int components) {
    return owned_nodes(forest) ? TEST_NEW(double, owned_nodes(forest) * components) : NULL;
}

TEST(a_state_is_transferred_alike_on_any_ranks_and_keeps_its_mass) {
    uint64_t seed = 1;
    for (int d = 2; d <= 3; d++) {
        twins old = create_twins(create_warped_box((esbp_shape)d, d == 2 ? 1 : 2, true, 2, 0.03),
                                 4 - d, 0.3);
        esbp_pde *pde = create_dimerization(d);
        for (int round = 0; round < 8 - 2 * d; round++) {
            twins new = adapt_twins(old, 10 + round);
            const double *u = random_array(&seed, 2 * owned_nodes(old.whole), 1e-3, 1);
            double *whole = new_nodal(new.whole, 2), *spread = new_nodal(new.spread, 2);
            assert_ok(esbp_forest_transfer(old.whole, new.whole, pde, NULL, NULL, u, whole));
            assert_ok(esbp_forest_transfer(old.spread, new.spread, pde, NULL, NULL,
                                           own_part(old, 2, u), spread));
            assert_at_most(twin_difference(new, 2, spread, whole), 1e-12);
            double before[2], after[2];
            assert_ok(esbp_space_integrate(esbp_forest_get_space(old.whole), 2, u, before));
            assert_ok(esbp_space_integrate(esbp_forest_get_space(new.spread), 2, spread, after));
            assert_at_most(max_difference(before, after, 2), 2e-15);
            destroy_twins(&old);
            old = new;
        }
        esbp_pde_destroy(&pde);
        destroy_twins(&old);
    }
}

/* Coordinates of order 2 lie in every space, but the old and the new weights integrate them
 * differently, so only an affine mesh keeps them exactly. */
TEST(values_arrive_at_the_right_nodes_of_rotated_cells) {
    uint64_t seed = 2;
    for (int d = 2; d <= 3; d++) {
        esbp_mesh *box = create_warped_box((esbp_shape)d, 2, true, 1, 0);
        twins old = create_twins(create_shuffled_mesh(box, &seed, NULL), 1, 0.5);
        esbp_forest *new = create_random_adaptation(old.spread, 0.06, 5);
        double *x = new_nodal(new, d);
        assert_ok(esbp_forest_project(
            old.spread, new, d, esbp_space_get_coordinates(esbp_forest_get_space(old.spread)), x));
        assert_at_most(max_difference(x, esbp_space_get_coordinates(esbp_forest_get_space(new)),
                                      d * owned_nodes(new)),
                       1e-14);
        esbp_forest_destroy(&new);
        destroy_twins(&old);
        esbp_mesh_destroy(&box);
    }
}

/* V = field u^2 / 2, and the field must be the node's first coordinate plus one. */
static esbp_status weighted(void *context, const esbp_batch *batch, int64_t count, int64_t stride,
                            const double *u, double *result) {
    (void)stride, (void)context;
    const double *x = esbp_batch_get_coordinates(batch, ESBP_LEFT);
    const double *field = esbp_batch_get_fields(batch, ESBP_LEFT);
    for (int64_t i = 0; i < count; i++) {
        if (field[i] != x[i] + 1)
            return esbp_error_raise(ESBP_ERROR_CALLBACK, "a field is at the wrong node");
        result[i] = field[i] * u[i] * u[i] / 2;
    }
    return ESBP_SUCCESS;
}

static esbp_status weighted_slope(void *context, const esbp_batch *batch, int64_t count,
                                  int64_t stride, const double *u, double *result) {
    (void)stride, (void)context;
    for (int64_t i = 0; i < count; i++)
        result[i] = esbp_batch_get_fields(batch, ESBP_LEFT)[i] * u[i];
    return ESBP_SUCCESS;
}

static double *field_on(const esbp_forest *forest) {
    double *field = new_nodal(forest, 1);
    for (int64_t node = 0; node < owned_nodes(forest); node++)
        field[node] = esbp_space_get_coordinates(esbp_forest_get_space(forest))[2 * node] + 1;
    return field;
}

TEST(fields_travel_with_their_cells_and_partitioning_alone_changes_no_bit) {
    twins old =
        create_twins(create_warped_box(ESBP_SHAPE_QUADRILATERAL, 4, false, 2, 0.03), 2, 0.2);
    esbp_pde *pde = NULL;
    assert_ok(esbp_pde_create(2, 1, &pde));
    assert_ok(esbp_pde_set_field_count(pde, 1));
    assert_ok(esbp_pde_set_lyapunov(pde, weighted, weighted_slope, NULL));
    esbp_forest *new = create_random_adaptation(old.spread, 0.1, 3), *skewed = NULL;
    const double *field = field_on(old.spread);
    assert_ok(
        esbp_forest_transfer(old.spread, new, pde, field, field_on(new), field, new_nodal(new, 1)));

    double *costs = TEST_NEW(double, owned_cells(old.spread) + 1);
    costs[0] = world_rank() == 0;
    assert_ok(esbp_forest_partition(old.spread, costs, &skewed));
    double *moved = new_nodal(skewed, 1);
    assert_ok(esbp_forest_transfer(old.spread, skewed, pde, field, field_on(skewed), field, moved));
    assert_close(max_difference(moved, field_on(skewed), owned_nodes(skewed)), 0, 0);
    esbp_forest_destroy(&skewed);
    esbp_forest_destroy(&new);
    esbp_pde_destroy(&pde);
    destroy_twins(&old);
}

TEST(a_bad_value_on_one_rank_fails_on_all_and_changes_nothing) {
    twins old = create_twins(create_warped_box(ESBP_SHAPE_QUADRILATERAL, 4, true, 1, 0), 1, 0.3);
    twins new = adapt_twins(old, 7);
    esbp_pde *pde = create_dimerization(2);
    uint64_t seed = 3;
    double *u = random_array(&seed, 2 * owned_nodes(old.whole), 1, 2),
           *v = new_nodal(new.spread, 2);
    u[2 * owned_nodes(old.whole) - 1] = -1;
    assert_fails(
        esbp_forest_transfer(old.spread, new.spread, pde, NULL, NULL, own_part(old, 2, u), v),
        ESBP_ERROR_STATE, "node");
    assert_close(max_difference(v, NULL, 2 * owned_nodes(new.spread)), 0, 0);
    esbp_pde_destroy(&pde);
    destroy_twins(&new);
    destroy_twins(&old);
}

RUN_MPI_TESTS(CASE(a_state_is_transferred_alike_on_any_ranks_and_keeps_its_mass),
              CASE(values_arrive_at_the_right_nodes_of_rotated_cells),
              CASE(fields_travel_with_their_cells_and_partitioning_alone_changes_no_bit),
              CASE(a_bad_value_on_one_rank_fails_on_all_and_changes_nothing))

#include "transfer/pairs.h"

static const esbp_shape shapes[] = {ESBP_SHAPE_LINE, ESBP_SHAPE_QUADRILATERAL,
                                    ESBP_SHAPE_HEXAHEDRON};

static esbp_status constant(void *context, double time, const double *x, double *u) {
    (void)context, (void)time, (void)x;
    *u = 0.7;
    return ESBP_SUCCESS;
}

/* Of degree 2 in each variable, and with no symmetry between them. */
static esbp_status quadratic(void *context, double time, const double *x, double *u) {
    *u = 1 + time;
    for (int m = 0; m < *(int *)context; m++)
        *u *= 0.3 + (m + 1) * x[m] - x[m] * x[m];
    return ESBP_SUCCESS;
}

static esbp_status wave(void *context, double time, const double *x, double *u) {
    (void)context;
    *u = sin(3 * x[0] + time) * cos(2 * x[1]);
    return ESBP_SUCCESS;
}

static double largest_error(const space_pair *pair, esbp_function_fn *function) {
    double *v = new_nodal(pair->to, 1);
    assert_ok(esbp_transfer_project(pair->transfer, 1, interpolate(pair->from, 1, function), v));
    return max_difference(v, interpolate(pair->to, 1, function),
                          esbp_space_get_node_count(pair->to));
}

TEST(random_data_keep_their_integrals_and_constants_stay_on_curved_cells) {
    uint64_t seed = 1;
    for (int s = 0; s < COUNT_OF(shapes); s++) {
        space_pair pair =
            create_pair(create_warped_box(shapes[s], s ? 2 : 8, true, 2, 0.04), 2, 5, &seed);
        const double *u = random_array(&seed, 3 * esbp_space_get_node_count(pair.from), -1, 2);
        double *v = new_nodal(pair.to, 3);
        assert_ok(esbp_transfer_project(pair.transfer, 3, u, v));
        assert_conserved(&pair, 3, u, v);
        assert_at_most(largest_error(&pair, constant), 2e-14);
        destroy_pair(&pair);
    }
}

TEST(polynomials_that_both_spaces_hold_are_kept) {
    uint64_t seed = 2;
    for (int s = 0; s < COUNT_OF(shapes); s++) {
        space_pair pair =
            create_pair(create_warped_box(shapes[s], s ? 2 : 8, false, 1, 0), 2, 6, &seed);
        assert_at_most(largest_error(&pair, quadratic), 3e-14);
        destroy_pair(&pair);
    }
}

TEST(smooth_data_are_transferred_at_order_p_plus_one) {
    uint64_t seed = 3;
    for (int degree = 2; degree <= 4; degree++) {
        double errors[2];
        for (int k = 0; k < 2; k++) {
            esbp_mesh *mesh = create_warped_box(ESBP_SHAPE_QUADRILATERAL, 12 << k, false, 2, 0.02);
            space_pair pair = create_pair(mesh, degree, degree, &seed);
            errors[k] = largest_error(&pair, wave);
            destroy_pair(&pair);
        }
        assert_at_least(log2(errors[0] / errors[1]), degree + 0.6);
    }
}

static esbp_space *create_line(int64_t cells, int degree) {
    return create_space_on(create_warped_box(ESBP_SHAPE_LINE, cells, false, 1, 0), degree,
                           ESBP_DISCONTINUOUS);
}

static void assert_projects(esbp_space *from, esbp_space *to, int count, const int64_t *overlaps,
                            const double *u, const double *expected, double tolerance) {
    space_pair pair = {.from = from, .to = to};
    assert_ok(esbp_transfer_create(from, to, count, overlaps, &pair.transfer));
    double *v = new_nodal(to, 1);
    assert_ok(esbp_transfer_project(pair.transfer, 1, u, v));
    assert_at_most(max_difference(v, expected, esbp_space_get_node_count(to)), tolerance);
    destroy_pair(&pair);
}

/* The line nearest to a unit step is 1/2 + 3 xi / 4, and the one nearest to xi^2 is 1/3. */
TEST(merging_and_lowering_a_degree_are_l2_projections) {
    assert_projects(create_line(2, 1), create_line(1, 1), 2, (int64_t[]){0, 0, 0, 1, 0, 1},
                    (double[]){0, 0, 1, 1}, (double[]){-0.25, 1.25}, 1e-15);
    assert_projects(create_line(1, 2), create_line(1, 1), 1, (int64_t[]){0, 0, -1},
                    (double[]){1, 0, 1}, (double[]){1.0 / 3, 1.0 / 3}, 1e-15);
}

TEST(a_cell_that_does_not_change_keeps_its_bits) {
    const double u[] = {0.1, 1e-300, -7.3, 1.0 / 3};
    assert_projects(create_line(1, 3), create_line(1, 3), 1, (int64_t[]){0, 0, -1}, u, u, 0);
}

TEST(cells_given_by_arrays_transfer_like_their_space_and_in_place) {
    uint64_t seed = 4;
    space_pair pair =
        create_pair(create_warped_box(ESBP_SHAPE_QUADRILATERAL, 3, true, 2, 0.04), 2, 4, &seed);
    const int64_t cells = esbp_space_get_cell_count(pair.from);
    const int64_t new_nodes = esbp_space_get_node_count(pair.to);
    int *degrees = TEST_NEW(int, cells);
    for (int64_t cell = 0; cell < cells; cell++)
        degrees[cell] = esbp_space_get_cell_degree(pair.from, cell);
    esbp_transfer *loose = NULL;
    assert_ok(esbp_transfer_create_from_cells(cells, degrees, esbp_space_get_coordinates(pair.from),
                                              esbp_space_get_weights(pair.from), pair.to,
                                              pair.overlap_count, pair.overlaps, &loose));
    double *u = random_array(&seed, esbp_space_get_node_count(pair.from) + new_nodes, 0, 1);
    double *v = new_nodal(pair.to, 1);
    assert_ok(esbp_transfer_project(pair.transfer, 1, u, v));
    destroy_pair(&pair);
    assert_ok(esbp_transfer_project(loose, 1, u, u));
    assert_close(max_difference(u, v, new_nodes), 0, 0);
    esbp_transfer_destroy(&loose);
}

RUN_TESTS(CASE(random_data_keep_their_integrals_and_constants_stay_on_curved_cells),
          CASE(polynomials_that_both_spaces_hold_are_kept),
          CASE(smooth_data_are_transferred_at_order_p_plus_one),
          CASE(merging_and_lowering_a_degree_are_l2_projections),
          CASE(a_cell_that_does_not_change_keeps_its_bits),
          CASE(cells_given_by_arrays_transfer_like_their_space_and_in_place))

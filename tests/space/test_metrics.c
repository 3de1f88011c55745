#include "support/spaces.h"

#include "space/space.h"

static const esbp_shape SHAPES[] = {ESBP_SHAPE_LINE, ESBP_SHAPE_QUADRILATERAL,
                                    ESBP_SHAPE_HEXAHEDRON, ESBP_SHAPE_TRIANGLE,
                                    ESBP_SHAPE_TETRAHEDRON};

static double free_stream(const esbp_space *space) {
    double defect = NAN;
    assert_ok(esbp_space_measure_free_stream(space, &defect));
    return defect;
}

static esbp_mesh *create_rotated_box(esbp_shape shape, int order, uint64_t *seed) {
    esbp_mesh *box = create_warped_box(shape, 2, true, order, 0.03);
    esbp_mesh *shuffled = create_shuffled_mesh(box, seed, NULL);
    esbp_mesh_destroy(&box);
    return shuffled;
}

TEST(free_stream_is_kept_for_any_shape_degree_and_geometry_order) {
    uint64_t seed = 1;
    for (int s = 0; s < COUNT_OF(SHAPES); s++)
        for (int order = 1; order <= 4; order++)
            for (int degree = 1; degree <= (SHAPES[s] == ESBP_SHAPE_TETRAHEDRON ? 3 : 5);
                 degree++) {
                esbp_space *space = create_space_on(create_rotated_box(SHAPES[s], order, &seed),
                                                    degree, ESBP_DISCONTINUOUS);
                assert_at_most(free_stream(space), 2e-14);
                esbp_space_destroy(&space);
            }
}

TEST(finite_differences_keep_a_free_stream_on_curved_cells) {
    uint64_t seed = 2;
    for (int s = 0; s < 3; s++) {
        esbp_mesh *mesh = create_rotated_box(SHAPES[s], 3, &seed);
        esbp_operator *op = NULL;
        esbp_space *space = NULL;
        assert_ok(esbp_operator_create_finite_difference(4, 10, &op));
        assert_ok(esbp_space_create(mesh, op, ESBP_CONTINUOUS, &space));
        assert_at_most(free_stream(space), 2e-14);
        assert_close(space->volume, 1, 1e-3);
        esbp_space_destroy(&space);
        esbp_operator_destroy(&op);
        esbp_mesh_destroy(&mesh);
    }
}

static esbp_status bend_far_away(void *context, const double *x, double *y) {
    for (int l = 0; l < 3; l++)
        y[l] = 1e6 + x[l] + *(const double *)context * sin(3 * x[(l + 1) % 3] + x[(l + 2) % 3]);
    return ESBP_SUCCESS;
}

TEST(free_stream_does_not_suffer_far_from_the_origin) {
    double amplitudes[] = {0.05, 1e-10}; /* the second is as small as the coordinates' round-off */
    for (int k = 0; k < COUNT_OF(amplitudes); k++) {
        esbp_mesh *mesh = create_warped_box(ESBP_SHAPE_HEXAHEDRON, 3, false, 1, 0);
        assert_ok(esbp_mesh_curve(mesh, 3, bend_far_away, &amplitudes[k]));
        esbp_space *space = create_space_on(mesh, 4, ESBP_DISCONTINUOUS);
        assert_at_most(free_stream(space), 2e-14);
        esbp_space_destroy(&space);
    }
}

TEST(the_defect_shows_a_wrong_metric_and_a_gap_between_cells) {
    esbp_space *space = create_space_on(create_warped_box(ESBP_SHAPE_HEXAHEDRON, 2, true, 3, 0.03),
                                        3, ESBP_DISCONTINUOUS);
    space->blocks[0].metrics[21 * 10 * ESBP_LANES] *= 1 + 1e-6; /* at an interior node */
    assert_at_least(free_stream(space), 1e-7);
    esbp_space_destroy(&space);
    space = create_space_on(create_warped_box(ESBP_SHAPE_HEXAHEDRON, 2, true, 1, 0), 3,
                            ESBP_DISCONTINUOUS);
    space->blocks[0].metrics[0] *= 1 + 1e-6; /* an affine cell still agrees with itself */
    assert_at_least(free_stream(space), 1e-7);
    esbp_space_destroy(&space);
}

/* The largest entry of (Ja / J) dx/dxi - I, and the largest error of a coordinate. */
static double distance_from_geometry(const esbp_space *space) {
    const int d = space->dimension;
    double worst = 0;
    for (int64_t cell = 0; cell < space->cell_count; cell++)
        for (int i = 0; i < space->operators[cell]->node_count; i++) {
            double x[3], jacobian[9];
            esbp_mesh_map(space->mesh, cell, space->operators[cell]->nodes + i * d, x, jacobian);
            const double *stored = space->coordinates + esbp_space_node(space, cell, i) * d;
            assert_at_most(max_difference(x, stored, d), 1e-14);
            for (int entry = 0; entry < d * d; entry++) {
                double product = 0;
                for (int l = 0; l < d; l++)
                    product += esbp_space_metric(space, cell, i, entry / d, l) *
                               jacobian[l * d + entry % d];
                product *= esbp_space_inverse_jacobian(space, cell, i);
                worst = fmax(worst, fabs(product - (entry / d == entry % d)));
            }
        }
    return worst;
}

TEST(metrics_are_exact_where_the_operator_resolves_them) {
    uint64_t seed = 3;
    for (int s = 0; s < COUNT_OF(SHAPES); s++)
        for (int order = 1; order <= 2; order++) {
            const int degree = SHAPES[s] == ESBP_SHAPE_TETRAHEDRON ? order : 2 * order;
            esbp_space *space = create_space_on(create_rotated_box(SHAPES[s], order, &seed), degree,
                                                ESBP_DISCONTINUOUS);
            assert_at_most(distance_from_geometry(space), 1e-13);
            assert_close(space->volume, 1, 1e-14);
            esbp_space_destroy(&space);
        }
}

static esbp_status bend_scaled(void *context, const double *x, double *y) {
    const double size = *(const double *)context;
    for (int l = 0; l < 3; l++)
        y[l] = size * x[l] + 0.2 * sin(size * (2 * x[(l + 1) % 3] + x[(l + 2) % 3] + x[l]) + l + 1);
    return ESBP_SUCCESS;
}

TEST(metrics_of_a_richer_geometry_converge_at_the_operators_degree) {
    const esbp_shape shapes[] = {ESBP_SHAPE_HEXAHEDRON, ESBP_SHAPE_TETRAHEDRON};
    for (int s = 0; s < COUNT_OF(shapes); s++)
        for (int degree = 1; degree <= 3; degree++) {
            double errors[2], sizes[2] = {0.05, 0.025};
            for (int level = 0; level < 2; level++) {
                esbp_mesh *mesh = create_warped_box(shapes[s], 1, false, 1, 0);
                assert_ok(esbp_mesh_curve(mesh, 5, bend_scaled, &sizes[level]));
                esbp_space *space = create_space_on(mesh, degree, ESBP_DISCONTINUOUS);
                errors[level] = distance_from_geometry(space);
                esbp_space_destroy(&space);
            }
            assert_at_least(log2(errors[0] / errors[1]), degree - 0.2);
        }
}

static esbp_status bend_upper_half(void *context, const double *x, double *y) {
    y[0] = x[0] + 0.3 * x[1] + (x[1] > 0.5 ? *(const double *)context * pow(x[1] - 0.5, 2) : 0);
    y[1] = x[1] - 0.1 * x[0];
    return ESBP_SUCCESS;
}

TEST(blocks_part_affine_cells_from_barely_curved_ones) {
    double amplitude = 1e-10;
    esbp_mesh *mesh = create_warped_box(ESBP_SHAPE_QUADRILATERAL, 6, false, 1, 0);
    assert_ok(esbp_mesh_curve(mesh, 2, bend_upper_half, &amplitude));
    esbp_space *space = create_space_on(mesh, 2, ESBP_DISCONTINUOUS);
    assert_int_equal(space->block_count, 6);
    for (int64_t cell = 0; cell < 36; cell++) {
        const esbp_block *block = esbp_space_block(space, cell);
        assert_int_equal(block->cells[space->cell_slots[cell] % ESBP_LANES], cell);
        assert_int_equal(block->affine, cell < 18);
        assert_int_equal((uintptr_t)block->metrics % 64, 0);
    }
    const esbp_block *last = &space->blocks[5];
    assert_int_equal(last->count, 2);
    assert_int_equal(last->cells[7], 35);
    for (int k = 0; k < 9 * 5; k++)
        assert_close(last->metrics[k * ESBP_LANES + 7], last->metrics[k * ESBP_LANES + 1], 0);
    esbp_space_destroy(&space);
}

/* dy/dx is 2.5 (4 x - 1)^2 - 0.1: positive at the geometry's points, but not at x = 1 / 4. */
static esbp_status fold(__attribute__((unused)) void *context, const double *x, double *y) {
    y[0] = 2.5 * pow(4 * x[0] - 1, 3) / 12 - 0.1 * x[0];
    return ESBP_SUCCESS;
}

TEST(a_cell_that_is_inverted_at_a_node_is_named) {
    esbp_mesh *mesh = NULL;
    esbp_operator *op = NULL;
    esbp_space *space = NULL;
    assert_ok(
        esbp_mesh_create_box(1, (int64_t[]){2}, (double[]){-1.25}, (double[]){0.75}, NULL, &mesh));
    assert_ok(esbp_mesh_curve(mesh, 3, fold, NULL));
    assert_ok(esbp_operator_create_lgl(4, &op));
    assert_fails(esbp_space_create(mesh, op, ESBP_DISCONTINUOUS, &space), ESBP_ERROR_MESH,
                 "cell 1: Jacobian is -0.05 at node 2");
    assert_null(space);
    esbp_operator_destroy(&op);
    esbp_mesh_destroy(&mesh);
}

RUN_TESTS(CASE(free_stream_is_kept_for_any_shape_degree_and_geometry_order),
          CASE(finite_differences_keep_a_free_stream_on_curved_cells),
          CASE(free_stream_does_not_suffer_far_from_the_origin),
          CASE(the_defect_shows_a_wrong_metric_and_a_gap_between_cells),
          CASE(metrics_are_exact_where_the_operator_resolves_them),
          CASE(metrics_of_a_richer_geometry_converge_at_the_operators_degree),
          CASE(blocks_part_affine_cells_from_barely_curved_ones),
          CASE(a_cell_that_is_inverted_at_a_node_is_named))

#include "forest/forests.h"

static void assert_same_cells(twins forests) {
    const esbp_space *spread = esbp_forest_get_space(forests.spread);
    const esbp_space *whole = esbp_forest_get_space(forests.whole);
    assert_int_equal(esbp_forest_get_global_cell_count(forests.spread), owned_cells(forests.whole));
    assert_int_equal(sum_over_ranks(owned_cells(forests.spread)), owned_cells(forests.whole));
    for (int64_t cell = 0; cell < owned_cells(forests.spread); cell++) {
        const int64_t id = esbp_forest_get_first_cell(forests.spread) + cell;
        assert_int_equal(esbp_forest_get_cell_level(forests.spread, cell),
                         esbp_forest_get_cell_level(forests.whole, id));
        assert_int_equal(esbp_forest_get_cell_tree(forests.spread, cell),
                         esbp_forest_get_cell_tree(forests.whole, id));
        assert_int_equal(esbp_space_get_cell_degree(spread, cell),
                         esbp_space_get_cell_degree(whole, id));
    }
    assert_close(twin_difference(forests, esbp_space_get_dimension(whole),
                                 esbp_space_get_coordinates(spread),
                                 esbp_space_get_coordinates(whole)),
                 0, 1e-15);
    assert_close(
        twin_difference(forests, 1, esbp_space_get_weights(spread), esbp_space_get_weights(whole)),
        0, 1e-13);
}

/* The mesh refuses faces that do not fit, so that it exists says much. */
static void check_random_forest(esbp_mesh *mesh, int rounds, double share) {
    double measure = 0, defect = 1;
    assert_ok(esbp_mesh_compute_measure(mesh, &measure));
    const bool closed = esbp_mesh_get_face_count(mesh, ESBP_FACES_BOUNDARY) == 0;
    twins forests = create_twins(mesh, rounds, share);
    assert_same_cells(forests);
    const esbp_space *space = esbp_forest_get_space(forests.spread);
    assert_relative(esbp_space_get_volume(space), measure, 1e-13);
    assert_ok(esbp_space_measure_free_stream(space, &defect));
    assert_at_most(defect, 1e-12);
    assert_true(esbp_mesh_get_face_count(mesh_of(forests.whole), ESBP_FACES_HANGING) > 0);
    if (closed)
        assert_int_equal(esbp_mesh_get_face_count(mesh_of(forests.spread), ESBP_FACES_BOUNDARY), 0);
    destroy_twins(&forests);
}

TEST(periodic_boxes_of_one_and_two_cells_across_refine_alike_on_any_ranks) {
    for (int cells = 1; cells <= 2; cells++) {
        check_random_forest(create_warped_box(ESBP_SHAPE_QUADRILATERAL, cells, true, 2, 0.03), 5,
                            0.2);
        check_random_forest(create_warped_box(ESBP_SHAPE_HEXAHEDRON, cells, true, 2, 0.03),
                            4 - cells, 0.05);
    }
}

TEST(cells_in_every_orientation_refine_alike_on_any_ranks) {
    uint64_t seed = 1;
    for (int d = 2; d <= 3; d++) {
        esbp_mesh *box = create_warped_box((esbp_shape)d, 3, true, 2, 0.03);
        check_random_forest(create_shuffled_mesh(box, &seed, NULL), 6 - d - (d == 3), 0.1);
        esbp_mesh_destroy(&box);
    }
}

TEST(gmsh_meshes_refine_alike_on_any_ranks) {
    check_random_forest(read_mesh("square_periodic_quad_41b.msh"), 4, 0.1);
    check_random_forest(read_mesh("annulus_o2_41b.msh"), 3, 0.1);
    check_random_forest(read_mesh("cube_periodic_hex_coarse_41a.msh"), 2, 0.03);
}

TEST(one_level_of_refinement_is_that_of_the_serial_mesh) {
    esbp_mesh *mesh = read_mesh("square_overlap_41a.msh"), *fine = NULL;
    const int64_t cells = esbp_mesh_get_cell_count(mesh);
    bool *marks = TEST_NEW(bool, cells);
    int *changes = TEST_NEW(int, cells);
    for (int64_t cell = 0; cell < cells; cell++)
        changes[cell] = marks[cell] = cell % 3 == 0;
    assert_ok(esbp_mesh_create_refined(mesh, marks, &fine));
    esbp_forest *forest = NULL;
    assert_ok(esbp_forest_create(MPI_COMM_WORLD, mesh, 0, 1, &forest));
    adapt(&forest, changes + esbp_forest_get_first_cell(forest), NULL);

    assert_int_equal(esbp_forest_get_global_cell_count(forest), esbp_mesh_get_cell_count(fine));
    for (int64_t cell = 0; cell < owned_cells(forest); cell++) {
        const double xi[2] = {0.3, -0.8};
        double x[2], y[2];
        assert_ok(esbp_mesh_map_point(mesh_of(forest), cell, xi, x, NULL));
        assert_ok(
            esbp_mesh_map_point(fine, esbp_forest_get_first_cell(forest) + cell, xi, y, NULL));
        assert_at_most(max_difference(x, y, 2), 1e-15);
    }
    assert_int_equal(esbp_mesh_get_boundary_count(fine), 5);
    for (int boundary = 0; boundary < 5; boundary++) {
        assert_string_equal(esbp_mesh_get_boundary_name(mesh_of(forest), boundary),
                            esbp_mesh_get_boundary_name(fine, boundary));
        assert_int_equal(
            sum_over_ranks(esbp_mesh_get_boundary_face_count(mesh_of(forest), boundary)),
            esbp_mesh_get_boundary_face_count(fine, boundary));
    }
    esbp_forest_destroy(&forest);
    esbp_mesh_destroy(&fine);
    esbp_mesh_destroy(&mesh);
}

static esbp_forest *create_box_forest(int dimension, int cells, int level) {
    esbp_mesh *mesh = create_warped_box((esbp_shape)dimension, cells, false, 1, 0);
    esbp_forest *forest = NULL;
    assert_ok(esbp_forest_create(MPI_COMM_WORLD, mesh, level, 1, &forest));
    esbp_mesh_destroy(&mesh);
    return forest;
}

static int *filled(int64_t count, int value) {
    int *values = TEST_NEW(int, count);
    for (int64_t i = 0; i < count; i++)
        values[i] = value;
    return values;
}

/* The last cell of tree 0 touches the box's centre. With it at level L, a tree that is k faces away
 * needs level L - k there, and each level adds 2^d - 1 cells to a tree. */
TEST(balance_ripples_round_edges_and_corners_to_the_finest_level_and_no_further) {
    for (int d = 2; d <= 3; d++) {
        esbp_forest *forest = create_box_forest(d, 2, 0);
        const int deepest = d == 2 ? ESBP_FOREST_MAX_LEVEL : 5, added = (1 << d) - 1;
        for (int level = 1; level <= deepest + (d == 2); level++) {
            int *changes = filled(owned_cells(forest), 0);
            const int64_t cell = (level - 1) * added - esbp_forest_get_first_cell(forest);
            if (cell >= 0 && cell < owned_cells(forest))
                changes[cell] = 1;
            if (level > deepest) {
                assert_fails(esbp_forest_adapt(forest, changes, NULL, &forest), ESBP_ERROR_ARGUMENT,
                             "finest level");
                break;
            }
            adapt(&forest, changes, NULL);
            int64_t expected = 0;
            for (unsigned tree = 0; tree < 1U << d; tree++)
                expected += 1 + added * (int)fmax(0, level - __builtin_popcount(tree));
            assert_int_equal(esbp_forest_get_global_cell_count(forest), expected);
        }
        esbp_forest_destroy(&forest);
    }
}

TEST(siblings_merge_wherever_the_ranks_were_cut_and_take_their_largest_degree) {
    for (int d = 2; d <= 3; d++) {
        esbp_forest *forest = create_box_forest(d, 1, 5 - d);
        for (int level = 4 - d; level >= -1; level--) {
            int *degrees = filled(owned_cells(forest), 1);
            for (int64_t cell = 0; cell < owned_cells(forest); cell++)
                degrees[cell] += (esbp_forest_get_first_cell(forest) + cell) % (1 << d) == 2;
            adapt(&forest, filled(owned_cells(forest), -1), degrees);
            assert_int_equal(esbp_forest_get_global_cell_count(forest),
                             level < 0 ? 1 : 1 << d * level);
            for (int64_t cell = 0; cell < owned_cells(forest); cell++)
                assert_int_equal(esbp_space_get_cell_degree(esbp_forest_get_space(forest), cell),
                                 level < 0 ? 1 : 2);
        }
        esbp_forest_destroy(&forest);
    }
}

static double cost_of(int64_t id) {
    return id < 100 ? 1e-20 * (double)id : 0;
}

TEST(ranks_get_equal_costs_to_within_a_cell) {
    esbp_forest *forest = create_box_forest(2, 12, 0), *even = NULL;
    double *costs = TEST_NEW(double, owned_cells(forest)), sum = 0;
    for (int64_t cell = 0; cell < owned_cells(forest); cell++)
        costs[cell] = cost_of(esbp_forest_get_first_cell(forest) + cell);
    assert_ok(esbp_forest_partition(forest, costs, &even));
    for (int64_t cell = 0; cell < owned_cells(even); cell++)
        sum += cost_of(esbp_forest_get_first_cell(even) + cell);
    assert_close(sum, 4950e-20 / world_size(), cost_of(99));
    esbp_forest_destroy(&even);

    int *degrees = filled(owned_cells(forest), 1);
    for (int64_t cell = 0; cell < owned_cells(forest); cell++)
        degrees[cell] = esbp_forest_get_first_cell(forest) + cell < 44 ? 3 : 1;
    adapt(&forest, NULL, degrees);
    sum = 0;
    for (int64_t cell = 0; cell < owned_cells(forest); cell++)
        sum += pow(esbp_space_get_cell_degree(esbp_forest_get_space(forest), cell) + 1, 3);
    assert_close(sum, (44 * 64 + 100 * 8.0) / world_size(), 64);
    esbp_forest_destroy(&forest);
}

RUN_MPI_TESTS(CASE(periodic_boxes_of_one_and_two_cells_across_refine_alike_on_any_ranks),
              CASE(cells_in_every_orientation_refine_alike_on_any_ranks),
              CASE(gmsh_meshes_refine_alike_on_any_ranks),
              CASE(one_level_of_refinement_is_that_of_the_serial_mesh),
              CASE(balance_ripples_round_edges_and_corners_to_the_finest_level_and_no_further),
              CASE(siblings_merge_wherever_the_ranks_were_cut_and_take_their_largest_degree),
              CASE(ranks_get_equal_costs_to_within_a_cell))

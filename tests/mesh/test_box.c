#include "checks.h"

static const double lower[] = {-0.1, 1000, -3}, upper[] = {100.3, 1000.7, 4};

static void check_box(esbp_shape shape, const int64_t *cells, int flags) {
    static const char *const names[] = {"x_min", "x_max", "y_min", "y_max", "z_min", "z_max"};
    const bool periodic[] = {flags & 1, flags & 2, flags & 4};
    const bool simplex = esbp_cell_is_simplex(shape);
    const int d = esbp_cell_dimension(shape);
    esbp_mesh *mesh = NULL;
    assert_ok((simplex ? esbp_mesh_create_simplex_box
                       : esbp_mesh_create_box)(d, cells, lower, upper, periodic, &mesh));
    int64_t cubes = 1, joined = 0;
    double volume = 1;
    for (int m = 0; m < d; m++) {
        cubes *= cells[m];
        volume *= upper[m] - lower[m];
    }
    for (int m = 0; m < d; m++) {
        const int64_t side = cubes / cells[m] * (simplex ? d - 1 : 1);
        joined += periodic[m] * side;
        for (int s = 0; s < 2 && !periodic[m]; s++)
            assert_int_equal(size_of(mesh, names[2 * m + s]), side);
    }
    assert_int_equal(esbp_mesh_get_dimension(mesh), d);
    assert_int_equal(esbp_mesh_get_cell_shape(mesh, 0), shape);
    assert_int_equal(esbp_mesh_get_cell_count(mesh), cubes * (simplex ? d * (d - 1) : 1));
    assert_int_equal(esbp_mesh_get_face_count(mesh, ESBP_FACES_PERIODIC), joined);
    assert_int_equal(esbp_mesh_get_boundary_count(mesh), 2 * (d - __builtin_popcount(flags)));
    assert_relative(measure_of(mesh), volume, 1e-14);
    assert_watertight(mesh, 1e-12);
    for (int64_t cell = 0; cell < mesh->cell_count; cell++)
        assert_true(esbp_mesh_is_affine(mesh, cell));
    esbp_mesh_destroy(&mesh);
}

TEST(boxes_of_every_shape_and_periodicity_are_watertight_and_affine) {
    const int64_t cells[] = {1, 2, 7, 1, 2};
    FOR_EACH_SHAPE (shape)
        for (int first = 0; first < 3; first++)
            for (int flags = 0; flags < 1 << esbp_cell_dimension(shape); flags++)
                check_box(shape, cells + first, flags);
}

TEST(cells_are_numbered_with_the_first_direction_fastest) {
    esbp_mesh *mesh = NULL;
    assert_ok(esbp_mesh_create_box(3, (int64_t[]){2, 3, 4}, (double[]){0, 0, 0},
                                   (double[]){2, 6, 12}, NULL, &mesh));
    double x[3], jacobian[9], least[3], most[3];
    assert_ok(esbp_mesh_map_point(mesh, 1 + 2 * (2 + 3 * 1), (double[]){0, 0, 0}, x, jacobian));
    assert_at_most(max_difference(x, (double[]){1.5, 5, 4.5}, 3), 1e-15);
    assert_at_most(max_difference(jacobian, (double[]){0.5, 0, 0, 0, 1, 0, 0, 0, 1.5}, 9), 1e-15);
    assert_ok(esbp_mesh_compute_bounds(mesh, least, most));
    assert_at_most(max_difference(least, NULL, 3), 0);
    assert_at_most(max_difference(most, (double[]){2, 6, 12}, 3), 0);
    int64_t row[6];
    assert_ok(esbp_mesh_describe_face(mesh, 0, row, NULL));
    assert_memory_equal(row, ((int64_t[]){0, 0, -1, -1, -1, 0}), sizeof row);
    assert_true(esbp_mesh_is_face_on_boundary(mesh, 0, 0));
    assert_string_equal(esbp_mesh_get_boundary_name(mesh, 0), "x_min");
    esbp_mesh_destroy(&mesh);
}

TEST(a_box_thinner_than_the_tolerance_is_joined_rightly) {
    esbp_mesh *mesh = NULL;
    assert_ok(esbp_mesh_create_box(3, (int64_t[]){3, 3, 3}, (double[]){0, 0, 0},
                                   (double[]){1, 1e-10, 2e-10}, (bool[]){true, true, true}, &mesh));
    assert_watertight(mesh, 1e-15);
    esbp_mesh_destroy(&mesh);
}

TEST(warped_periodic_boxes_keep_their_measure_also_when_shuffled) {
    uint64_t seed = 3;
    FOR_EACH_SHAPE (shape)
        for (int cells = 1; cells <= 3; cells++) {
            esbp_mesh *mesh = create_warped_box(shape, cells, true, 1 + cells, 0.04);
            esbp_mesh *copy = create_shuffled_mesh(mesh, &seed, NULL);
            assert_int_equal(esbp_mesh_get_order(mesh), 1 + cells);
            assert_false(esbp_mesh_is_affine(mesh, 0));
            assert_int_equal(copy->vertex_count, mesh->vertex_count);
            assert_watertight(mesh, 3e-15);
            assert_watertight(copy, 3e-15);
            assert_close(measure_of(mesh), 1, 1e-14);
            assert_close(measure_of(copy), 1, 1e-14);
            esbp_mesh_destroy(&mesh);
            esbp_mesh_destroy(&copy);
        }
}

RUN_TESTS(CASE(boxes_of_every_shape_and_periodicity_are_watertight_and_affine),
          CASE(cells_are_numbered_with_the_first_direction_fastest),
          CASE(a_box_thinner_than_the_tolerance_is_joined_rightly),
          CASE(warped_periodic_boxes_keep_their_measure_also_when_shuffled))

#include "checks.h"

static esbp_mesh *create_turned_box(esbp_shape shape, int cells, bool periodic, uint64_t *seed) {
    esbp_mesh *box = create_warped_box(shape, cells, periodic, 3, 0.03);
    esbp_mesh *mesh = create_shuffled_mesh(box, seed, NULL);
    esbp_mesh_destroy(&box);
    return mesh;
}

TEST(subdivision_keeps_geometry_boundaries_and_periodicity) {
    uint64_t seed = 5;
    FOR_EACH_SHAPE (shape)
        for (int run = 0; run < 4; run++) {
            esbp_mesh *mesh = create_turned_box(shape, 1 + run / 2, run % 2, &seed), *fine = NULL;
            assert_ok(esbp_mesh_create_subdivided(mesh, &fine));
            const int corners = esbp_cell_facet_corner_count(shape);
            assert_int_equal(fine->shape, esbp_cell_tensor_shape(mesh->dimension));
            assert_int_equal(fine->cell_count, mesh->cell_count * esbp_cell_vertex_count(shape));
            for (esbp_face_kind kind = ESBP_FACES_BOUNDARY; kind <= ESBP_FACES_HANGING; kind++)
                assert_int_equal(esbp_mesh_get_face_count(fine, kind),
                                 esbp_mesh_get_face_count(mesh, kind) * corners);
            if (run % 2 == 0)
                assert_int_equal(size_of(fine, "x_max"), size_of(mesh, "x_max") * corners);
            assert_watertight(fine, 3e-15);
            assert_relative(measure_of(fine), measure_of(mesh), 1e-14);
            esbp_mesh_destroy(&mesh);
            esbp_mesh_destroy(&fine);
        }
}

TEST(random_refinement_is_watertight_in_every_orientation) {
    uint64_t seed = 6;
    for (int d = 1; d <= 3; d++)
        for (int run = 0; run < 6; run++) {
            esbp_mesh *mesh = create_turned_box((esbp_shape)d, 1 + run / 2, run % 2, &seed);
            esbp_mesh *fine = create_randomly_refined_mesh(mesh, &seed), *finer = NULL;
            esbp_mesh *turned = create_shuffled_mesh(fine, &seed, NULL);
            assert_ok(esbp_mesh_create_subdivided(turned, &finer));
            const int64_t hanging = esbp_mesh_get_face_count(fine, ESBP_FACES_HANGING);
            assert_int_equal(hanging > 0, d > 1 && run > 1);
            assert_int_equal(finer->hanging_count, hanging << (d - 1));
            assert_watertight(fine, 3e-15);
            assert_watertight(finer, 3e-15);
            assert_relative(measure_of(finer), measure_of(mesh), 1e-14);
            esbp_mesh_destroy(&mesh);
            esbp_mesh_destroy(&fine);
            esbp_mesh_destroy(&turned);
            esbp_mesh_destroy(&finer);
        }
}

TEST(children_are_their_parent_restricted_in_lexicographic_order) {
    uint64_t seed = 7;
    esbp_mesh *mesh = create_turned_box(ESBP_SHAPE_HEXAHEDRON, 2, false, &seed), *fine = NULL;
    assert_ok(esbp_mesh_create_refined(mesh, (bool[8]){[2] = true}, &fine));
    assert_int_equal(fine->cell_count, 15);
    assert_int_equal(fine->hanging_count, 12);
    for (int child = 0; child < 8; child++) {
        const double *eta = random_array(&seed, 3, -1, 1);
        double xi[3], x[3], y[3];
        for (int m = 0; m < 3; m++)
            xi[m] = (eta[m] + (child >> m & 1 ? 1 : -1)) / 2;
        assert_ok(esbp_mesh_map_point(mesh, 2, xi, x, NULL));
        assert_ok(esbp_mesh_map_point(fine, 2 + child, eta, y, NULL));
        assert_at_most(max_difference(x, y, 3), 2e-15);
    }
    esbp_mesh_destroy(&mesh);
    esbp_mesh_destroy(&fine);
}

TEST(refining_the_large_cells_removes_hanging_faces_and_two_levels_are_refused) {
    esbp_mesh *mesh = create_warped_box(ESBP_SHAPE_QUADRILATERAL, 2, true, 1, 0);
    esbp_mesh *fine = NULL, *even = NULL;
    assert_ok(esbp_mesh_create_refined(mesh, (bool[4]){true}, &fine));
    assert_int_equal(fine->hanging_count, 8);
    assert_fails(esbp_mesh_create_refined(fine, (bool[7]){true}, &even), ESBP_ERROR_MESH,
                 "two levels");
    assert_fails(esbp_mesh_curve(fine, 2, stretch, &(stretching){2, 1, 0}), ESBP_ERROR_UNSUPPORTED,
                 "hanging");
    assert_ok(esbp_mesh_create_refined(fine, (bool[7]){[4] = true, true, true}, &even));
    assert_int_equal(even->hanging_count, 0);
    assert_int_equal(even->vertex_count, 25);
    assert_watertight(even, 1e-15);
    for (int64_t cell = 0; cell < 16; cell++)
        assert_true(esbp_mesh_is_affine(even, cell));
    esbp_mesh_destroy(&mesh);
    esbp_mesh_destroy(&fine);
    esbp_mesh_destroy(&even);
}

static esbp_status bend(void *context, const double *x, double *y) {
    y[0] = x[0] + 0.1 * sin(3 * x[1]) * x[1] * (1 - x[1]);
    y[1] = x[1] * (1 + *(const double *)context * x[0] * (2 - x[0]));
    return ESBP_SUCCESS;
}

TEST(triangles_mixed_with_quadrilaterals_are_curved_joined_and_subdivided) {
    const esbp_mesh_source source = {
        .shape = ESBP_SHAPE_QUADRILATERAL,
        .shapes = (uint8_t[]){ESBP_SHAPE_TRIANGLE, ESBP_SHAPE_QUADRILATERAL, ESBP_SHAPE_TRIANGLE},
        .cell_count = 3,
        .order = 1,
        .vertex_count = 6,
        .vertices = (double[]){0, 0, 1, 0, 2, 0, 0, 1, 1, 1, 2, 1},
        .cell_vertices = (int64_t[]){1, 2, 5, -1, 0, 1, 3, 4, 1, 4, 5, -1}};
    esbp_mesh *mesh = NULL, *fine = NULL;
    assert_ok(esbp_mesh_build(&source, &mesh));
    assert_int_equal(esbp_mesh_get_cell_shape(mesh, 2), ESBP_SHAPE_TRIANGLE);
    assert_ok(esbp_mesh_join_vertices(mesh, 1, (int64_t[]){0, 2}));
    assert_ok(esbp_mesh_curve(mesh, 3, bend, &(double){0.3}));
    assert_fails(esbp_mesh_create_refined(mesh, (bool[3]){true}, &fine), ESBP_ERROR_UNSUPPORTED,
                 "subdivided");
    assert_ok(esbp_mesh_create_subdivided(mesh, &fine));
    assert_int_equal(fine->cell_count, 10);
    assert_int_equal(esbp_mesh_get_face_count(fine, ESBP_FACES_PERIODIC), 2);
    assert_watertight(mesh, 2e-15);
    assert_watertight(fine, 2e-15);
    assert_relative(measure_of(mesh), 2 + 0.3 * 4 / 3, 1e-14);
    assert_relative(measure_of(fine), 2 + 0.3 * 4 / 3, 1e-14);
    esbp_mesh_destroy(&mesh);
    esbp_mesh_destroy(&fine);
}

RUN_TESTS(CASE(subdivision_keeps_geometry_boundaries_and_periodicity),
          CASE(random_refinement_is_watertight_in_every_orientation),
          CASE(children_are_their_parent_restricted_in_lexicographic_order),
          CASE(refining_the_large_cells_removes_hanging_faces_and_two_levels_are_refused),
          CASE(triangles_mixed_with_quadrilaterals_are_curved_joined_and_subdivided))

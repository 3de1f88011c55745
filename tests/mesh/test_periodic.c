#include "checks.h"

static void join_direction(esbp_mesh *mesh, int m, double length, bool given) {
    double translation[3] = {0};
    translation[m] = length;
    assert_ok(esbp_mesh_name_boundary_where(mesh, "low", on_plane, &(plane){m, 0, 0.04 * length}));
    assert_ok(
        esbp_mesh_name_boundary_where(mesh, "high", on_plane, &(plane){m, length, 0.04 * length}));
    assert_ok(esbp_mesh_join_boundaries(mesh, "low", "high", given ? translation : NULL));
}

TEST(noisy_sides_become_exact_images_in_any_length_unit) {
    uint64_t seed = 21;
    const double lengths[] = {1, 3e-9, 7e8};
    FOR_EACH_SHAPE (shape)
        for (int run = 0; run < 6; run++) {
            const int d = esbp_cell_dimension(shape), order = 1 + 2 * (run % 2);
            const double length = lengths[run / 2];
            esbp_mesh *box = create_warped_box(shape, 1 + run % 3, false, order, 0.01);
            assert_ok(esbp_mesh_curve(box, order, stretch, &(stretching){d, length, 0}));
            esbp_mesh *mesh = create_scrambled_mesh(box, 1e-11 * length, &seed);
            for (int m = 0; m < d; m++)
                join_direction(mesh, m, length, run < 3);
            assert_int_equal(esbp_mesh_get_boundary_count(mesh), 0);
            assert_int_equal(2 * esbp_mesh_get_face_count(mesh, ESBP_FACES_PERIODIC),
                             esbp_mesh_get_face_count(box, ESBP_FACES_BOUNDARY));
            assert_watertight(mesh, 2e-15 * length);
            assert_relative(measure_of(mesh), pow(length, d), run < 3 ? 1e-14 : 1e-10);
            esbp_mesh_destroy(&box);
            esbp_mesh_destroy(&mesh);
        }
}

TEST(an_incomplete_list_of_vertex_pairs_joins_whole_sides) {
    uint64_t seed = 22;
    esbp_mesh *box = create_warped_box(ESBP_SHAPE_TETRAHEDRON, 2, false, 2, 0.02);
    esbp_mesh *mesh = create_scrambled_mesh(box, 1e-12, &seed);
    assert_fails(esbp_mesh_join_vertices(mesh, 1, (int64_t[]){0, 13}), ESBP_ERROR_MESH, "no two");
    assert_ok(esbp_mesh_join_vertices(mesh, 4, (int64_t[]){0, 26, 0, 2, 5, 3, 1, 7}));
    assert_int_equal(mesh->translation_count, 2);
    assert_int_equal(size_of(mesh, ESBP_UNNAMED_BOUNDARY), 16);
    assert_watertight(mesh, 2e-15);
    esbp_mesh_destroy(&box);
    esbp_mesh_destroy(&mesh);
}

TEST(a_hexagon_with_three_dependent_translations_closes_exactly) {
    uint64_t seed = 23;
    double vertices[14] = {0};
    for (int k = 0; k < 6; k++) {
        vertices[2 * k] = cos(M_PI * k / 3) + random_uniform(&seed, -1e-10, 1e-10);
        vertices[2 * k + 1] = sin(M_PI * k / 3) + random_uniform(&seed, -1e-10, 1e-10);
    }
    esbp_mesh *mesh = NULL;
    assert_ok(esbp_mesh_create(ESBP_SHAPE_QUADRILATERAL, 7, vertices, 3,
                               (int64_t[]){6, 0, 2, 1, 6, 2, 4, 3, 6, 4, 0, 5}, &mesh));
    assert_ok(esbp_mesh_join_vertices(mesh, 3, (int64_t[]){0, 4, 1, 5, 3, 5}));
    assert_int_equal(esbp_mesh_get_face_count(mesh, ESBP_FACES_PERIODIC), 3);
    assert_watertight(mesh, 1e-15);
    esbp_mesh_destroy(&mesh);
}

TEST(a_part_of_a_side_can_be_joined_and_its_boundary_keeps_the_rest) {
    esbp_mesh *mesh = create_warped_box(ESBP_SHAPE_QUADRILATERAL, 2, false, 1, 0);
    const bool eligible[9] = {true, true, true, true, true, true};
    int64_t joined = 0;
    assert_ok(esbp_mesh_join_translated(mesh, (double[]){-1, 0}, eligible, &joined));
    assert_int_equal(joined, 1);
    assert_int_equal(size_of(mesh, "x_min"), 1);
    assert_ok(esbp_mesh_join_translated(mesh, (double[]){1, 0}, NULL, &joined));
    assert_int_equal(esbp_mesh_get_boundary_count(mesh), 2);
    assert_int_equal(size_of(mesh, "y_max"), 2);
    assert_int_equal(mesh->translation_count, 1);
    assert_watertight(mesh, 1e-15);
    esbp_mesh_destroy(&mesh);
}

static esbp_status widen(void *context, const double *x, double *y) {
    y[0] = x[0] * (1 + *(const double *)context * x[1]);
    y[1] = x[1];
    return ESBP_SUCCESS;
}

TEST(sides_that_are_no_images_are_refused_and_nothing_changes) {
    esbp_mesh *mesh = create_warped_box(ESBP_SHAPE_QUADRILATERAL, 3, false, 1, 0);
    assert_ok(esbp_mesh_curve(mesh, 1, widen, &(double){1e-6}));
    assert_ok(esbp_mesh_name_boundary(mesh, "corner", 1, (int64_t[]){0, 1}));
    assert_fails(
        esbp_mesh_join_boundaries(mesh, "x_min", "x_max", NULL), ESBP_ERROR_MESH,
        "joining 'x_min' to 'x_max': facet 0 of cell 0, at (0, 0.166667, 0), has no image");
    assert_fails(esbp_mesh_join_boundaries(mesh, "x_min", "y_max", NULL), ESBP_ERROR_MESH, "image");
    assert_fails(esbp_mesh_join_boundaries(mesh, "corner", "y_max", NULL), ESBP_ERROR_MESH,
                 "1 and 3 faces");
    assert_int_equal(mesh->translation_count, 0);
    assert_int_equal(esbp_mesh_get_face_count(mesh, ESBP_FACES_BOUNDARY), 12);
    esbp_mesh_destroy(&mesh);
}

TEST(a_mapping_must_keep_periodic_sides_a_translation_apart) {
    esbp_mesh *mesh = NULL;
    assert_ok(esbp_mesh_create_box(2, (int64_t[]){2, 200}, (double[]){0, 0}, (double[]){1, 1},
                                   (bool[]){true, false}, &mesh));
    /* The translation drifts by less than the tolerance from one face to the next. */
    assert_fails(esbp_mesh_curve(mesh, 2, widen, &(double){2e-7}), ESBP_ERROR_MESH,
                 "not a translation apart");
    assert_int_equal(mesh->order, 1);
    assert_ok(esbp_mesh_curve(mesh, 2, widen, &(double){1e-9}));
    assert_watertight(mesh, 1e-15);
    assert_ok(esbp_mesh_curve(mesh, 2, stretch, &(stretching){2, 3, -1}));
    assert_watertight(mesh, 3e-15);
    assert_close(mesh->translations[0][0], 3, 1e-8);
    esbp_mesh_destroy(&mesh);
}

RUN_TESTS(CASE(noisy_sides_become_exact_images_in_any_length_unit),
          CASE(an_incomplete_list_of_vertex_pairs_joins_whole_sides),
          CASE(a_hexagon_with_three_dependent_translations_closes_exactly),
          CASE(a_part_of_a_side_can_be_joined_and_its_boundary_keeps_the_rest),
          CASE(sides_that_are_no_images_are_refused_and_nothing_changes),
          CASE(a_mapping_must_keep_periodic_sides_a_translation_apart))

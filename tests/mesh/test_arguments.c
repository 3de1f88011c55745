#include "checks.h"

#define assert_refused(call, text) assert_fails((call), ESBP_ERROR_ARGUMENT, (text))

static const int64_t twos[] = {2, 2, 2}, ends[] = {0, 1};
static const double zeros[] = {0, 0, 0}, ones[] = {1, 1, 1}, line[] = {0, 1};
static const esbp_shape LINE = ESBP_SHAPE_LINE;

TEST(boxes_refuse_bad_arguments) {
    esbp_mesh *mesh = NULL;
    assert_refused(esbp_mesh_create_box(0, twos, zeros, ones, NULL, &mesh), "dimension");
    assert_refused(esbp_mesh_create_simplex_box(4, twos, zeros, ones, NULL, &mesh), "dimension");
    assert_refused(esbp_mesh_create_box(3, NULL, zeros, ones, NULL, &mesh), "cells");
    assert_refused(esbp_mesh_create_box(3, twos, NULL, ones, NULL, &mesh), "lower");
    assert_refused(esbp_mesh_create_box(3, twos, zeros, NULL, NULL, &mesh), "upper");
    assert_refused(esbp_mesh_create_simplex_box(3, twos, zeros, ones, NULL, NULL), "mesh");
    assert_refused(esbp_mesh_create_box(2, ends, zeros, ones, NULL, &mesh), "cells[0] is 0");
    assert_refused(esbp_mesh_create_box(2, twos, zeros, line, NULL, &mesh), "upper[0] = 0");
    assert_refused(esbp_mesh_create_box(1, twos, zeros, &(double){NAN}, NULL, &mesh), "nan");
    assert_refused(esbp_mesh_create_box(1, twos, zeros, &(double){INFINITY}, NULL, &mesh), "inf");
    const int64_t huge[] = {INT64_MAX, 1 << 30, 1 << 30, 1 << 30};
    for (int k = 0; k < 2; k++)
        assert_fails(esbp_mesh_create_box(1 + 2 * k, huge + k, zeros, ones, NULL, &mesh),
                     ESBP_ERROR_OVERFLOW, "overflow");
    assert_null(mesh);
    esbp_mesh_destroy(&mesh);
    esbp_mesh_destroy(NULL);
}

static esbp_status connect_line(const double *points, int64_t cells, int64_t ghosts, int64_t faces,
                                esbp_mesh **mesh) {
    return esbp_mesh_create_connected(LINE, 1, points, cells, ghosts, faces, NULL, NULL, NULL, NULL,
                                      mesh);
}

TEST(constructors_from_arrays_refuse_bad_arguments) {
    esbp_mesh *mesh = NULL;
    assert_refused(esbp_mesh_create((esbp_shape)6, 2, line, 1, ends, &mesh), "shape");
    assert_refused(esbp_mesh_create(LINE, -1, line, 1, ends, &mesh), "vertex_count");
    assert_refused(esbp_mesh_create(LINE, 2, NULL, 1, ends, &mesh), "vertices");
    assert_refused(esbp_mesh_create(LINE, 2, line, 0, ends, &mesh), "at least one cell");
    assert_refused(esbp_mesh_create(LINE, 2, line, 1, NULL, &mesh), "cells");
    assert_refused(esbp_mesh_create(LINE, 2, line, 1, ends, NULL), "mesh");
    assert_fails(esbp_mesh_create(LINE, 2, line, INT64_MAX, ends, &mesh), ESBP_ERROR_OVERFLOW, "");
    assert_refused(esbp_mesh_create_curved(LINE, 33, line, 2, 1, ends, &mesh), "1 to 32, not 33");
    assert_refused(esbp_mesh_create_curved(LINE, 1, NULL, 2, 1, ends, &mesh), "points");
    assert_refused(esbp_mesh_create_curved(LINE, 1, line, 2, 1, NULL, &mesh), "cells");
    assert_refused(esbp_mesh_create_curved(LINE, 1, line, 2, 1, ends, NULL), "mesh");
    assert_refused(connect_line(NULL, 1, 0, 0, &mesh), "points");
    assert_refused(connect_line(line, 0, 0, 0, &mesh), "at least one cell");
    assert_refused(connect_line(line, 1, -1, 0, &mesh), "ghost_count");
    assert_refused(connect_line(line, 1, 1, 0, &mesh), "communicator");
    assert_refused(connect_line(line, 1, 0, -1, &mesh), "face_count");
    assert_refused(connect_line(line, 1, 0, 1, &mesh), "faces");
    assert_refused(connect_line(line, 1, 0, 0, NULL), "mesh");
    assert_refused(esbp_mesh_list_reference_points(ESBP_SHAPE_TRIANGLE, 11, NULL), "1 to 10");
    assert_refused(esbp_mesh_list_reference_points(LINE, 1, NULL), "xi");
    assert_int_equal(esbp_mesh_get_point_count(LINE, 0), 0);
    assert_null(mesh);
}

static esbp_status refuse_to_map(void *context, const double *x, double *y) {
    y[0] = x[0];
    return esbp_error_raise(ESBP_ERROR_IO, context);
}

static esbp_status refuse_to_select(void *context, const double *x, bool *selected) {
    *selected = x[0] > 0;
    return esbp_error_raise(ESBP_ERROR_IO, context);
}

TEST(mutators_refuse_bad_arguments_and_pass_on_a_callbacks_failure) {
    esbp_mesh *mesh = create_warped_box(LINE, 2, false, 1, 0), *fine = NULL;
    char reason[] = "no table";
    assert_refused(esbp_mesh_curve(NULL, 1, stretch, NULL), "mesh");
    assert_refused(esbp_mesh_curve(mesh, 0, stretch, NULL), "order");
    assert_refused(esbp_mesh_curve(mesh, 1, NULL, NULL), "mapping");
    assert_fails(esbp_mesh_curve(mesh, 1, refuse_to_map, reason), ESBP_ERROR_CALLBACK, reason);
    assert_refused(esbp_mesh_name_boundary(NULL, "a", 1, ends), "mesh");
    assert_refused(esbp_mesh_name_boundary(mesh, NULL, 1, ends), "name");
    assert_refused(esbp_mesh_name_boundary(mesh, "", 1, ends), "empty");
    assert_refused(esbp_mesh_name_boundary(mesh, ESBP_UNNAMED_BOUNDARY, 1, ends), "kept");
    assert_refused(esbp_mesh_name_boundary(mesh, "a", -1, ends), "count");
    assert_refused(esbp_mesh_name_boundary(mesh, "a", 1, NULL), "null");
    assert_refused(esbp_mesh_name_boundary_facets(NULL, "a", 1, ends), "mesh");
    assert_refused(esbp_mesh_name_boundary_facets(mesh, NULL, 1, ends), "name");
    assert_fails(esbp_mesh_name_boundary_facets(mesh, "a", 1, twos), ESBP_ERROR_MESH, "row 0");
    assert_refused(esbp_mesh_name_boundary_where(NULL, "a", on_plane, NULL), "mesh");
    assert_refused(esbp_mesh_name_boundary_where(mesh, NULL, on_plane, NULL), "name");
    assert_refused(esbp_mesh_name_boundary_where(mesh, "a", NULL, NULL), "predicate");
    assert_fails(esbp_mesh_name_boundary_where(mesh, "a", refuse_to_select, reason),
                 ESBP_ERROR_CALLBACK, reason);
    assert_refused(esbp_mesh_join_boundaries(NULL, "x_min", "x_max", NULL), "mesh");
    assert_refused(esbp_mesh_join_boundaries(mesh, NULL, "x_max", NULL), "first");
    assert_refused(esbp_mesh_join_boundaries(mesh, "x_min", NULL, NULL), "second");
    assert_refused(esbp_mesh_join_boundaries(mesh, "x_min", "x_min", NULL), "same");
    assert_refused(esbp_mesh_join_boundaries(mesh, "x_min", "top", NULL), "no boundary 'top'");
    assert_refused(esbp_mesh_join_boundaries(mesh, "x_min", "x_max", &(double){NAN}), "nan");
    assert_refused(esbp_mesh_join_vertices(NULL, 1, ends), "mesh");
    assert_refused(esbp_mesh_join_vertices(mesh, 0, ends), "count");
    assert_refused(esbp_mesh_join_vertices(mesh, 1, NULL), "pairs");
    assert_refused(esbp_mesh_join_vertices(mesh, 1, (int64_t[]){0, 3}), "vertex 3");
    assert_refused(esbp_mesh_create_refined(NULL, (bool[2]){true}, &fine), "mesh");
    assert_refused(esbp_mesh_create_refined(mesh, NULL, &fine), "marks");
    assert_refused(esbp_mesh_create_refined(mesh, (bool[2]){true}, NULL), "fine");
    assert_refused(esbp_mesh_create_subdivided(NULL, &fine), "mesh");
    assert_refused(esbp_mesh_create_subdivided(mesh, NULL), "fine");
    assert_int_equal(esbp_mesh_get_boundary_count(mesh), 2);
    esbp_mesh_destroy(&mesh);
}

TEST(a_mesh_that_is_held_cannot_change) {
    esbp_mesh *mesh = create_warped_box(LINE, 2, false, 1, 0), *held = esbp_object_retain(mesh);
    assert_refused(esbp_mesh_curve(mesh, 1, stretch, &(stretching){1, 1, 0}), "holds it");
    assert_refused(esbp_mesh_name_boundary(mesh, "a", 1, ends), "holds it");
    assert_refused(esbp_mesh_join_boundaries(mesh, "x_min", "x_max", NULL), "holds it");
    assert_refused(esbp_mesh_join_vertices(mesh, 1, ends), "holds it");
    esbp_mesh_destroy(&held);
    assert_ok(esbp_mesh_join_boundaries(mesh, "x_min", "x_max", NULL));
    esbp_mesh_destroy(&mesh);
}

TEST(queries_refuse_bad_arguments) {
    esbp_mesh *mesh = create_warped_box(LINE, 2, false, 3, 0.05);
    double x[2];
    int64_t row[6];
    int number = 0;
    assert_false(esbp_mesh_get_dimension(NULL) || esbp_mesh_get_order(NULL));
    assert_false(esbp_mesh_get_cell_count(NULL) || esbp_mesh_get_ghost_count(NULL));
    assert_false(esbp_mesh_get_cell_shape(NULL, 0) || esbp_mesh_get_cell_shape(mesh, 2));
    assert_false(esbp_mesh_get_face_count(NULL, ESBP_FACES_ALL));
    assert_false(esbp_mesh_get_face_count(mesh, (esbp_face_kind)4));
    assert_false(esbp_mesh_get_boundary_count(NULL));
    assert_false(esbp_mesh_get_boundary_name(NULL, 0) || esbp_mesh_get_boundary_name(mesh, 2));
    assert_false(esbp_mesh_get_boundary_face_count(NULL, 0) ||
                 esbp_mesh_get_boundary_face_count(mesh, -1));
    assert_false(esbp_mesh_is_face_on_boundary(NULL, 0, 0));
    assert_false(esbp_mesh_is_face_on_boundary(mesh, 3, 0));
    assert_false(esbp_mesh_is_face_on_boundary(mesh, 0, -1));
    assert_refused(esbp_mesh_describe_face(NULL, 0, row, NULL), "mesh");
    assert_refused(esbp_mesh_describe_face(mesh, -1, row, NULL), "face -1");
    assert_refused(esbp_mesh_describe_face(mesh, 0, NULL, NULL), "row");
    assert_refused(esbp_mesh_find_boundary(NULL, "x_min", &number), "mesh");
    assert_refused(esbp_mesh_find_boundary(mesh, NULL, &number), "name");
    assert_refused(esbp_mesh_find_boundary(mesh, "x_min", NULL), "boundary");
    assert_refused(esbp_mesh_map_point(NULL, 0, zeros, x, NULL), "mesh");
    assert_refused(esbp_mesh_map_point(mesh, 2, zeros, x, NULL), "cell 2");
    assert_refused(esbp_mesh_map_point(mesh, 0, NULL, x, NULL), "xi");
    assert_refused(esbp_mesh_map_point(mesh, 0, &(double){NAN}, x, NULL), "xi[0]");
    assert_refused(esbp_mesh_map_point(mesh, 0, &(double){1e300}, x, NULL), "overflows");
    assert_refused(esbp_mesh_compute_measure(NULL, x), "mesh");
    assert_refused(esbp_mesh_compute_measure(mesh, NULL), "measure");
    assert_refused(esbp_mesh_compute_bounds(NULL, x, x + 1), "mesh");
    assert_refused(esbp_mesh_compute_bounds(mesh, NULL, x), "lower");
    assert_refused(esbp_mesh_compute_bounds(mesh, x, NULL), "upper");
    assert_refused(esbp_mesh_compute_quality(NULL, x, x + 1), "mesh");
    assert_refused(esbp_mesh_compute_quality(mesh, NULL, x), "scaled_jacobian");
    assert_refused(esbp_mesh_compute_quality(mesh, x, NULL), "aspect_ratio");
    esbp_mesh_destroy(&mesh);
}

static esbp_status use_everything(esbp_mesh **meshes) {
    double x[2];
    ESBP_TRY(esbp_mesh_create_simplex_box(3, (int64_t[]){1, 1, 1}, zeros, ones,
                                          (bool[]){false, false, true}, &meshes[0]));
    ESBP_TRY(esbp_mesh_name_boundary(meshes[0], "a", 1, (int64_t[]){0, 2, 6}));
    ESBP_TRY(esbp_mesh_name_boundary_where(meshes[0], "b", on_plane, &(plane){1, 0, 1e-9}));
    ESBP_TRY(esbp_mesh_join_vertices(meshes[0], 1, ends));
    ESBP_TRY(esbp_mesh_curve(meshes[0], 2, stretch, &(stretching){3, 2, 1}));
    ESBP_TRY(esbp_mesh_compute_measure(meshes[0], x));
    ESBP_TRY(esbp_mesh_compute_quality(meshes[0], x, x + 1));
    ESBP_TRY(esbp_mesh_create_subdivided(meshes[0], &meshes[1]));
    ESBP_TRY(esbp_mesh_join_boundaries(meshes[1], "b", "y_max", NULL));
    ESBP_TRY(esbp_mesh_create_refined(meshes[1], (bool[24]){true}, &meshes[2]));
    ESBP_TRY(esbp_mesh_create_part(meshes[1], (int[24]){0}, NULL, &meshes[3]));
    ESBP_TRY(esbp_mesh_create_curved(LINE, 1, line, 2, 1, ends, &meshes[4]));
    return connect_line(line, 1, 0, 0, &meshes[5]);
}

/* A mutator that fails must leave a whole mesh. */
static esbp_status scenario(void) {
    esbp_mesh *meshes[6] = {NULL};
    const esbp_status status = use_everything(meshes);
    for (int k = 0; k < 6; k++) {
        if (meshes[k] && k < 2)
            assert_watertight(meshes[k], 1e-14);
        esbp_mesh_destroy(&meshes[k]);
    }
    return status;
}

TEST(every_failed_allocation_is_reported) {
    fail_each_allocation(scenario);
}

RUN_TESTS(CASE(boxes_refuse_bad_arguments), CASE(constructors_from_arrays_refuse_bad_arguments),
          CASE(mutators_refuse_bad_arguments_and_pass_on_a_callbacks_failure),
          CASE(a_mesh_that_is_held_cannot_change), CASE(queries_refuse_bad_arguments),
          CASE(every_failed_allocation_is_reported))

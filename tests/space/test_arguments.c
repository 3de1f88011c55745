#include "support/spaces.h"

#include "mesh/build.h"

#define assert_refused(call, text) assert_fails(call, ESBP_ERROR_ARGUMENT, text)

static esbp_status one(__attribute__((unused)) void *context, __attribute__((unused)) double time,
                       __attribute__((unused)) const double *x, double *values) {
    values[0] = 1;
    return ESBP_SUCCESS;
}

TEST(constructors_refuse_bad_arguments) {
    esbp_mesh *mesh = create_warped_box(ESBP_SHAPE_QUADRILATERAL, 2, true, 1, 0);
    esbp_operator *line = NULL, *cube = NULL;
    esbp_space *space = NULL;
    assert_ok(esbp_operator_create_lgl(2, &line));
    assert_ok(esbp_operator_create_tensor(line, 3, &cube));
    assert_refused(esbp_space_create(NULL, line, ESBP_CONTINUOUS, &space), "mesh is null");
    assert_refused(esbp_space_create(mesh, NULL, ESBP_CONTINUOUS, &space), "op is null");
    assert_refused(esbp_space_create(mesh, line, ESBP_CONTINUOUS, NULL), "space is null");
    assert_refused(esbp_space_create(mesh, line, (esbp_space_kind)0, &space), "not a kind");
    assert_refused(esbp_space_create(mesh, cube, ESBP_CONTINUOUS, &space), "hexahedron");
    assert_refused(esbp_space_create_hp(NULL, (int[]){1, 1, 1, 1}, &space), "mesh is null");
    assert_refused(esbp_space_create_hp(mesh, NULL, &space), "degrees is null");
    assert_refused(esbp_space_create_hp(mesh, (int[]){1, 1, 1, 1}, NULL), "space is null");
    assert_refused(esbp_space_create_hp(mesh, (int[]){1, 1, 0, 1}, &space), "cell 2: degree 0");
    assert_refused(esbp_space_create_hp(mesh, (int[]){1, 1, 1, 33}, &space), "cell 3: degree 33");
    assert_null(space);
    esbp_space_destroy(&space);
    esbp_space_destroy(NULL);
    esbp_operator_destroy(&line);
    esbp_operator_destroy(&cube);
    esbp_mesh_destroy(&mesh);
}

TEST(what_a_space_cannot_do_is_refused_with_the_way_out) {
    uint64_t seed = 1;
    esbp_mesh *hanging = create_hanging_box(ESBP_SHAPE_QUADRILATERAL, 2, 1, 0, &seed);
    esbp_mesh *triangles = create_warped_box(ESBP_SHAPE_TRIANGLE, 1, false, 1, 0), *mixed = NULL;
    const esbp_mesh_source source = {.shape = ESBP_SHAPE_QUADRILATERAL,
                                     .shapes =
                                         (uint8_t[]){ESBP_SHAPE_QUADRILATERAL, ESBP_SHAPE_TRIANGLE},
                                     .cell_count = 2,
                                     .order = 1,
                                     .vertices = (double[]){0, 0, 1, 0, 0, 1, 1, 1, 2, 0},
                                     .vertex_count = 5,
                                     .cell_vertices = (int64_t[]){0, 1, 2, 3, 1, 4, 3, 0}};
    assert_ok(esbp_mesh_build(&source, &mixed));
    esbp_operator *op = NULL;
    esbp_space *space = NULL;
    assert_ok(esbp_operator_create_finite_difference(2, 5, &op));
    assert_fails(esbp_space_create(hanging, op, ESBP_CONTINUOUS, &space), ESBP_ERROR_UNSUPPORTED,
                 "use a discontinuous");
    assert_fails(esbp_space_create(hanging, op, ESBP_DISCONTINUOUS, &space), ESBP_ERROR_UNSUPPORTED,
                 "LGL");
    assert_fails(esbp_space_create(mixed, op, ESBP_DISCONTINUOUS, &space), ESBP_ERROR_UNSUPPORTED,
                 "esbp_mesh_create_subdivided");
    assert_fails(esbp_space_create_hp(triangles, (int[]){1, 2}, &space), ESBP_ERROR_UNSUPPORTED,
                 "esbp_mesh_create_subdivided");
    assert_refused(esbp_space_create(triangles, op, ESBP_DISCONTINUOUS, &space), "triangle");
    esbp_operator_destroy(&op);
    esbp_mesh_destroy(&hanging);
    esbp_mesh_destroy(&triangles);
    esbp_mesh_destroy(&mixed);
}

TEST(getters_refuse_bad_arguments) {
    assert_null(esbp_space_get_mesh(NULL));
    assert_int_equal(esbp_space_get_kind(NULL), 0);
    assert_int_equal(esbp_space_get_dimension(NULL), 0);
    assert_int_equal(esbp_space_get_cell_count(NULL), 0);
    assert_int_equal(esbp_space_get_node_count(NULL), 0);
    assert_null(esbp_space_get_coordinates(NULL));
    assert_null(esbp_space_get_weights(NULL));
    assert_close(esbp_space_get_volume(NULL), 0, 0);
    assert_null(esbp_space_get_cell_operator(NULL, 0));
    esbp_space *space =
        create_space_on(create_warped_box(ESBP_SHAPE_LINE, 2, true, 1, 0), 2, ESBP_CONTINUOUS);
    assert_int_equal(esbp_space_get_cell_degree(space, -1), 0);
    assert_int_equal(esbp_space_get_cell_node_count(space, 2), 0);
    assert_int_equal(esbp_space_get_cell_node(space, 2, 0), -1);
    assert_int_equal(esbp_space_get_cell_node(space, 1, -1), -1);
    assert_int_equal(esbp_space_get_cell_node(space, 1, 3), -1);
    assert_string_equal(esbp_error_message(), "node 3 is out of range: cell 1 has 3");
    esbp_space_destroy(&space);
}

TEST(operations_refuse_bad_arguments) {
    esbp_space *space =
        create_space_on(create_warped_box(ESBP_SHAPE_LINE, 2, true, 1, 0), 2, ESBP_CONTINUOUS);
    double u[4] = {0}, r = 0;
    assert_refused(esbp_space_interpolate(NULL, 1, one, NULL, 0, u), "space is null");
    assert_refused(esbp_space_interpolate(space, 0, one, NULL, 0, u), "components");
    assert_refused(esbp_space_interpolate(space, 1, NULL, NULL, 0, u), "function is null");
    assert_refused(esbp_space_interpolate(space, 1, one, NULL, NAN, u), "time");
    assert_refused(esbp_space_interpolate(space, 1, one, NULL, 0, NULL), "array is null");
    assert_refused(esbp_space_integrate(NULL, 1, u, &r), "space is null");
    assert_refused(esbp_space_integrate(space, -1, u, &r), "components");
    assert_refused(esbp_space_integrate(space, 1, NULL, &r), "array is null");
    assert_refused(esbp_space_integrate(space, 1, u, NULL), "integrals is null");
    assert_refused(esbp_space_compute_norms(NULL, 1, u, &r, NULL, NULL), "space is null");
    assert_refused(esbp_space_compute_norms(space, 0, u, &r, NULL, NULL), "components");
    assert_refused(esbp_space_compute_norms(space, 1, NULL, &r, NULL, NULL), "array is null");
    assert_refused(esbp_space_compute_errors(NULL, 1, u, one, NULL, 0, &r, NULL, NULL), "space");
    assert_refused(esbp_space_compute_errors(space, 1, NULL, one, NULL, 0, &r, NULL, NULL),
                   "array");
    assert_refused(esbp_space_compute_errors(space, 1, u, NULL, NULL, 0, &r, NULL, NULL), "null");
    assert_refused(esbp_space_measure_free_stream(NULL, &r), "space is null");
    assert_refused(esbp_space_measure_free_stream(space, NULL), "defect is null");
    esbp_space_destroy(&space);
}

static esbp_mesh *scenario_mesh;
static esbp_operator *scenario_operator; /* null for an hp space */

static esbp_status use_space(const esbp_space *space) {
    static double u[1000];
    double result = 0;
    ESBP_TRY(esbp_space_interpolate(space, 1, one, NULL, 0, u));
    ESBP_TRY(esbp_space_integrate(space, 1, u, &result));
    ESBP_TRY(esbp_space_compute_errors(space, 1, u, one, NULL, 0, &result, NULL, NULL));
    return esbp_space_measure_free_stream(space, &result);
}

static esbp_status create_and_use_space(void) {
    const int degrees[16] = {1, 2, 3, 1, 2, 3, 1, 2, 3, 1, 2, 3, 1, 2, 3, 1};
    esbp_space *space = NULL;
    ESBP_TRY(scenario_operator
                 ? esbp_space_create(scenario_mesh, scenario_operator, ESBP_CONTINUOUS, &space)
                 : esbp_space_create_hp(scenario_mesh, degrees, &space));
    const esbp_status status = use_space(space);
    esbp_space_destroy(&space);
    return status;
}

TEST(each_allocation_may_fail) {
    uint64_t seed = 2;
    scenario_mesh = create_hanging_box(ESBP_SHAPE_QUADRILATERAL, 2, 2, 0.02, &seed);
    fail_each_allocation(create_and_use_space);
    esbp_mesh_destroy(&scenario_mesh);
    scenario_mesh = create_warped_box(ESBP_SHAPE_TRIANGLE, 2, true, 2, 0.02);
    assert_ok(esbp_operator_create_split_simplex(ESBP_SHAPE_TRIANGLE, 2, &scenario_operator));
    fail_each_allocation(create_and_use_space);
    esbp_operator_destroy(&scenario_operator);
    esbp_mesh_destroy(&scenario_mesh);
}

RUN_TESTS(CASE(constructors_refuse_bad_arguments),
          CASE(what_a_space_cannot_do_is_refused_with_the_way_out),
          CASE(getters_refuse_bad_arguments), CASE(operations_refuse_bad_arguments),
          CASE(each_allocation_may_fail))

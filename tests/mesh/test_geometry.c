#include "checks.h"

typedef struct power {
    int dimension, order;
} power;

/* y_l = x_l + x_l^g / 2 + x_{l-1}^g / 4: a triangular Jacobian, and 1.5^d as the unit box's
 * measure. */
static esbp_status raise_to_power(void *context, const double *x, double *y) {
    const power *p = context;
    for (int l = 0; l < p->dimension; l++)
        y[l] = x[l] + pow(x[l], p->order) / 2 + (l ? pow(x[l - 1], p->order) / 4 : 0);
    return ESBP_SUCCESS;
}

static void check_power(esbp_shape shape, int order, uint64_t *seed) {
    const int d = esbp_cell_dimension(shape);
    esbp_mesh *box = create_warped_box(shape, 1, false, 1, 0);
    esbp_mesh *mesh = create_warped_box(shape, 1, false, 1, 0);
    assert_ok(esbp_mesh_curve(mesh, order, raise_to_power, &(power){d, order}));
    assert_relative(measure_of(mesh), pow(1.5, d), 1e-13);
    const double *xi = random_array(seed, d, -0.9, -0.4);
    double x[3], y[3], image[3], inner[9], jacobian[9];
    assert_ok(esbp_mesh_map_point(box, 0, xi, x, inner));
    assert_ok(esbp_mesh_map_point(mesh, 0, xi, y, jacobian));
    assert_ok(raise_to_power(&(power){d, order}, x, image));
    assert_at_most(max_difference(y, image, d), 1e-14);
    for (int l = 0; l < d; l++)
        for (int m = 0; m < d; m++) {
            double expected = (1 + order * pow(x[l], order - 1) / 2) * inner[l * d + m];
            if (l > 0)
                expected += order * pow(x[l - 1], order - 1) / 4 * inner[(l - 1) * d + m];
            assert_close(jacobian[l * d + m], expected, 1e-13);
        }
    esbp_mesh_destroy(&box);
    esbp_mesh_destroy(&mesh);
}

TEST(a_polynomial_mapping_is_reproduced_with_its_jacobian_and_measure) {
    uint64_t seed = 31;
    FOR_EACH_SHAPE (shape)
        for (int order = 1; order <= 5; order += 2)
            check_power(shape, order, &seed);
    check_power(ESBP_SHAPE_QUADRILATERAL, 32, &seed);
    check_power(ESBP_SHAPE_TRIANGLE, 10, &seed);
}

static esbp_status wrap(void *context, const double *x, double *y) {
    y[0] = x[0] * cos(x[1]);
    y[1] = x[0] * sin(x[1]) * *(const double *)context;
    return ESBP_SUCCESS;
}

TEST(a_periodic_box_closes_to_a_ring_and_a_reflection_is_refused) {
    esbp_mesh *mesh = NULL, *fine = NULL;
    assert_ok(esbp_mesh_create_box(2, (int64_t[]){3, 8}, (double[]){1, 0}, (double[]){2, 2 * M_PI},
                                   (bool[]){false, true}, &mesh));
    assert_fails(esbp_mesh_curve(mesh, 4, wrap, &(double){-1}), ESBP_ERROR_MESH, "left-handed");
    assert_fails(esbp_mesh_curve(mesh, 4, wrap, &(double){NAN}), ESBP_ERROR_MESH,
                 "cell 0 at (1, 0, 0): the mapping's y[1] is");
    assert_ok(esbp_mesh_curve(mesh, 8, wrap, &(double){1}));
    assert_ok(esbp_mesh_create_subdivided(mesh, &fine));
    assert_int_equal(fine->vertex_count, 7 * 16);
    assert_watertight(fine, 3e-15);
    assert_relative(measure_of(fine), 3 * M_PI, 1e-13);
    esbp_mesh_destroy(&mesh);
    esbp_mesh_destroy(&fine);
}

static esbp_status bulge(void *context, const double *x, double *y) {
    y[0] = x[0] + *(const double *)context * x[1] * x[1];
    y[1] = x[1];
    return ESBP_SUCCESS;
}

TEST(affine_is_decided_at_round_off) {
    const esbp_shape shapes[] = {ESBP_SHAPE_QUADRILATERAL, ESBP_SHAPE_TRIANGLE};
    for (int k = 0; k < 4; k++) {
        esbp_mesh *mesh = create_warped_box(shapes[k / 2], 3, false, 1, 0);
        assert_ok(esbp_mesh_curve(mesh, 5, bulge, &(double){k % 2 * 1e-12}));
        for (int64_t cell = 0; cell < mesh->cell_count; cell++)
            assert_int_equal(esbp_mesh_is_affine(mesh, cell), k % 2 == 0);
        esbp_mesh_destroy(&mesh);
    }
    esbp_mesh *far = NULL;
    assert_ok(esbp_mesh_create(ESBP_SHAPE_QUADRILATERAL, 4,
                               (double[]){1e6, 0, 1e6 + 1, 0, 1e6, 1, 1e6 + 1 + 1e-9, 1}, 1,
                               (int64_t[]){0, 1, 2, 3}, &far));
    assert_false(esbp_mesh_is_affine(far, 0));
    esbp_mesh_destroy(&far);
}

static void check_quality(esbp_shape shape, const double *vertices, double scaled, double aspect) {
    esbp_mesh *mesh = NULL;
    double figures[2];
    assert_ok(esbp_mesh_create(shape, 4, vertices, 1, (int64_t[]){0, 1, 2, 3}, &mesh));
    assert_ok(esbp_mesh_compute_quality(mesh, &figures[0], &figures[1]));
    assert_relative(figures[0], scaled, 1e-14);
    assert_relative(figures[1], aspect, 1e-14);
    esbp_mesh_destroy(&mesh);
}

TEST(quality_has_the_values_of_known_cells) {
    check_quality(ESBP_SHAPE_LINE, (double[]){3, 1}, 1, 1);
    check_quality(ESBP_SHAPE_QUADRILATERAL, (double[]){0, 0, 10, 0, 4, 3, 14, 3}, 0.6, 2);
    check_quality(ESBP_SHAPE_TRIANGLE, (double[]){0, 0, 2, 0, 1, sqrt(3)}, 1, 1);
    check_quality(ESBP_SHAPE_TRIANGLE, (double[]){0, 0, 4, 0, 0, 3}, 0.6 / sin(M_PI / 3), 5.0 / 3);
    check_quality(ESBP_SHAPE_TETRAHEDRON, (double[]){0, 0, 0, 1, 1, 0, 1, 0, 1, 0, 1, 1}, 1, 1);
}

TEST(reference_points_are_lgl_or_equispaced) {
    double xi[12];
    assert_int_equal(esbp_mesh_get_point_count(ESBP_SHAPE_HEXAHEDRON, 2), 27);
    assert_int_equal(esbp_mesh_get_point_count(ESBP_SHAPE_TETRAHEDRON, 3), 20);
    assert_ok(esbp_mesh_list_reference_points(ESBP_SHAPE_LINE, 3, xi));
    assert_at_most(max_difference(xi, (double[]){-1, -sqrt(0.2), sqrt(0.2), 1}, 4), 1e-15);
    assert_ok(esbp_mesh_list_reference_points(ESBP_SHAPE_TRIANGLE, 2, xi));
    assert_at_most(max_difference(xi, (double[]){-1, -1, 0, -1, 1, -1, -1, 0, 0, 0, -1, 1}, 12), 0);
}

RUN_TESTS(CASE(a_polynomial_mapping_is_reproduced_with_its_jacobian_and_measure),
          CASE(a_periodic_box_closes_to_a_ring_and_a_reflection_is_refused),
          CASE(affine_is_decided_at_round_off), CASE(quality_has_the_values_of_known_cells),
          CASE(reference_points_are_lgl_or_equispaced))

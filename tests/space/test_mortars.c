#include "support/spaces.h"

#include "space/mortar.h"

TEST(free_stream_and_volume_are_exact_for_any_mix_of_degrees_and_sizes) {
    uint64_t seed = 1;
    for (int d = 1; d <= 3; d++)
        for (int order = 1; order <= 5; order += 2)
            for (int64_t cells = 1 + (order == 5); cells <= 2 + (d < 3); cells++) {
                esbp_space *space = create_random_hp_space_on(
                    create_hanging_box((esbp_shape)d, cells, order, 0.02, &seed), 1, 7, &seed);
                double defect = NAN;
                assert_ok(esbp_space_measure_free_stream(space, &defect));
                assert_at_most(defect, 5e-14);
                if (space->nonconforming)
                    assert_close(space->volume, 1, 2e-15);
                esbp_space_destroy(&space);
            }
}

TEST(the_defect_shows_a_wrong_mortar) {
    uint64_t seed = 2;
    esbp_space *space = create_space_on(
        create_hanging_box(ESBP_SHAPE_QUADRILATERAL, 2, 2, 0.03, &seed), 3, ESBP_DISCONTINUOUS);
    assert_int_equal(space->mortar_count, space->mesh->hanging_count);
    space->mortars[0].normals[1] += 1e-6;
    double defect = 0;
    assert_ok(esbp_space_measure_free_stream(space, &defect));
    assert_at_least(defect, 1e-6);
    esbp_space_destroy(&space);
}

static const double *position(const esbp_space *space, const esbp_mortar_side *side, int i) {
    return space->coordinates +
           esbp_space_node(space, side->cell, side->nodes[i]) * space->dimension;
}

TEST(both_sides_interpolate_to_the_same_points_in_any_orientation) {
    uint64_t seed = 3;
    for (int d = 1; d <= 3; d++) {
        esbp_space *space = create_random_hp_space_on(
            create_hanging_box((esbp_shape)d, 3, 2, 0.03, &seed), 2, 4, &seed);
        assert_at_least((double)space->mortar_count, 1);
        for (const esbp_mortar *mortar = space->mortars;
             mortar < space->mortars + space->mortar_count; mortar++)
            for (int k = 0; k < mortar->count; k++) {
                double gap[3];
                esbp_mesh_face_shift(space->mesh, &space->mesh->faces[mortar->face], gap);
                for (int s = 0; s < 2; s++)
                    for (int i = 0; i < mortar->sides[s].count; i++)
                        for (int l = 0; l < d; l++)
                            gap[l] += (s ? -1 : 1) * esbp_mortar_basis(mortar, s, k, i) *
                                      position(space, &mortar->sides[s], i)[l];
                assert_close(max_difference(gap, NULL, d), 0, 1e-14);
            }
        esbp_space_destroy(&space);
    }
}

/* Between x = 1 / 2 and its neighbours on [0, 1]^2, y^a C_x y^b is the integral of y^(a + b). */
TEST(a_coupling_integrates_products_of_the_two_sides_polynomials) {
    esbp_mesh *mesh = NULL;
    esbp_space *space = NULL;
    assert_ok(esbp_mesh_create_box(2, (int64_t[]){2, 1}, (double[]){0, 0}, (double[]){1, 1}, NULL,
                                   &mesh));
    assert_ok(esbp_space_create_hp(mesh, (int[]){2, 4}, &space));
    assert_int_equal(space->mortar_count, 1);
    const esbp_mortar *mortar = space->mortars;
    for (int a = 0; a <= 2; a++)
        for (int b = 0; b <= 4; b++) {
            double sum = 0;
            for (int i = 0; i < 3; i++)
                for (int j = 0; j < 5; j++)
                    sum += pow(position(space, &mortar->sides[0], i)[1], a) *
                           esbp_mortar_coupling(mortar, 0, i, j) *
                           pow(position(space, &mortar->sides[1], j)[1], b);
            assert_close(sum, 1.0 / (a + b + 1), 1e-15);
        }
    esbp_space_destroy(&space);
    esbp_mesh_destroy(&mesh);
}

TEST(one_degree_on_a_conforming_mesh_gives_the_plain_space) {
    uint64_t seed = 4;
    esbp_space *hp = create_random_hp_space_on(
        create_warped_box(ESBP_SHAPE_HEXAHEDRON, 2, true, 3, 0.03), 3, 3, &seed);
    esbp_space *plain = create_space_on(create_warped_box(ESBP_SHAPE_HEXAHEDRON, 2, true, 3, 0.03),
                                        3, ESBP_DISCONTINUOUS);
    assert_false(hp->nonconforming);
    assert_close(max_difference(hp->blocks->metrics, plain->blocks->metrics, 640 * 8), 0, 0);
    esbp_space_destroy(&hp);
    esbp_space_destroy(&plain);
}

RUN_TESTS(CASE(free_stream_and_volume_are_exact_for_any_mix_of_degrees_and_sizes),
          CASE(the_defect_shows_a_wrong_mortar),
          CASE(both_sides_interpolate_to_the_same_points_in_any_orientation),
          CASE(a_coupling_integrates_products_of_the_two_sides_polynomials),
          CASE(one_degree_on_a_conforming_mesh_gives_the_plain_space))

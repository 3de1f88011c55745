#include "checks.h"

#include <string.h>

static const double strip[] = {0, 0, 1, 0, 2, 0, 0, 1, 1, 1, 2, 1, 1.5, 0.2, 1.5, 0.8};

static esbp_status create_strip(int64_t count, const int64_t *cells, esbp_mesh **mesh) {
    return esbp_mesh_create(ESBP_SHAPE_QUADRILATERAL, 8, strip, count, cells, mesh);
}

/* Each point of one side of a conforming face equals one of the other cell, to the bit. */
static void assert_points_are_shared(const esbp_mesh *mesh, const esbp_face *face) {
    const int d = mesh->dimension;
    int shared = 0;
    for (int i = 0; i < mesh->point_stride; i++)
        for (int j = 0; j < mesh->point_stride; j++)
            shared += max_difference(esbp_mesh_points(mesh, face->cells[0]) + i * d,
                                     esbp_mesh_points(mesh, face->cells[1]) + j * d, d) == 0;
    assert_int_equal(shared, esbp_basis_size(esbp_cell_facet_shape(mesh->shape), mesh->order));
}

TEST(turned_and_mirrored_cells_with_noisy_points_make_the_same_watertight_mesh) {
    uint64_t seed = 11;
    FOR_EACH_SHAPE (shape)
        for (int order = 1; order <= 4; order += 3) {
            esbp_mesh *box = create_warped_box(shape, 3, false, order, 0.03);
            esbp_mesh *mesh = create_scrambled_mesh(box, 1e-11, &seed);
            assert_int_equal(mesh->face_count, box->face_count);
            assert_int_equal(size_of(mesh, ESBP_UNNAMED_BOUNDARY),
                             esbp_mesh_get_face_count(box, ESBP_FACES_BOUNDARY));
            assert_watertight(mesh, 2e-15);
            assert_close(measure_of(mesh), measure_of(box), 1e-10);
            for (int64_t f = 0; f < mesh->face_count; f++)
                if (mesh->faces[f].cells[1] >= 0)
                    assert_points_are_shared(mesh, &mesh->faces[f]);
            esbp_mesh_destroy(&box);
            esbp_mesh_destroy(&mesh);
        }
}

TEST(hexahedra_meet_in_all_144_ways) {
    uint64_t seed = 12;
    esbp_mesh *box = create_warped_box(ESBP_SHAPE_HEXAHEDRON, 9, false, 1, 0.02);
    esbp_mesh *mesh = create_scrambled_mesh(box, 0, &seed);
    bool seen[6][6][4] = {{{false}}};
    int ways = 0;
    for (int64_t f = 0; f < mesh->face_count; f++) {
        int64_t row[6];
        int corners[4];
        assert_ok(esbp_mesh_describe_face(mesh, f, row, corners));
        if (row[2] >= 0 && !seen[row[1]][row[3]][corners[0]]) {
            seen[row[1]][row[3]][corners[0]] = true;
            ways++;
        }
    }
    assert_int_equal(ways, 144);
    assert_watertight(mesh, 1e-15);
    esbp_mesh_destroy(&box);
    esbp_mesh_destroy(&mesh);
}

TEST(a_fan_of_many_triangles_around_one_vertex_is_matched) {
    enum { COUNT = 500 };
    double vertices[COUNT + 1][2] = {{0}};
    int64_t cells[COUNT][3];
    for (int i = 0; i < COUNT; i++) {
        vertices[i + 1][0] = cos(2 * M_PI * i / COUNT);
        vertices[i + 1][1] = -sin(2 * M_PI * i / COUNT);
        memcpy(cells[i], (int64_t[]){0, 1 + i, 1 + (i + 1) % COUNT}, sizeof cells[i]);
    }
    esbp_mesh *mesh = NULL;
    assert_ok(esbp_mesh_create(ESBP_SHAPE_TRIANGLE, COUNT + 1, (double *)vertices, COUNT,
                               (int64_t *)cells, &mesh));
    assert_int_equal(mesh->face_count, 2 * COUNT);
    assert_relative(measure_of(mesh), 0.5 * COUNT * sin(2 * M_PI / COUNT), 1e-14);
    esbp_mesh_destroy(&mesh);
}

TEST(faulty_cells_are_refused_by_name) {
    static const struct {
        int64_t count, cells[12];
        const char *text;
    } faults[] = {{2, {0, 1, 3, 4, 1, 2, 4, 8}, "cell 1: vertex 8 is out of range"},
                  {1, {0, -1, 3, 4}, "cell 0: vertex -1 is out of range"},
                  {2, {0, 1, 3, 4, 1, 2, 4, 2}, "cell 1: vertex 2 is repeated"},
                  {3, {0, 1, 3, 4, 1, 2, 4, 5, 1, 6, 4, 7}, "cells 0, 1 and 2 share one face"},
                  {2, {1, 2, 4, 5, 1, 6, 4, 7}, "cells 0 and 1 overlap"},
                  {2, {0, 1, 3, 4, 1, 0, 4, 3}, "cells 0 and 1 overlap"},
                  {1, {0, 1, 4, 3}, "lexicographic"},
                  {1, {1, 2, 4, 6}, "cell 0 is inverted or degenerate: Jacobian is -0.075"}};
    esbp_mesh *mesh = NULL;
    for (int k = 0; k < COUNT_OF(faults); k++)
        assert_fails(create_strip(faults[k].count, faults[k].cells, &mesh), ESBP_ERROR_MESH,
                     faults[k].text);
    const int64_t cells[] = {0, 1, 2};
    assert_fails(esbp_mesh_create(ESBP_SHAPE_TRIANGLE, 3, (double[]){0, 0, 0.1, 0.7, 0.3, 2.1}, 1,
                                  cells, &mesh),
                 ESBP_ERROR_MESH, "degenerate");
    assert_fails(
        esbp_mesh_create(ESBP_SHAPE_TRIANGLE, 3, (double[]){0, 0, 1, 0, 0, NAN}, 1, cells, &mesh),
        ESBP_ERROR_MESH, "coordinate 1 of vertex 2 is nan");
    assert_fails(
        esbp_mesh_create_curved(ESBP_SHAPE_LINE, 2, (double[]){0, INFINITY, 1}, 2, 1, cells, &mesh),
        ESBP_ERROR_MESH, "geometry point 1 is inf");
    assert_fails(esbp_mesh_create_curved(ESBP_SHAPE_LINE, 1, (double[]){0, 1, 1.01, 2}, 3, 2,
                                         (int64_t[]){0, 1, 1, 2}, &mesh),
                 ESBP_ERROR_MESH, "do not meet: they differ by 0.01");
    assert_null(mesh);
}

TEST(boundaries_may_overlap_grow_and_be_empty) {
    esbp_mesh *mesh = NULL;
    assert_ok(create_strip(2, (int64_t[]){0, 1, 3, 4, 1, 2, 4, 5}, &mesh));
    assert_ok(esbp_mesh_name_boundary(mesh, "wall", 3, (int64_t[]){1, 0, 1, 2, 0, 1}));
    assert_ok(esbp_mesh_name_boundary_where(mesh, "top", on_plane, &(plane){1, 1, 1e-9}));
    assert_ok(esbp_mesh_name_boundary_where(mesh, "wall", on_plane, &(plane){1, 1, 1e-9}));
    assert_ok(esbp_mesh_name_boundary(mesh, "none", 0, NULL));
    assert_fails(esbp_mesh_name_boundary(mesh, "cut", 2, (int64_t[]){0, 3, 1, 4}), ESBP_ERROR_MESH,
                 "row 1 is no boundary face");
    assert_fails(esbp_mesh_name_boundary_facets(mesh, "cut", 1, (int64_t[]){0, 1}), ESBP_ERROR_MESH,
                 "row 0");
    assert_int_equal(esbp_mesh_get_boundary_count(mesh), 4);
    assert_int_equal(size_of(mesh, "wall"), 4);
    assert_int_equal(size_of(mesh, "top"), 2);
    assert_int_equal(size_of(mesh, "none"), 0);
    assert_int_equal(size_of(mesh, ESBP_UNNAMED_BOUNDARY), 2);
    assert_ok(esbp_mesh_name_boundary_facets(mesh, "ends", 2, (int64_t[]){0, 0, 1, 1}));
    int number = 0;
    assert_fails(esbp_mesh_find_boundary(mesh, ESBP_UNNAMED_BOUNDARY, &number), ESBP_ERROR_ARGUMENT,
                 "it has 'wall', 'top', 'none', 'ends'");
    esbp_mesh_destroy(&mesh);
}

TEST(equispaced_points_give_the_same_polynomial_and_tags_name_the_cells) {
    double points[4][4][2];
    for (int j = 0; j < 4; j++)
        for (int i = 0; i < 4; i++) {
            const double x = i / 3.0, y = j / 3.0;
            points[j][i][0] = x + 0.1 * x * x * y * y * y;
            points[j][i][1] = y;
        }
    const esbp_mesh_source source = {.shape = ESBP_SHAPE_QUADRILATERAL,
                                     .cell_count = 1,
                                     .order = 3,
                                     .points = (double *)points,
                                     .equispaced = true,
                                     .vertex_count = 4,
                                     .cell_vertices = (int64_t[]){0, 1, 2, 3},
                                     .cell_tags = (int64_t[]){412}};
    esbp_mesh *mesh = NULL;
    double x[2];
    assert_ok(esbp_mesh_build(&source, &mesh));
    assert_ok(esbp_mesh_map_point(mesh, 0, (double[]){0.4, 0.6}, x, NULL));
    assert_at_most(max_difference(x, (double[]){0.7 + 0.1 * 0.49 * 0.512, 0.8}, 2), 1e-15);
    assert_null(mesh->cell_ids);
    esbp_mesh_destroy(&mesh);
    points[1][1][0] = 2;
    assert_fails(esbp_mesh_build(&source, &mesh), ESBP_ERROR_MESH, "cell 412 is inverted");
}

RUN_TESTS(CASE(turned_and_mirrored_cells_with_noisy_points_make_the_same_watertight_mesh),
          CASE(hexahedra_meet_in_all_144_ways),
          CASE(a_fan_of_many_triangles_around_one_vertex_is_matched),
          CASE(faulty_cells_are_refused_by_name), CASE(boundaries_may_overlap_grow_and_be_empty),
          CASE(equispaced_points_give_the_same_polynomial_and_tags_name_the_cells))

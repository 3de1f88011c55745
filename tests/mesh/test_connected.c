#include "checks.h"

#include "support/ranks.h"

#include <string.h>

/* The square [0, 2]^2, and to its right two unit squares that hang on both its sides. */
static const double points[] = {0, 0, 2, 0, 0, 2, 2, 2, 2, 0, 3, 0,
                                2, 1, 3, 1, 2, 1, 3, 1, 2, 2, 3, 2};
static const int64_t rows[5][6] = {{1, 0, 0, 1, 0, 0},
                                   {2, 0, 0, 1, 1, 0},
                                   {2, 2, 1, 3, -1, 0},
                                   {1, 1, 0, 0, 0, 1},
                                   {2, 1, 0, 0, 1, 1}};

static esbp_status connect_squares(int64_t count, const void *faces, esbp_mesh **mesh) {
    return esbp_mesh_create_connected(ESBP_SHAPE_QUADRILATERAL, 1, points, 3, 0, count, faces, NULL,
                                      NULL, NULL, mesh);
}

TEST(a_host_describes_hanging_and_periodic_faces) {
    esbp_mesh *mesh = NULL;
    assert_ok(connect_squares(5, rows, &mesh));
    assert_int_equal(esbp_mesh_get_face_count(mesh, ESBP_FACES_HANGING), 4);
    assert_int_equal(esbp_mesh_get_face_count(mesh, ESBP_FACES_PERIODIC), 2);
    assert_int_equal(size_of(mesh, ESBP_UNNAMED_BOUNDARY), 4);
    assert_int_equal(mesh->vertex_count, 8);
    assert_watertight(mesh, 1e-15);
    esbp_mesh_destroy(&mesh);
}

TEST(faces_that_contradict_the_geometry_are_refused) {
    static const struct {
        int row, column;
        int64_t value;
        const char *text;
    } faults[] = {{0, 0, 3, "face 0: cell 3 is out of range"},
                  {2, 3, 256 + 3, "face 2: facet1 is out of range"},
                  {1, 4, 2, "part is out of range"},
                  {1, 4, -2, "part is out of range"},
                  {1, 4, 0, "face 1: facet 1 of cell 0 is covered twice"},
                  {2, 3, 2, "face 2: facet 2 of cell 1 and facet 2 of cell 2 do not meet"},
                  {3, 5, 0, "face 3: facet 1 of cell 1 and facet 0 of cell 0 do not meet"},
                  {3, 2, -1, "only faces between"}};
    esbp_mesh *mesh = NULL;
    int64_t faces[5][6];
    for (int k = 0; k < COUNT_OF(faults); k++) {
        memcpy(faces, rows, sizeof rows);
        faces[faults[k].row][faults[k].column] = faults[k].value;
        assert_fails(connect_squares(5, faces, &mesh), ESBP_ERROR_MESH, faults[k].text);
    }
    assert_fails(connect_squares(4, rows, &mesh), ESBP_ERROR_MESH,
                 "only part of facet 0 of cell 0");
    assert_fails(connect_squares(2, (int64_t[]){1, 1, 0, 0, 1, 1, 2, 1, 0, 0, 0, 1}, &mesh),
                 ESBP_ERROR_MESH, "different translations");
    assert_fails(connect_squares(1, (int64_t[]){1, 1, 0, 0, -1, 1}, &mesh), ESBP_ERROR_MESH,
                 "not a translation apart");
    assert_fails(connect_squares(1, (int64_t[]){1, 1, -1, -1, -1, 1}, &mesh), ESBP_ERROR_MESH,
                 "needs two cells");
    assert_fails(esbp_mesh_create_connected(ESBP_SHAPE_LINE, 1, (double[]){0, 1, 0, 2}, 2, 0, 1,
                                            (int64_t[]){0, 0, 1, 0, -1, 0}, NULL, NULL, NULL,
                                            &mesh),
                 ESBP_ERROR_MESH, "same side");
    assert_null(mesh);
}

typedef struct cutting {
    const esbp_mesh *whole;
    const int *owners;
    esbp_mesh *parts[MAX_RANKS];
    double figures[MAX_RANKS][9];
} cutting;

static esbp_status compute_figures(const esbp_mesh *mesh, double *figures) {
    ESBP_TRY(esbp_mesh_compute_measure(mesh, figures));
    ESBP_TRY(esbp_mesh_compute_quality(mesh, figures + 1, figures + 2));
    return esbp_mesh_compute_bounds(mesh, figures + 3, figures + 6);
}

static esbp_status cut(void *context, const esbp_comm *comm) {
    cutting *self = context;
    const int rank = esbp_comm_get_rank(comm);
    ESBP_TRY(esbp_mesh_create_part(self->whole, self->owners, comm, &self->parts[rank]));
    return compute_figures(self->parts[rank], self->figures[rank]);
}

static void check_parts(const esbp_mesh *whole, int size, uint64_t *seed) {
    int *owners = TEST_NEW(int, whole->cell_count);
    for (int64_t cell = 0; cell < whole->cell_count; cell++)
        owners[cell] = 1 + (int)random_index(seed, size - 1); /* rank 0 gets nothing */
    cutting run = {.whole = whole, .owners = owners};
    assert_ok(run_on_ranks(size, cut, &run, NULL));
    double figures[9] = {0};
    assert_ok(compute_figures(whole, figures));
    int64_t cells = 0, faces = 0;
    for (int rank = 0; rank < size; rank++) {
        const esbp_mesh *part = run.parts[rank];
        assert_at_most(max_difference(run.figures[rank], figures, 9), 1e-14);
        assert_int_equal(part->global_cell_count, whole->cell_count);
        assert_watertight(part, 3e-15);
        for (int64_t ghost = 0; ghost < esbp_mesh_get_ghost_count(part); ghost++)
            assert_int_equal(part->ghost_owners[ghost],
                             owners[part->cell_ids[part->cell_count + ghost]]);
        cells += part->cell_count;
        faces += whole->name_count ? size_of(part, "y_max") : 0;
        esbp_mesh_destroy(&run.parts[rank]);
    }
    assert_int_equal(cells, whole->cell_count);
    assert_int_equal(faces, whole->name_count ? size_of(whole, "y_max") : 0);
}

TEST(parts_that_cut_through_hanging_faces_add_up_to_the_whole) {
    uint64_t seed = 41;
    for (int run = 0; run < 4; run++) {
        esbp_mesh *box = create_warped_box((esbp_shape)(2 + run / 2), 2, run % 2, 3, 0.03);
        esbp_mesh *fine = create_randomly_refined_mesh(box, &seed);
        esbp_mesh *whole = create_shuffled_mesh(fine, &seed, NULL);
        check_parts(whole, 5 - run, &seed);
        esbp_mesh_destroy(&box);
        esbp_mesh_destroy(&fine);
        esbp_mesh_destroy(&whole);
    }
}

/* What rank 1 says of its line [1, 2] and of its ghost [0, 1]. */
typedef struct claim {
    int64_t ids[2], face_count, face[6];
    int owner;
    esbp_status status;
    const char *text;
} claim;

static esbp_status connect_lines(void *context, const esbp_comm *comm) {
    static const double ends[2][4] = {{0, 1, 1, 2}, {1, 2, 0, 1}};
    static const claim first = {{0, 1}, 1, {0, 1, 1, 0, -1, 0}, 1, ESBP_SUCCESS, NULL};
    const int rank = esbp_comm_get_rank(comm);
    const claim *own = rank ? context : &first;
    esbp_mesh *mesh = NULL, *fine = NULL;
    ESBP_TRY(esbp_mesh_create_connected(ESBP_SHAPE_LINE, 1, ends[rank], 1, 1, own->face_count,
                                        own->face, comm, own->ids, &own->owner, &mesh));
    const esbp_status status = esbp_mesh_create_subdivided(mesh, &fine);
    esbp_mesh_destroy(&mesh);
    return status;
}

TEST(a_fault_on_one_rank_is_returned_by_all) {
    claim claims[] = {
        {{1, 0}, 1, {0, 0, 1, 1, -1, 0}, 0, ESBP_ERROR_UNSUPPORTED, "before it is partitioned"},
        {{1, 0}, 0, {0}, 0, ESBP_ERROR_MESH, "ranks disagree"},
        {{1, 5}, 1, {0, 0, 1, 1, -1, 0}, 0, ESBP_ERROR_MESH, "ranks disagree"},
        {{2, 0}, 1, {0, 0, 1, 1, -1, 0}, 0, ESBP_ERROR_MESH, "not the numbers 0 to 1"},
        {{1, 0}, 1, {1, 0, -1, -1, -1, 0}, 0, ESBP_ERROR_MESH, "no owned cell"},
        {{1, -1}, 0, {0}, 0, ESBP_ERROR_ARGUMENT, "negative"},
        {{1, 0}, 1, {0, 0, 1, 1, -1, 2}, 0, ESBP_ERROR_ARGUMENT, "periodic is 2"},
        {{1, 0}, 0, {0}, 1, ESBP_ERROR_ARGUMENT, "not another rank"}};
    for (int k = 0; k < COUNT_OF(claims); k++) {
        esbp_status statuses[2];
        assert_fails(run_on_ranks(2, connect_lines, &claims[k], statuses), claims[k].status,
                     claims[k].text);
        assert_int_equal(statuses[0], statuses[1]);
    }
}

RUN_TESTS(CASE(a_host_describes_hanging_and_periodic_faces),
          CASE(faces_that_contradict_the_geometry_are_refused),
          CASE(parts_that_cut_through_hanging_faces_add_up_to_the_whole),
          CASE(a_fault_on_one_rank_is_returned_by_all))

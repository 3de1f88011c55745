#include "forest/solver.h"

#include <dirent.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { PATH_SIZE = 512 };

static char directory[64];

static const char *path_of(const char *name) {
    char *path = TEST_NEW(char, PATH_SIZE);
    (void)snprintf(path, PATH_SIZE, "%s/%s", directory, name);
    return path;
}

static void make_directory(void) {
    (void)snprintf(directory, sizeof directory, "forest_XXXXXX");
    if (world_rank() == 0)
        assert_non_null(mkdtemp(directory));
    MPI_Bcast(directory, sizeof directory, MPI_CHAR, 0, MPI_COMM_WORLD);
}

/* Returns, on rank 0, how many files it held. */
static int remove_directory(void) {
    MPI_Barrier(MPI_COMM_WORLD);
    DIR *listing = world_rank() == 0 ? opendir(directory) : NULL;
    if (!listing)
        return 0;
    int count = 0;
    for (const struct dirent *entry = readdir(listing); entry; entry = readdir(listing))
        count += entry->d_name[0] != '.' && unlink(path_of(entry->d_name)) == 0;
    assert_true(closedir(listing) == 0 && rmdir(directory) == 0);
    return count;
}

static esbp_checkpoint *begin_checkpoint(void) {
    make_directory();
    esbp_checkpoint *checkpoint = NULL;
    if (esbp_checkpoint_create(path_of("run.h5"), &checkpoint) == ESBP_ERROR_UNSUPPORTED) {
        remove_directory();
        skip();
    }
    return checkpoint;
}

static void end_checkpoint(esbp_checkpoint *checkpoint) {
    esbp_checkpoint_destroy(&checkpoint);
    remove_directory();
}

static solver restore(MPI_Comm mpi, const esbp_mesh *base, const esbp_checkpoint *checkpoint,
                      const esbp_pde *pde, esbp_forest **forest) {
    assert_ok(esbp_forest_create_from_checkpoint(mpi, base, checkpoint, forest));
    solver made = create_solver(*forest, pde);
    assert_ok(esbp_checkpoint_read(checkpoint, made.space, 2, made.rrk, &made.time, made.u));
    return made;
}

static void continue_run(solver *made) {
    assert_ok(esbp_rrk_set_fixed_step(made->rrk, 2e-5));
    assert_ok(esbp_rrk_advance(made->rrk, &made->time, made->time + 3e-5, made->u));
}

/* Destroys `base`, and the forests on it. Returns whether the partition came back the same. */
static bool check_restarts(esbp_mesh *base, twins first) {
    esbp_checkpoint *checkpoint = begin_checkpoint();
    esbp_pde *pde = create_dimerization(esbp_mesh_get_dimension(base));
    solver spread = create_solver(first.spread, pde), whole = create_solver(first.whole, pde);
    continue_run(&spread);
    assert_ok(esbp_forest_add_to_checkpoint(first.spread, checkpoint));
    assert_ok(
        esbp_checkpoint_write(checkpoint, spread.space, 2, spread.rrk, spread.time, spread.u));
    continue_run(&spread);
    continue_run(&whole);
    continue_run(&whole);

    /* Rank 0 goes on alone and the others together; then all of them do. */
    bool repeated = false;
    MPI_Comm fewer = MPI_COMM_NULL;
    MPI_Comm_split(MPI_COMM_WORLD, world_rank() > 0, 0, &fewer);
    for (int all = 0; all <= 1; all++) {
        twins later = {NULL, first.whole};
        solver again = restore(all ? MPI_COMM_WORLD : fewer, base, checkpoint, pde, &later.spread);
        continue_run(&again);
        assert_int_equal(esbp_rrk_get_count(again.rrk, ESBP_RRK_STEPS), 4);
        assert_same_state(later, again, whole);
        if (all && sum_over_ranks(owned_cells(later.spread) != owned_cells(first.spread)) == 0) {
            assert_close(max_difference(again.u, spread.u, 2 * owned_nodes(later.spread)), 0, 0);
            repeated = true;
        }
        destroy_solver(&again);
        esbp_forest_destroy(&later.spread);
    }
    MPI_Comm_free(&fewer);
    destroy_solver(&spread);
    destroy_solver(&whole);
    destroy_twins(&first);
    esbp_pde_destroy(&pde);
    esbp_mesh_destroy(&base);
    end_checkpoint(checkpoint);
    return repeated;
}

static void check_periodic_restarts(esbp_shape shape, int cells, int rounds) {
    assert_true(
        check_restarts(create_warped_box(shape, cells, true, 2, 0.03),
                       create_twins(create_warped_box(shape, cells, true, 2, 0.03), rounds, 0.2)));
}

TEST(an_adapted_run_restarts_on_other_ranks_and_bit_for_bit_on_the_same) {
    check_periodic_restarts(ESBP_SHAPE_QUADRILATERAL, 2, 3);
    check_periodic_restarts(ESBP_SHAPE_HEXAHEDRON, 2, 1);
}

TEST(ranks_without_cells_or_boundary_faces_pass_through_a_restart) {
    check_periodic_restarts(ESBP_SHAPE_HEXAHEDRON, 1, 0);
    check_restarts(create_walled_box(2), create_twins_with_inner_ranks(2));
}

/* Writes a checkpoint of 10 cells that claim these levels, and rebuilds a forest on 1 tree. */
static esbp_status rebuild_from_levels(esbp_checkpoint *checkpoint, const int64_t *levels) {
    esbp_mesh *strip = NULL, *base = create_warped_box(ESBP_SHAPE_QUADRILATERAL, 1, false, 1, 0);
    assert_ok(esbp_mesh_create_box(2, (int64_t[]){10, 1}, (double[]){0, 0}, (double[]){1, 1}, NULL,
                                   &strip));
    esbp_forest *written = NULL, *read = NULL;
    assert_ok(esbp_forest_create(MPI_COMM_WORLD, strip, 0, 1, &written));
    if (levels)
        assert_ok(esbp_checkpoint_set_cell_integers(checkpoint, "level", owned_cells(written), 1,
                                                    levels + esbp_forest_get_first_cell(written)));
    assert_ok(esbp_checkpoint_write(checkpoint, esbp_forest_get_space(written), 1, NULL, 0,
                                    (double[40]){0}));
    const esbp_status status =
        esbp_forest_create_from_checkpoint(MPI_COMM_WORLD, base, checkpoint, &read);
    esbp_forest_destroy(&read);
    esbp_forest_destroy(&written);
    esbp_mesh_destroy(&base);
    esbp_mesh_destroy(&strip);
    return status;
}

TEST(levels_that_make_no_balanced_forest_are_refused) {
    esbp_checkpoint *checkpoint = begin_checkpoint();
    assert_fails(rebuild_from_levels(checkpoint, NULL), ESBP_ERROR_FORMAT, "level");
    assert_ok(rebuild_from_levels(checkpoint, (int64_t[]){3, 3, 3, 3, 2, 2, 2, 1, 1, 1}));
    static const struct {
        int64_t levels[10];
        const char *text;
    } cases[] = {{{2, 2, 2, 3, 3, 3, 3, 1, 1, 1}, "more than one level"},
                 {{3, 2, 3, 3, 3, 2, 2, 1, 1, 1}, "do not tile"},
                 {{3, 3, 3, 3, 2, 2, 2, 1, 1, 2}, "do not add up"},
                 {{0}, "do not add up"},
                 {{[9] = 19}, "cell 9"},
                 {{-1}, "cell 0"}};
    for (int k = 0; k < COUNT_OF(cases); k++)
        assert_fails(rebuild_from_levels(checkpoint, cases[k].levels), ESBP_ERROR_FORMAT,
                     cases[k].text);
    end_checkpoint(checkpoint);
}

static esbp_checkpoint *stored;
static esbp_mesh *square;

static esbp_status rebuild_and_store(void) {
    esbp_forest *forest = NULL;
    esbp_status status =
        esbp_forest_create_from_checkpoint(MPI_COMM_WORLD, square, stored, &forest);
    if (status == ESBP_SUCCESS)
        status = esbp_forest_add_to_checkpoint(forest, stored);
    esbp_forest_destroy(&forest);
    return status;
}

TEST(restarting_reports_bad_arguments_a_missing_file_and_failed_allocations) {
    stored = begin_checkpoint();
    square = create_warped_box(ESBP_SHAPE_QUADRILATERAL, 1, false, 1, 0);
    esbp_forest *forest = NULL;
    const bool last = world_rank() == world_size() - 1;
    assert_fails(
        esbp_forest_create_from_checkpoint(MPI_COMM_WORLD, square, last ? NULL : stored, &forest),
        ESBP_ERROR_ARGUMENT, "checkpoint is null");
    assert_fails(
        esbp_forest_create_from_checkpoint(MPI_COMM_WORLD, square, stored, last ? NULL : &forest),
        ESBP_ERROR_ARGUMENT, "forest is null");
    assert_fails(rebuild_and_store(), ESBP_ERROR_IO, "run.h5");
    assert_ok(esbp_forest_create(MPI_COMM_WORLD, square, 0, 1, &forest));
    assert_fails(esbp_forest_add_to_checkpoint(NULL, stored), ESBP_ERROR_ARGUMENT, "forest");
    assert_fails(esbp_forest_add_to_checkpoint(forest, last ? NULL : stored), ESBP_ERROR_ARGUMENT,
                 "checkpoint");
    assert_ok(esbp_forest_add_to_checkpoint(forest, stored));
    assert_ok(
        esbp_checkpoint_write(stored, esbp_forest_get_space(forest), 1, NULL, 0, (double[4]){0}));
    if (world_size() <= 2)
        fail_each_allocation_of_last_rank(rebuild_and_store);
    esbp_forest_destroy(&forest);
    esbp_mesh_destroy(&square);
    end_checkpoint(stored);
}

/* The number of cells that a .vtu file declares; 0 if there is no such file. */
static int64_t cells_in(const char *name) {
    char head[2048] = "";
    FILE *file = fopen(path_of(name), "rb");
    if (!file)
        return 0;
    assert_true(fread(head, 1, sizeof head - 1, file) > 0 && fclose(file) == 0);
    const char *key = "NumberOfCells=\"", *found = strstr(head, key);
    return found ? strtoll(found + strlen(key), NULL, 10) : -1;
}

static void check_pieces(twins forests) {
    make_directory();
    const esbp_space *space = esbp_forest_get_space(forests.spread);
    assert_ok(esbp_vtk_write(path_of("x"), space, 2, NULL, esbp_space_get_coordinates(space)));
    char piece[32] = "x.vtu";
    if (world_size() > 1)
        (void)snprintf(piece, sizeof piece, "x_%d.vtu", world_rank());
    assert_int_equal(cells_in(piece), owned_cells(forests.spread));
    assert_fails(esbp_vtk_write(path_of("missing/x"), space, 0, NULL, NULL), ESBP_ERROR_IO,
                 "missing");
    const int64_t pieces = sum_over_ranks(owned_cells(forests.spread) > 0);
    assert_int_equal(sum_over_ranks(remove_directory()), pieces + (world_size() > 1));
    destroy_twins(&forests);
}

TEST(each_rank_with_cells_writes_them_for_paraview) {
    for (int rounds = 0; rounds <= 3; rounds += 3)
        check_pieces(create_twins(create_warped_box(ESBP_SHAPE_QUADRILATERAL, 1, false, 2, 0.03),
                                  rounds, 0.5));
    check_pieces(create_twins_with_inner_ranks(3));
}

RUN_MPI_TESTS(CASE(an_adapted_run_restarts_on_other_ranks_and_bit_for_bit_on_the_same),
              CASE(ranks_without_cells_or_boundary_faces_pass_through_a_restart),
              CASE(levels_that_make_no_balanced_forest_are_refused),
              CASE(restarting_reports_bad_arguments_a_missing_file_and_failed_allocations),
              CASE(each_rank_with_cells_writes_them_for_paraview))

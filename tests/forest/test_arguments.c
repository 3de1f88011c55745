/* Only the last rank gives the bad argument, wherever that is allowed. All must see the failure. */
#include "forest/forests.h"

#include <p4est_base.h>
#include <stdio.h>
#include <unistd.h>

#define assert_refused(call, text) assert_fails((call), ESBP_ERROR_ARGUMENT, (text))
#define LAST(bad, good) (world_rank() == world_size() - 1 ? (bad) : (good))
#define FOREST __attribute__((cleanup(esbp_forest_destroy))) esbp_forest
#define MESH __attribute__((cleanup(esbp_mesh_destroy))) esbp_mesh

static esbp_mesh *create_square(int cells) {
    return create_warped_box(ESBP_SHAPE_QUADRILATERAL, cells, false, 1, 0);
}

static esbp_forest *create_forest(int level) {
    MESH *mesh = create_square(2);
    esbp_forest *forest = NULL;
    assert_ok(esbp_forest_create(MPI_COMM_WORLD, mesh, level, 1, &forest));
    return forest;
}

TEST(creating_checks_its_arguments) {
    MESH *mesh = create_square(2), *other = create_square(3);
    esbp_forest *forest = NULL;
    MPI_Comm world = MPI_COMM_WORLD;
    assert_refused(esbp_forest_create(MPI_COMM_NULL, mesh, 0, 1, &forest), "MPI_COMM_NULL");
    assert_refused(esbp_forest_create(world, LAST(NULL, mesh), 0, 1, &forest), "mesh is null");
    assert_refused(esbp_forest_create(world, mesh, LAST(-1, 0), 1, &forest), "level -1");
    assert_refused(esbp_forest_create(world, mesh, LAST(19, 0), 1, &forest), "level 19");
    assert_refused(esbp_forest_create(world, mesh, 0, LAST(0, 1), &forest), "degree 0");
    assert_refused(esbp_forest_create(world, mesh, 0, LAST(33, 1), &forest), "degree 33");
    assert_refused(esbp_forest_create(world, mesh, 0, 1, LAST(NULL, &forest)), "forest is null");
    assert_fails(esbp_forest_create(world, mesh, 18, 1, &forest), ESBP_ERROR_OVERFLOW, "level 18");
    if (world_size() > 1) {
        assert_refused(esbp_forest_create(world, LAST(other, mesh), 0, 1, &forest),
                       "same base mesh");
        assert_refused(esbp_forest_create(world, mesh, LAST(1, 0), 1, &forest), "same level");
        assert_refused(esbp_forest_create(world, mesh, 0, LAST(2, 1), &forest), "same degree");
    }
    assert_null(forest);
    esbp_forest_destroy(&forest);
    esbp_forest_destroy(NULL);
}

static void assert_unsupported(esbp_mesh *mesh, const char *text) {
    esbp_forest *forest = NULL;
    assert_fails(esbp_forest_create(MPI_COMM_WORLD, mesh, 0, 1, &forest), ESBP_ERROR_UNSUPPORTED,
                 text);
    esbp_mesh_destroy(&mesh);
}

TEST(what_is_not_distributed_is_refused) {
    uint64_t seed = 1;
    assert_unsupported(create_warped_box(ESBP_SHAPE_LINE, 2, true, 1, 0), "quadrilaterals");
    assert_unsupported(create_warped_box(ESBP_SHAPE_TRIANGLE, 2, false, 1, 0), "subdivided");
    assert_unsupported(create_warped_box(ESBP_SHAPE_TETRAHEDRON, 1, false, 1, 0), "subdivided");
    assert_unsupported(create_hanging_box(ESBP_SHAPE_QUADRILATERAL, 2, 1, 0, &seed), "hanging");
    if (world_size() == 1)
        return;
    FOREST *forest = create_forest(0), *nested = NULL;
    assert_fails(esbp_forest_create(MPI_COMM_WORLD, mesh_of(forest), 0, 1, &nested),
                 ESBP_ERROR_UNSUPPORTED, "partitioned");
    esbp_operator *lgl = NULL;
    esbp_space *space = NULL;
    assert_ok(esbp_operator_create_lgl(2, &lgl));
    assert_fails(esbp_space_create(mesh_of(forest), lgl, ESBP_CONTINUOUS, &space),
                 ESBP_ERROR_UNSUPPORTED, "continuous");
    esbp_operator_destroy(&lgl);
}

TEST(a_communicator_is_a_duplicate_that_carries_failures) {
    esbp_comm *comm = NULL;
    assert_refused(esbp_comm_create_mpi(MPI_COMM_NULL, &comm), "MPI_COMM_NULL");
    assert_refused(esbp_comm_create_mpi(MPI_COMM_WORLD, LAST(NULL, &comm)), "comm is null");
    MPI_Comm reversed = MPI_COMM_NULL;
    MPI_Comm_split(MPI_COMM_WORLD, 0, -world_rank(), &reversed);
    assert_ok(esbp_comm_create_mpi(reversed, &comm));
    MPI_Comm_free(&reversed);
    assert_int_equal(esbp_comm_get_rank(comm), world_size() - 1 - world_rank());
    assert_int_equal(esbp_comm_get_size(comm), world_size());
    assert_fails(
        esbp_comm_agree(comm, LAST(esbp_error_raise(ESBP_ERROR_IO, "disk full"), ESBP_SUCCESS)),
        ESBP_ERROR_IO, "disk full");
    esbp_comm_destroy(&comm);
}

TEST(adapting_partitioning_and_getters_check_their_arguments) {
    FOREST *forest = create_forest(0), *next = NULL;
    assert_refused(esbp_forest_adapt(NULL, NULL, NULL, &next), "forest");
    assert_refused(esbp_forest_adapt(forest, NULL, NULL, LAST(NULL, &next)), "adapted");
    assert_refused(esbp_forest_adapt(forest, (int[4]){0, LAST(2, 0)}, NULL, &next),
                   "changes[1] is 2");
    assert_refused(esbp_forest_adapt(forest, NULL, (int[4]){1, LAST(0, 1), 1, 1}, &next),
                   "degrees[1] is 0");
    assert_refused(esbp_forest_partition(NULL, NULL, &next), "forest");
    assert_refused(esbp_forest_partition(forest, NULL, LAST(NULL, &next)), "partitioned");
    assert_refused(esbp_forest_partition(forest, (double[4]){LAST(-1, 0)}, &next), "costs[0]");
    assert_refused(esbp_forest_partition(forest, (double[4]){LAST(NAN, 0)}, &next), "costs[0]");
    assert_null(next);
    assert_ok(esbp_forest_partition(forest, (double[4]){0}, &next));
    assert_int_equal(owned_cells(next), 4 / world_size());

    assert_null(esbp_forest_get_space(NULL));
    assert_null(esbp_forest_get_comm(NULL));
    assert_int_equal(esbp_comm_get_size(esbp_forest_get_comm(forest)), world_size());
    assert_int_equal(esbp_forest_get_global_cell_count(NULL), 0);
    assert_int_equal(esbp_forest_get_first_cell(NULL), 0);
    assert_int_equal(esbp_forest_get_cell_level(NULL, 0), -1);
    assert_int_equal(esbp_forest_get_cell_level(forest, -1), -1);
    assert_int_equal(esbp_forest_get_cell_tree(NULL, 0), -1);
    assert_int_equal(esbp_forest_get_cell_tree(forest, owned_cells(forest)), -1);
}

TEST(transferring_checks_its_arguments) {
    FOREST *forest = create_forest(0), *stranger = create_forest(0), *deep = NULL;
    int all[16];
    for (int i = 0; i < 16; i++)
        all[i] = 1;
    assert_ok(esbp_forest_adapt(forest, all, NULL, &deep));
    adapt(&deep, all, NULL);
    double u[256] = {0};
    assert_refused(esbp_forest_project(NULL, forest, 1, u, u), "from");
    assert_refused(esbp_forest_project(forest, LAST(NULL, forest), 1, u, u), "null");
    assert_refused(esbp_forest_project(forest, stranger, 1, u, u), "descend");
    assert_refused(esbp_forest_project(forest, forest, LAST(0, 1), u, u), "component");
    assert_refused(esbp_forest_project(forest, forest, 1, LAST(NULL, u), u), "null");
    assert_refused(esbp_forest_project(forest, forest, 1, u, LAST(NULL, u)), "null");
    assert_refused(esbp_forest_project(forest, deep, 1, u, u), "more than one level");
    assert_refused(esbp_forest_project(deep, forest, 1, u, u), "more than one level");
    if (world_size() > 1)
        assert_refused(esbp_forest_project(forest, forest, LAST(2, 1), u, u), "same number");
    esbp_pde *pde = NULL;
    assert_ok(esbp_pde_create_advection_diffusion(2, NULL, 0, &pde));
    assert_refused(esbp_forest_transfer(NULL, forest, pde, u, u, u, u), "from");
    assert_refused(esbp_forest_transfer(forest, forest, LAST(NULL, pde), u, u, u, u), "system");
    assert_refused(esbp_forest_transfer(forest, forest, pde, LAST(NULL, u), u, u, u), "old ones");
    assert_refused(esbp_forest_transfer(forest, forest, pde, u, LAST(NULL, u), u, u), "new ones");
    esbp_pde_destroy(&pde);
}

static esbp_mesh *two_squares;

static esbp_status create_adapt_and_project(void) {
    FOREST *forest = NULL, *next = NULL;
    double u[32] = {0};
    esbp_status status = esbp_forest_create(MPI_COMM_WORLD, two_squares, 0, 1, &forest);
    if (status == ESBP_SUCCESS)
        status = esbp_forest_adapt(forest, (int[2]){world_rank() == 0}, NULL, &next);
    return status == ESBP_SUCCESS ? esbp_forest_project(forest, next, 1, u, u) : status;
}

TEST(each_failed_allocation_on_one_rank_returns_on_all) {
    assert_ok(esbp_mesh_create_box(2, (int64_t[]){2, 1}, (double[]){0, 0}, (double[]){2, 1}, NULL,
                                   &two_squares));
    fail_each_allocation_of_last_rank(create_adapt_and_project);
    esbp_mesh_destroy(&two_squares);
}

TEST(p4est_prints_nothing_and_is_left_for_the_host_to_initialise) {
    FILE *captured = tmpfile();
    assert_non_null(captured);
    (void)fflush(stdout);
    const int saved = dup(STDOUT_FILENO);
    assert_true(saved >= 0 && dup2(fileno(captured), STDOUT_FILENO) >= 0);
    twins forests = create_twins(create_square(3), 2, 0.3);
    (void)fflush(stdout);
    assert_true(dup2(saved, STDOUT_FILENO) >= 0);
    assert_int_equal(lseek(fileno(captured), 0, SEEK_END), 0);
    assert_true(close(saved) == 0 && fclose(captured) == 0);

    assert_int_equal(p4est_package_id, -1);
    p4est_init(NULL, SC_LP_SILENT);
    adapt(&forests.spread, NULL, NULL);
    assert_true(sc_package_is_registered(p4est_package_id));
    sc_finalize();
    adapt(&forests.spread, NULL, NULL);
    destroy_twins(&forests);
}

RUN_MPI_TESTS(CASE(creating_checks_its_arguments), CASE(what_is_not_distributed_is_refused),
              CASE(a_communicator_is_a_duplicate_that_carries_failures),
              CASE(adapting_partitioning_and_getters_check_their_arguments),
              CASE(transferring_checks_its_arguments),
              CASE(each_failed_allocation_on_one_rank_returns_on_all),
              CASE(p4est_prints_nothing_and_is_left_for_the_host_to_initialise))

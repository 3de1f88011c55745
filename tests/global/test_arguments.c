/* Bad arguments, failed allocations, threads and ranks. */
#include "global/cases.h"
#include "global/global.h"
#include "mesh/build.h"
#include "support/ranks.h"

#ifdef _OPENMP
#include <omp.h>
#endif

#define assert_refused(call, text) assert_fails((call), ESBP_ERROR_ARGUMENT, (text))

static esbp_space *create_square(void) {
    return create_space_on(create_warped_box(ESBP_SHAPE_QUADRILATERAL, 1, false, 1, 0), 1,
                           ESBP_CONTINUOUS);
}

TEST(constructors_refuse_bad_arguments) {
    esbp_space *space = create_square();
    esbp_global *global = NULL;
    const double c[] = {1, 1, INFINITY, 1};
    assert_refused(esbp_global_create(NULL, ESBP_GLOBAL_NORM, 0, &global), "space is null");
    assert_refused(esbp_global_create(space, ESBP_GLOBAL_NORM, 0, NULL), "global is null");
    assert_refused(esbp_global_create(space, 0, 0, &global), "no kind");
    assert_refused(esbp_global_create(space, 6, 0, &global), "no kind");
    assert_refused(esbp_global_create(space, ESBP_GLOBAL_NORM, 1, &global), "from 0 to 0");
    assert_refused(esbp_global_create(space, ESBP_GLOBAL_SKEW, 2, &global), "from 0 to 1");
    assert_refused(esbp_global_create(space, ESBP_GLOBAL_BOUNDARY, -1, &global), "direction is -1");
    assert_refused(esbp_global_create_stiffness(NULL, 0, NULL, 1, &global), "space is null");
    assert_refused(esbp_global_create_stiffness(space, 0, NULL, 1, NULL), "global is null");
    assert_refused(esbp_global_create_stiffness(space, 1, NULL, 1, &global), "coefficient is null");
    assert_refused(esbp_global_create_stiffness(space, 2, c, 1, &global), "width is 2");
    assert_refused(esbp_global_create_stiffness(space, 1, c, 1, &global), "coefficient[2]");
    assert_refused(esbp_global_create_stiffness(space, 0, NULL, -1, &global), "penalty is -1");
    assert_refused(esbp_global_create_second_derivative(space, 0, NULL, NAN, &global), "penalty");
    assert_refused(esbp_global_create_second_derivative(NULL, 0, NULL, 1, &global), "space is");
    assert_refused(esbp_global_create_second_derivative(space, 0, NULL, 1, NULL), "global is");
    assert_null(global);
    esbp_space_destroy(&space);
}

TEST(operations_refuse_bad_arguments) {
    esbp_space *space = create_square();
    esbp_global *global = create_global(space, ESBP_GLOBAL_CHAIN, 0);
    esbp_space_destroy(&space);
    esbp_matrix *matrix = NULL;
    double u[4] = {0, 0, NAN, 0};
    assert_refused(esbp_global_apply(NULL, u, u), "global is null");
    assert_refused(esbp_global_apply(global, NULL, u), "u is null");
    assert_refused(esbp_global_apply(global, u, NULL), "result is null");
    assert_fails(esbp_global_apply(global, u, u), ESBP_ERROR_STATE, "at node");
    assert_refused(esbp_global_create_matrix(NULL, &matrix), "global is null");
    assert_refused(esbp_global_create_matrix(global, NULL), "matrix is null");
    assert_int_equal(esbp_global_get_size(NULL), 0);
    esbp_global_destroy(&global);
    assert_null(global);
    esbp_global_destroy(NULL);
}

static esbp_space *shared_space;

static esbp_status create_and_export(void) {
    esbp_status status = ESBP_SUCCESS;
    for (int kind = 0; kind <= ESBP_GLOBAL_SKEW && status == ESBP_SUCCESS; kind++) {
        esbp_global *global = NULL;
        esbp_matrix *matrix = NULL;
        status = kind ? esbp_global_create(shared_space, kind, 0, &global)
                      : esbp_global_create_second_derivative(shared_space, 0, NULL, 1, &global);
        status = status ? status : esbp_global_create_matrix(global, &matrix);
        esbp_matrix_destroy(&matrix);
        esbp_global_destroy(&global);
    }
    return status;
}

TEST(each_allocation_may_fail) {
    shared_space = create_space_on(create_warped_box(ESBP_SHAPE_QUADRILATERAL, 2, false, 1, 0), 1,
                                   ESBP_DISCONTINUOUS);
    fail_each_allocation(create_and_export);
    esbp_space_destroy(&shared_space);
}

static double *diffuse_on_threads(const esbp_space *space, int threads, const double *u) {
    esbp_global *global = NULL;
#ifdef _OPENMP
    omp_set_num_threads(threads);
#endif
    (void)threads;
    assert_ok(esbp_global_create_second_derivative(space, 1, u, 1, &global));
    return apply_once(global, u);
}

TEST(results_have_the_same_bits_for_any_number_of_threads) {
    uint64_t seed = 2;
    for (int kind = ESBP_DISCONTINUOUS; kind <= ESBP_CONTINUOUS; kind++) {
        esbp_space *space = create_space_on(
            create_warped_box(ESBP_SHAPE_QUADRILATERAL, 33, false, 2, 0.03), 3, kind);
        const double *u = random_array(&seed, space->node_count, 1, 2);
        assert_memory_equal(diffuse_on_threads(space, 3, u), diffuse_on_threads(space, 1, u),
                            sizeof *u * space->node_count);
        esbp_space_destroy(&space);
    }
}

static esbp_status try_on_rank(void *jacobian, const esbp_comm *comm) {
    esbp_mesh *part = NULL;
    esbp_space *space = NULL;
    esbp_pde *pde = NULL;
    esbp_scheme *scheme = NULL;
    esbp_status status = esbp_mesh_create_part(shared_space->mesh, (int[]){0, 1}, comm, &part);
    status = status ? status : esbp_space_create_hp(part, (int[]){1, 1}, &space);
    status = status ? status : esbp_pde_create_burgers(1, &pde);
    status = status ? status : esbp_scheme_create(space, pde, &scheme);
    if (status == ESBP_SUCCESS)
        status = jacobian ? esbp_scheme_create_jacobian(scheme, 1, 0, (double[]){1, 1}, jacobian)
                          : esbp_global_create(space, ESBP_GLOBAL_SKEW, 0, &(esbp_global *){NULL});
    esbp_scheme_destroy(&scheme);
    esbp_pde_destroy(&pde);
    esbp_space_destroy(&space);
    esbp_mesh_destroy(&part);
    return status;
}

TEST(several_ranks_are_refused) {
    shared_space =
        create_space_on(create_warped_box(ESBP_SHAPE_LINE, 2, true, 1, 0), 1, ESBP_DISCONTINUOUS);
    esbp_matrix *jacobian = NULL;
    assert_fails(run_on_ranks(2, try_on_rank, NULL, NULL), ESBP_ERROR_UNSUPPORTED, "one rank");
    assert_fails(run_on_ranks(2, try_on_rank, &jacobian, NULL), ESBP_ERROR_UNSUPPORTED, "one rank");
    esbp_space_destroy(&shared_space);
}

RUN_TESTS(CASE(constructors_refuse_bad_arguments), CASE(operations_refuse_bad_arguments),
          CASE(each_allocation_may_fail),
          CASE(results_have_the_same_bits_for_any_number_of_threads),
          CASE(several_ranks_are_refused))

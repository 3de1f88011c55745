/* Handles used from several threads at once, for ThreadSanitizer to watch. Each thread's result
 * must also have the bits that it has when the threads take turns. */
#include "support/spaces.h"

#include <pthread.h>
#include <stdio.h>
#include <string.h>

enum { THREADS = 4, ROUNDS = 3 };

/* CMocka's assertions are for the main thread, so a worker hands its status back. */
#define TRY(call) (work->status = work->status == ESBP_SUCCESS ? (call) : work->status)

typedef struct worker {
    int index;
    esbp_status status;
    const esbp_space *space;
    const esbp_pde *pde;
    const esbp_tableau *tableau;
    esbp_scheme *scheme;
    double *u;
    char message[256];
} worker;

typedef void *job_fn(void *work);

static void run_together(job_fn *job, worker *workers) {
    pthread_t threads[THREADS];
    for (int k = 0; k < THREADS; k++)
        assert_int_equal(pthread_create(&threads[k], NULL, job, &workers[k]), 0);
    for (int k = 0; k < THREADS; k++)
        assert_int_equal(pthread_join(threads[k], NULL), 0);
}

static esbp_status create_pde(int dimension, esbp_pde **pde) {
    const double velocity[] = {1, 0.5, -1}, equilibrium[] = {0.2, 0.4};
    return esbp_pde_create_dimerization(dimension, 10, 1, 0.05, velocity, equilibrium, pde);
}

/* A few steps on objects of the worker's own, every other one on two OpenMP threads. */
static void *advance(void *argument) {
    worker *work = argument;
    esbp_scheme *scheme = NULL;
    esbp_ode *ode = NULL;
    esbp_rrk *rrk = NULL;
    double t = 0;
    TRY(esbp_scheme_create(work->space, work->pde, &scheme));
    TRY(esbp_scheme_set_threads(scheme, 1 + work->index % 2));
    TRY(esbp_scheme_create_ode(scheme, &ode));
    TRY(esbp_rrk_create(ode, work->tableau, &rrk));
    for (int step = 0; step < ROUNDS; step++)
        TRY(esbp_rrk_step(rrk, &t, 1, work->u));
    TRY(esbp_scheme_compute_budget(scheme, t, work->u));
    esbp_scheme_destroy(&scheme);
    esbp_ode_destroy(&ode);
    esbp_rrk_destroy(&rrk);
    return NULL;
}

enum { CELLS = 4, DEGREE = 2, BOX_SIZE = 2 * 64 * 27 };

static void *build_all_and_advance(void *argument) {
    worker *work = argument;
    esbp_operator *op = NULL;
    esbp_mesh *mesh = NULL;
    esbp_space *space = NULL;
    esbp_pde *pde = NULL;
    esbp_tableau *tableau = NULL;
    TRY(esbp_operator_create_lgl(DEGREE, &op));
    TRY(esbp_mesh_create_box(3, (int64_t[]){CELLS, CELLS, CELLS}, (double[]){0, 0, 0},
                             (double[]){1, 1, 1}, (bool[]){true, true, true}, &mesh));
    TRY(esbp_space_create(mesh, op, ESBP_DISCONTINUOUS, &space));
    TRY(create_pde(3, &pde));
    TRY(esbp_tableau_create(ESBP_METHOD_SSP33, &tableau));
    work->space = space, work->pde = pde, work->tableau = tableau;
    advance(work);
    esbp_operator_destroy(&op);
    esbp_mesh_destroy(&mesh);
    esbp_space_destroy(&space);
    esbp_pde_destroy(&pde);
    esbp_tableau_destroy(&tableau);
    return NULL;
}

static void assert_same_as_in_turn(job_fn *job, worker model, int64_t size) {
    worker together[THREADS], alone[THREADS];
    for (int k = 0; k < THREADS; k++) {
        together[k] = alone[k] = model;
        together[k].index = k;
        together[k].u = random_array(&(uint64_t){k}, size, 0.5, 1);
        alone[k].u = random_array(&(uint64_t){k}, size, 0.5, 1);
    }
    run_together(job, together);
    for (int k = 0; k < THREADS; k++) {
        assert_ok(together[k].status);
        assert_true(max_difference(together[k].u, alone[k].u, size) > 0);
        job(&alone[k]);
        assert_ok(alone[k].status);
        assert_memory_equal(together[k].u, alone[k].u, size * sizeof(double));
    }
}

TEST(threads_build_and_run_separate_handles) {
    assert_same_as_in_turn(build_all_and_advance, (worker){0}, BOX_SIZE);
}

static void share_and_compare(esbp_space *space) {
    esbp_pde *pde = NULL;
    esbp_tableau *tableau = NULL;
    assert_ok(create_pde(esbp_space_get_dimension(space), &pde));
    assert_ok(esbp_tableau_create(ESBP_METHOD_BS3, &tableau));
    assert_same_as_in_turn(advance, (worker){.space = space, .pde = pde, .tableau = tableau},
                           2 * esbp_space_get_node_count(space));
    esbp_space_destroy(&space);
    esbp_pde_destroy(&pde);
    esbp_tableau_destroy(&tableau);
}

TEST(threads_share_a_space_a_system_and_a_tableau) {
    uint64_t seed = 7;
    esbp_mesh *hanging = create_hanging_box(ESBP_SHAPE_QUADRILATERAL, 6, 1, 0, &seed);
    share_and_compare(create_random_hp_space_on(hanging, 2, 3, &seed));
    share_and_compare(create_space_on(create_warped_box(ESBP_SHAPE_QUADRILATERAL, 8, true, 2, 0.05),
                                      3, ESBP_CONTINUOUS));
    share_and_compare(create_space_on(create_warped_box(ESBP_SHAPE_TRIANGLE, 4, true, 1, 0), 1,
                                      ESBP_DISCONTINUOUS));
}

static void *drop_scheme(void *argument) {
    worker *work = argument;
    work->u[0] = esbp_space_get_volume(esbp_scheme_get_space(work->scheme));
    esbp_scheme_destroy(&work->scheme);
    return NULL;
}

TEST(the_last_thread_to_let_go_frees_the_parents) {
    esbp_space *space =
        create_space_on(create_warped_box(ESBP_SHAPE_LINE, 3, true, 1, 0), 2, ESBP_DISCONTINUOUS);
    const double volume = esbp_space_get_volume(space);
    esbp_pde *pde = NULL;
    assert_ok(create_pde(1, &pde));
    worker workers[THREADS];
    for (int k = 0; k < THREADS; k++) {
        workers[k].u = TEST_NEW(double, 1);
        assert_ok(esbp_scheme_create(space, pde, &workers[k].scheme));
    }
    esbp_space_destroy(&space);
    esbp_pde_destroy(&pde);
    run_together(drop_scheme, workers);
    for (int k = 0; k < THREADS; k++)
        assert_close(workers[k].u[0], volume, 0);
}

static void *fail_in_own_way(void *argument) {
    worker *work = argument;
    esbp_operator *op = NULL;
    for (int round = 0; round < 1000; round++)
        work->status = esbp_operator_create_lgl(1000 + work->index, &op);
    (void)snprintf(work->message, sizeof work->message, "%s", esbp_error_message());
    return NULL;
}

TEST(each_thread_has_its_own_message) {
    worker workers[THREADS];
    for (int k = 0; k < THREADS; k++)
        workers[k].index = k;
    (void)esbp_error_raise(ESBP_ERROR_IO, "the main thread's");
    run_together(fail_in_own_way, workers);
    assert_string_equal(esbp_error_message(), "the main thread's");
    for (int k = 0; k < THREADS; k++) {
        char degree[16];
        (void)snprintf(degree, sizeof degree, "%d", 1000 + k);
        assert_int_equal(workers[k].status, ESBP_ERROR_ARGUMENT);
        assert_non_null(strstr(workers[k].message, degree));
    }
}

RUN_TESTS(CASE(threads_build_and_run_separate_handles),
          CASE(threads_share_a_space_a_system_and_a_tableau),
          CASE(the_last_thread_to_let_go_frees_the_parents), CASE(each_thread_has_its_own_message))

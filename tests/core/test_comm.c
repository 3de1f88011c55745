#include "core/halo.h"
#include "support/ranks.h"

#include <string.h>

enum { RANKS = 4, SUMS = 300 };

static esbp_status combine_values(void *context, const esbp_comm *comm) {
    const int rank = esbp_comm_get_rank(comm);
    double *values = (double *)context + rank * (SUMS + 2);
    for (int k = 0; k < SUMS; k++)
        values[k] = k + rank;
    values[SUMS] = -1 - rank;
    values[SUMS + 1] = rank == 2 ? NAN : 0;
    return esbp_comm_combine(comm, ESBP_SUCCESS, values, SUMS, 2);
}

TEST(sums_and_maxima_reach_all_ranks) {
    double values[RANKS][SUMS + 2];
    assert_ok(run_on_ranks(RANKS, combine_values, values, NULL));
    for (int rank = 0; rank < RANKS; rank++) {
        for (int k = 0; k < SUMS; k++)
            assert_close(values[rank][k], 4 * k + 6, 0);
        assert_close(values[rank][SUMS], -1, 0);
        assert_true(isinf(values[rank][SUMS + 1]));
    }
}

static esbp_status fail_on_two_ranks(void *context, const esbp_comm *comm) {
    const int rank = esbp_comm_get_rank(comm);
    const esbp_status local = rank == 1   ? esbp_error_raise(ESBP_ERROR_MESH, "cell 7")
                              : rank == 3 ? esbp_error_raise(ESBP_ERROR_IO, "no file")
                                          : ESBP_SUCCESS;
    double value = 0;
    const esbp_status agreed = esbp_comm_agree(comm, esbp_comm_combine(comm, local, &value, 0, 1));
    ((bool *)context)[rank] = strcmp(esbp_error_message(), "rank 1: cell 7") == 0;
    return agreed;
}

TEST(the_lowest_failing_rank_speaks_for_all) {
    bool heard[RANKS];
    esbp_status statuses[RANKS];
    assert_fails(run_on_ranks(RANKS, fail_on_two_ranks, heard, statuses), ESBP_ERROR_MESH, "7");
    for (int rank = 0; rank < RANKS; rank++) {
        assert_true(heard[rank]);
        assert_int_equal(statuses[rank], ESBP_ERROR_MESH);
    }
}

/* Ranks 0 to 2 form a ring and rank 3 has no peers. Rows 0 and 1 fill the next rank's 3 and 2. */
static esbp_status pass_round_a_ring(void *context, const esbp_comm *comm) {
    const int rank = esbp_comm_get_rank(comm), next = (rank + 1) % 3, last = (rank + 2) % 3;
    double *rows = (double *)context + rank * 8;
    const esbp_halo_item sends[] = {{next, {5, 1}, 1}, {next, {5, 0}, 0}, {next, {5, 1}, 1}};
    const esbp_halo_item receives[] = {{last, {5, 0}, 3}, {last, {5, 1}, 2}};
    ESBP_SCRATCH(scratch);
    esbp_halo *halo = NULL;
    ESBP_TRY(esbp_halo_create(&scratch, comm, 2, 2, rank < 3 ? 3 : 0, sends, rank < 3 ? 2 : 0,
                              receives, &halo));
    ESBP_TRY(esbp_halo_start(halo, rows));
    ESBP_TRY(esbp_comm_agree(comm, ESBP_SUCCESS));
    return esbp_halo_finish(halo, rows);
}

TEST(a_halo_matches_rows_by_key) {
    double rows[RANKS][8];
    for (int k = 0; k < RANKS * 8; k++)
        rows[k / 8][k % 8] = k;
    assert_ok(run_on_ranks(RANKS, pass_round_a_ring, rows, NULL));
    for (int rank = 0; rank < 3; rank++) {
        const double first = 8 * ((rank + 2) % 3);
        const double expected[] = {first + 2, first + 3, first, first + 1};
        assert_close(max_difference(rows[rank] + 4, expected, 4), 0, 0);
    }
    assert_close(rows[3][7], 31, 0);
}

#define UNUSED __attribute__((unused))

static esbp_status broken_start(UNUSED void *context, UNUSED int channel, UNUSED int peer_count,
                                UNUSED const int *peers, UNUSED const int64_t *send_offsets,
                                UNUSED const double *send, UNUSED const int64_t *receive_offsets,
                                UNUSED double *receive) {
    return ESBP_ERROR_STATE;
}

static esbp_status broken_finish(UNUSED void *context, UNUSED int channel) {
    return ESBP_ERROR_IO;
}

static esbp_status broken_reduce(UNUSED void *context, UNUSED esbp_reduction reduction,
                                 UNUSED int count, UNUSED double *values) {
    return ESBP_ERROR_STATE;
}

static void count_release(void *context) {
    ++*(int *)context;
}

static const esbp_halo_item item = {1, {0, 0}, 0};

TEST(a_halo_holds_its_communicator_and_reports_its_failures) {
    int releases = 0;
    esbp_comm *comm = NULL;
    assert_ok(esbp_comm_create(0, 2, broken_start, broken_finish, broken_reduce, &releases, &comm));
    assert_ok(esbp_comm_set_release(comm, count_release));
    assert_fails(esbp_comm_agree(comm, ESBP_SUCCESS), ESBP_ERROR_CALLBACK, "reduction");
    esbp_pool pool = {NULL, ESBP_SUCCESS};
    esbp_halo *halo = NULL;
    const esbp_halo_item stray = {2, {0, 0}, 0};
    assert_fails(esbp_halo_create(&pool, comm, 0, 1, 1, &stray, 0, NULL, &halo),
                 ESBP_ERROR_ARGUMENT, "peer 2");
    assert_fails(esbp_halo_create(&pool, comm, 4, 1, 0, NULL, 0, NULL, &halo), ESBP_ERROR_ARGUMENT,
                 "channel 4");
    assert_ok(esbp_halo_create(&pool, comm, 0, 1, 1, &item, 1, &item, &halo));
    esbp_comm_destroy(&comm);
    double row = 0;
    assert_fails(esbp_halo_start(halo, &row), ESBP_ERROR_CALLBACK, "exchange");
    assert_fails(esbp_halo_finish(halo, &row), ESBP_ERROR_CALLBACK, "exchange");
    assert_int_equal(releases, 0);
    esbp_pool_release(&pool);
    assert_int_equal(releases, 1);
}

TEST(bad_arguments_are_refused_and_null_means_one_rank) {
    esbp_comm *comm = NULL;
    const esbp_status statuses[] = {
        esbp_comm_create(2, 2, broken_start, broken_finish, broken_reduce, NULL, &comm),
        esbp_comm_create(-1, 2, broken_start, broken_finish, broken_reduce, NULL, &comm),
        esbp_comm_create(0, 2, NULL, broken_finish, broken_reduce, NULL, &comm),
        esbp_comm_create(0, 2, broken_start, NULL, broken_reduce, NULL, &comm),
        esbp_comm_create(0, 2, broken_start, broken_finish, NULL, NULL, &comm),
        esbp_comm_create(0, 2, broken_start, broken_finish, broken_reduce, NULL, NULL),
        esbp_comm_set_release(NULL, count_release)};
    for (int k = 0; k < COUNT_OF(statuses); k++)
        assert_int_equal(statuses[k], ESBP_ERROR_ARGUMENT);
    esbp_comm_destroy(&comm);
    esbp_comm_destroy(NULL);
    assert_int_equal(esbp_comm_get_rank(NULL), 0);
    assert_int_equal(esbp_comm_get_size(NULL), 1);
    assert_int_equal(esbp_comm_agree(NULL, ESBP_ERROR_IO), ESBP_ERROR_IO);
}

static esbp_status create_halo(void) {
    ESBP_SCRATCH(scratch);
    esbp_comm *comm = NULL;
    esbp_halo *halo = NULL;
    ESBP_TRY(esbp_comm_create(0, 2, broken_start, broken_finish, broken_reduce, NULL, &comm));
    ESBP_TRY(esbp_pool_adopt(&scratch, comm));
    return esbp_halo_create(&scratch, comm, 0, 3, 1, &item, 1, &item, &halo);
}

TEST(each_allocation_may_fail) {
    fail_each_allocation(create_halo);
}

RUN_TESTS(CASE(sums_and_maxima_reach_all_ranks), CASE(the_lowest_failing_rank_speaks_for_all),
          CASE(a_halo_matches_rows_by_key),
          CASE(a_halo_holds_its_communicator_and_reports_its_failures),
          CASE(bad_arguments_are_refused_and_null_means_one_rank), CASE(each_allocation_may_fail))

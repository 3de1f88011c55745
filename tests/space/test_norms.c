#include "support/spaces.h"

#ifdef _OPENMP
#include <omp.h>
#endif

static esbp_space *create_square(int64_t cells, esbp_space_kind kind) {
    esbp_mesh *mesh = NULL;
    assert_ok(esbp_mesh_create_box(2, (int64_t[]){cells, cells}, (double[]){-1, 0},
                                   (double[]){1, 3}, NULL, &mesh));
    return create_space_on(mesh, 3, kind);
}

static esbp_status polynomials(void *context, double time, const double *x, double *values) {
    values[0] = *(const double *)context * x[0];
    values[1] = time * x[0] * x[0] * x[1];
    return ESBP_SUCCESS;
}

TEST(integrals_and_norms_of_polynomials_are_exact) {
    for (esbp_space_kind kind = ESBP_DISCONTINUOUS; kind <= ESBP_CONTINUOUS; kind++) {
        esbp_space *space = create_square(2, kind);
        double *u = TEST_NEW(double, 2 * esbp_space_get_node_count(space));
        double slope = -4, integrals[2], l1[2], l2[2], linf[2];
        assert_ok(esbp_space_interpolate(space, 2, polynomials, &slope, 2, u));
        assert_ok(esbp_space_integrate(space, 2, u, integrals));
        assert_close(max_difference(integrals, (double[]){0, 6}, 2), 0, 1e-14);
        assert_ok(esbp_space_compute_norms(space, 2, u, l1, l2, linf));
        assert_close(max_difference(l1, (double[]){2, 1}, 2), 0, 1e-15);
        assert_close(max_difference(l2, (double[]){4 / sqrt(3), sqrt(2.4)}, 2), 0, 1e-15);
        assert_close(max_difference(linf, (double[]){4, 6}, 2), 0, 0);
        assert_ok(esbp_space_compute_errors(space, 2, u, polynomials, &slope, 3, NULL, l2, NULL));
        assert_close(max_difference(l2, (double[]){0, sqrt(0.6)}, 2), 0, 1e-15);
        esbp_space_destroy(&space);
    }
}

TEST(norms_neither_overflow_nor_underflow) {
    esbp_space *space = create_square(2, ESBP_DISCONTINUOUS);
    double *u = TEST_NEW(double, 2 * esbp_space_get_node_count(space));
    double slopes[] = {1e-300, 1e308}, l2[2];
    for (int k = 0; k < COUNT_OF(slopes); k++) {
        assert_ok(esbp_space_interpolate(space, 2, polynomials, &slopes[k], 0, u));
        assert_ok(esbp_space_compute_norms(space, 2, u, NULL, l2, NULL));
        assert_relative(l2[0], slopes[k] / sqrt(3), 1e-15);
    }
    for (int64_t k = 0; k < esbp_space_get_node_count(space); k++)
        u[k] = 1e308;
    assert_fails(esbp_space_integrate(space, 1, u, l2), ESBP_ERROR_OVERFLOW, "integrals");
    esbp_space_destroy(&space);
}

TEST(an_integral_survives_cancellation_between_distant_nodes) {
    esbp_space *space = create_square(64, ESBP_DISCONTINUOUS);
    const int64_t count = esbp_space_get_node_count(space);
    double *u = TEST_NEW(double, count), integral = 0;
    for (int64_t k = 1; k < count - 1; k++)
        u[k] = 1;
    u[0] = 1e15;
    u[count - 1] = -1e15;
    assert_ok(esbp_space_integrate(space, 1, u, &integral));
    assert_relative(integral, 6 - 2 * esbp_space_get_weights(space)[0], 1e-15);
    esbp_space_destroy(&space);
}

TEST(results_have_the_same_bits_for_any_number_of_threads) {
    double results[3][4];
    for (int k = 0; k < 3; k++) {
#ifdef _OPENMP
        omp_set_num_threads(2 * k + 1);
#endif
        uint64_t seed = 5;
        esbp_space *space = create_random_hp_space_on(
            create_hanging_box(ESBP_SHAPE_QUADRILATERAL, 20, 2, 0.03, &seed), 2, 5, &seed);
        const double *u = random_array(&seed, esbp_space_get_node_count(space), -1, 1);
        assert_ok(esbp_space_integrate(space, 1, u, &results[k][0]));
        assert_ok(esbp_space_compute_norms(space, 1, u, &results[k][1], &results[k][2], NULL));
        assert_ok(esbp_space_measure_free_stream(space, &results[k][3]));
        assert_memory_equal(results[k], results[0], sizeof results[0]);
        esbp_space_destroy(&space);
    }
}

static esbp_status spoil_right_half(void *context, __attribute__((unused)) double time,
                                    const double *x, double *values) {
    values[0] = x[0] > 0 ? NAN : 1;
    return x[0] > 0 && context ? esbp_error_raise(ESBP_ERROR_IO, "no data") : ESBP_SUCCESS;
}

TEST(bad_values_are_named_and_leave_the_results_alone) {
    esbp_space *space = create_square(1, ESBP_DISCONTINUOUS);
    double u[32] = {0}, norms[2] = {7, 7};
    assert_fails(esbp_space_interpolate(space, 1, spoil_right_half, NULL, 0, u), ESBP_ERROR_STATE,
                 "node 2: component 0 of the function is");
    assert_fails(esbp_space_interpolate(space, 1, spoil_right_half, u, 0, u), ESBP_ERROR_CALLBACK,
                 "no data");
    assert_close(max_difference(u, NULL, 32), 0, 0);
    u[7] = INFINITY;
    assert_fails(esbp_space_compute_norms(space, 2, u, norms, NULL, NULL), ESBP_ERROR_STATE,
                 "node 3: component 1 of u is inf");
    assert_fails(esbp_space_integrate(space, 2, u, norms), ESBP_ERROR_STATE, "node 3");
    assert_close(norms[0], 7, 0);
    esbp_space_destroy(&space);
}

RUN_TESTS(CASE(integrals_and_norms_of_polynomials_are_exact),
          CASE(norms_neither_overflow_nor_underflow),
          CASE(an_integral_survives_cancellation_between_distant_nodes),
          CASE(results_have_the_same_bits_for_any_number_of_threads),
          CASE(bad_values_are_named_and_leave_the_results_alone))

#include "core/dense.h"
#include "support/testing.h"

TEST(the_second_difference_has_its_known_spectrum) {
    enum { N = 7 };
    double a[N][N] = {{0}}, values[N], singular[N], vectors[N][N];
    for (int i = 0; i < N; i++) {
        a[i][i] = 2;
        if (i > 0)
            a[i][i - 1] = a[i - 1][i] = -1;
    }
    assert_ok(esbp_dense_symmetric_eigen(N, &a[0][0], values, &vectors[0][0]));
    assert_ok(esbp_dense_singular_values(N, N, &a[0][0], singular));
    for (int k = 0; k < N; k++) {
        const double angle = M_PI * (k + 1) / (N + 1);
        assert_close(values[k], 2 - 2 * cos(angle), 1e-14);
        assert_close(singular[N - 1 - k], 2 - 2 * cos(angle), 1e-14);
        assert_close(vectors[k][1] / vectors[k][0], 2 * cos(angle), 1e-13);
    }
}

TEST(a_scaled_rotation_has_complex_eigenvalues) {
    double real[2], imaginary[2];
    assert_ok(esbp_dense_eigenvalues(2, (const double[]){1, -3, 3, 1}, real, imaginary));
    assert_close(real[0], 1, 1e-15);
    assert_close(fabs(imaginary[1]), 3, 1e-15);
}

TEST(least_squares_takes_the_solution_of_least_norm) {
    const double a[] = {1, 2, 2, 2, 4, 4}, b[] = {9, 18, 0, 0};
    double x[6];
    int rank = 0;
    assert_ok(esbp_dense_least_squares(2, 3, a, 1e-12, 2, b, x, &rank));
    assert_int_equal(rank, 1);
    assert_at_most(max_difference(x, (const double[]){1, 2, 2, 0, 0, 0}, 6), 1e-14);
}

TEST(nan_never_reaches_lapack) {
    double value = NAN;
    assert_fails(esbp_dense_singular_values(1, 1, &value, &value), ESBP_ERROR_NUMERIC, "nan");
}

RUN_TESTS(CASE(the_second_difference_has_its_known_spectrum),
          CASE(a_scaled_rotation_has_complex_eigenvalues),
          CASE(least_squares_takes_the_solution_of_least_norm), CASE(nan_never_reaches_lapack))

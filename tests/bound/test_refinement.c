/* The bounds on lines, quadrilaterals and triangles, straight and curved. */
#include "bound/study.h"

TEST(on_lines_the_rates_and_bounds_hold) {
    for (int degree = 2; degree <= 4; degree++)
        for (int curved = 0; curved < 2; curved++) {
            const study s = {ESBP_SHAPE_LINE, degree, .warp = 0.03 * curved};
            expect_rates(s, 32, 64);
            expect_bounds(s, 8, 0.2, 80);
        }
}

TEST(on_quadrilaterals_the_rates_and_bounds_hold) {
    for (int curved = 0; curved < 2; curved++) {
        const study s = {ESBP_SHAPE_QUADRILATERAL, 3, .warp = 0.02 * curved};
        expect_rates(s, 16, 32);
        expect_bounds(s, 4, 0.1, 20);
    }
}

TEST(on_triangles_the_rates_and_bounds_hold) {
    for (int curved = 0; curved < 2; curved++) {
        const study s = {ESBP_SHAPE_TRIANGLE, 3, .warp = 0.02 * curved};
        expect_rates(s, 9, 15);
        expect_bounds(s, 2, 0.02, 16);
    }
}

TEST(with_finite_differences_the_rates_and_bounds_hold) {
    esbp_operator *op = NULL;
    assert_ok(esbp_operator_create_finite_difference(4, 12, &op));
    expect_rates((study){ESBP_SHAPE_LINE, 2, .op = op}, 16, 32);
    expect_bounds((study){ESBP_SHAPE_QUADRILATERAL, 2, .warp = 0.02, .op = op}, 2, 0.05, 8);
    esbp_operator_destroy(&op);
}

RUN_TESTS(CASE(on_lines_the_rates_and_bounds_hold),
          CASE(on_quadrilaterals_the_rates_and_bounds_hold),
          CASE(on_triangles_the_rates_and_bounds_hold),
          CASE(with_finite_differences_the_rates_and_bounds_hold))

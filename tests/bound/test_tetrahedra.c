#include "bound/study.h"

TEST(on_straight_tetrahedra_the_bounds_hold) {
    expect_bounds((study){ESBP_SHAPE_TETRAHEDRON, .degree = 3}, 1, 0.002, 2);
}

TEST(on_curved_tetrahedra_the_bounds_hold) {
    expect_bounds((study){ESBP_SHAPE_TETRAHEDRON, .degree = 1, .warp = 0.02}, 2, 0.005, 3);
}

RUN_TESTS(CASE(on_straight_tetrahedra_the_bounds_hold), CASE(on_curved_tetrahedra_the_bounds_hold))

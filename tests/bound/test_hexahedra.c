#include "bound/study.h"

TEST(on_straight_hexahedra_the_rates_and_bounds_hold) {
    const study s = {ESBP_SHAPE_HEXAHEDRON, .degree = 3};
    expect_rates(s, 7, 9);
    expect_bounds(s, 3, 0.03, 6);
}

TEST(on_curved_hexahedra_the_rates_and_bounds_hold) {
    const study s = {ESBP_SHAPE_HEXAHEDRON, .degree = 3, .warp = 0.01};
    expect_rates(s, 7, 9);
    expect_bounds(s, 3, 0.03, 6);
}

RUN_TESTS(CASE(on_straight_hexahedra_the_rates_and_bounds_hold),
          CASE(on_curved_hexahedra_the_rates_and_bounds_hold))

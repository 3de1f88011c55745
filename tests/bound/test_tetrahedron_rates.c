#include "bound/study.h"

TEST(on_curved_tetrahedra_the_rates_hold) {
    expect_rates((study){ESBP_SHAPE_TETRAHEDRON, .degree = 2, .warp = 0.005}, 3, 5);
}

RUN_TESTS(CASE(on_curved_tetrahedra_the_rates_hold))

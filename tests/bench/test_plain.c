/* The benchmarks compare like with like. The plain loops share no kernel with the library. */
#include "support/programs.h"

TEST(the_plain_loops_give_the_same_right_hand_side) {
    for (int euler = 0; euler < 2; euler++)
        for (int dimension = 2; dimension <= 3; dimension++)
            for (int degree = 2; degree <= 7; degree++) {
                const program_run run =
                    run_program("bench_rhs --model %s --dim %d --degree %d --cells 3 --affine "
                                "--plain --seconds 0",
                                euler ? "euler" : "dimerization", dimension, degree);
                assert_at_most(result_of(run, "difference"), 1e-11);
            }
}

RUN_TESTS(CASE(the_plain_loops_give_the_same_right_hand_side))

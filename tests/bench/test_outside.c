/* The models of bench_outside are the built-in ones. Their speed is not tested. */
#include "support/programs.h"

TEST(models_written_outside_give_the_same_right_hand_side) {
    const char *const models[] = {"euler", "dimerization"};
    for (int k = 0; k < COUNT_OF(models); k++) {
        const program_run run =
            run_program("bench_outside --model %s --cells 3 --rounds 1 --seconds 0", models[k]);
        assert_at_most(result_of(run, "difference"), 1e-12);
    }
}

RUN_TESTS(CASE(models_written_outside_give_the_same_right_hand_side))

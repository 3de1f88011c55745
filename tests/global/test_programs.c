/* The programs that use global operators and linearisations. */
#include "support/programs.h"

TEST(only_the_split_form_is_linearly_unstable) {
    for (int discontinuous = 0; discontinuous < 2; discontinuous++) {
        const program_run run =
            run_program("linear_instability %s", discontinuous ? "--discontinuous" : "");
        assert_close(result_of(run, "central_growth"), 0, 1e-6);
        assert_at_least(result_of(run, "split_growth"), 0.1);
    }
}

TEST(about_a_constant_nothing_grows) {
    assert_close(result_of(run_program("linear_instability --amplitude 0"), "split_growth"), 0,
                 1e-6);
}

TEST(the_spectra_are_written) {
    assert_exits(run_program("d=$(mktemp -d) && linear_instability --cells 4 --out $d && "
                             "echo rows $(grep -c '^split,' $d/spectra.csv); rm -r $d"),
                 0, "rows 12\n");
}

TEST(the_benchmark_compares_equal_right_hand_sides) {
    const program_run run = run_program("bench_csr --nodes 500 --degree 1 --seconds 0");
    assert_at_most(result_of(run, "difference"), 1e-11);
}

RUN_TESTS(CASE(only_the_split_form_is_linearly_unstable), CASE(about_a_constant_nothing_grows),
          CASE(the_spectra_are_written), CASE(the_benchmark_compares_equal_right_hand_sides))

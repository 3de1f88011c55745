#include "support/programs.h"

TEST(a_hosts_own_refinement_keeps_mass_and_entropy) {
    const program_run run = run_program("own_refinement");
    assert_close(result_of(run, "hanging_faces"), 4, 0);
    assert_at_most(result_of(run, "mass_drift"), 1e-15);
    assert_at_most(result_of(run, "functional_change"), 1e-14);
    assert_close(result_of(run, "entropy_rate"), 0, 1e-13);
}

RUN_TESTS(CASE(a_hosts_own_refinement_keeps_mass_and_entropy))

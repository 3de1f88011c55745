/* The programs of docs/own-pde.md. */
#include "support/transcripts.h"

TEST(the_manual_quotes_their_output) {
    assert_int_equal(check_transcripts("own-pde.md"), 2);
}

TEST(shallow_water_keeps_its_energy_without_upwinding) {
    const program_run run = run_program("shallow_water --cells 6 --time 0.1 --upwind 0");
    assert_at_least(result_of(run, "steps"), 10);
    assert_close(result_of(run, "energy_change"), 0, 1e-13);
    assert_close(result_of(run, "mass_drift"), 0, 1e-14);
}

/* The integral of kappa |grad c|^2 / c at t = 1, by equal weights, as it is periodic. */
static double exact_dissipation(void) {
    enum { POINTS = 40 };
    double sum = 0;
    for (int i = 0; i < POINTS; i++)
        for (int j = 0; j < POINTS; j++) {
            const double x = (i + 0.5) / POINTS, a = 2 * M_PI * x + 1, b = 2 * M_PI * j / POINTS;
            sum += 0.002 * (2 + cos(2 * M_PI * x)) * exp(sin(a) + sin(b)) * 4 * M_PI * M_PI *
                   (cos(a) * cos(a) + cos(b) * cos(b));
        }
    return sum / (POINTS * POINTS);
}

TEST(the_dye_diffuses_by_its_variable_coefficient_and_its_budget_closes) {
    const program_run run = run_program("stirred_dye --cells 7 --degree 5");
    assert_relative(result_of(run, "diffusion"), exact_dissipation(), 1e-4);
    assert_at_most(result_of(run, "projected_residual"), 1e-13);
}

RUN_TESTS(CASE(the_manual_quotes_their_output),
          CASE(shallow_water_keeps_its_energy_without_upwinding),
          CASE(the_dye_diffuses_by_its_variable_coefficient_and_its_budget_closes))

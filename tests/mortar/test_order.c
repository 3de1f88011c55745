/* A travelling, decaying wave on curved meshes where most faces are nonconforming. */
#include "mortar/fixtures.h"

#include <stdio.h>

static const double VELOCITY[3] = {1, -0.5, 0.25}, END = 0.05;

typedef struct wave {
    int dimension;
    double diffusivity;
} wave;

static esbp_status evaluate_wave(void *context, double time, const double *x, double *u) {
    const wave *self = context;
    double phase = 0;
    for (int l = 0; l < self->dimension && l < 3; l++)
        phase += 2 * M_PI * (x[l] - VELOCITY[l] * time);
    u[0] = sin(phase) * exp(-4 * M_PI * M_PI * self->dimension * self->diffusivity * time);
    return ESBP_SUCCESS;
}

/* Every other cell is split, as on a chessboard, and the degrees are p or p + 1 at random. */
static esbp_space *create_chessboard(int dimension, int64_t cells, int degree) {
    uint64_t seed = 1;
    esbp_mesh *box = create_warped_box((esbp_shape)dimension, cells, true, 4, 0.03), *mesh = NULL;
    bool *marks = TEST_NEW(bool, box->cell_count);
    for (int64_t cell = 0; cell < box->cell_count; cell++)
        marks[cell] = (cell + cell / cells + cell / cells / cells) % 2;
    assert_ok(esbp_mesh_create_refined(box, marks, &mesh));
    esbp_mesh_destroy(&box);
    return create_random_hp_space_on(mesh, degree, degree + 1, &seed);
}

static double solve(wave exact, int64_t cells, int degree) {
    esbp_pde *pde = NULL;
    esbp_ode *ode = NULL;
    esbp_tableau *tableau = NULL;
    esbp_rrk *rrk = NULL;
    esbp_space *space = create_chessboard(exact.dimension, cells, degree);
    assert_ok(
        esbp_pde_create_advection_diffusion(exact.dimension, VELOCITY, exact.diffusivity, &pde));
    esbp_scheme *scheme = create_scheme_on(space, pde);
    double *u = TEST_NEW(double, space->node_count), time = 0, step = 0, error = 0;
    assert_ok(esbp_space_interpolate(space, 1, evaluate_wave, &exact, 0, u));
    assert_ok(esbp_scheme_set_threads(scheme, 1));
    assert_ok(esbp_scheme_estimate_step(scheme, 0, u, &step));
    assert_ok(esbp_scheme_create_ode(scheme, &ode));
    assert_ok(esbp_tableau_create(ESBP_METHOD_RK4, &tableau));
    assert_ok(esbp_rrk_create(ode, tableau, &rrk));
    assert_ok(esbp_rrk_set_fixed_step(rrk, 2 * step));
    assert_ok(esbp_rrk_advance(rrk, &time, END, u));
    assert_ok(
        esbp_space_compute_errors(space, 1, u, evaluate_wave, &exact, END, NULL, &error, NULL));
    esbp_rrk_destroy(&rrk);
    esbp_tableau_destroy(&tableau);
    esbp_ode_destroy(&ode);
    esbp_scheme_destroy(&scheme);
    return error;
}

static double measure_order(wave exact, int64_t coarse, int64_t fine, int degree) {
    const double error = solve(exact, fine, degree), ratio = (double)fine / (double)coarse;
    const double order = log(solve(exact, coarse, degree) / error) / log(ratio);
    printf("%dD, diffusivity %g, degrees %d and %d: L2 error %.2e, order %.2f\n", exact.dimension,
           exact.diffusivity, degree, degree + 1, error, order);
    return order;
}

/* A coupling is exact to degree p - 1 only, so p is the limit, and rates scatter about it. */
TEST(advection_converges_at_the_lowest_degree) {
    for (int degree = 1; degree <= 4; degree++)
        assert_close(measure_order((wave){2, 0}, 4, 16, degree), degree, 0.25);
}

TEST(with_diffusion_the_order_is_above_the_lowest_degree) {
    for (int degree = 1; degree <= 4; degree++)
        assert_at_least(measure_order((wave){2, 0.005}, 4, 8, degree), degree);
}

/* Coarser meshes do not resolve the wave yet. */
TEST(hexahedra_converge_at_the_lowest_degree) {
    assert_at_least(measure_order((wave){3, 0.005}, 4, 6, 3), 3);
}

RUN_TESTS(CASE(advection_converges_at_the_lowest_degree),
          CASE(with_diffusion_the_order_is_above_the_lowest_degree),
          CASE(hexahedra_converge_at_the_lowest_degree))

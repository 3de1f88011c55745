#include "forest/solver.h"
#include "support/system.h"

static esbp_status waves(void *context, double time, const double *x, double *u) {
    (void)context;
    u[0] = 0.5 + 0.3 * sin(2 * M_PI * (x[0] + 2 * x[1] + time));
    u[1] = 0.6 + 0.2 * cos(2 * M_PI * (x[0] - x[1]));
    return ESBP_SUCCESS;
}

static esbp_status outer_state(void *context, const esbp_batch *batch, int64_t count,
                               int64_t stride, const double *state, const double *normal,
                               double *result) {
    (void)state, (void)normal;
    if (context && *(const bool *)context)
        return esbp_error_raise(ESBP_ERROR_IO, "the inflow table has run out");
    const double *x = esbp_batch_get_coordinates(batch, ESBP_LEFT);
    for (int64_t i = 0; i < count; i++) {
        result[i] = 0.5 + 0.2 * sin(3 * x[i] + esbp_batch_get_time(batch));
        result[stride + i] = 0.6 + 0.1 * cos(2 * x[stride + i]);
    }
    return ESBP_SUCCESS;
}

void set_conditions(esbp_scheme *scheme, bool *fails) {
    const esbp_pde *pde = esbp_scheme_get_pde(scheme);
    const esbp_mesh *mesh = esbp_space_get_mesh(esbp_scheme_get_space(scheme));
    if (esbp_mesh_get_boundary_count(mesh) == 0)
        return;
    esbp_boundary *dirichlet = NULL, *robin = NULL;
    assert_ok(
        esbp_boundary_create_varying(pde, ESBP_BOUNDARY_DIRICHLET, outer_state, fails, &dirichlet));
    assert_ok(
        esbp_boundary_create(pde, ESBP_BOUNDARY_ROBIN, (double[]){0.1, 0.2, 0.3, 0.4}, &robin));
    assert_ok(esbp_scheme_set_boundary(scheme, esbp_mesh_get_boundary_name(mesh, 0), dirichlet));
    assert_ok(esbp_scheme_set_default_boundary(scheme, robin));
    esbp_boundary_destroy(&dirichlet);
    esbp_boundary_destroy(&robin);
}

solver create_solver(const esbp_forest *forest, const esbp_pde *pde) {
    solver made = {.space = esbp_forest_get_space(forest)};
    esbp_ode *ode = NULL;
    esbp_tableau *bs3 = NULL;
    assert_ok(esbp_scheme_create(made.space, pde, &made.scheme));
    set_conditions(made.scheme, NULL);
    assert_ok(esbp_scheme_create_ode(made.scheme, &ode));
    assert_ok(esbp_tableau_create(ESBP_METHOD_BS3, &bs3));
    assert_ok(esbp_rrk_create(ode, bs3, &made.rrk));
    esbp_tableau_destroy(&bs3);
    esbp_ode_destroy(&ode);
    made.u = TEST_NEW(double, 2 * owned_nodes(forest));
    assert_ok(esbp_space_interpolate(made.space, 2, waves, NULL, 0, made.u));
    return made;
}

void destroy_solver(solver *made) {
    esbp_rrk_destroy(&made->rrk);
    esbp_scheme_destroy(&made->scheme);
}

void take_steps(solver *made, int steps) {
    for (int step = 0; step < steps; step++)
        assert_ok(esbp_rrk_step(made->rrk, &made->time, INFINITY, made->u));
}

void assert_same_state(twins forests, solver spread, solver whole) {
    assert_relative(spread.time, whole.time, 1e-12);
    assert_at_most(twin_difference(forests, 2, spread.u, whole.u), 1e-12);
    double norms[2][3][2];
    for (int k = 0; k < 2; k++) {
        const solver *made = k ? &whole : &spread;
        assert_ok(esbp_space_compute_errors(made->space, 2, made->u, waves, NULL, 0.1, norms[k][0],
                                            norms[k][1], norms[k][2]));
    }
    assert_at_most(max_difference((double *)norms[0], (double *)norms[1], 6), 1e-12);
}

static void assert_same_rate(twins forests, solver spread, solver whole) {
    uint64_t seed = 2;
    const double *u = random_array(&seed, 2 * owned_nodes(forests.whole), 0.1, 1);
    const double *own = owned_cells(forests.spread) ? own_part(forests, 2, u) : u;
    double *du = TEST_NEW(double, 2 * owned_nodes(forests.spread));
    double *expected = TEST_NEW(double, 2 * owned_nodes(forests.whole));
    assert_ok(esbp_scheme_evaluate(spread.scheme, 0, own, du));
    assert_ok(esbp_scheme_evaluate(whole.scheme, 0, u, expected));
    assert_at_most(twin_difference(forests, 2, du, expected), 1e-12);
    assert_ok(esbp_scheme_compute_budget(spread.scheme, 0, own));
    assert_ok(esbp_scheme_compute_budget(whole.scheme, 0, u));
    const double tolerance = 1e-12 * fabs(esbp_scheme_get_budget(whole.scheme, ESBP_BUDGET_RATE));
    for (int entry = ESBP_BUDGET_RATE; entry <= ESBP_BUDGET_PENALTY; entry++)
        assert_close(esbp_scheme_get_budget(spread.scheme, entry),
                     esbp_scheme_get_budget(whole.scheme, entry), tolerance);
    assert_close(esbp_scheme_get_budget(spread.scheme, ESBP_BUDGET_RESIDUAL), 0, tolerance);
}

static void assert_same_boundary_budgets(solver spread, solver whole) {
    const esbp_mesh *mesh = esbp_space_get_mesh(whole.space);
    for (int boundary = 0; boundary < esbp_mesh_get_boundary_count(mesh); boundary++) {
        const char *name = esbp_mesh_get_boundary_name(mesh, boundary);
        const double expected = boundary_budget(whole.scheme, name);
        assert_true(expected != 0 || esbp_mesh_get_boundary_face_count(mesh, boundary) == 0);
        assert_relative(boundary_budget(spread.scheme, name), expected, 1e-12);
    }
}

void check_twins(twins forests) {
    esbp_pde *pde = create_dimerization(esbp_mesh_get_dimension(mesh_of(forests.whole)));
    solver spread = create_solver(forests.spread, pde), whole = create_solver(forests.whole, pde);
    assert_same_rate(forests, spread, whole);
    assert_same_boundary_budgets(spread, whole);
    assert_ok(esbp_rrk_advance(spread.rrk, &spread.time, 2e-4, spread.u));
    assert_ok(esbp_rrk_advance(whole.rrk, &whole.time, 2e-4, whole.u));
    assert_same_state(forests, spread, whole);
    destroy_solver(&spread);
    destroy_solver(&whole);
    esbp_pde_destroy(&pde);
    destroy_twins(&forests);
}

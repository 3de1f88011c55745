#include "bound/problem.h"

/* F . n and its Jacobian a[2][2] at one point of a batch. */
static void evaluate(const equations *e, const esbp_batch *batch, int64_t stride, int64_t i,
                     const double *state, const double *normal, double *f, double *a) {
    const double u = state[i], v = e->components > 1 ? state[stride + i] : 0;
    double n = 0;
    for (int l = 0; l < e->dimension; l++)
        n += normal[l * stride + i];
    if (e->varying != 0)
        n *= 1 + e->varying * esbp_batch_get_time(batch) *
                     esbp_batch_get_coordinates(batch, ESBP_LEFT)[i];
    const bool twisted = e->components > 1 && e->dimension > 1;
    const double g = e->nonlinear * n, drift = e->drift * n;
    const double twist = twisted ? e->nonlinear * (normal[i] - normal[stride + i]) / 4 : 0;
    f[0] = drift * u + g * (u * u + v * v) / 2 + twist * u * u +
           n * (e->cubic * u * u * u + e->skew * v * v);
    f[1] = drift * v + g * u * v - twist * v * v;
    a[0] = drift + (g + 2 * twist) * u + 3 * n * e->cubic * u * u;
    a[1] = (g + 2 * n * e->skew) * v;
    a[2] = g * v;
    a[3] = drift + g * u - 2 * twist * v;
}

static esbp_status flux(void *context, const esbp_batch *batch, int64_t count, int64_t stride,
                        const double *state, const double *normal, double *result) {
    const equations *e = context;
    for (int64_t i = 0; i < count; i++) {
        double f[2], a[4];
        evaluate(e, batch, stride, i, state, normal, f, a);
        result[i] = f[0];
        if (e->components > 1)
            result[stride + i] = f[1];
    }
    return ESBP_SUCCESS;
}

static esbp_status jacobian(void *context, const esbp_batch *batch, int64_t count, int64_t stride,
                            const double *state, const double *vector, const double *normal,
                            double *result) {
    const equations *e = context;
    for (int64_t i = 0; i < count; i++) {
        double f[2], a[4];
        evaluate(e, batch, stride, i, state, normal, f, a);
        const double second = e->components > 1 ? vector[stride + i] : 0;
        result[i] = a[0] * vector[i] + a[1] * second;
        if (e->components > 1)
            result[stride + i] = a[2] * vector[i] + a[3] * second;
    }
    return ESBP_SUCCESS;
}

/* w = mean + amplitude sin(2 pi (s - d (drift + nonlinear w) t)) by Newton's method, and dw/ds. */
static void solve_wave(const equations *e, double mean, double amplitude, double t, const double *x,
                       double *wave) {
    const double travel = e->dimension * t;
    double s = -travel * e->drift, w = mean, slope = 0, change = 1;
    for (int l = 0; l < e->dimension; l++)
        s += x[l];
    for (int iteration = 0; iteration < 50 && fabs(change) > 1e-15; iteration++) {
        const double phase = 2 * M_PI * (s - travel * e->nonlinear * w);
        slope = 2 * M_PI * amplitude * cos(phase);
        change = (mean + amplitude * sin(phase) - w) / (1 + travel * e->nonlinear * slope);
        w += change;
    }
    wave[0] = w;
    wave[1] = slope / (1 + travel * e->nonlinear * slope);
}

/* The components' values if `order` is 0, or their derivatives along any direction. */
static void combine_waves(const equations *e, double t, const double *x, int order, double *u) {
    double sum[2], difference[2];
    solve_wave(e, 1, e->amplitude, t, x, sum);
    u[0] = sum[order];
    if (e->components > 1) {
        solve_wave(e, -0.5, 0.6 * e->amplitude, t, x, difference);
        u[0] = (sum[order] + difference[order]) / 2;
        u[1] = (sum[order] - difference[order]) / 2;
    }
}

esbp_status exact_solution(void *context, double time, const double *x, double *values) {
    combine_waves(context, time, x, 0, values);
    return ESBP_SUCCESS;
}

esbp_status exact_gradient(void *context, double time, const double *x, double *values) {
    const equations *e = context;
    combine_waves(e, time, x, 1, values);
    for (int k = e->components; k < e->dimension * e->components; k++)
        values[k] = values[k - e->components];
    return ESBP_SUCCESS;
}

static esbp_space *create_space(const problem *p) {
    esbp_operator *op = NULL;
    if (!p->op && p->shape >= ESBP_SHAPE_TRIANGLE)
        assert_ok(esbp_operator_create_split_simplex(p->shape, p->degree, &op));
    else if (!p->op)
        assert_ok(esbp_operator_create_lgl(p->degree, &op));
    esbp_mesh *mesh = create_warped_box(p->shape, p->cells, !p->bounded, 2, p->warp);
    esbp_space *space = NULL;
    assert_ok(esbp_space_create(mesh, op ? op : p->op,
                                p->discontinuous ? ESBP_DISCONTINUOUS : ESBP_CONTINUOUS, &space));
    esbp_mesh_destroy(&mesh);
    esbp_operator_destroy(&op);
    return space;
}

void create_problem(problem *p) {
    equations *e = &p->equations;
    esbp_space *space = create_space(p);
    esbp_pde *pde = NULL;
    e->dimension = esbp_space_get_dimension(space);
    assert_ok(esbp_pde_create(e->dimension, e->components, &pde));
    assert_ok(esbp_pde_set_flux(pde, flux, e));
    assert_ok(esbp_pde_set_jacobian(pde,
                                    e->cubic != 0       ? 3
                                    : e->nonlinear != 0 ? 2
                                                        : 1,
                                    jacobian, e));
    if (p->change_pde)
        p->change_pde(pde);
    assert_ok(esbp_scheme_create(space, pde, &p->scheme));
    assert_ok(esbp_bound_create(p->scheme, &p->bound));
    p->space = space;
    p->u = TEST_NEW(double, esbp_scheme_get_size(p->scheme));
    assert_ok(esbp_space_interpolate(space, e->components, exact_solution, e, 0, p->u));
    esbp_pde_destroy(&pde);
    esbp_space_destroy(&space);
}

void create_exact_problem(problem *p) {
    create_problem(p);
    assert_ok(esbp_bound_set_exact(p->bound, exact_solution, exact_gradient, &p->equations));
}

void destroy_problem(problem *p) {
    esbp_scheme_destroy(&p->scheme);
    esbp_bound_destroy(&p->bound);
}

esbp_rrk *create_integrator(esbp_scheme *scheme, esbp_method method, double step) {
    esbp_ode *ode = NULL;
    esbp_tableau *tableau = NULL;
    esbp_rrk *rrk = NULL;
    assert_ok(esbp_scheme_create_ode(scheme, &ode));
    assert_ok(esbp_tableau_create(method, &tableau));
    assert_ok(esbp_rrk_create(ode, tableau, &rrk));
    assert_ok(esbp_rrk_set_fixed_step(rrk, step));
    esbp_tableau_destroy(&tableau);
    esbp_ode_destroy(&ode);
    return rrk;
}

double bound_value(const problem *p, esbp_bound_kind kind) {
    double value = NAN;
    assert_ok(esbp_bound_evaluate(p->bound, kind, &value));
    return value;
}

void run_problem(problem *p, double end_time, int steps, bool checked) {
    esbp_rrk *rrk = create_integrator(p->scheme, ESBP_METHOD_RK4, end_time / steps);
    assert_ok(esbp_rrk_set_observer(rrk, esbp_bound_observe, p->bound));
    assert_ok(esbp_bound_add_sample(p->bound, 0, p->u));
    for (double t = 0; t < end_time;) {
        assert_ok(esbp_rrk_step(rrk, &t, end_time, p->u));
        if (!checked)
            continue;
        double error = NAN, l2_error = NAN;
        assert_ok(esbp_bound_compute_errors(p->bound, &error, &l2_error));
        assert_at_most(error, bound_value(p, ESBP_BOUND_SHARP));
        assert_at_most(error, bound_value(p, ESBP_BOUND_RICCATI));
        assert_at_most(l2_error, bound_value(p, ESBP_BOUND_APOSTERIORI));
    }
    esbp_rrk_destroy(&rrk);
}

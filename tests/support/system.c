#include "support/system.h"
#include "mesh/mesh.h"

double system_speed(const test_system *system, const double *normal) {
    double speed = 0;
    for (int l = 0; l < system->dimension; l++)
        speed += (0.9 - 0.7 * l) * normal[l];
    return speed;
}

double system_mean(double a, double b) {
    return a == b ? a : (a - b) / log1p((a - b) / b);
}

static double diffusivity_of(int c, double t, const double *x, double u) {
    return 0.01 * (c + u * u) * (2 + sin(2 * M_PI * x[0] + t));
}

/* The full C is k (diag u + v v^T + a skew part), which is positive definite. */
void system_diffuse(const test_system *system, double t, const double *x, const double *u,
                    const double *gradient, double *flux) {
    const int r = system->components, rows = system->dimension * r;
    const double k = 0.02 * (2 + sin(2 * M_PI * x[0] + t));
    for (int a = 0; system->diffusion != FULL_TENSOR && a < rows; a++)
        flux[a] = diffusivity_of(a % r, t, x, u[a % r]) * gradient[a] *
                  (system->diffusion == DIFFUSIVITY_OF_U ? u[a % r] : 1);
    for (int a = 0; system->diffusion == FULL_TENSOR && a < rows; a++) {
        flux[a] = k * u[a % r] * gradient[a];
        for (int b = 0; b < rows; b++)
            flux[a] += k * (cos(a) * u[a % r] * cos(b) * u[b % r] + 0.1 * (a - b)) * gradient[b];
    }
}

void system_react(const test_system *system, const double *u, double *rate) {
    const int r = system->components;
    for (int c = 0; c < r; c++)
        rate[c] = u[(c + 1) % r] - u[c];
}

void system_supply(const test_system *system, double t, const double *x, double *rate) {
    for (int c = 0; c < system->components; c++)
        rate[c] = cos(2 * M_PI * x[system->dimension - 1] + c - t);
}

static void read_point(const double *rows, int count, int64_t stride, double *values) {
    for (int k = 0; k < count; k++)
        values[k] = rows[k * stride];
}

static void write_point(const double *values, int count, int64_t stride, double *rows) {
    for (int k = 0; k < count; k++)
        rows[k * stride] = values[k];
}

#define BATCH                                                                                      \
    void *context, __attribute__((unused)) const esbp_batch *batch, int64_t count, int64_t stride

static esbp_status function(BATCH, const double *u, double *result) {
    for (int64_t i = 0; i < count; i++) {
        result[i] = 0;
        for (int c = 0; c < ((test_system *)context)->components; c++)
            result[i] += u[c * stride + i] * (log(u[c * stride + i]) - 1) + 1;
    }
    return ESBP_SUCCESS;
}

static esbp_status variables(BATCH, const double *u, double *w) {
    for (int c = 0; c < ((test_system *)context)->components; c++)
        for (int64_t i = 0; i < count; i++)
            w[c * stride + i] = log(u[c * stride + i]);
    return ESBP_SUCCESS;
}

static esbp_status symmetrizer(BATCH, const double *u, const double *vector, double *result) {
    for (int c = 0; c < ((test_system *)context)->components; c++)
        for (int64_t i = 0; i < count; i++)
            result[c * stride + i] = u[c * stride + i] * vector[c * stride + i];
    return ESBP_SUCCESS;
}

static double speed_at(const test_system *system, const double *normal, int64_t stride) {
    double n[3] = {0};
    read_point(normal, system->dimension, stride, n);
    return system_speed(system, n);
}

static esbp_status two_point_flux(BATCH, const double *left, const double *right,
                                  const double *normal, double *flux) {
    for (int c = 0; c < ((test_system *)context)->components; c++)
        for (int64_t i = 0; i < count; i++)
            flux[c * stride + i] = speed_at(context, normal + i, stride) *
                                   system_mean(left[c * stride + i], right[c * stride + i]);
    return ESBP_SUCCESS;
}

static esbp_status lyapunov_flux(BATCH, const double *u, const double *normal, double *flux) {
    const esbp_status status = function(context, batch, count, stride, u, flux);
    for (int64_t i = 0; i < count; i++)
        flux[i] *= speed_at(context, normal + i, stride);
    return status;
}

static esbp_status wave_speed(BATCH, __attribute__((unused)) const double *u, const double *normal,
                              double *speed) {
    for (int64_t i = 0; i < count; i++)
        speed[i] = fabs(speed_at(context, normal + i, stride));
    return ESBP_SUCCESS;
}

static esbp_status diffusion(BATCH, const double *state, const double *gradients, double *fluxes) {
    const test_system *system = context;
    const int d = system->dimension, r = system->components;
    double x[3] = {0}, u[MAX_SPECIES] = {0}, gradient[3 * MAX_SPECIES] = {0}, flux[3 * MAX_SPECIES];
    for (int64_t i = 0; i < count; i++) {
        read_point(esbp_batch_get_coordinates(batch, ESBP_LEFT) + i, d, stride, x);
        read_point(state + i, r, stride, u);
        read_point(gradients + i, d * r, stride, gradient);
        system_diffuse(system, esbp_batch_get_time(batch), x, u, gradient, flux);
        write_point(flux, d * r, stride, fluxes + i);
    }
    return ESBP_SUCCESS;
}

static esbp_status diffusivity(BATCH, const double *u, double *result) {
    const double *x = esbp_batch_get_coordinates(batch, ESBP_LEFT), t = esbp_batch_get_time(batch);
    for (int c = 0; c < ((test_system *)context)->components; c++)
        for (int64_t i = 0; i < count; i++)
            result[c * stride + i] = diffusivity_of(c, t, x + i, u[c * stride + i]);
    return ESBP_SUCCESS;
}

static esbp_status set_diffusion(esbp_pde *pde, test_system *system) {
    if (system->diffusion == FULL_TENSOR)
        return esbp_pde_set_diffusion(pde, ESBP_VARIABLES_LYAPUNOV, diffusion, system);
    const bool of_u = system->diffusion == DIFFUSIVITY_OF_U;
    return esbp_pde_set_diffusivity(pde, of_u ? ESBP_VARIABLES_CONSERVED : ESBP_VARIABLES_LYAPUNOV,
                                    diffusivity, system);
}

static esbp_status reaction(BATCH, const double *state, double *rates) {
    const test_system *system = context;
    double u[MAX_SPECIES] = {0}, rate[MAX_SPECIES];
    for (int64_t i = 0; i < count; i++) {
        read_point(state + i, system->components, stride, u);
        system_react(system, u, rate);
        write_point(rate, system->components, stride, rates + i);
    }
    return ESBP_SUCCESS;
}

static esbp_status source(BATCH, __attribute__((unused)) const double *state, double *rates) {
    const test_system *system = context;
    double x[3] = {0}, rate[MAX_SPECIES];
    for (int64_t i = 0; i < count; i++) {
        read_point(esbp_batch_get_coordinates(batch, ESBP_LEFT) + i, system->dimension, stride, x);
        system_supply(system, esbp_batch_get_time(batch), x, rate);
        write_point(rate, system->components, stride, rates + i);
    }
    return ESBP_SUCCESS;
}

esbp_pde *create_test_pde(test_system *system, int terms) {
    esbp_pde *pde = NULL;
    assert_ok(esbp_pde_create(system->dimension, system->components, &pde));
    assert_ok(esbp_pde_set_lyapunov(pde, function, variables, system));
    assert_ok(esbp_pde_set_symmetrizer(pde, symmetrizer, system));
    for (int c = 0; c < system->components; c++)
        assert_ok(esbp_pde_set_positive(pde, c, true));
    if (terms & ESBP_TERM_CONVECTION) {
        assert_ok(esbp_pde_set_two_point_flux(pde, two_point_flux, system));
        assert_ok(esbp_pde_set_lyapunov_flux(pde, lyapunov_flux, system));
        assert_ok(esbp_pde_set_wave_speed(pde, wave_speed, system));
    }
    if (terms & ESBP_TERM_DIFFUSION)
        assert_ok(set_diffusion(pde, system));
    if (terms & ESBP_TERM_REACTION)
        assert_ok(esbp_pde_set_reaction(pde, reaction, system));
    if (terms & ESBP_TERM_SOURCE)
        assert_ok(esbp_pde_set_source(pde, source, system));
    return pde;
}

esbp_scheme *create_scheme(esbp_mesh *mesh, int degree, esbp_space_kind kind, esbp_pde *pde) {
    esbp_operator *op = NULL;
    esbp_space *space = NULL;
    esbp_scheme *scheme = NULL;
    if (mesh->shape >= ESBP_SHAPE_TRIANGLE)
        assert_ok(esbp_operator_create_split_simplex(mesh->shape, degree, &op));
    else
        assert_ok(esbp_operator_create_lgl(degree, &op));
    assert_ok(esbp_space_create(mesh, op, kind, &space));
    assert_ok(esbp_scheme_create(space, pde, &scheme));
    esbp_mesh_destroy(&mesh);
    esbp_operator_destroy(&op);
    esbp_space_destroy(&space);
    esbp_pde_destroy(&pde);
    return scheme;
}

double boundary_budget(const esbp_scheme *scheme, const char *name) {
    double budget = NAN;
    assert_ok(esbp_scheme_find_boundary_budget(scheme, name, &budget));
    return budget;
}

double *rate_of(esbp_scheme *scheme, double time, const double *u) {
    double *du = TEST_NEW(double, esbp_scheme_get_size(scheme));
    assert_ok(esbp_scheme_evaluate(scheme, time, u, du));
    return du;
}

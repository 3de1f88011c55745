/* Each condition's flux and its term of the budget, against formulas integrated here by Simpson's
 * rule: the quadrature of degree 2 on the sides of a square. */
#include "boundary/fixtures.h"
#include "support/meshes.h"

#define TIME 0.7
enum { CELLS = 3 };

static test_system plane = {2, SPECIES, FULL_TENSOR};

/* w is linear, so its discrete gradient is exact: slopes[direction * SPECIES + species]. */
static const double slopes[2 * SPECIES] = {0.8, -0.5, -0.3, 0.6};

static esbp_status smooth_state(__attribute__((unused)) void *context,
                                __attribute__((unused)) double t, const double *x, double *u) {
    for (int c = 0; c < SPECIES; c++)
        u[c] = exp(0.2 + slopes[c] * x[0] + slopes[SPECIES + c] * x[1]);
    return ESBP_SUCCESS;
}

/* What a point or a side adds to the rates of the integrals of u and of V. */
typedef struct gains {
    double mass[SPECIES], functional;
} gains;

static double outward_flux(int kind, int c, const double *x, const double *n, double u, double q) {
    const double speed = system_speed(&plane, n), g = varying_datum(0, c, TIME, x[0], n[0]);
    switch (kind) {
    case CUSTOM:
        return custom_flux(TIME, u, q, n[0]);
    case ESBP_BOUNDARY_DIRICHLET:
        return speed * system_mean(u, g) - 0.25 * fabs(speed) * (u + g) * log(g / u);
    case ESBP_BOUNDARY_NEUMANN:
        return speed * u - g;
    case ESBP_BOUNDARY_ROBIN:
        return speed * u - g + varying_datum(1, c, TIME, x[0], n[0]) * u;
    case ESBP_BOUNDARY_INFLOW:
        return speed * (speed < 0 ? g : u);
    case ESBP_BOUNDARY_OUTFLOW:
        return speed * u;
    default:
        return 0;
    }
}

/* The flux potential of Shear's function is the speed times the sum of u - 1. */
static void add_point(int kind, const double *x, const double *n, double weight, gains *sum) {
    double u[SPECIES], q[2 * SPECIES];
    smooth_state(NULL, TIME, x, u);
    system_diffuse(&plane, TIME, x, u, slopes, q);
    for (int c = 0; c < SPECIES; c++) {
        const double flux = outward_flux(kind, c, x, n, u[c], q[c] * n[0] + q[SPECIES + c] * n[1]);
        sum->mass[c] -= weight * flux;
        sum->functional += weight * (system_speed(&plane, n) * (u[c] - 1) - log(u[c]) * flux);
    }
}

static gains integrate_side(int kind, int side) {
    gains sum = {{0}, 0};
    double x[2], n[2] = {0};
    x[side / 2] = side % 2;
    n[side / 2] = 2 * (side % 2) - 1;
    for (int cell = 0; cell < CELLS; cell++)
        for (int k = 0; k < 3; k++) {
            x[1 - side / 2] = (cell + 0.5 * k) / CELLS;
            add_point(kind, x, n, (k == 1 ? 4.0 : 1.0) / (6 * CELLS), &sum);
        }
    return sum;
}

static esbp_scheme *create_square(esbp_space_kind space, int terms, double **u) {
    esbp_mesh *mesh = create_warped_box(ESBP_SHAPE_QUADRILATERAL, CELLS, false, 1, 0);
    esbp_scheme *scheme = create_scheme(mesh, 2, space, create_test_pde(&plane, terms));
    *u = TEST_NEW(double, esbp_scheme_get_size(scheme));
    assert_ok(esbp_space_interpolate(esbp_scheme_get_space(scheme), SPECIES, smooth_state, NULL,
                                     TIME, *u));
    return scheme;
}

/* A Dirichlet condition's diffusive flux is left to the next test. */
static void compare_side(esbp_space_kind space, int kind, int side) {
    double *u = NULL;
    esbp_scheme *scheme = create_square(
        space, ESBP_TERM_CONVECTION | (kind == ESBP_BOUNDARY_DIRICHLET ? 0 : ESBP_TERM_DIFFUSION),
        &u);
    impose_constant(scheme, NULL, ESBP_BOUNDARY_NO_FLUX, NULL);
    impose(scheme, sides[side], create_condition(esbp_scheme_get_pde(scheme), kind));
    assert_at_most(
        max_difference(total_rates(scheme, TIME, u), integrate_side(kind, side).mass, SPECIES),
        1e-13);
    assert_ok(esbp_scheme_compute_budget(scheme, TIME, u));
    for (int k = 0; k < 4; k++)
        assert_close(boundary_budget(scheme, sides[k]),
                     integrate_side(k == side ? kind : ESBP_BOUNDARY_NO_FLUX, k).functional, 1e-13);
    esbp_scheme_destroy(&scheme);
}

TEST(each_side_has_its_own_flux_and_term) {
    for (int kind = 0; kind <= LAST_KIND; kind++)
        for (int side = 0; side < 4; side++) {
            compare_side(ESBP_DISCONTINUOUS, kind, side);
            compare_side(ESBP_CONTINUOUS, kind, side);
        }
}

/* On one linear cell of length 1 that holds 0, data 1 at x = 0 and 0 at x = 1 lift a gradient of -2
 * at the left node, whose weight is 1/2. The penalty is s k / J with J = 1/2, so 2 k (1 + s)
 * enters there, and nothing on the right. */
TEST(dirichlet_data_are_lifted_and_penalised) {
    const double k = 0.3, penalty = 1.7;
    esbp_pde *pde = NULL;
    assert_ok(esbp_pde_create_advection_diffusion(1, (const double[]){0}, k, &pde));
    esbp_scheme *scheme = create_scheme(create_warped_box(ESBP_SHAPE_LINE, 1, false, 1, 0), 1,
                                        ESBP_DISCONTINUOUS, pde);
    impose_constant(scheme, "x_min", ESBP_BOUNDARY_DIRICHLET, (const double[]){1});
    impose_constant(scheme, "x_max", ESBP_BOUNDARY_DIRICHLET, (const double[]){0});
    assert_ok(esbp_scheme_set_penalty(scheme, penalty));
    assert_close(total_rates(scheme, 0, (const double[]){0, 0})[0], 2 * k * (1 + penalty), 1e-14);
    esbp_scheme_destroy(&scheme);
}

static esbp_status ramp(void *context, __attribute__((unused)) double t, const double *x,
                        double *u) {
    u[0] = 1;
    for (int l = 0; l < *(const int *)context; l++)
        u[0] += (l + 1) * x[l];
    return ESBP_SUCCESS;
}

/* The inner state as Dirichlet data. */
static esbp_status own_value(__attribute__((unused)) void *context,
                             __attribute__((unused)) const esbp_batch *batch, int64_t count,
                             __attribute__((unused)) int64_t stride, const double *u,
                             __attribute__((unused)) const double *normal, double *data) {
    for (int64_t i = 0; i < count; i++)
        data[i] = u[i];
    return ESBP_SUCCESS;
}

/* u = 1 + x + 2 y + 3 z falls at the rate a . grad u everywhere, with q . n = 0.1 on x_max. */
TEST(a_linear_solution_is_exact_on_every_shape) {
    for (int k = 0; k < SETTINGS; k++) {
        setting where = settings[k];
        esbp_pde *pde = NULL;
        esbp_boundary *dirichlet = NULL;
        assert_ok(esbp_pde_create_advection_diffusion(where.dimension, (const double[]){1, 1, 1},
                                                      0.1, &pde));
        assert_ok(esbp_boundary_create_varying(pde, ESBP_BOUNDARY_DIRICHLET, own_value, NULL,
                                               &dirichlet));
        esbp_scheme *scheme =
            create_scheme(create_warped_box(where.shape, where.cells, false, 1, 0), where.degree,
                          where.kind, pde);
        impose(scheme, NULL, dirichlet);
        impose_constant(scheme, "x_max", ESBP_BOUNDARY_NEUMANN, (const double[]){0.1});
        double *u = TEST_NEW(double, esbp_scheme_get_size(scheme));
        assert_ok(
            esbp_space_interpolate(esbp_scheme_get_space(scheme), 1, ramp, &where.dimension, 0, u));
        const double *du = rate_of(scheme, 0, u);
        for (int64_t i = 0; i < esbp_scheme_get_size(scheme); i++)
            assert_close(du[i], -0.5 * where.dimension * (where.dimension + 1), 1e-9);
        esbp_scheme_destroy(&scheme);
    }
}

RUN_TESTS(CASE(each_side_has_its_own_flux_and_term), CASE(dirichlet_data_are_lifted_and_penalised),
          CASE(a_linear_solution_is_exact_on_every_shape))

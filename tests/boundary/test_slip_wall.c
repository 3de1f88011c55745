/* A gas circles between the slip walls of Gmsh's curved annulus. */
#include "boundary/manufactured.h"

/* A free vortex of speed 1 / r is a steady isentropic flow, with gamma = 1.4. */
static esbp_status vortex(__attribute__((unused)) void *context, __attribute__((unused)) double t,
                          const double *x, double *u) {
    const double square = 1 / (x[0] * x[0] + x[1] * x[1]), temperature = 1 - square / 7;
    u[0] = pow(temperature, 2.5);
    u[1] = -u[0] * x[1] * square;
    u[2] = u[0] * x[0] * square;
    u[3] = u[0] * (2.5 * temperature + 0.5 * square);
    return ESBP_SUCCESS;
}

static double vortex_error(setting where, int level) {
    esbp_pde *euler = NULL;
    assert_ok(esbp_pde_create_euler(2, 1.4, &euler));
    esbp_scheme *scheme = create_scheme(read_annulus(4, level), where.degree, where.kind, euler);
    const esbp_space *space = esbp_scheme_get_space(scheme);
    impose_constant(scheme, NULL, ESBP_BOUNDARY_SLIP_WALL, NULL);
    double *u = TEST_NEW(double, esbp_scheme_get_size(scheme)), l2[4];
    assert_ok(esbp_space_interpolate(space, 4, vortex, NULL, 0, u));
    advance_accurately(scheme, 0.5, u);
    assert_ok(esbp_space_compute_errors(space, 4, u, vortex, NULL, 0, NULL, l2, NULL));
    esbp_scheme_destroy(&scheme);
    return hypot(hypot(l2[0], l2[1]), hypot(l2[2], l2[3]));
}

/* A continuous space has no dissipation, and then only the operator's degree is due. */
TEST(a_free_vortex_converges) {
    for (int degree = 2; degree <= 3; degree++)
        for (int kind = ESBP_DISCONTINUOUS; kind <= ESBP_CONTINUOUS; kind++) {
            const setting where = {.degree = degree, .kind = kind};
            const double errors[] = {vortex_error(where, 1), vortex_error(where, 2)};
            assert_order("slip wall", where, errors,
                         degree + (kind == ESBP_CONTINUOUS ? -0.1 : 0.5));
        }
}

RUN_TESTS(CASE(a_free_vortex_converges))

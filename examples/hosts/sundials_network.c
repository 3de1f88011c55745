/* SUNDIALS' ARKODE integrates a stiff reaction network on esbp's right-hand side: convection
 * explicitly, diffusion and reaction implicitly, by Newton's method and GMRES without a matrix.
 *
 * The network is A <-> B, which is fast, and A <-> C <-> B at the rate 1. Its modes A + B + C,
 * A - B and A + B - 2 C decay at the rates 0, 2 k + 1 and 3, which gives the exact solution. */
#include "common/program.h"

#include <arkode/arkode_arkstep.h>
#include <nvector/nvector_serial.h>
#include <sunlinsol/sunlinsol_spgmr.h>

#include <math.h>
#include <stdlib.h>

enum { SPECIES = 3, STIFF_TERMS = ESBP_TERM_DIFFUSION | ESBP_TERM_REACTION };
static const double diffusivity = 0.02, end_time = 0.5;

static esbp_status exact(void *fast_rate, double t, const double *x, double *u) {
    const double wave = exp(-4 * M_PI * M_PI * diffusivity * t) * sin(2 * M_PI * (x[0] - t));
    const double fast = 0.2 * exp(-(2 * *(double *)fast_rate + 1) * t), slow = 0.1 * exp(-3 * t);
    u[0] = 1 + wave * (0.3 + fast + slow);
    u[1] = 1 + wave * (0.3 - fast + slow);
    u[2] = 1 + wave * (0.3 - 2 * slow);
    return ESBP_SUCCESS;
}

static esbp_pde *create_system(double fast_rate) {
    const int reactants[] = {1, 0, 0, 1, 0, 0, 0, 1, 0}, products[] = {0, 1, 0, 0, 0, 1, 0, 0, 1};
    const double rates[] = {fast_rate, 1, 1}, equilibrium[] = {1, 1, 1}, velocity[] = {1};
    const double diffusivities[] = {diffusivity, diffusivity, diffusivity};
    esbp_network *network = NULL;
    esbp_pde *pde = NULL;
    check(esbp_network_create(SPECIES, 3, reactants, products, rates, rates, &network));
    check(esbp_pde_create_mass_action(1, network, diffusivities, velocity, equilibrium, &pde));
    esbp_network_destroy(&network);
    return pde;
}

static esbp_scheme *create_scheme(double fast_rate) {
    esbp_operator *lgl = NULL;
    esbp_mesh *mesh = NULL;
    esbp_space *space = NULL;
    esbp_pde *pde = create_system(fast_rate);
    esbp_scheme *scheme = NULL;
    check(esbp_operator_create_lgl(5, &lgl));
    check(esbp_mesh_create_box(1, &(int64_t){8}, &(double){0}, &(double){1}, &(bool){true}, &mesh));
    check(esbp_space_create(mesh, lgl, ESBP_DISCONTINUOUS, &space));
    check(esbp_scheme_create(space, pde, &scheme));
    esbp_operator_destroy(&lgl);
    esbp_mesh_destroy(&mesh);
    esbp_space_destroy(&space);
    esbp_pde_destroy(&pde);
    return scheme;
}

/* SUNDIALS retries with a smaller step after a positive value, and gives up after a negative. */
static int to_sundials(esbp_status status) {
    return status == ESBP_SUCCESS ? 0 : status == ESBP_ERROR_STATE ? 1 : -1;
}

static int explicit_part(double t, N_Vector u, N_Vector du, void *scheme) {
    return to_sundials(
        esbp_scheme_evaluate_terms(scheme, ESBP_TERM_CONVECTION, t, NV_DATA_S(u), NV_DATA_S(du)));
}

static int implicit_part(double t, N_Vector u, N_Vector du, void *scheme) {
    return to_sundials(
        esbp_scheme_evaluate_terms(scheme, STIFF_TERMS, t, NV_DATA_S(u), NV_DATA_S(du)));
}

static int jacobian_times(N_Vector v, N_Vector product, double t, N_Vector u, N_Vector du,
                          void *scheme, N_Vector scratch) {
    (void)du, (void)scratch;
    return to_sundials(esbp_scheme_apply_jacobian(scheme, STIFF_TERMS, t, NV_DATA_S(u),
                                                  NV_DATA_S(v), NV_DATA_S(product)));
}

/* SUNDIALS has printed the cause by now. */
static void check_sundials(int flag) {
    if (flag < 0)
        exit(1);
}

/* SUNDIALS works on the caller's own array. */
static void integrate(esbp_scheme *scheme, double *u, long *steps, long *products) {
    SUNContext context = NULL;
    check_sundials(SUNContext_Create(NULL, &context));
    N_Vector state = N_VMake_Serial((sunindextype)esbp_scheme_get_size(scheme), u, context);
    SUNLinearSolver gmres = SUNLinSol_SPGMR(state, SUN_PREC_NONE, 40, context);
    void *arkode = ARKStepCreate(explicit_part, implicit_part, 0, state, context);
    check_sundials(ARKStepSetUserData(arkode, scheme));
    check_sundials(ARKStepSStolerances(arkode, 1e-7, 1e-7));
    check_sundials(ARKStepSetLinearSolver(arkode, gmres, NULL));
    check_sundials(ARKStepSetJacTimes(arkode, NULL, jacobian_times));
    check_sundials(ARKStepSetMaxNumSteps(arkode, 10000));
    check_sundials(ARKStepSetStopTime(arkode, end_time));
    double t = 0;
    check_sundials(ARKStepEvolve(arkode, end_time, state, &t, ARK_NORMAL));
    check_sundials(ARKStepGetNumSteps(arkode, steps));
    check_sundials(ARKStepGetNumJtimesEvals(arkode, products));
    ARKStepFree(&arkode);
    SUNLinSolFree(gmres);
    N_VDestroy(state);
    SUNContext_Free(&context);
}

int main(int argc, char **argv) {
    double rate = 1e5;
    const option options[] = {{"--rate", "the fast rate k", .real = &rate, .min = 1e4, .max = 1e6},
                              {0}};
    parse_options(argc, argv, "Integrates a stiff reaction network with SUNDIALS.", options);

    esbp_scheme *scheme = create_scheme(rate);
    const esbp_space *space = esbp_scheme_get_space(scheme);
    double *u = new_doubles(esbp_scheme_get_size(scheme)), errors[SPECIES], explicit_step = 0;
    long steps = 0, products = 0;
    check(esbp_space_interpolate(space, SPECIES, exact, &rate, 0, u));
    check(esbp_scheme_estimate_step(scheme, 0, u, &explicit_step));
    integrate(scheme, u, &steps, &products);
    check(esbp_space_compute_errors(space, SPECIES, u, exact, &rate, end_time, NULL, NULL, errors));

    const double error = fmax(errors[0], fmax(errors[1], errors[2]));
    printf("result error=%.2e steps=%ld jacobian_products=%ld explicit_steps=%.0f\n", error, steps,
           products, end_time / explicit_step);
    free(u);
    esbp_scheme_destroy(&scheme);
    return error < 1e-5 && products > 0 && 10 * (double)steps < end_time / explicit_step ? 0 : 1;
}

/* Each kind of flux against its formula, and the flux handle's arguments. */
#include "core/error.h"
#include "support/catalogue.h"

static const double left = 1, right = 4, normal = 2;

static double between(const esbp_pde *pde, esbp_flux_kind kind) {
    return *flux_between(pde, kind, 1, NULL, &left, &right, &normal);
}

ESBP_INLINE void thrice(__attribute__((unused)) void *context, const double *u, const double *jump,
                        const double *n, double *result) {
    result[0] = 3 * u[0] * n[0] * jump[0];
}

ESBP_POINTWISE_PAIR(thrice_callback, thrice, 1, 1, 1, 1)

TEST(each_kind_gives_its_formula) {
    esbp_pde *pde = NULL;
    assert_ok(esbp_pde_create_burgers(1, &pde));
    /* The fluxes are 1 and 16, the wave speeds 2 and 8, and the jump is 3. */
    assert_close(between(pde, ESBP_FLUX_CENTRAL), 8.5, 1e-14);
    assert_close(between(pde, ESBP_FLUX_CONSERVATIVE), 7, 1e-14);
    assert_close(between(pde, ESBP_FLUX_SPLIT), 7, 1e-14);
    assert_close(between(pde, ESBP_FLUX_LAX_FRIEDRICHS), 8.5 - 8 * 1.5, 1e-14);
    assert_close(between(pde, ESBP_FLUX_UPWIND), 7 - 5 * 1.5, 1e-14);
    assert_ok(esbp_pde_set_upwind_matrix(pde, thrice_callback, NULL));
    assert_close(between(pde, ESBP_FLUX_UPWIND), 7 - 15 * 1.5, 1e-14);
    assert_ok(esbp_pde_set_flux(pde, NULL, NULL));
    assert_close(between(pde, ESBP_FLUX_CENTRAL), 8.5, 1e-14);
    esbp_flux *flux = NULL;
    double result = 0;
    assert_ok(esbp_flux_create_custom(pde, thrice_callback, NULL, &flux));
    esbp_pde_destroy(&pde);
    assert_ok(esbp_flux_evaluate(flux, 0, 1, NULL, NULL, &left, &right, &normal, &result));
    assert_close(result, 24, 0);
    esbp_flux_destroy(&flux);
}

TEST(upwinding_without_a_symmetrizer_damps_the_jump_of_u) {
    const double a[] = {1, 2}, b[] = {2, 2};
    esbp_pde *pde = NULL;
    assert_ok(create_model(MODEL_DIMERIZATION, 1, &pde));
    assert_close(*flux_between(pde, ESBP_FLUX_UPWIND, 1, NULL, a, b, &normal),
                 1.4 / log(2) - 0.7 * 1.5 * log(2), 1e-14);
    assert_ok(esbp_pde_set_symmetrizer(pde, NULL, NULL));
    assert_close(*flux_between(pde, ESBP_FLUX_UPWIND, 1, NULL, a, b, &normal), 1.4 / log(2) - 0.7,
                 1e-14);
    esbp_pde_destroy(&pde);
}

TEST(a_missing_callback_is_named) {
    esbp_pde *pde = NULL;
    esbp_flux *flux = NULL;
    const esbp_status bad = ESBP_ERROR_ARGUMENT;
    assert_ok(create_model(MODEL_NODAL_ADVECTION, 1, &pde));
    assert_fails(esbp_flux_create(pde, ESBP_FLUX_SPLIT, &flux), bad, "Jacobian");
    assert_ok(esbp_pde_set_wave_speed(pde, NULL, NULL));
    assert_fails(esbp_flux_create(pde, ESBP_FLUX_UPWIND, &flux), bad, "wave speed");
    assert_fails(esbp_flux_create(pde, ESBP_FLUX_LAX_FRIEDRICHS, &flux), bad, "wave speed");
    assert_ok(esbp_pde_set_two_point_flux(pde, NULL, NULL));
    assert_ok(esbp_pde_set_lyapunov_flux(pde, NULL, NULL));
    assert_fails(esbp_flux_create(pde, ESBP_FLUX_CONSERVATIVE, &flux), bad, "Lyapunov flux");
    assert_ok(esbp_pde_set_flux(pde, NULL, NULL));
    assert_fails(esbp_flux_create(pde, ESBP_FLUX_CENTRAL, &flux), bad, "no flux");
    assert_null(flux);
    esbp_pde_destroy(&pde);
}

TEST(bad_arguments_are_refused) {
    esbp_pde *pde = NULL;
    esbp_flux *flux = NULL;
    const esbp_status bad = ESBP_ERROR_ARGUMENT;
    assert_ok(create_model(MODEL_NODAL_ADVECTION, 1, &pde));
    assert_fails(esbp_flux_create(NULL, ESBP_FLUX_CENTRAL, &flux), bad, "null");
    assert_fails(esbp_flux_create(pde, ESBP_FLUX_CENTRAL, NULL), bad, "null");
    assert_fails(esbp_flux_create(pde, 0, &flux), bad, "no kind");
    assert_fails(esbp_flux_create_custom(NULL, thrice_callback, NULL, &flux), bad, "null");
    assert_fails(esbp_flux_create_custom(pde, NULL, NULL, &flux), bad, "null");
    assert_fails(esbp_flux_create_custom(pde, thrice_callback, NULL, NULL), bad, "null");
    assert_ok(esbp_flux_create(pde, ESBP_FLUX_CENTRAL, &flux));
    double result = 0;
    for (int k = 0; k < 6; k++)
        assert_fails(esbp_flux_evaluate(k == 0 ? NULL : flux, 0, 1, NULL, k == 1 ? NULL : &left,
                                        k == 2 ? NULL : &left, k == 3 ? NULL : &right,
                                        k == 4 ? NULL : &normal, k == 5 ? NULL : &result),
                     bad, "null");
    const double nan = NAN;
    assert_fails(esbp_flux_evaluate(flux, 0, -1, NULL, &left, &left, &right, &normal, &result), bad,
                 "negative");
    assert_fails(esbp_flux_evaluate(flux, 0, 1, NULL, &left, &left, &nan, &normal, &result),
                 ESBP_ERROR_STATE, "point 0");
    assert_fails(esbp_flux_evaluate(flux, 0, 1, NULL, &left, &left, &right, &nan, &result),
                 ESBP_ERROR_STATE, "flux[0]");
    esbp_flux_destroy(&flux);
    esbp_flux_destroy(NULL);
    esbp_pde_destroy(&pde);
}

static esbp_status create_and_evaluate(void) {
    esbp_pde *pde = NULL;
    esbp_flux *flux = NULL;
    double result = 0;
    ESBP_TRY(esbp_pde_create_burgers(1, &pde));
    esbp_status status = esbp_flux_create(pde, ESBP_FLUX_UPWIND, &flux);
    esbp_pde_destroy(&pde);
    if (status == ESBP_SUCCESS)
        status = esbp_flux_evaluate(flux, 0, 1, NULL, NULL, &left, &right, &normal, &result);
    esbp_flux_destroy(&flux);
    return status;
}

TEST(a_failed_allocation_is_reported) {
    fail_each_allocation(create_and_evaluate);
}

RUN_TESTS(CASE(each_kind_gives_its_formula),
          CASE(upwinding_without_a_symmetrizer_damps_the_jump_of_u),
          CASE(a_missing_callback_is_named), CASE(bad_arguments_are_refused),
          CASE(a_failed_allocation_is_reported))

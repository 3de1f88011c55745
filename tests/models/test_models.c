/* The built-in models: their hypotheses, and their values against the textbook formulas. */
#include "pde/batch.h"
#include "support/catalogue.h"

enum { COUNT = 37 };

static void pass_the_checker(model_name name, esbp_pde *pde) {
    uint64_t seed = 1;
    const double *fields = random_array(&seed, 3 * COUNT, -1, 1), spreads[] = {1.05, 3, 1e4};
    for (int k = 0; k < COUNT_OF(spreads); k++) {
        esbp_check *check = NULL;
        assert_ok(esbp_check_create(pde, 0, 12, NULL, fields,
                                    random_states(name, pde, 12, spreads[k], &seed), &check));
        assert_ok(esbp_check_confirm(check));
        for (int p = ESBP_PROPERTY_LYAPUNOV_FLUX; p <= ESBP_PROPERTY_WAVE_SPEED; p++)
            assert_int_equal(esbp_check_get_verdict(check, p), ESBP_VERDICT_HOLDS);
        const bool splits =
            name == MODEL_ADVECTION || name == MODEL_BURGERS || name == MODEL_SYMMETRIC;
        assert_int_equal(esbp_check_get_verdict(check, ESBP_PROPERTY_HOMOGENEITY),
                         splits ? ESBP_VERDICT_HOLDS : ESBP_VERDICT_NOT_APPLICABLE);
        esbp_check_destroy(&check);
    }
}

TEST(every_model_passes_the_checker) {
    for_each_model(pass_the_checker);
}

/* F . n, as the textbooks write it. */
static double textbook_flux(model_name name, int d, int r, const double *a, const double *u,
                            const double *n, int c) {
    double speed = 0, sum = 0, square = 0;
    for (int l = 0; l < d; l++) {
        speed += n[l] * (name == MODEL_EULER ? u[1 + l] / u[0] : a[l]);
        sum += n[l];
    }
    for (int k = name == MODEL_EULER; k < r - (name == MODEL_EULER); k++)
        square += u[k] * u[k];
    if (name == MODEL_BURGERS || name == MODEL_SYMMETRIC)
        return sum * (c == 0 ? square / 2 : u[0] * u[c]);
    if (name != MODEL_EULER || c == 0)
        return speed * u[c];
    const double pressure = 0.4 * (u[d + 1] - square / (2 * u[0]));
    return speed * u[c] + pressure * (c <= d ? n[c - 1] : speed);
}

static void agree_at_equal_states(model_name name, esbp_pde *pde) {
    const int d = pde->dimension, r = pde->components;
    uint64_t seed = 2;
    double *u = random_states(name, pde, COUNT, 2, &seed),
           *n = random_array(&seed, d * COUNT, -1, 1);
    double *fields = random_array(&seed, d * COUNT, -1, 1);
    /* No wave moves at the first point, whose normal is zero, nor at the second where u or the
     * velocity can make that so. */
    for (int l = 0; l < d; l++)
        n[l] = fields[d + l] = 0;
    for (int c = 0; name < MODEL_EULER && c < r; c++)
        u[r + c] = 0;
    const int last = esbp_has(&pde->jacobian) ? ESBP_FLUX_SPLIT : ESBP_FLUX_LAX_FRIEDRICHS;
    for (int kind = ESBP_FLUX_CENTRAL; kind <= last; kind++) {
        const double *flux = flux_between(pde, kind, COUNT, fields, u, u, n);
        for (int k = 0; k < COUNT * r; k++) {
            const int i = k / r;
            const double *a = pde->field_count ? fields + i * d : model_velocity;
            assert_close(flux[k], textbook_flux(name, d, r, a, u + i * r, n + i * d, k % r), 2e-13);
        }
    }
}

TEST(every_flux_is_the_physical_one_at_equal_states_and_zero_wave_speed) {
    for_each_model(agree_at_equal_states);
}

/* One callback at one state. */
static const double *call_at(const esbp_pde *pde, const esbp_callback *callback, const double *u,
                             const double *vector) {
    ESBP_SCRATCH(scratch);
    esbp_points points = esbp_points_create(&scratch, pde, (esbp_nodal_data){0}, 1);
    assert_ok(esbp_pool_check(&scratch));
    esbp_points_reset(&points, 1);
    esbp_points_gather(&points, &(esbp_solution){u, NULL, 1});
    assert_ok(esbp_points_prepare(&points, 0, true));
    const esbp_batch batch = esbp_batch_of(0, &points);
    const bool gets_u =
        callback == &pde->prepare || callback == &pde->constraints || callback == &pde->reflection;
    double *result = TEST_NEW(double, 16);
    assert_ok(esbp_call(callback, &batch, gets_u ? u : points.state, vector, NULL, result));
    return result;
}

static void check_gas(const esbp_pde *pde) {
    const int d = pde->dimension;
    /* Density 2, speed 3 along the last axis, and pressure 5. */
    double u[5] = {2}, normal[3] = {0}, state[7] = {2};
    u[d] = 6, u[d + 1] = 21.5, normal[d - 1] = -4;
    state[d] = 3, state[d + 1] = 2.5, state[d + 2] = log(2), state[d + 3] = log(2.5);
    assert_at_most(max_difference(call_at(pde, &pde->prepare, u, NULL), state, d + 4), 1e-14);
    assert_relative(*call_at(pde, &pde->constraints, u, NULL), 5, 1e-15);
    assert_relative(*call_at(pde, &pde->function, u, NULL), -2 * log(5 / pow(2, 1.4)) / 0.4, 1e-14);
    assert_relative(*call_at(pde, &pde->wave_speed, u, normal), 4 * (3 + sqrt(3.5)), 1e-15);
    const double *mirrored = call_at(pde, &pde->reflection, u, normal);
    u[d] = -6;
    assert_at_most(max_difference(mirrored, u, d + 2), 1e-15);
}

static void check_terms(model_name name, esbp_pde *pde) {
    const double u[] = {2, 3, 5, 7, 11};
    const int r = pde->components;
    if (name == MODEL_EULER)
        check_gas(pde);
    for (int k = 0; esbp_has(&pde->diffusion) && k < r; k++) {
        const double diffusivity = name == MODEL_CYCLE ? 0.1 * (k + 1) * (k != 2) : 0.05;
        assert_close(call_at(pde, &pde->diffusion, u, NULL)[k],
                     diffusivity * (name == MODEL_ADVECTION ? 1 : u[k]), 1e-13);
    }
    if (name == MODEL_DIMERIZATION) {
        const double state[] = {2, 3, log(4), log(1.2)}, rates[] = {-74, 37};
        assert_at_most(max_difference(call_at(pde, &pde->prepare, u, NULL), state, 4), 1e-15);
        assert_at_most(max_difference(call_at(pde, &pde->reaction, u, NULL), rates, 2), 0);
        assert_relative(*call_at(pde, &pde->function, u, NULL), 2 * log(4) + 3 * log(1.2) - 2,
                        1e-15);
    }
    /* The three reactions run at the rates 18, 2.5 and 98. */
    const double rates[] = {80, 80, 15.5, -191, 0};
    if (name == MODEL_CYCLE)
        assert_at_most(max_difference(call_at(pde, &pde->reaction, u, NULL), rates, 5), 0);
}

TEST(states_and_terms_are_the_documented_ones) {
    for_each_model(check_terms);
}

TEST(an_inadmissible_state_is_named) {
    const double normals[] = {1, 1}, gas[] = {1, 0, 1, 1, 2, 1}, species[] = {1, 1, 1, 0};
    const struct {
        model_name name;
        const double *u;
        const char *text;
    } cases[] = {{MODEL_EULER, gas, "the pressure is -0.4"},
                 {MODEL_DIMERIZATION, species, "component 1 is 0"}};
    for (int k = 0; k < COUNT_OF(cases); k++) {
        esbp_pde *pde = NULL;
        esbp_flux *flux = NULL;
        double result[6];
        assert_ok(create_model(cases[k].name, 1, &pde));
        assert_ok(esbp_flux_create(pde, ESBP_FLUX_UPWIND, &flux));
        const esbp_status status =
            esbp_flux_evaluate(flux, 0, 2, NULL, NULL, cases[k].u, cases[k].u, normals, result);
        assert_fails(status, ESBP_ERROR_STATE, cases[k].text);
        assert_fails(status, ESBP_ERROR_STATE, "point 1");
        esbp_flux_destroy(&flux);
        esbp_pde_destroy(&pde);
    }
}

TEST(bad_arguments_are_refused) {
    const double a[] = {1, NAN}, e[] = {0.5, 2.5};
    double out[2] = {1, -1};
    esbp_pde *pde = NULL;
    for (int name = 0; name < MODEL_COUNT; name++) {
        assert_fails(create_model(name, 1, NULL), ESBP_ERROR_ARGUMENT, "pde is null");
        assert_fails(create_model(name, 0, &pde), ESBP_ERROR_ARGUMENT, "dimension is 0");
        assert_fails(create_model(name, INT32_MAX, &pde), ESBP_ERROR_ARGUMENT, "dimension");
    }
    assert_fails(esbp_pde_create_advection_diffusion(2, a, 0, &pde), ESBP_ERROR_ARGUMENT,
                 "velocity[1]");
    assert_fails(esbp_pde_create_advection_diffusion(1, a, -1, &pde), ESBP_ERROR_ARGUMENT,
                 "diffusivity");
    assert_fails(esbp_pde_create_symmetric_system(1, 0, &pde), ESBP_ERROR_ARGUMENT, "components");
    assert_fails(esbp_pde_create_euler(1, 1, &pde), ESBP_ERROR_ARGUMENT, "gamma");
    assert_fails(esbp_pde_create_euler(1, NAN, &pde), ESBP_ERROR_ARGUMENT, "gamma");
    assert_fails(esbp_pde_create_dimerization(1, -1, 1, 0, a, e, &pde), ESBP_ERROR_ARGUMENT,
                 "rate constant");
    assert_fails(esbp_pde_create_dimerization(1, 10, 1, NAN, a, e, &pde), ESBP_ERROR_ARGUMENT,
                 "diffusivity");
    assert_fails(esbp_pde_create_dimerization(1, 10, 1, 0, a, NULL, &pde), ESBP_ERROR_ARGUMENT,
                 "equilibrium is null");
    assert_fails(esbp_pde_create_dimerization(1, 10, 1, 0, a, a, &pde), ESBP_ERROR_ARGUMENT,
                 "equilibrium[1]");
    assert_fails(esbp_pde_create_dimerization(1, 10, 2, 0, a, e, &pde), ESBP_ERROR_HYPOTHESIS,
                 "equilibrium is not one");
    assert_fails(esbp_pde_create_mass_action(1, NULL, NULL, a, e, &pde), ESBP_ERROR_ARGUMENT,
                 "network is null");
    assert_null(pde);
    assert_fails(esbp_dimerization_compute_equilibrium(1, 1, 1, NULL), ESBP_ERROR_ARGUMENT, "null");
    assert_fails(esbp_dimerization_compute_equilibrium(0, 1, 1, out), ESBP_ERROR_ARGUMENT, "k_f");
    assert_fails(esbp_dimerization_compute_equilibrium(1, NAN, 1, out), ESBP_ERROR_ARGUMENT, "k_r");
    assert_fails(esbp_dimerization_compute_equilibrium(1, 1, -1, out), ESBP_ERROR_ARGUMENT,
                 "total");
    assert_fails(esbp_dimerization_compute_equilibrium(1e300, 1e-300, 1, out), ESBP_ERROR_ARGUMENT,
                 "range");
    assert_fails(esbp_concentrations_apply_floor(1, 1, NULL), ESBP_ERROR_ARGUMENT, "null");
    assert_fails(esbp_concentrations_apply_floor(0, 1, out), ESBP_ERROR_ARGUMENT, "floor");
    assert_fails(esbp_concentrations_apply_floor(1, -1, out), ESBP_ERROR_ARGUMENT, "negative");
    assert_fails(esbp_concentrations_apply_floor(0.1, 2, out), ESBP_ERROR_STATE, "values[1] is -1");
}

static esbp_status create_every_model(void) {
    for (int name = 0; name < MODEL_COUNT; name++) {
        esbp_pde *pde = NULL;
        ESBP_TRY(create_model(name, 2, &pde));
        esbp_pde_destroy(&pde);
    }
    return ESBP_SUCCESS;
}

TEST(a_failed_allocation_is_reported) {
    fail_each_allocation(create_every_model);
}

RUN_TESTS(CASE(every_model_passes_the_checker),
          CASE(every_flux_is_the_physical_one_at_equal_states_and_zero_wave_speed),
          CASE(states_and_terms_are_the_documented_ones), CASE(an_inadmissible_state_is_named),
          CASE(bad_arguments_are_refused), CASE(a_failed_allocation_is_reported))

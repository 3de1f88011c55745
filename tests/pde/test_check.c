/* The checker, on models with one deliberate fault each. */
#include "pde/pde.h"
#include "support/catalogue.h"

enum { COUNT = 10 };

typedef enum fault {
    SCALED,     /* the first row is multiplied by 1 + amount */
    SHIFTED,    /* the amount is added to it */
    SKEWED,     /* the amount times the second row of the vector is added to it */
    LOPSIDED,   /* the amount times the jump of the first row of the state is added to it */
    BULGING,    /* the same with the square of that jump */
    NORMALISED, /* it is divided by the length of the normal */
    NO_STRIDE,  /* the count is taken for the stride */
    FAILING
} fault;

typedef struct saboteur {
    esbp_callback right;
    fault fault;
    double amount;
} saboteur;

static esbp_status wrong_pair(void *context, const esbp_batch *batch, int64_t count, int64_t stride,
                              const double *state, const double *vector, const double *normal,
                              double *result) {
    const saboteur *s = context;
    const esbp_callback *right = &s->right;
    const int64_t step = s->fault == NO_STRIDE ? count : stride;
    ESBP_TRY(
        right->pair ? right->pair(right->context, batch, count, step, state, vector, normal, result)
        : right->vector ? right->vector(right->context, batch, count, step, state, vector, result)
                        : right->point(right->context, batch, count, step, state, result));
    for (int64_t i = 0; i < count; i++) {
        const double jump = vector[i] - state[i];
        if (s->fault == NORMALISED)
            result[i] /= hypot(vector[i], vector[stride + i]);
        else
            result[i] += s->amount * (s->fault == SCALED     ? result[i]
                                      : s->fault == SKEWED   ? vector[stride + i]
                                      : s->fault == LOPSIDED ? jump
                                      : s->fault == BULGING  ? jump * jump
                                                             : 1);
    }
    return s->fault == FAILING ? ESBP_ERROR_IO : ESBP_SUCCESS;
}

static esbp_status wrong_vector(void *context, const esbp_batch *batch, int64_t count,
                                int64_t stride, const double *state, const double *vector,
                                double *result) {
    return wrong_pair(context, batch, count, stride, state, vector, vector, result);
}

static esbp_status wrong_point(void *context, const esbp_batch *batch, int64_t count,
                               int64_t stride, const double *state, double *result) {
    return wrong_pair(context, batch, count, stride, state, state, state, result);
}

static void sabotage(esbp_callback *callback, saboteur *s) {
    s->right = *callback;
    callback->point = callback->point ? wrong_point : NULL;
    callback->vector = callback->vector ? wrong_vector : NULL;
    callback->pair = callback->pair ? wrong_pair : NULL;
    callback->context = s;
}

static esbp_check *check_on_random_states(model_name name, const esbp_pde *pde) {
    uint64_t seed = 1;
    const double *fields = random_array(&seed, 2 * COUNT, -1, 1);
    esbp_check *check = NULL;
    assert_ok(esbp_check_create(pde, 0, COUNT, NULL, fields,
                                random_states(name, pde, COUNT, 2, &seed), &check));
    return check;
}

static void assert_caught(model_name name, const esbp_pde *pde, esbp_property property) {
    esbp_check *check = check_on_random_states(name, pde);
    if (esbp_check_get_verdict(check, property) != ESBP_VERDICT_FAILS)
        fail_msg("property %d of model %d passed:\n%s", property, name,
                 esbp_check_get_report(check));
    assert_fails(esbp_check_confirm(check), ESBP_ERROR_HYPOTHESIS, "FAILS");
    esbp_check_destroy(&check);
}

#define IN(callback) offsetof(esbp_pde, callback)

TEST(each_wrong_callback_is_caught) {
    const struct {
        size_t callback;
        model_name name;
        fault fault;
        double amount;
        esbp_property property;
    } cases[] = {
        {IN(reaction), MODEL_CYCLE, SHIFTED, NAN, ESBP_PROPERTY_LAYOUT},
        {IN(function), MODEL_EULER, SCALED, 1e-5, ESBP_PROPERTY_GRADIENT},
        {IN(variables), MODEL_EULER, SHIFTED, 1e-4, ESBP_PROPERTY_GRADIENT},
        {IN(variables), MODEL_EULER, SCALED, -1.001, ESBP_PROPERTY_CONVEXITY},
        {IN(symmetrizer), MODEL_EULER, SKEWED, 1e-3, ESBP_PROPERTY_SYMMETRIZER},
        {IN(lyapunov_flux), MODEL_EULER, SCALED, 1e-4, ESBP_PROPERTY_LYAPUNOV_FLUX},
        {IN(two_point_flux), MODEL_EULER, SCALED, 1e-9, ESBP_PROPERTY_CONSISTENCY},
        {IN(flux), MODEL_BURGERS, NORMALISED, 0, ESBP_PROPERTY_CONSISTENCY},
        {IN(two_point_flux), MODEL_CYCLE, LOPSIDED, 1e-9, ESBP_PROPERTY_SYMMETRY},
        {IN(two_point_flux), MODEL_EULER, BULGING, 1e-7, ESBP_PROPERTY_SHUFFLE},
        {IN(wave_speed), MODEL_EULER, SCALED, -1e-3, ESBP_PROPERTY_WAVE_SPEED},
        {IN(wave_speed), MODEL_SYMMETRIC, NORMALISED, 0, ESBP_PROPERTY_WAVE_SPEED},
        {IN(jacobian), MODEL_BURGERS, SCALED, 1e-5, ESBP_PROPERTY_JACOBIAN},
        {IN(jacobian), MODEL_SYMMETRIC, SKEWED, 1e-9, ESBP_PROPERTY_JACOBIAN_SYMMETRY},
        {IN(flux), MODEL_SYMMETRIC, SHIFTED, 1e-9, ESBP_PROPERTY_HOMOGENEITY},
        {IN(reaction), MODEL_DIMERIZATION, SCALED, -2, ESBP_PROPERTY_REACTION},
    };
    for (int k = 0; k < COUNT_OF(cases); k++) {
        esbp_pde *pde = NULL;
        saboteur s = {.fault = cases[k].fault, .amount = cases[k].amount};
        assert_ok(create_model(cases[k].name, 2, &pde));
        sabotage((esbp_callback *)((char *)pde + cases[k].callback), &s);
        assert_caught(cases[k].name, pde, cases[k].property);
        esbp_pde_destroy(&pde);
    }
}

static esbp_status check_with_fault(model_name name, size_t callback, saboteur s) {
    uint64_t seed = 1;
    esbp_pde *pde = NULL;
    esbp_check *check = NULL;
    assert_ok(create_model(name, 2, &pde));
    sabotage((esbp_callback *)((char *)pde + callback), &s);
    const esbp_status status = esbp_check_create(pde, 0, COUNT, NULL, NULL,
                                                 random_states(name, pde, COUNT, 2, &seed), &check);
    esbp_check_destroy(&check);
    esbp_pde_destroy(&pde);
    return status;
}

TEST(faults_that_any_call_notices_are_named) {
    const saboteur dense = {.fault = NO_STRIDE}, negative = {.fault = SCALED, .amount = -2};
    assert_fails(check_with_fault(MODEL_EULER, IN(flux), dense), ESBP_ERROR_CALLBACK,
                 "flux callback did not set row 2 of its 4");
    assert_fails(check_with_fault(MODEL_ADVECTION, IN(diffusion), negative), ESBP_ERROR_STATE,
                 "diffusivity of component 0 is -0.05");
}

TEST(variables_in_the_wrong_rows_are_caught) {
    esbp_pde *pde = NULL;
    assert_ok(create_model(MODEL_DIMERIZATION, 2, &pde));
    assert_ok(esbp_pde_set_prepared_lyapunov(pde, 1, pde->function.point, pde->function.context));
    assert_caught(MODEL_DIMERIZATION, pde, ESBP_PROPERTY_GRADIENT);
    esbp_pde_destroy(&pde);
}

static void assert_passes(model_name name, const esbp_pde *pde, esbp_property property) {
    esbp_check *check = check_on_random_states(name, pde);
    assert_ok(esbp_check_confirm(check));
    assert_int_equal(esbp_check_get_verdict(check, property), ESBP_VERDICT_HOLDS);
    esbp_check_destroy(&check);
}

TEST(the_shuffle_condition_is_checked_without_a_lyapunov_flux) {
    const model_name names[] = {MODEL_BURGERS, MODEL_EULER};
    for (int k = 0; k < COUNT_OF(names); k++) {
        esbp_pde *pde = NULL;
        saboteur s = {.fault = BULGING, .amount = 1e-6};
        assert_ok(create_model(names[k], 2, &pde));
        assert_ok(esbp_pde_set_lyapunov_flux(pde, NULL, NULL));
        assert_passes(names[k], pde, ESBP_PROPERTY_SHUFFLE);
        sabotage(&pde->two_point_flux, &s);
        assert_caught(names[k], pde, ESBP_PROPERTY_SHUFFLE);
        esbp_pde_destroy(&pde);
    }
}

ESBP_INLINE void upwind(void *context, const double *u, const double *z, const double *n,
                        double *result) {
    const double speed = u[0] * (n[0] + n[1]);
    result[0] = (context ? speed : fabs(speed)) * z[0];
}

ESBP_POINTWISE_PAIR(upwind_matrix, upwind, 1, 1, 2, 1)

ESBP_INLINE void tensor(void *context, const double *u, const double *gradient, double *flux) {
    (void)context, (void)u;
    flux[0] = 0.05 * gradient[0];
    flux[1] = 0.05 * gradient[1];
}

ESBP_POINTWISE_VECTOR(tensor_callback, tensor, 1, 2, 2)

TEST(wrong_diffusion_tensors_are_caught) {
    saboteur faults[] = {{.fault = SCALED, .amount = -1.001},
                         {.fault = SKEWED, .amount = 0.1001},
                         {.fault = SHIFTED, .amount = 1e-6}};
    for (int k = 0; k < COUNT_OF(faults); k++) {
        esbp_pde *pde = NULL;
        assert_ok(create_model(MODEL_ADVECTION, 2, &pde));
        assert_ok(esbp_pde_set_diffusion(pde, ESBP_VARIABLES_LYAPUNOV, tensor_callback, NULL));
        sabotage(&pde->diffusion, &faults[k]);
        assert_caught(MODEL_ADVECTION, pde, ESBP_PROPERTY_DIFFUSION);
        esbp_pde_destroy(&pde);
    }
}

TEST(matrices_pass_up_to_the_edge_of_definiteness) {
    esbp_pde *pde = NULL;
    saboteur s = {.fault = SKEWED, .amount = 0.1};
    assert_ok(create_model(MODEL_ADVECTION, 2, &pde));
    assert_ok(esbp_pde_set_diffusion(pde, ESBP_VARIABLES_LYAPUNOV, tensor_callback, NULL));
    sabotage(&pde->diffusion, &s);
    assert_passes(MODEL_ADVECTION, pde, ESBP_PROPERTY_DIFFUSION);
    assert_ok(esbp_pde_set_upwind_matrix(pde, upwind_matrix, NULL));
    assert_passes(MODEL_ADVECTION, pde, ESBP_PROPERTY_UPWIND);
    assert_ok(esbp_pde_set_upwind_matrix(pde, upwind_matrix, &s));
    assert_caught(MODEL_ADVECTION, pde, ESBP_PROPERTY_UPWIND);
    esbp_pde_destroy(&pde);
}

TEST(the_worst_state_is_reported) {
    /* With V = |u|^2 / 2 the reaction raises V where P lies between Q / 2 and sqrt(Q / 10), and the
     * equilibrium, which is the last sample, is no fault. */
    const double states[] = {1, 1, 0.12, 0.2, 2, 1, 0.5, 2.5};
    esbp_pde *pde = NULL;
    esbp_check *check = NULL;
    assert_ok(create_model(MODEL_DIMERIZATION, 1, &pde));
    assert_ok(esbp_check_create(pde, 0, 4, NULL, NULL, states, &check));
    assert_ok(esbp_check_confirm(check));
    esbp_check_destroy(&check);
    assert_ok(esbp_pde_set_lyapunov(pde, NULL, NULL, NULL));
    assert_ok(esbp_check_create(pde, 0, 4, NULL, NULL, states, &check));
    esbp_pde_destroy(&pde);
    assert_int_equal(esbp_check_get_worst_sample(check, ESBP_PROPERTY_REACTION), 1);
    assert_relative(esbp_check_get_defect(check, ESBP_PROPERTY_REACTION), 0.04 / 0.44, 1e-3);
    assert_non_null(strstr(esbp_check_get_report(check),
                           "W . R <= 0: FAILS with defect 9.1e-02 at sample 1, u = (0.12, 0.2)\n"));
    assert_int_equal(esbp_check_get_verdict(check, ESBP_PROPERTY_GRADIENT),
                     ESBP_VERDICT_NOT_APPLICABLE);
    assert_int_equal(esbp_check_get_verdict(check, 99), ESBP_VERDICT_NOT_APPLICABLE);
    esbp_check_destroy(&check);
}

TEST(air_in_si_units_at_rest_and_at_mach_30_passes) {
    const double states[] = {1.2, 0, 2.5e5, 1.1, 1e-3, 2.4e5, 1.2, 12000, 6.025e7, 0.01, -3, 3e3};
    esbp_pde *pde = NULL;
    esbp_check *check = NULL;
    assert_ok(create_model(MODEL_EULER, 1, &pde));
    assert_ok(esbp_check_create(pde, 0, 4, NULL, NULL, states, &check));
    assert_ok(esbp_check_confirm(check));
    esbp_check_destroy(&check);
    esbp_pde_destroy(&pde);
}

TEST(bad_arguments_and_failing_callbacks_are_refused) {
    const double states[] = {1, 0, 1, 1, 0, 2, 1, 0, -1}, nans[] = {NAN, NAN};
    const esbp_status bad = ESBP_ERROR_ARGUMENT;
    esbp_pde *pde = NULL;
    esbp_check *check = NULL;
    assert_ok(create_model(MODEL_EULER, 1, &pde));
    assert_fails(esbp_check_create(NULL, 0, 2, NULL, NULL, states, &check), bad, "null");
    assert_fails(esbp_check_create(pde, 0, 2, NULL, NULL, NULL, &check), bad, "null");
    assert_fails(esbp_check_create(pde, 0, 2, NULL, NULL, states, NULL), bad, "null");
    assert_fails(esbp_check_create(pde, NAN, 2, NULL, NULL, states, &check), bad, "time");
    assert_fails(esbp_check_create(pde, 0, 1, NULL, NULL, states, &check), bad, "samples");
    assert_fails(esbp_check_create(pde, 0, INT64_MAX, NULL, NULL, states, &check),
                 ESBP_ERROR_OVERFLOW, "many");
    assert_fails(esbp_check_create(pde, 0, 3, NULL, NULL, states, &check), ESBP_ERROR_STATE,
                 "point 2");
    saboteur s = {.fault = FAILING};
    sabotage(&pde->wave_speed, &s);
    assert_fails(esbp_check_create(pde, 0, 2, NULL, NULL, states, &check), ESBP_ERROR_CALLBACK,
                 "wave speed");
    assert_ok(esbp_pde_set_field_count(pde, 1));
    assert_fails(esbp_check_create(pde, 0, 2, NULL, NULL, states, &check), bad, "fields");
    assert_fails(esbp_check_create(pde, 0, 2, NULL, nans, states, &check), bad, "fields[0]");
    esbp_pde_destroy(&pde);
    assert_fails(esbp_check_confirm(NULL), bad, "null");
    assert_null(esbp_check_get_report(NULL));
    assert_int_equal(esbp_check_get_verdict(NULL, 0) | esbp_check_get_worst_sample(NULL, 0), 0);
    assert_close(esbp_check_get_defect(NULL, 0), 0, 0);
    esbp_check_destroy(NULL);
}

static esbp_status check_dimerization(void) {
    esbp_pde *pde = NULL;
    esbp_check *check = NULL;
    ESBP_TRY(create_model(MODEL_DIMERIZATION, 1, &pde));
    const esbp_status status =
        esbp_check_create(pde, 0, 2, NULL, NULL, (double[]){1, 2, 3, 4}, &check);
    esbp_check_destroy(&check);
    esbp_pde_destroy(&pde);
    return status;
}

TEST(a_failed_allocation_is_reported) {
    fail_each_allocation(check_dimerization);
}

RUN_TESTS(CASE(each_wrong_callback_is_caught), CASE(faults_that_any_call_notices_are_named),
          CASE(variables_in_the_wrong_rows_are_caught),
          CASE(the_shuffle_condition_is_checked_without_a_lyapunov_flux),
          CASE(wrong_diffusion_tensors_are_caught),
          CASE(matrices_pass_up_to_the_edge_of_definiteness), CASE(the_worst_state_is_reported),
          CASE(air_in_si_units_at_rest_and_at_mach_30_passes),
          CASE(bad_arguments_and_failing_callbacks_are_refused),
          CASE(a_failed_allocation_is_reported))

/* Callbacks with the wrong numbers of rows, or with a diffusivity of the wrong sign. */
#include "support/meshes.h"
#include "support/system.h"

/* A callback whose every row is the number in its context. */
#define CONSTANT(name, state_rows, result_rows)                                                    \
    ESBP_INLINE void name##_at(const double *value, const double *u, double *result) {             \
        (void)u;                                                                                   \
        for (int k = 0; k < (result_rows); k++)                                                    \
            result[k] = *value;                                                                    \
    }                                                                                              \
    ESBP_POINTWISE(name, name##_at, state_rows, result_rows)

CONSTANT(right, 2, 2)
CONSTANT(too_few, 2, 1)
CONSTANT(too_many, 2, 3)
CONSTANT(greedy, 3, 2)

ESBP_INLINE void first_entry(void *context, const double *u, const double *n, double *result) {
    (void)context, (void)u;
    result[0] = result[1] = n[0];
}
ESBP_POINTWISE_VECTOR(flux_in_3d, first_entry, 2, 3, 2)

/* Robin data without their alpha, in a batch callback that declares nothing. */
static esbp_status half_robin(void *context, const esbp_batch *batch, int64_t count, int64_t stride,
                              const double *u, const double *n, double *data) {
    (void)context, (void)batch, (void)u, (void)n;
    for (int64_t i = 0; i < count; i++)
        data[i] = data[stride + i] = 1;
    return ESBP_SUCCESS;
}

/* Evaluates two diffusing species on a square, which has Robin walls unless `robin` is null. */
static esbp_status evaluate(esbp_point_fn *diffusivity, double value, esbp_vector_fn *flux,
                            esbp_vector_fn *robin) {
    uint64_t seed = 1;
    esbp_pde *pde = NULL;
    esbp_boundary *wall = NULL;
    assert_ok(esbp_pde_create(2, 2, &pde));
    assert_ok(esbp_pde_set_diffusivity(pde, ESBP_VARIABLES_CONSERVED, diffusivity, &value));
    assert_ok(esbp_pde_set_flux(pde, flux, NULL));
    if (robin)
        assert_ok(esbp_boundary_create_varying(pde, ESBP_BOUNDARY_ROBIN, robin, NULL, &wall));
    esbp_flux *central = NULL;
    if (flux)
        assert_ok(esbp_flux_create(pde, ESBP_FLUX_CENTRAL, &central));
    esbp_scheme *scheme = create_scheme(
        create_warped_box(ESBP_SHAPE_QUADRILATERAL, 2, !robin, 1, 0), 2, ESBP_DISCONTINUOUS, pde);
    if (robin)
        assert_ok(esbp_scheme_set_default_boundary(scheme, wall));
    if (flux) {
        assert_ok(esbp_scheme_set_volume_flux(scheme, central));
        assert_ok(esbp_scheme_set_face_flux(scheme, central));
    }
    const int64_t size = esbp_scheme_get_size(scheme);
    const esbp_status status =
        esbp_scheme_evaluate(scheme, 0, random_array(&seed, size, 1, 2), TEST_NEW(double, size));
    esbp_flux_destroy(&central);
    esbp_boundary_destroy(&wall);
    esbp_scheme_destroy(&scheme);
    return status;
}

TEST(a_point_function_must_have_the_rows_of_its_setter) {
    const esbp_status bad = ESBP_ERROR_CALLBACK;
    assert_ok(evaluate(right, 1, NULL, NULL));
    assert_fails(evaluate(too_few, 1, NULL, NULL), bad, "it writes 1 rows, but 2 are wanted");
    assert_fails(evaluate(too_many, 1, NULL, NULL), bad, "it writes 3 rows, but 2 are wanted");
    assert_fails(evaluate(greedy, 1, NULL, NULL), bad, "reads 3 rows of its state, which has 2");
    assert_fails(evaluate(right, 1, flux_in_3d, NULL), bad, "3 rows of its second array");
}

TEST(a_row_that_a_batch_callback_leaves_out_is_named) {
    assert_fails(evaluate(right, 1, NULL, half_robin), ESBP_ERROR_CALLBACK,
                 "boundary data callback did not set row 2 of its 4");
}

TEST(a_diffusivity_may_be_zero_but_not_negative) {
    assert_ok(evaluate(right, -0.0, NULL, NULL));
    assert_fails(evaluate(right, -1e-9, NULL, NULL), ESBP_ERROR_STATE,
                 "diffusivity of component 0 is -1e-09");
    assert_fails(evaluate(right, -1e-9, NULL, NULL), ESBP_ERROR_STATE, "node 0 at (0, 0)");
}

RUN_TESTS(CASE(a_point_function_must_have_the_rows_of_its_setter),
          CASE(a_row_that_a_batch_callback_leaves_out_is_named),
          CASE(a_diffusivity_may_be_zero_but_not_negative))

/* V is computed here from its formula, not by the library. */
#include "transfer/pairs.h"

static const double equilibrium[2] = {0.25, 0.625}, gamma_of_gas = 1.4;

typedef double density_fn(int dimension, const double *u);

static double shear(int dimension, const double *u) {
    (void)dimension;
    double sum = 0;
    for (int c = 0; c < 2; c++)
        sum += u[c] * log(u[c] / equilibrium[c]) - u[c] + equilibrium[c];
    return sum;
}

static double pressure(int dimension, const double *u) {
    double momentum = 0;
    for (int m = 1; m <= dimension; m++)
        momentum += u[m] * u[m];
    return (gamma_of_gas - 1) * (u[dimension + 1] - momentum / u[0] / 2);
}

static double entropy(int dimension, const double *u) {
    return -u[0] * log(pressure(dimension, u) / pow(u[0], gamma_of_gas)) / (gamma_of_gas - 1);
}

/* NaN if the state is not admissible. */
static double integral(const esbp_space *space, int components, density_fn *density,
                       const double *u) {
    long double sum = 0;
    for (int64_t node = 0; node < esbp_space_get_node_count(space); node++)
        sum += esbp_space_get_weights(space)[node] *
               density(esbp_space_get_dimension(space), u + node * components);
    return (double)sum;
}

static esbp_pde *create_dimerization(int dimension) {
    esbp_pde *pde = NULL;
    assert_ok(esbp_pde_create_dimerization(dimension, 10, 1, 0.05, (double[]){1, 1, 1}, equilibrium,
                                           &pde));
    return pde;
}

/* Returns V after over V before. Destroys `pde`. */
static double check_transfer(const space_pair *pair, esbp_pde *pde, density_fn *density,
                             const double *u, double *v) {
    const int r = esbp_pde_get_component_count(pde);
    assert_ok(esbp_transfer_apply(pair->transfer, pde, NULL, NULL, u, v));
    assert_conserved(pair, r, u, v);
    const double before = integral(pair->from, r, density, u);
    const double after = integral(pair->to, r, density, v);
    assert_at_most(after, before + 1e-14 * fabs(before));
    esbp_pde_destroy(&pde);
    return after / before;
}

static space_pair create_curved_pair(int dimension, uint64_t *seed) {
    const esbp_shape shape = dimension == 2 ? ESBP_SHAPE_QUADRILATERAL : ESBP_SHAPE_HEXAHEDRON;
    return create_pair(create_warped_box(shape, 8 - 2 * dimension, true, 2, 0.04), 2, 5, seed);
}

TEST(rough_concentrations_stay_positive_where_the_projection_does_not) {
    uint64_t seed = 1;
    for (int d = 2; d <= 3; d++) {
        space_pair pair = create_curved_pair(d, &seed);
        const int64_t size = 2 * esbp_space_get_node_count(pair.from);
        double *u = random_array(&seed, size, -30, 2), *v = new_nodal(pair.to, 2);
        for (int64_t i = 0; i < size; i++)
            u[i] = exp(u[i]);
        assert_ok(esbp_transfer_project(pair.transfer, 2, u, v));
        assert_true(isnan(integral(pair.to, 2, shear, v)));
        assert_at_least(check_transfer(&pair, create_dimerization(d), shear, u, v), 0.1);
        destroy_pair(&pair);
    }
}

TEST(a_rough_gas_keeps_a_positive_pressure_and_gains_no_mathematical_entropy) {
    uint64_t seed = 2;
    for (int d = 2; d <= 3; d++) {
        space_pair pair = create_curved_pair(d, &seed);
        const int r = d + 2;
        const int64_t nodes = esbp_space_get_node_count(pair.from);
        double *u = random_array(&seed, r * nodes, -3, 3);
        for (double *state = u; state < u + r * nodes; state += r) {
            state[0] = random_uniform(&seed, 0.5, 2);
            state[r - 1] -= (pressure(d, state) - exp(random_uniform(&seed, -9, 0))) / 0.4;
        }
        esbp_pde *pde = NULL;
        assert_ok(esbp_pde_create_euler(d, gamma_of_gas, &pde));
        double *v = new_nodal(pair.to, r);
        assert_ok(esbp_transfer_project(pair.transfer, r, u, v));
        assert_true(isnan(integral(pair.to, r, entropy, v)));
        check_transfer(&pair, pde, entropy, u, v);

        assert_ok(esbp_pde_create_euler(d, gamma_of_gas, &pde));
        u[7 * r + 1] = 100;
        assert_fails(esbp_transfer_apply(pair.transfer, pde, NULL, NULL, u, v), ESBP_ERROR_STATE,
                     "node 7");
        esbp_pde_destroy(&pde);
        destroy_pair(&pair);
    }
}

/* The projection of 1 + step is 3/4 and 9/4, and the nodal sum of u^2 / 2 would rise from 5/4 to
 * 45/32. It is 5/4 again at 1 and 2. */
TEST(values_shrink_just_as_far_as_the_functional_asks) {
    space_pair pair = {.from = create_space_on(create_warped_box(ESBP_SHAPE_LINE, 2, false, 1, 0),
                                               1, ESBP_DISCONTINUOUS),
                       .to = create_space_on(create_warped_box(ESBP_SHAPE_LINE, 1, false, 1, 0), 1,
                                             ESBP_DISCONTINUOUS)};
    assert_ok(
        esbp_transfer_create(pair.from, pair.to, 2, (int64_t[]){0, 0, 0, 1, 0, 1}, &pair.transfer));
    esbp_pde *pde = NULL;
    assert_ok(esbp_pde_create(1, 1, &pde));
    double v[2];
    assert_ok(esbp_transfer_apply(pair.transfer, pde, NULL, NULL, (double[]){1, 1, 2, 2}, v));
    assert_close(v[0], 1.00005, 5e-5);
    assert_close(v[0] + v[1], 3, 1e-15);
    esbp_pde_destroy(&pde);
    destroy_pair(&pair);
}

static esbp_status smooth(void *context, double time, const double *x, double *u) {
    (void)context;
    u[0] = 1.5 + sin(3 * x[0] + time) * cos(2 * x[1]);
    u[1] = exp(x[0] - x[1]);
    return ESBP_SUCCESS;
}

TEST(shrinking_keeps_the_order_on_smooth_data) {
    uint64_t seed = 3;
    double errors[2][2];
    for (int k = 0; k < 2; k++) {
        esbp_mesh *mesh = create_warped_box(ESBP_SHAPE_QUADRILATERAL, 12 << k, true, 2, 0.02);
        space_pair pair = create_pair(mesh, 3, 3, &seed);
        double *v = new_nodal(pair.to, 2);
        check_transfer(&pair, create_dimerization(2), shear, interpolate(pair.from, 2, smooth), v);
        assert_ok(esbp_space_compute_errors(pair.to, 2, v, smooth, NULL, 0, NULL, errors[k], NULL));
        destroy_pair(&pair);
    }
    for (int c = 0; c < 2; c++)
        assert_at_least(log2(errors[0][c] / errors[1][c]), 3.6);
}

/* V = (u - field)^2 / 2 */
static esbp_status deviation(void *context, const esbp_batch *batch, int64_t count, int64_t stride,
                             const double *u, double *result) {
    (void)stride;
    const double *field = esbp_batch_get_fields(batch, ESBP_LEFT);
    for (int64_t i = 0; i < count; i++)
        result[i] = (u[i] - field[i]) * (context ? 1 : (u[i] - field[i]) / 2);
    return ESBP_SUCCESS;
}

static esbp_status deviation_slope(void *context, const esbp_batch *batch, int64_t count,
                                   int64_t stride, const double *u, double *result) {
    return deviation(&context, batch, count, stride, u, result);
}

static esbp_status profile(void *context, double time, const double *x, double *u) {
    double both[2];
    const esbp_status status = smooth(context, time, x, both);
    *u = both[0];
    return status;
}

TEST(an_equilibrium_that_varies_in_space_is_not_flattened) {
    uint64_t seed = 4;
    space_pair pair = create_curved_pair(2, &seed);
    esbp_pde *pde = NULL;
    assert_ok(esbp_pde_create(2, 1, &pde));
    assert_ok(esbp_pde_set_field_count(pde, 1));
    assert_ok(esbp_pde_set_lyapunov(pde, deviation, deviation_slope, NULL));
    const double *old = interpolate(pair.from, 1, profile), *new = interpolate(pair.to, 1, profile);
    double *v = new_nodal(pair.to, 1), shrunk = 0, projected = 0;
    assert_ok(esbp_transfer_project(pair.transfer, 1, old, v));
    assert_ok(esbp_space_compute_errors(pair.to, 1, v, profile, NULL, 0, NULL, &projected, NULL));
    assert_fails(esbp_transfer_apply(pair.transfer, pde, old, NULL, old, v), ESBP_ERROR_ARGUMENT,
                 "new ones");
    assert_ok(esbp_transfer_apply(pair.transfer, pde, old, new, old, v));
    assert_ok(esbp_space_compute_errors(pair.to, 1, v, profile, NULL, 0, NULL, &shrunk, NULL));
    assert_at_most(shrunk, projected);
    assert_conserved(&pair, 1, old, v);
    esbp_pde_destroy(&pde);
    destroy_pair(&pair);
}

RUN_TESTS(CASE(rough_concentrations_stay_positive_where_the_projection_does_not),
          CASE(a_rough_gas_keeps_a_positive_pressure_and_gains_no_mathematical_entropy),
          CASE(values_shrink_just_as_far_as_the_functional_asks),
          CASE(shrinking_keeps_the_order_on_smooth_data),
          CASE(an_equilibrium_that_varies_in_space_is_not_flattened))

#include "support/catalogue.h"

#include <stdlib.h>

const double model_velocity[3] = {0.7, -1.1, 0.4};

static esbp_status create_cycle(int dimension, esbp_pde **pde) {
    const int reactants[] = {1, 1, 0, 0, 0, 0, 0, 1, 0, 0, 0, 0, 0, 2, 0};
    const int products[] = {0, 0, 1, 0, 0, 0, 0, 0, 2, 0, 1, 1, 0, 0, 0};
    const double forward[] = {3, 0.5, 2}, backward[3] = {0};
    const double mean[] = {1, 2, 0, 0.5, 1}, diffusivities[] = {0.1, 0.2, 0, 0.4, 0.5};
    double equilibrium[5];
    esbp_network *network = NULL;
    esbp_status status =
        esbp_network_create(5, 3, reactants, products, forward, backward, &network);
    if (status == ESBP_SUCCESS)
        status = esbp_network_compute_equilibrium(network, mean, equilibrium);
    if (status == ESBP_SUCCESS)
        status =
            esbp_pde_create_mass_action(dimension, network, diffusivities, NULL, equilibrium, pde);
    esbp_network_destroy(&network);
    return status;
}

esbp_status create_model(model_name name, int dimension, esbp_pde **pde) {
    switch (name) {
    case MODEL_ADVECTION:
        return esbp_pde_create_advection_diffusion(dimension, model_velocity, 0.05, pde);
    case MODEL_NODAL_ADVECTION:
        return esbp_pde_create_advection_diffusion(dimension, NULL, 0, pde);
    case MODEL_BURGERS:
        return esbp_pde_create_burgers(dimension, pde);
    case MODEL_SYMMETRIC:
        return esbp_pde_create_symmetric_system(dimension, 3, pde);
    case MODEL_EULER:
        return esbp_pde_create_euler(dimension, 1.4, pde);
    case MODEL_DIMERIZATION:
        return esbp_pde_create_dimerization(dimension, 10, 1, 0.05, model_velocity,
                                            (const double[]){0.5, 2.5}, pde);
    default:
        return create_cycle(dimension, pde);
    }
}

/* Turns three or more positive numbers into a gas whose Mach number is below 3. */
static void make_gas(int dimension, double *u, uint64_t *seed) {
    const double pressure = u[dimension + 1];
    u[dimension + 1] = pressure / 0.4;
    for (int l = 1; l <= dimension; l++) {
        u[l] = random_uniform(seed, -2, 2) * sqrt(pressure * u[0]);
        u[dimension + 1] += 0.5 * u[l] * u[l] / u[0];
    }
}

double *random_states(model_name name, const esbp_pde *pde, int64_t count, double spread,
                      uint64_t *seed) {
    const int r = esbp_pde_get_component_count(pde);
    double *u = random_array(seed, count * r, -1, 1);
    for (int64_t k = 0; k < count * r; k++)
        u[k] = name < MODEL_EULER ? spread * u[k] : pow(spread, u[k]);
    for (int64_t i = 0; name == MODEL_EULER && i < count; i++)
        make_gas(r - 2, u + i * r, seed);
    return u;
}

void for_each_model(void (*body)(model_name name, esbp_pde *pde)) {
    const char *const names[] = {"baseline", "avx2", "avx512"};
    for (int isa = 0; isa < COUNT_OF(names) && esbp_isa_is_supported(isa); isa++) {
        setenv("ESBP_ISA", names[isa], 1);
        assert_int_equal(esbp_isa_get_active(), isa);
        for (int k = 0; k < 3 * MODEL_COUNT; k++) {
            esbp_pde *pde = NULL;
            assert_ok(create_model(k / 3, 1 + k % 3, &pde));
            body(k / 3, pde);
            esbp_pde_destroy(&pde);
        }
    }
    unsetenv("ESBP_ISA");
}

double *flux_between(const esbp_pde *pde, esbp_flux_kind kind, int64_t count, const double *fields,
                     const double *left, const double *right, const double *normals) {
    double *result = TEST_NEW(double, count *esbp_pde_get_component_count(pde));
    esbp_flux *flux = NULL;
    assert_ok(esbp_flux_create(pde, kind, &flux));
    assert_ok(esbp_flux_evaluate(flux, 0, count, NULL, fields, left, right, normals, result));
    esbp_flux_destroy(&flux);
    return result;
}

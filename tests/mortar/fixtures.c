#include "mortar/fixtures.h"

esbp_space *create_rough_space(int dimension, uint64_t *seed) {
    esbp_mesh *mesh = create_hanging_box((esbp_shape)dimension, 5 - dimension, 3, 0.03, seed);
    esbp_space *space = create_random_hp_space_on(mesh, 1, 5, seed);
    assert_at_least((double)space->mortar_count, 2);
    return space;
}

esbp_scheme *create_scheme_on(esbp_space *space, esbp_pde *pde) {
    esbp_scheme *scheme = NULL;
    assert_ok(esbp_scheme_create(space, pde, &scheme));
    esbp_space_destroy(&space);
    esbp_pde_destroy(&pde);
    return scheme;
}

double *random_gas(const esbp_space *space, uint64_t *seed) {
    const int r = space->dimension + 2;
    double *u = random_array(seed, space->node_count * r, -0.5, 0.5);
    for (int64_t node = 0; node < space->node_count; node++) {
        u[node * r] += 1;
        u[node * r + r - 1] += 2;
    }
    return u;
}

double inner_product(const esbp_scheme *scheme, const double *a, const double *b, double *size) {
    const double *weights = esbp_space_get_weights(esbp_scheme_get_space(scheme));
    const int r = esbp_pde_get_component_count(esbp_scheme_get_pde(scheme));
    long double sum = 0;
    *size = 0;
    for (int64_t k = 0; k < esbp_scheme_get_size(scheme); k++) {
        sum += weights[k / r] * a[k] * b[k];
        *size += fabs(weights[k / r] * a[k] * b[k]);
    }
    return (double)sum;
}

double budget_of(esbp_scheme *scheme, const double *u, esbp_budget_entry entry) {
    assert_ok(esbp_scheme_compute_budget(scheme, 0, u));
    return esbp_scheme_get_budget(scheme, entry);
}

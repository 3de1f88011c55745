/* The conservative flux that the library makes for a system without one. */
#include "pde/batch.h"
#include "support/catalogue.h"

enum { COUNT = 29 };

typedef struct pairs {
    double *left, *right, *normals, *fields;
} pairs;

/* Pairs that lie a fraction of the way from one random state to another. */
static pairs random_pairs(model_name name, const esbp_pde *pde, double spread, double fraction) {
    uint64_t seed = 1;
    pairs p = {.left = random_states(name, pde, COUNT, spread, &seed)};
    p.right = random_states(name, pde, COUNT, spread, &seed);
    p.normals = random_array(&seed, 3 * COUNT, -1, 1);
    p.fields = random_array(&seed, 3 * COUNT, -1, 1);
    for (int k = 0; k < COUNT * pde->components; k++)
        p.right[k] = (1 - fraction) * p.left[k] + fraction * p.right[k];
    return p;
}

static double *conservative(const esbp_pde *pde, pairs p) {
    return flux_between(pde, ESBP_FLUX_CONSERVATIVE, COUNT, p.fields, p.left, p.right, p.normals);
}

static double *variables_of(const esbp_pde *pde, double *u) {
    ESBP_SCRATCH(scratch);
    esbp_points points = esbp_points_create(&scratch, pde, (esbp_nodal_data){0}, 1);
    assert_ok(esbp_pool_check(&scratch));
    double *w = TEST_NEW(double, COUNT * pde->components);
    for (int i = 0; i < COUNT; i++) {
        esbp_points_reset(&points, 1);
        memcpy(points.u, u + i * pde->components, sizeof *u * pde->components);
        assert_ok(esbp_points_prepare(&points, 0, true));
        memcpy(w + i * pde->components, points.w, sizeof *w * pde->components);
    }
    return w;
}

/* The model's own flux satisfies the shuffle condition, so the generated one does if the two have
 * the same product with [[w]]. With one component they are then equal. */
static void compare(const esbp_pde *pde, const esbp_pde *bare, pairs p, double fraction) {
    const int r = pde->components;
    const double *own = conservative(pde, p), *made = conservative(bare, p);
    const double *swapped = conservative(bare, (pairs){p.right, p.left, p.normals, p.fields});
    const double *central =
        flux_between(pde, ESBP_FLUX_CENTRAL, COUNT, p.fields, p.left, p.right, p.normals);
    const double *w_left = variables_of(pde, p.left), *w_right = variables_of(pde, p.right);
    for (int i = 0; i < COUNT; i++) {
        double gap = 0, size = 0;
        const double largest =
            1 + max_difference(made + i * r, NULL, r) + max_difference(central + i * r, NULL, r);
        for (int k = i * r; k < (i + 1) * r; k++) {
            gap += (w_right[k] - w_left[k]) * (made[k] - own[k]);
            size +=
                (1 + fabs(w_right[k]) + fabs(w_left[k])) * (1 + fabs(made[k]) + fabs(central[k]));
            assert_close(made[k], swapped[k], 1e-12 * largest);
            if (fraction < 1)
                assert_close(made[k], own[k], (2e-12 + 200 * fraction * fraction) * largest);
        }
        assert_close(gap, 0, 2e-14 * size);
    }
}

static void match_the_models_own_flux(model_name name, esbp_pde *pde) {
    esbp_pde *bare = NULL;
    assert_ok(create_model(name, pde->dimension, &bare));
    assert_ok(esbp_pde_set_two_point_flux(bare, NULL, NULL));
    compare(pde, bare, random_pairs(name, pde, name < MODEL_EULER ? 3 : 1e6, 1), 1);
    for (int power = 0; power <= 17; power++)
        compare(pde, bare, random_pairs(name, pde, 2, pow(10, -power)), pow(10, -power));
    esbp_pde_destroy(&bare);
}

TEST(it_is_symmetric_and_conservative_from_far_apart_to_equal_states) {
    for_each_model(match_the_models_own_flux);
}

/* Shear's function about 0.3, written so that it cancels there. */
ESBP_INLINE void naive_v(__attribute__((unused)) void *context, const double *u, double *v) {
    v[0] = u[0] * log(u[0] / 0.3) - u[0] + 0.3;
}

ESBP_INLINE void naive_w(__attribute__((unused)) void *context, const double *u, double *w) {
    w[0] = log(u[0] / 0.3);
}

ESBP_INLINE void naive_g(void *context, const double *u, const double *n, double *g) {
    naive_v(context, u, g);
    g[0] *= n[0];
}

ESBP_POINTWISE(naive_function, naive_v, 1, 1)
ESBP_POINTWISE(naive_variables, naive_w, 1, 1)
ESBP_POINTWISE_VECTOR(naive_lyapunov_flux, naive_g, 1, 1, 1)

TEST(near_equilibrium_it_is_right_even_if_the_lyapunov_flux_is_all_rounding_error) {
    esbp_pde *pde = NULL;
    assert_ok(esbp_pde_create_advection_diffusion(1, (double[]){1}, 0, &pde));
    assert_ok(esbp_pde_set_two_point_flux(pde, NULL, NULL));
    assert_ok(esbp_pde_set_lyapunov(pde, naive_function, naive_variables, NULL));
    assert_ok(esbp_pde_set_lyapunov_flux(pde, naive_lyapunov_flux, NULL));
    uint64_t seed = 2;
    for (int power = 1; power <= 17; power++) {
        const double deviation = pow(10, -power);
        pairs p = {.left = random_array(&seed, COUNT, 0.3 - deviation, 0.3 + deviation)};
        p.right = random_array(&seed, COUNT, 0.3 - deviation, 0.3 + deviation);
        p.normals = random_array(&seed, COUNT, 1, 1);
        const double *flux = conservative(pde, p);
        for (int i = 0; i < COUNT; i++) {
            const double gap = p.right[i] - p.left[i];
            const double mean = gap == 0 ? p.left[i] : gap / log1p(gap / p.left[i]);
            assert_close(flux[i], mean, deviation < 1e-4 ? 5e-15 : 1e-12);
        }
    }
    esbp_pde_destroy(&pde);
}

RUN_TESTS(CASE(it_is_symmetric_and_conservative_from_far_apart_to_equal_states),
          CASE(near_equilibrium_it_is_right_even_if_the_lyapunov_flux_is_all_rounding_error))

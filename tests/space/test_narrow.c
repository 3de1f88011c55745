/* A periodic continuous space of one or two cells across, where a cell meets itself or meets its
 * neighbour twice, against a wider one that repeats it. */
#include "support/system.h"

enum { WIDE = 4 };

typedef struct tiling {
    int dimension, period;
    bool simplices;
} tiling;

static esbp_status waves(void *context, double time, const double *x, double *u) {
    const tiling *t = context;
    (void)time;
    u[0] = u[1] = 2;
    for (int l = 0; l < t->dimension; l++) {
        u[0] += 0.4 * sin(2 * M_PI * x[l] / t->period + l + 0.3);
        u[1] *= 1 + 0.3 * cos(2 * M_PI * x[l] / t->period - 2 * l - 0.5);
    }
    return ESBP_SUCCESS;
}

/* Convection, diffusion and reaction on cells of width 1: `cells` along x, and a period across. */
static esbp_scheme *create_tiled(tiling t, int64_t cells, double **rate) {
    const int64_t counts[3] = {cells, t.period, t.period};
    const double lower[3] = {0}, upper[3] = {(double)cells, t.period, t.period};
    const bool periodic[3] = {true, true, true};
    esbp_mesh *mesh = NULL;
    esbp_pde *pde = NULL;
    assert_ok((t.simplices ? esbp_mesh_create_simplex_box : esbp_mesh_create_box)(
        t.dimension, counts, lower, upper, periodic, &mesh));
    assert_ok(esbp_pde_create_dimerization(t.dimension, 1, 1, 0.1, (const double[]){1, -2, 0.5},
                                           (const double[]){1, 1}, &pde));
    esbp_scheme *scheme = create_scheme(mesh, t.simplices ? 1 : 3, ESBP_CONTINUOUS, pde);
    double *u = TEST_NEW(double, esbp_scheme_get_size(scheme));
    assert_ok(esbp_space_interpolate(esbp_scheme_get_space(scheme), 2, waves, &t, 0, u));
    *rate = rate_of(scheme, 0, u);
    return scheme;
}

static void check_tiling(tiling t) {
    double *rate = NULL, *wide_rate = NULL;
    esbp_scheme *narrow = create_tiled(t, t.period, &rate),
                *wide = create_tiled(t, WIDE, &wide_rate);
    assert_int_equal(esbp_scheme_get_size(narrow) * WIDE, esbp_scheme_get_size(wide) * t.period);
    const esbp_space *spaces[2] = {esbp_scheme_get_space(narrow), esbp_scheme_get_space(wide)};
    const double *x = esbp_space_get_coordinates(spaces[0]),
                 *y = esbp_space_get_coordinates(spaces[1]);
    for (int64_t i = 0; i < esbp_space_get_node_count(spaces[0]); i += 1 + i / 100) {
        int images = 0;
        for (int64_t j = 0; j < esbp_space_get_node_count(spaces[1]); j++) {
            int l = 0;
            while (l < t.dimension &&
                   fabs(remainder(x[i * t.dimension + l] - y[j * t.dimension + l], t.period)) <
                       1e-9)
                l++;
            images += l == t.dimension;
            if (l == t.dimension)
                assert_at_most(max_difference(rate + 2 * i, wide_rate + 2 * j, 2), 1e-10);
        }
        assert_int_equal(images, WIDE / t.period);
    }
    esbp_scheme_destroy(&narrow);
    esbp_scheme_destroy(&wide);
}

TEST(one_or_two_cells_across_act_as_their_repetition) {
    for (int dimension = 1; dimension <= 3; dimension++)
        for (int period = 1; period <= 2; period++)
            for (int simplices = 0; simplices <= (dimension > 1); simplices++)
                check_tiling((tiling){dimension, period, simplices});
}

RUN_TESTS(CASE(one_or_two_cells_across_act_as_their_repetition))

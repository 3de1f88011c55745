/* Anisotropic cross-diffusion converges at design order on warped boxes, where kinds meet. */
#include "boundary/manufactured.h"
#include "support/meshes.h"

static double wave(const double *x, int species) {
    return 0.4 * sin((3 - species) * x[0] + (1 + species) * x[1] - 2 * x[2] + species);
}

/* The flow enters through x_min, y_max and z_min. */
static const manufactured problem = {wave,
                                     NULL,
                                     false,
                                     {ESBP_BOUNDARY_INFLOW, ESBP_BOUNDARY_NEUMANN,
                                      ESBP_BOUNDARY_ROBIN, ESBP_BOUNDARY_DIRICHLET, CUSTOM,
                                      ESBP_BOUNDARY_DIRICHLET}};

static void study(const char *name, esbp_shape shape, int cells, int degree) {
    for (int kind = ESBP_DISCONTINUOUS; kind <= ESBP_CONTINUOUS; kind++) {
        double errors[2];
        for (int level = 0; level < 2; level++)
            errors[level] = manufactured_error(
                &problem, create_warped_box(shape, cells << level, false, degree, 0.02), degree,
                kind);
        assert_order(name, (setting){.degree = degree, .kind = kind}, errors, degree + 0.5);
    }
}

TEST(lines) {
    for (int degree = 1; degree <= 4; degree++)
        study("lines", ESBP_SHAPE_LINE, 12, degree);
}

TEST(quadrilaterals) {
    study("quadrilaterals", ESBP_SHAPE_QUADRILATERAL, 4, 3);
}

TEST(hexahedra) {
    study("hexahedra", ESBP_SHAPE_HEXAHEDRON, 3, 2);
}

TEST(triangles) {
    study("triangles", ESBP_SHAPE_TRIANGLE, 2, 2);
}

TEST(tetrahedra) {
    study("tetrahedra", ESBP_SHAPE_TETRAHEDRON, 1, 1);
}

RUN_TESTS(CASE(lines), CASE(quadrilaterals), CASE(hexahedra), CASE(triangles), CASE(tetrahedra))

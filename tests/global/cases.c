#include "global/cases.h"
#include "support/operators.h"

static const esbp_shape shapes[] = {ESBP_SHAPE_LINE, ESBP_SHAPE_QUADRILATERAL,
                                    ESBP_SHAPE_HEXAHEDRON, ESBP_SHAPE_TRIANGLE,
                                    ESBP_SHAPE_TETRAHEDRON};

/* Null if the shape has no operator of that family. */
static esbp_operator *create_operator(esbp_shape shape, esbp_family family) {
    const bool simplex = shape == ESBP_SHAPE_TRIANGLE || shape == ESBP_SHAPE_TETRAHEDRON;
    const user_rules rules = compact_rules(simplex ? shape : ESBP_SHAPE_LINE);
    esbp_operator *op = NULL;
    if (family == ESBP_FAMILY_QUADRATURE)
        assert_ok(create_from_rules(&rules, &op));
    if (family == ESBP_FAMILY_SPLIT_SIMPLEX && simplex)
        assert_ok(
            esbp_operator_create_split_simplex(shape, 1 + (shape == ESBP_SHAPE_TRIANGLE), &op));
    if (family == ESBP_FAMILY_LGL && !simplex)
        assert_ok(esbp_operator_create_lgl(3, &op));
    if (family == ESBP_FAMILY_FINITE_DIFFERENCE && !simplex)
        assert_ok(shape == ESBP_SHAPE_HEXAHEDRON
                      ? esbp_operator_create_finite_difference(2, 4, &op)
                      : esbp_operator_create_finite_difference(4, 10, &op));
    if (family == ESBP_FAMILY_MATRICES && shape == ESBP_SHAPE_LINE)
        assert_ok(create_lopsided_line(&op));
    return op;
}

static void visit_conforming(const esbp_mesh *mesh, esbp_shape shape,
                             void (*visit)(const esbp_space *)) {
    for (int family = ESBP_FAMILY_LGL; family <= ESBP_FAMILY_MATRICES; family++) {
        esbp_operator *op = create_operator(shape, (esbp_family)family);
        for (int kind = ESBP_DISCONTINUOUS; op && kind <= ESBP_CONTINUOUS; kind++) {
            esbp_space *space = NULL;
            assert_ok(esbp_space_create(mesh, op, (esbp_space_kind)kind, &space));
            visit(space);
            esbp_space_destroy(&space);
        }
        esbp_operator_destroy(&op);
    }
}

void for_each_space(bool periodic, double warp, void (*visit)(const esbp_space *space)) {
    uint64_t seed = 11;
    for (int s = 0; s < COUNT_OF(shapes); s++) {
        const int cells = shapes[s] == ESBP_SHAPE_TETRAHEDRON  ? 1
                          : shapes[s] == ESBP_SHAPE_HEXAHEDRON ? 2
                                                               : 3;
        esbp_mesh *box = create_warped_box(shapes[s], cells, periodic, 2, warp);
        esbp_mesh *mesh = create_shuffled_mesh(box, &seed, NULL);
        visit_conforming(mesh, shapes[s], visit);
        if (s < 3) {
            esbp_space *space =
                create_random_hp_space_on(create_randomly_refined_mesh(mesh, &seed), 2, 3, &seed);
            visit(space);
            esbp_space_destroy(&space);
        }
        esbp_mesh_destroy(&box);
        esbp_mesh_destroy(&mesh);
    }
}

esbp_global *create_global(const esbp_space *space, esbp_global_kind kind, int direction) {
    esbp_global *global = NULL;
    assert_ok(esbp_global_create(space, kind, direction, &global));
    return global;
}

double *apply_once(esbp_global *global, const double *u) {
    double *result = TEST_NEW(double, esbp_global_get_size(global));
    assert_ok(esbp_global_apply(global, u, result));
    esbp_global_destroy(&global);
    return result;
}

double inner(int64_t count, const double *w, const double *u, const double *v) {
    double sum = 0;
    for (int64_t i = 0; i < count; i++)
        sum += (w ? w[i] : 1) * u[i] * v[i];
    return sum;
}

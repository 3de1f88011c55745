/* Collocation at Legendre-Gauss-Lobatto nodes. */
#include "operator/build.h"

esbp_status esbp_operator_create_lgl(int degree, esbp_operator **op) {
    ESBP_NOT_NULL(op);
    ESBP_REQUIRE(degree >= 1 && degree <= ESBP_MAX_DEGREE,
                 "the degree of an LGL operator is 1 to %d, not %d", ESBP_MAX_DEGREE, degree);
    ESBP_SCRATCH(scratch);
    const int n = degree + 1;
    esbp_operator *self;
    ESBP_TRY(esbp_operator_allocate_line(&scratch, ESBP_FAMILY_LGL, degree, n, n * n, &self));

    double q[(ESBP_MAX_DEGREE + 1) * (ESBP_MAX_DEGREE + 1)];
    esbp_lgl_rule(degree, self->nodes, self->weights);
    esbp_lgl_stiffness(degree, q);
    esbp_operator_compress(self, q);
    esbp_basis_init(ESBP_SHAPE_LINE, degree, &self->basis);
    esbp_operator_finish_line(self);
    *op = esbp_object_retain(self);
    return ESBP_SUCCESS;
}

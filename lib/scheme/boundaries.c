/* Putting conditions on a scheme's boundaries, and reading their terms of the budget. */
#include "scheme/scheme.h"

static esbp_status replace_condition(esbp_scheme *scheme, int slot, const esbp_boundary *boundary) {
    ESBP_REQUIRE(!boundary || boundary->pde == scheme->pde,
                 "the condition belongs to another system than the scheme's");
    ESBP_TRY(esbp_pool_hold(&scheme->object.pool, boundary));
    esbp_pool_drop(&scheme->object.pool, scheme->boundaries.conditions[slot]);
    scheme->boundaries.conditions[slot] = boundary;
    scheme->boundaries.assigned = false;
    return ESBP_SUCCESS;
}

esbp_status esbp_scheme_set_boundary(esbp_scheme *scheme, const char *name,
                                     const esbp_boundary *boundary) {
    ESBP_NOT_NULL(scheme);
    ESBP_NOT_NULL(name);
    int slot = 0;
    ESBP_TRY(esbp_mesh_find_boundary(scheme->space->mesh, name, &slot));
    return replace_condition(scheme, slot, boundary);
}

esbp_status esbp_scheme_set_default_boundary(esbp_scheme *scheme, const esbp_boundary *boundary) {
    ESBP_NOT_NULL(scheme);
    return replace_condition(scheme, scheme->boundaries.count, boundary);
}

esbp_status esbp_scheme_find_boundary_budget(const esbp_scheme *scheme, const char *name,
                                             double *budget) {
    ESBP_NOT_NULL(scheme);
    ESBP_NOT_NULL(name);
    ESBP_NOT_NULL(budget);
    int slot = 0;
    ESBP_TRY(esbp_mesh_find_boundary(scheme->space->mesh, name, &slot));
    *budget = scheme->boundaries.budget[slot];
    return ESBP_SUCCESS;
}

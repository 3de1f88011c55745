#include "core/object.h"
#include "support/testing.h"

static int finalized;

static void count_finalization(__attribute__((unused)) void *handle) {
    finalized++;
}

static esbp_status create_child(const esbp_object *parent, esbp_object **child) {
    ESBP_SCRATCH(scratch);
    esbp_object *self = ESBP_OBJECT(&scratch, esbp_object);
    ESBP_TRY(esbp_pool_check(&scratch));
    self->finalize = count_finalization;
    ESBP_TRY(esbp_pool_hold(&self->pool, parent));
    *child = esbp_object_retain(self);
    return ESBP_SUCCESS;
}

TEST(a_child_keeps_its_parent_alive) {
    esbp_object *parent = NULL, *child = NULL;
    finalized = 0;
    assert_ok(create_child(NULL, &parent));
    assert_false(esbp_object_is_shared(parent));
    assert_ok(create_child(parent, &child));
    assert_true(esbp_object_is_shared(parent));
    esbp_object_release(parent);
    assert_int_equal(finalized, 0);
    esbp_object_release(child);
    assert_int_equal(finalized, 2);
}

TEST(arrays_are_aligned_and_overflow_is_refused) {
    ESBP_SCRATCH(scratch);
    assert_int_equal((uintptr_t)ESBP_NEW(&scratch, double, 3, 5) % 64, 0);
    assert_non_null(ESBP_NEW(&scratch, double, 0));
    assert_null(ESBP_NEW(&scratch, double, INT64_MAX / 4, 3));
    assert_fails(esbp_pool_check(&scratch), ESBP_ERROR_OVERFLOW, "overflows");
    assert_ok(esbp_pool_check(&scratch));
}

static esbp_status create_family(void) {
    ESBP_SCRATCH(scratch);
    esbp_object *parent = NULL, *child = NULL;
    ESBP_TRY(create_child(NULL, &parent));
    ESBP_TRY(esbp_pool_adopt(&scratch, parent));
    ESBP_TRY(create_child(parent, &child));
    return esbp_pool_adopt(&scratch, child);
}

TEST(every_allocation_may_fail) {
    fail_each_allocation(create_family);
}

RUN_TESTS(CASE(a_child_keeps_its_parent_alive), CASE(arrays_are_aligned_and_overflow_is_refused),
          CASE(every_allocation_may_fail))

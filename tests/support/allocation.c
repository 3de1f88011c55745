/* The linker sends the library's calls of calloc, its only allocator, here. */
#include "support/testing.h"

#include <stdatomic.h>

/* NOLINTBEGIN(bugprone-reserved-identifier): the linker fixes these names */
void *__real_calloc(size_t count, size_t size);
void *__wrap_calloc(size_t count, size_t size);

static atomic_llong calls, failing_call;

void *__wrap_calloc(size_t count, size_t size) {
    return ++calls == failing_call ? NULL : __real_calloc(count, size);
}
/* NOLINTEND(bugprone-reserved-identifier) */

int64_t allocation_count(void) {
    return calls;
}

void fail_each_allocation(esbp_status (*scenario)(void)) {
    for (int64_t turn = 1;; turn++) {
        failing_call = calls + turn;
        const esbp_status status = scenario();
        const bool reached = calls >= failing_call;
        failing_call = 0;
        if (!reached) {
            assert_ok(status);
            assert_true(turn > 1);
            return;
        }
        assert_fails(status, ESBP_ERROR_MEMORY, "out of memory");
    }
}

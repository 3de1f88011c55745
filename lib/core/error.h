/* Reporting failures. Nothing here allocates. */
#ifndef ESBP_CORE_ERROR_H
#define ESBP_CORE_ERROR_H

#include <esbp/core.h>

enum { ESBP_MESSAGE_SIZE = 512 };

/* Sets the thread's message. The arguments may include the present one. */
__attribute__((format(printf, 1, 2), cold)) void esbp_error_format(const char *format, ...);

/* Puts a place before the thread's message: "place: message". */
__attribute__((format(printf, 1, 2), cold)) void esbp_error_prefix(const char *format, ...);

/* Empties the thread's message, before a call of a user's callback that may set one. */
void esbp_error_clear(void);

/* What the failure of the user's callback `name` means to our caller: ESBP_ERROR_STATE stays, all
 * else is ESBP_ERROR_CALLBACK. Keeps a message raised since esbp_error_clear(). */
esbp_status esbp_callback_failure(esbp_status returned, const char *name);

static inline esbp_status esbp_callback_status(esbp_status returned, const char *name) {
    return returned == ESBP_SUCCESS ? ESBP_SUCCESS : esbp_callback_failure(returned, name);
}

/* Calls a user's callback: ESBP_CALL("right-hand side", ode->rhs(context, t, u, f)). */
#define ESBP_CALL(name, call) (esbp_error_clear(), esbp_callback_status((call), (name)))

/* An expression that sets the message and has the value `status`. */
#define ESBP_FAIL(status, ...) (esbp_error_format(__VA_ARGS__), (status))

#define ESBP_TRY(call)                                                                             \
    do {                                                                                           \
        const esbp_status esbp_tried = (call);                                                     \
        if (esbp_tried != ESBP_SUCCESS)                                                            \
            return esbp_tried;                                                                     \
    } while (0)

#define ESBP_REQUIRE(condition, ...)                                                               \
    do {                                                                                           \
        if (!(condition))                                                                          \
            return ESBP_FAIL(ESBP_ERROR_ARGUMENT, __VA_ARGS__);                                    \
    } while (0)

#define ESBP_NOT_NULL(pointer) ESBP_REQUIRE((pointer) != NULL, "%s: %s is null", __func__, #pointer)

/* For getters: return ESBP_PRESENT(mesh) ? mesh->dimension : 0; */
#define ESBP_PRESENT(pointer)                                                                      \
    ((pointer) != NULL || ESBP_FAIL(false, "%s: %s is null", __func__, #pointer))

#endif

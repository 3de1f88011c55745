/* The shared library's stand-in for core/error.c, so that the thread's message is libesbp's. */
#include "core/error.h"

#include <stdarg.h>
#include <stdio.h>

void esbp_error_format(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    char message[ESBP_MESSAGE_SIZE];
    const int length = vsnprintf(message, sizeof message, format, arguments);
    (void)esbp_error_raise(ESBP_ERROR_ARGUMENT, length < 0 ? format : message);
    va_end(arguments);
}

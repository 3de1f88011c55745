/* Decimal numbers in files, with a point whatever the host's locale is. */
#ifndef ESBP_IO_DECIMAL_H
#define ESBP_IO_DECIMAL_H

#include <esbp/core.h>

/* Reads the number at the start of [text, end), correctly rounded, and returns where it ends. Null
 * if there is none; "nan" and "inf" are none, but a number may overflow to infinity. */
const char *esbp_decimal_parse(const char *text, const char *end, double *value);

/* A finite value, in digits that read back as the same bits. */
typedef struct esbp_decimal {
    char text[40];
} esbp_decimal;

esbp_decimal esbp_decimal_format(double value);

#endif

/** @file
 * All of libesbp. `esbp/forest.h` belongs to a separate library and is not included.
 */
#ifndef ESBP_ESBP_H
#define ESBP_ESBP_H

#include <esbp/core.h>
#include <esbp/math.h>
#include <esbp/matrix.h>
#include <esbp/operator.h>
#include <esbp/riccati.h>

#endif

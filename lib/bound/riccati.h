/* The Riccati equation y' = a y^2 + b y + c, without checks of arguments. */
#ifndef ESBP_BOUND_RICCATI_H
#define ESBP_BOUND_RICCATI_H

#include <esbp/riccati.h>

typedef struct esbp_coefficients {
    double a, b, c;
} esbp_coefficients;

/* An envelope at its last sample. */
typedef struct esbp_envelope {
    double time, value, blowup_time;
    esbp_coefficients last;
} esbp_envelope;

double esbp_riccati_value(esbp_coefficients k, double y0, double t);
double esbp_riccati_blowup(esbp_coefficients k, double y0);

/* The larger of each coefficient. */
esbp_coefficients esbp_coefficients_max(esbp_coefficients first, esbp_coefficients second);

/* Advances to `t`, where the coefficients are `k`. `forcing` is added to c on this interval. */
void esbp_envelope_advance(esbp_envelope *envelope, double t, esbp_coefficients k, double forcing);

#endif

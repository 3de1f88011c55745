#include "bounds/burgers_wave.h"

#include <math.h>

double wave_shock_time(const burgers_wave *wave) {
    return 1 / (2 * M_PI * fabs(wave->amplitude * wave->speed));
}

/* The characteristic's phase solves phase + steepness sin(phase) = target, which is Kepler's
 * equation. Newton's method is kept inside a bracket, since it strays near the shock. */
double wave_value(const burgers_wave *wave, double s, double t, double *slope) {
    const double target = 2 * M_PI * remainder(s - wave->speed * wave->mean * t, 1);
    const double steepness = 2 * M_PI * wave->speed * wave->amplitude * t;
    double phase = target, lower = target - 1, upper = target + 1, change = 1;
    for (int iteration = 0; iteration < 100 && fabs(change) > 1e-15; iteration++) {
        const double residual = phase + steepness * sin(phase) - target;
        *(residual > 0 ? &upper : &lower) = phase;
        const double next = phase - residual / (1 + steepness * cos(phase));
        change = (next >= lower && next <= upper ? next : (lower + upper) / 2) - phase;
        phase += change;
    }
    if (slope)
        *slope = 2 * M_PI * wave->amplitude * cos(phase) / (1 + steepness * cos(phase));
    return wave->mean + wave->amplitude * sin(phase);
}

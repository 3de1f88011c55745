/* What a dimerization run shows: a progress line on a terminal and, in a directory, history.csv
 * with a row per step, the VTK series dimerization.pvd, and section.csv; plot.gp draws them. */
#ifndef ESBP_EXAMPLES_REPORT_H
#define ESBP_EXAMPLES_REPORT_H

#include "common/lobed_sphere.h"

typedef struct report {
    const char *directory; /* null for no files */
    FILE *history;
    double last_time, frame_time; /* of the last step and the last frame */
    double shown_at;              /* by the clock; infinite off a terminal */
} report;

/* Starts the files at the run's first state or, after a restart, continues them from there. */
report open_report(const char *directory, const dimerization_run *run, const esbp_rrk *rrk,
                   double time);
void report_step(report *output, const dimerization_run *run, const esbp_rrk *rrk, double time);
void flush_report(report *output);
void close_report(report *output, const dimerization_run *run, double time);

#endif

/* Program output that the manual quotes. */
#ifndef ESBP_TESTS_TRANSCRIPTS_H
#define ESBP_TESTS_TRANSCRIPTS_H

#include "support/programs.h"

/* Runs each block of docs/<page> that is fenced as `console`: a line "$ command", then its output.
 * Text must match exactly. Numbers must agree to 2%, or both be round-off, below 1e-10. Returns the
 * number of blocks. */
int check_transcripts(const char *page);

#endif

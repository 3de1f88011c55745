/* Runs the built programs as a user would. See esbp_add_program_test() in tests/CMakeLists.txt. */
#ifndef ESBP_TESTS_PROGRAMS_H
#define ESBP_TESTS_PROGRAMS_H

#include "support/testing.h"

typedef struct program_run {
    int status;         /* the exit status, or -1 after a signal */
    const char *output; /* standard output and error, in test memory */
} program_run;

/* Runs a shell command, given as for printf(), with the build's bin/ first on the PATH. */
__attribute__((format(printf, 1, 2))) program_run run_program(const char *format, ...);

/* The number after `key=` in the line "result ...". The test fails unless the program succeeded,
 * ended with that line, and has that key. */
#define result_of(run, key) read_result((run), (key), __FILE__, __LINE__)

/* The program ended with `status`, and printed `text`. */
#define assert_exits(run, status, text) check_exit((run), (status), (text), __FILE__, __LINE__)

double read_result(program_run run, const char *key, const char *file, int line);
void check_exit(program_run run, int status, const char *text, const char *file, int line);

#endif

#include "support/transcripts.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

/* Moves past a number or a character of both texts, and tells whether they agree. */
static bool match_next(const char **quoted, const char **printed) {
    if (!isdigit((unsigned char)**quoted) || !isdigit((unsigned char)**printed))
        return *(*quoted)++ == *(*printed)++;
    char *ends[2];
    const double a = strtod(*quoted, &ends[0]), b = strtod(*printed, &ends[1]);
    *quoted = ends[0];
    *printed = ends[1];
    return fabs(a - b) <= 0.02 * a || fmax(a, b) < 1e-10;
}

static void check_transcript(const char *command) {
    const int length = (int)strcspn(command, "\n");
    const program_run run = run_program("%.*s", length, command);
    const char *quoted = command + length + 1, *printed = run.output;
    bool same = run.status == 0;
    while (same && *printed)
        same = match_next(&quoted, &printed);
    if (!same || strncmp(quoted, "```", 3) != 0)
        fail_msg("the manual misquotes `%.*s`, which printed\n%s", length, command, run.output);
}

int check_transcripts(const char *page) {
    const char opening[] = "```console\n$ ";
    const char *text = run_program("cat '%s/../../docs/%s'", TEST_DATA, page).output;
    int count = 0;
    for (; (text = strstr(text, opening)); count++)
        check_transcript(text += strlen(opening));
    return count;
}

/* Reading a whole file, and replacing one so that its name never stands for a part of it. */
#ifndef ESBP_IO_FILE_H
#define ESBP_IO_FILE_H

#include "core/pool.h"

#include <stdio.h>

/* Fails with ESBP_ERROR_IO and "cannot <action> <path>: <the text of errno value `code`>". */
esbp_status esbp_file_failure(const char *action, const char *path, int code);

/* The content, in memory of `pool`, with a zero behind it. */
esbp_status esbp_file_load(esbp_pool *pool, const char *path, char **data, int64_t *size);

/* A name made as printf() would, in memory of `pool`. It fails as ESBP_NEW does. */
__attribute__((format(printf, 2, 3))) char *esbp_file_name(esbp_pool *pool, const char *format,
                                                           ...);

/* A file is written as `partial` and then renamed to `target`: the path with links followed. */
typedef struct esbp_replacement {
    const char *target, *partial;
} esbp_replacement;

/* Refuses a path that is taken by anything but a regular file. */
esbp_status esbp_replacement_plan(esbp_pool *pool, const char *path, esbp_replacement *file);

/* Renames the partial file if `written` is success, and otherwise removes it. */
esbp_status esbp_replacement_finish(const esbp_replacement *file, esbp_status written);

/* Asks that the directory entry of `path` reach the disk. Not every file system can. */
void esbp_file_sync_name(const char *path);

/* Replaces `path` by what `print` writes. It need not check the stream for errors. */
typedef esbp_status esbp_print_fn(const void *context, FILE *stream);
esbp_status esbp_file_write(const char *path, esbp_print_fn *print, const void *context);

#endif

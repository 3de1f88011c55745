#include "io/file.h"
#include "io/list.h"

#include <errno.h>
#include <fcntl.h>
#include <libgen.h>
#include <limits.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

esbp_status esbp_file_failure(const char *action, const char *path, int code) {
    char reason[128] = "unknown error";
    (void)strerror_r(code, reason, sizeof reason);
    return ESBP_FAIL(ESBP_ERROR_IO, "cannot %s %s: %s", action, path, reason);
}

/* Reads on past the size that the file reports, which is zero for a pipe. */
static esbp_status load_stream(esbp_pool *pool, FILE *stream, const char *path, char **data,
                               int64_t *size) {
    struct stat info;
    const bool has_size = fstat(fileno(stream), &info) == 0 && S_ISREG(info.st_mode);
    ESBP_LIST(char) text = {0};
    for (int64_t wanted = (has_size ? info.st_size : 0) + 2; !feof(stream); wanted = BUFSIZ) {
        ESBP_TRY(ESBP_RESERVE(pool, text, wanted));
        text.count += (int64_t)fread(text.items + text.count, 1, (size_t)wanted - 1, stream);
        if (ferror(stream))
            return esbp_file_failure("read", path, errno);
    }
    *data = text.items;
    *size = text.count;
    return ESBP_SUCCESS;
}

esbp_status esbp_file_load(esbp_pool *pool, const char *path, char **data, int64_t *size) {
    FILE *stream = fopen(path, "rb");
    if (!stream)
        return esbp_file_failure("open", path, errno);
    const esbp_status status = load_stream(pool, stream, path, data, size);
    (void)fclose(stream);
    return status;
}

char *esbp_file_name(esbp_pool *pool, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const int length = vsnprintf(NULL, 0, format, arguments);
    va_end(arguments);
    char *name = ESBP_NEW(pool, char, length < 0 ? -1 : (int64_t)length + 1);
    va_start(arguments, format);
    if (name)
        (void)vsnprintf(name, (size_t)length + 1, format, arguments);
    va_end(arguments);
    return name;
}

esbp_status esbp_replacement_plan(esbp_pool *pool, const char *path, esbp_replacement *file) {
    struct stat info;
    if (stat(path, &info) == 0 && !S_ISREG(info.st_mode))
        return ESBP_FAIL(ESBP_ERROR_IO, "cannot replace %s: it is not a regular file", path);
    char resolved[PATH_MAX];
    const bool is_link = lstat(path, &info) == 0 && S_ISLNK(info.st_mode);
    const char *target = is_link && realpath(path, resolved) ? resolved : path;
    file->target = esbp_pool_copy_string(pool, target);
    file->partial = esbp_file_name(pool, "%s.partial", target);
    return esbp_pool_check(pool);
}

esbp_status esbp_replacement_finish(const esbp_replacement *file, esbp_status written) {
    if (written == ESBP_SUCCESS && rename(file->partial, file->target) != 0)
        written = esbp_file_failure("replace", file->target, errno);
    if (written != ESBP_SUCCESS)
        (void)unlink(file->partial);
    return written;
}

void esbp_file_sync_name(const char *path) {
    char copy[PATH_MAX];
    (void)snprintf(copy, sizeof copy, "%s", path);
    const int directory = open(dirname(copy), O_RDONLY | O_CLOEXEC);
    if (directory < 0)
        return;
    (void)fsync(directory);
    (void)close(directory);
}

esbp_status esbp_file_write(const char *path, esbp_print_fn *print, const void *context) {
    ESBP_SCRATCH(scratch);
    esbp_replacement file = {NULL, NULL};
    ESBP_TRY(esbp_replacement_plan(&scratch, path, &file));
    FILE *stream = fopen(file.partial, "wb");
    if (!stream)
        return esbp_file_failure("create", path, errno);
    esbp_status status = print(context, stream);
    const bool failed = ferror(stream);
    if ((fclose(stream) != 0 || failed) && status == ESBP_SUCCESS)
        status = esbp_file_failure("write", path, errno);
    return esbp_replacement_finish(&file, status);
}

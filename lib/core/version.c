#include <esbp/core.h>

#define TEXT(number) #number
#define VERSION(major, minor, patch) TEXT(major) "." TEXT(minor) "." TEXT(patch)

const char *esbp_version_string(void) {
    return VERSION(ESBP_VERSION_MAJOR, ESBP_VERSION_MINOR, ESBP_VERSION_PATCH);
}

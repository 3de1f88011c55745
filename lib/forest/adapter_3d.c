/* p4est's own header renames its 2D interface to the 3D one. */
#include <p4est_to_p8est.h>

#include "forest/adapter.c" /* NOLINT(bugprone-suspicious-include) */

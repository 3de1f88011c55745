# Finds p4est and its libsc, which install no package files in version 2.2. Set P4EST_ROOT to look
# in a prefix of your own. Defines P4EST_FOUND, P4EST_VERSION and the target P4EST::P4EST.

find_path(P4EST_INCLUDE_DIR p8est.h)
find_library(P4EST_LIBRARY p4est)
find_library(P4EST_SC_LIBRARY sc)
mark_as_advanced(P4EST_INCLUDE_DIR P4EST_LIBRARY P4EST_SC_LIBRARY)

if(EXISTS "${P4EST_INCLUDE_DIR}/p4est_config.h")
  file(STRINGS "${P4EST_INCLUDE_DIR}/p4est_config.h" P4EST_VERSION REGEX "^#define P4EST_VERSION ")
  string(REGEX MATCH "[0-9]+\\.[0-9]+(\\.[0-9]+)?" P4EST_VERSION "${P4EST_VERSION}")
  file(STRINGS "${P4EST_INCLUDE_DIR}/p4est_config.h" P4EST_BUILT_WITH_MPI
    REGEX "^#define P4EST_ENABLE_MPI( |$)")
endif()

include(FindPackageHandleStandardArgs)
find_package_handle_standard_args(P4EST
  REQUIRED_VARS P4EST_LIBRARY P4EST_SC_LIBRARY P4EST_INCLUDE_DIR P4EST_BUILT_WITH_MPI
  VERSION_VAR P4EST_VERSION)

if(P4EST_FOUND AND NOT TARGET P4EST::P4EST)
  add_library(P4EST::P4EST UNKNOWN IMPORTED)
  set_target_properties(P4EST::P4EST PROPERTIES
    IMPORTED_LOCATION "${P4EST_LIBRARY}"
    INTERFACE_INCLUDE_DIRECTORIES "${P4EST_INCLUDE_DIR}"
    INTERFACE_LINK_LIBRARIES "${P4EST_SC_LIBRARY}")
endif()

# The targets `package`, for a .deb, and `package_source`, for a source archive.

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The esbp developers" CACHE STRING "The maintainer of the package")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_PACKAGE_NAME libesbp-dev)
set(CPACK_DEBIAN_PACKAGE_SECTION libdevel)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS_POLICY >=)

# What the static libraries and forest.h need, beyond the shared libraries' own dependencies.
set(recommended liblapack-dev)
if(ESBP_HAS_HDF5)
  list(APPEND recommended libhdf5-dev)
endif()
if(TARGET esbp_forest)
  list(APPEND recommended libp4est-dev mpi-default-dev)
endif()
list(JOIN recommended ", " CPACK_DEBIAN_PACKAGE_RECOMMENDS)

set(CPACK_SOURCE_GENERATOR TGZ)
set(CPACK_SOURCE_PACKAGE_FILE_NAME esbp-${PROJECT_VERSION})
set(CPACK_SOURCE_IGNORE_FILES /__pycache__/)
foreach(path ${PROJECT_SOURCE_DIR}/.git ${PROJECT_SOURCE_DIR}/build ${PROJECT_SOURCE_DIR}/out
    ${PROJECT_SOURCE_DIR}/CMakeUserPresets.json ${PROJECT_BINARY_DIR})
  string(REGEX REPLACE "[][.+*?()^$|]" "\\\\\\0" pattern "${path}")
  list(APPEND CPACK_SOURCE_IGNORE_FILES "^${pattern}(/|$)")
endforeach()
set(CPACK_VERBATIM_VARIABLES ON)
include(CPack)

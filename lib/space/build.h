/* The steps that make a space, in their order. Only the first communicates. */
#ifndef ESBP_SPACE_BUILD_H
#define ESBP_SPACE_BUILD_H

#include "space/space.h"

/* Fails unless each ghost across a face has the operator that its owner gave it. Collective, but
 * the caller must still agree on the result. */
esbp_status esbp_space_check_ghosts(const esbp_space *space);

/* Sets face_maps, from the cells' operators. */
esbp_status esbp_space_match_faces(esbp_space *space);

/* Sets the counts and numbers of the nodes. */
esbp_status esbp_space_number_nodes(esbp_space *space);

/* Sets blocks and cell_slots, with room for the metrics and normals. */
esbp_status esbp_space_group_cells(esbp_space *space);

/* Sets the coordinates, metrics, normals and weights. */
esbp_status esbp_space_compute_geometry(esbp_space *space);

/* Sets the mortars. */
esbp_status esbp_space_build_mortars(esbp_space *space);

/* The sum of this rank's weights. */
esbp_status esbp_space_sum_weights(const esbp_space *space, double *sum);

#endif

/* The numbering of a cell's geometry points, and the ways that two facets can meet. */
#ifndef ESBP_MESH_LATTICE_H
#define ESBP_MESH_LATTICE_H

#include "operator/polynomial.h"

enum { ESBP_MAX_FACET_POINTS = (ESBP_MAX_DEGREE + 1) * (ESBP_MAX_DEGREE + 1) };

/* The geometry point at a vertex. */
int esbp_lattice_vertex(esbp_shape shape, int order, int vertex);

/* Lists and counts the geometry points of a piece of a cell, in the piece's own order. The piece is
 * a facet or the whole cell, turned or mirrored: its vertex k is the cell's vertices[k]. */
int esbp_lattice_span(esbp_shape shape, int order, esbp_shape piece, const int *vertices,
                      int *points);

/* A permutation of a facet's corners. */
typedef int8_t esbp_corners[ESBP_MAX_FACET_CORNERS];

/* Lists and counts the permutations by which facets of two right-handed cells can meet with the
 * cells on opposite sides. */
int esbp_lattice_meetings(esbp_shape shape0, int facet0, esbp_shape shape1, int facet1,
                          const esbp_corners **meetings);

#endif

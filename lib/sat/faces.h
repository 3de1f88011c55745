/* One thread's work space for the conforming faces of a block, and the kernels of their SATs. The
 * outward flux is F*(u, u_outer) . n - {C grad w} . n - penalty {n . C n / J} [[w]]. */
#ifndef ESBP_SAT_FACES_H
#define ESBP_SAT_FACES_H

#include "flux/cells.h"
#include "sat/links.h"

/* It points into itself, so it must not be moved. */
typedef struct esbp_faces {
    /* The block at hand. */
    esbp_cells *cells;
    const esbp_evaluation *call;
    const esbp_block *block;
    const esbp_link *links;
    double *mailbox;
    double *sums; /* of the budget */

    /* Its facet points that have work: first those with a convective flux. */
    int count, convective_count;
    int *points, *nodes;
    int first; /* of the chunk at hand */
    esbp_points outer;

    /* 1 or 0 for each lane: whether it is not spare, and the masks of the links. */
    _Alignas(64) double active[ESBP_LANES];
    double linked[ESBP_MAX_FACETS][ESBP_LANES], keeps[ESBP_MAX_FACETS][ESBP_LANES],
        posts[ESBP_MAX_FACETS][ESBP_LANES];

    /* For each chunk of those points, rows with the stride of `outer`. */
    double *normals;                    /* d rows */
    double *fluxes, *jumps, *penalties; /* r rows: F* . n, [[w]], and own n . C n [[w]] / J */

    double *gradient, *diffused, *spare; /* d r rows for one chunk */
    double *discard;                     /* the outbox of lanes that have none */
} esbp_faces;

esbp_status esbp_faces_allocate(esbp_pool *pool, const esbp_space *space, esbp_cells *cells,
                                esbp_faces *faces);

/* Turns to the block that the cells hold. */
void esbp_faces_begin(esbp_faces *faces, const esbp_evaluation *call, const esbp_block *block,
                      const esbp_link *links, double *mailbox, double *sums);

/* The rows of a chunked array that hold the facet point in place `index`. */
static inline double *esbp_faces_at(const esbp_faces *faces, double *array, int rows, int index) {
    return array + index / ESBP_CHUNK * rows * faces->outer.stride +
           index % ESBP_CHUNK * ESBP_LANES;
}

/* Adds the lifts of the block's open facets to the cells' gradient. */
void esbp_faces_lift_open(esbp_faces *faces);

/* Publishes the cells' diffusive flux on the block's open facets. */
void esbp_faces_publish_open(esbp_faces *faces);

#ifdef ESBP_VARIANT
#define esbp_faces_evaluate ESBP_VARIANT_OF(esbp_faces_evaluate)
#define esbp_faces_post ESBP_VARIANT_OF(esbp_faces_post)
#define esbp_faces_receive ESBP_VARIANT_OF(esbp_faces_receive)

/* Evaluates all that needs the outer states, and lifts the jumps into the cells' gradient. */
esbp_status esbp_faces_evaluate(esbp_faces *faces);

/* Adds this side's part of the fluxes to the residual, and posts the other's. With diffusion the
 * cells' `flux` must be there. */
void esbp_faces_post(esbp_faces *faces);

/* Adds a block's mail to du. */
void esbp_faces_receive(const esbp_evaluation *call, const esbp_space *space, int64_t block,
                        const esbp_tables *tables, const esbp_links *links, int components);
#endif

#endif

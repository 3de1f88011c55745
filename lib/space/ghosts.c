/* Ranks that disagree on a ghost's operator would later exchange messages of different sizes. */
#include "core/halo.h"
#include "space/build.h"

#include <inttypes.h>

/* A halo of one value for each cell at the partition's border. */
static esbp_status create_cell_halo(esbp_pool *pool, const esbp_mesh *mesh, esbp_halo **halo) {
    esbp_halo_item *sends = ESBP_NEW(pool, esbp_halo_item, mesh->face_count);
    esbp_halo_item *receives = ESBP_NEW(pool, esbp_halo_item, mesh->face_count);
    ESBP_TRY(esbp_pool_check(pool));
    int64_t count = 0;
    for (int64_t f = 0; f < mesh->face_count; f++)
        for (int side = 0; side < 2; side++) {
            const int64_t ghost = mesh->faces[f].cells[side], own = mesh->faces[f].cells[!side];
            if (ghost < mesh->cell_count)
                continue;
            const int peer = mesh->ghost_owners[ghost - mesh->cell_count];
            sends[count] = (esbp_halo_item){peer, {esbp_mesh_cell_id(mesh, own), 0}, own};
            receives[count++] = (esbp_halo_item){peer, {esbp_mesh_cell_id(mesh, ghost), 0}, ghost};
        }
    return esbp_halo_create(pool, mesh->comm, 0, 1, count, sends, count, receives, halo);
}

static esbp_status compare_node_counts(const esbp_space *space, esbp_halo *halo, double *counts) {
    const esbp_mesh *mesh = space->mesh;
    const int64_t cells = mesh->cell_count + mesh->ghost_count;
    for (int64_t cell = 0; cell < cells; cell++)
        counts[cell] = space->operators[cell]->node_count;
    ESBP_TRY(esbp_halo_start(halo, counts));
    ESBP_TRY(esbp_halo_finish(halo, counts));
    for (int64_t cell = mesh->cell_count; cell < cells; cell++) {
        const esbp_operator *op = space->operators[cell];
        ESBP_REQUIRE(counts[cell] == op->node_count,
                     "ghost cell %" PRId64 " is given degree %d and %d nodes, but has %.0f nodes "
                     "on its owner, rank %d",
                     esbp_mesh_cell_id(mesh, cell), op->degree, op->node_count, counts[cell],
                     mesh->ghost_owners[cell - mesh->cell_count]);
    }
    return ESBP_SUCCESS;
}

esbp_status esbp_space_check_ghosts(const esbp_space *space) {
    const esbp_mesh *mesh = space->mesh;
    if (!mesh->comm)
        return ESBP_SUCCESS;
    ESBP_SCRATCH(scratch);
    esbp_halo *halo = NULL;
    double *counts = ESBP_NEW(&scratch, double, mesh->cell_count + mesh->ghost_count);
    ESBP_TRY(esbp_comm_agree(mesh->comm, create_cell_halo(&scratch, mesh, &halo)));
    return compare_node_counts(space, halo, counts);
}

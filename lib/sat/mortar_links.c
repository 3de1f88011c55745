/* Where mortars leave their results, and where they find the diffusive fluxes of both sides. */
#include "sat/mortars.h"

typedef struct linker {
    esbp_mortars *mortars;
    int rows; /* of a point in an outbox */
    double *outbox;
    int64_t *next_points; /* [group * cells + cell]: the end of the cell's room in the outbox */

    const double *open;
    const int64_t *open_offsets;
    int64_t *ghost_offsets; /* as open_offsets, plus 1, into ghost_fluxes */
    int64_t ghost_size;
    esbp_halo_item *sends, *receives;
    int64_t send_count, receive_count;
} linker;

typedef void visit_fn(linker *link, esbp_mortar_block *block, int lane, int s, int64_t list);

/* Visits each side of each mortar, with the number of its cell's list of parcels or -1. */
static void visit_sides(linker *link, visit_fn *visit) {
    const esbp_mortars *mortars = link->mortars;
    const int64_t cells = mortars->space->cell_count;
    for (int64_t b = 0; b < mortars->first_block[2]; b++) {
        esbp_mortar_block *block = &mortars->blocks[b];
        const int64_t first = b < mortars->first_block[ESBP_BORDER_MORTARS] ? 0 : cells;
        for (int lane = 0; lane < ESBP_LANES; lane++)
            for (int s = 0; s < 2; s++) {
                const int64_t cell = block->mortars[lane]->sides[s].cell;
                visit(link, block, lane, s, block->sides[s].owned[lane] > 0 ? first + cell : -1);
            }
    }
}

static int64_t *ghost_offset(const linker *link, const esbp_mortar_side *side) {
    const esbp_mesh *mesh = link->mortars->space->mesh;
    return &link->ghost_offsets[(side->cell - mesh->cell_count) * mesh->facet_stride + side->facet];
}

static void count_side(linker *link, esbp_mortar_block *block, int lane, int s, int64_t list) {
    const esbp_mortar_side *side = &block->mortars[lane]->sides[s];
    if (list >= 0) {
        link->mortars->parcel_offsets[list]++;
        link->next_points[list] += side->count;
    } else if (side->cell >= link->mortars->space->cell_count && !*ghost_offset(link, side)) {
        *ghost_offset(link, side) = link->ghost_size + 1;
        link->ghost_size += side->count;
    }
}

/* The lists fill from their ends, which leaves the offsets at their starts. */
static void place_parcel(linker *link, esbp_mortar_block *block, int lane, int s, int64_t list) {
    if (list < 0)
        return;
    const esbp_mortar_side *side = &block->mortars[lane]->sides[s];
    link->next_points[list] -= side->count;
    double *values = block->sides[s].outboxes[lane] =
        link->outbox + link->next_points[list] * link->rows;
    link->mortars->parcels[--link->mortars->parcel_offsets[list]] =
        (esbp_mortar_parcel){side, values};
}

/* A point between ranks is known by its cell and its place among that cell's facet nodes. */
static void locate_fluxes(linker *link, esbp_mortar_block *block, int lane, int s, int64_t list) {
    const esbp_mesh *mesh = link->mortars->space->mesh;
    const esbp_mortar_side *side = &block->mortars[lane]->sides[s];
    const bool is_ghost = side->cell >= mesh->cell_count;
    const int64_t ghost = block->mortars[lane]->sides[is_ghost ? s : 1 - s].cell - mesh->cell_count;
    const int64_t first = is_ghost
                              ? *ghost_offset(link, side) - 1
                              : link->open_offsets[side->cell * mesh->facet_stride + side->facet];
    const double *fluxes = is_ghost ? link->mortars->ghost_fluxes : link->open;
    for (int i = 0; i < side->count; i++) {
        const int k = side->facet_points[i];
        block->sides[s].fluxes[i * ESBP_LANES + lane] = fluxes + (first + k) * link->rows;
        if (ghost < 0)
            continue;
        const esbp_halo_item item = {
            mesh->ghost_owners[ghost],
            {esbp_mesh_cell_id(mesh, side->cell), side->facet * side->count + k},
            first + k};
        if (is_ghost)
            link->receives[link->receive_count++] = item;
        else if (list >= 0)
            link->sends[link->send_count++] = item;
    }
}

static esbp_status place_parcels(esbp_pool *pool, linker *link) {
    esbp_mortars *mortars = link->mortars;
    const int64_t lists = 2 * mortars->space->cell_count;
    for (int64_t list = 0; list < lists; list++) {
        mortars->parcel_offsets[list + 1] += mortars->parcel_offsets[list];
        link->next_points[list + 1] += link->next_points[list];
    }
    mortars->parcels = ESBP_NEW(pool, esbp_mortar_parcel, mortars->parcel_offsets[lists]);
    link->outbox = ESBP_NEW(pool, double, link->next_points[lists], link->rows);
    mortars->ghost_fluxes = ESBP_NEW(pool, double, link->ghost_size, link->rows);
    ESBP_TRY(esbp_pool_check(pool));
    visit_sides(link, place_parcel);
    return ESBP_SUCCESS;
}

esbp_status esbp_mortars_connect(esbp_pool *pool, const esbp_links *links, esbp_mortars *mortars) {
    const esbp_space *space = mortars->space;
    const bool diffusive = esbp_has(&mortars->pde->diffusion);
    const int64_t border = (mortars->first_block[2] - mortars->first_block[1]) * ESBP_LANES;
    const int64_t cells = space->mortar_count > 0 ? space->cell_count : 0;
    ESBP_SCRATCH(scratch);
    linker link = {.mortars = mortars,
                   .rows = mortars->pde->components * (diffusive ? space->dimension : 1),
                   .next_points = ESBP_NEW(&scratch, int64_t, 2 * cells + 1),
                   .open = links->open,
                   .open_offsets = links->open_offsets,
                   .ghost_offsets =
                       ESBP_NEW(&scratch, int64_t, space->mesh->ghost_count, ESBP_MAX_FACETS),
                   .sends = ESBP_NEW(&scratch, esbp_halo_item, border, space->max_facet_nodes),
                   .receives = ESBP_NEW(&scratch, esbp_halo_item, border, space->max_facet_nodes)};
    ESBP_TRY(esbp_pool_check(&scratch));
    mortars->parcel_offsets = ESBP_NEW(pool, int64_t, 2 * cells + 1);
    ESBP_TRY(esbp_pool_check(pool));
    visit_sides(&link, count_side);
    if (cells > 0)
        ESBP_TRY(place_parcels(pool, &link));
    if (diffusive)
        visit_sides(&link, locate_fluxes);
    return esbp_halo_create(pool, space->mesh->comm, ESBP_CHANNEL_MORTARS, link.rows,
                            link.send_count, link.sends, link.receive_count, link.receives,
                            &mortars->halo);
}

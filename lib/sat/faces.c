#include "sat/faces.h"

static void locate_outer(const void *place, int64_t *nodes) {
    const esbp_faces *faces = place;
    const int size = faces->block->op->facet_node_count;
    for (int64_t i = 0; i < faces->outer.count; i++) {
        const int point = faces->points[faces->first + i / ESBP_LANES];
        const esbp_link *link = &faces->links[point / size];
        nodes[i] = link->outer[i % ESBP_LANES] + link->map[i % ESBP_LANES][point % size];
    }
}

esbp_status esbp_faces_allocate(esbp_pool *pool, const esbp_space *space, esbp_cells *cells,
                                esbp_faces *faces) {
    const int d = cells->pde->dimension, r = cells->pde->components;
    const int64_t stride = cells->sides[0].stride;
    const int64_t points = space->kind == ESBP_CONTINUOUS ? 0 : 2 * d * space->max_facet_nodes;
    const int64_t chunks = points / ESBP_CHUNK + 1;
    faces->cells = cells;
    faces->points = ESBP_NEW(pool, int, points);
    faces->nodes = ESBP_NEW(pool, int, points);
    faces->outer = esbp_points_create(pool, cells->pde, cells->points.data, stride);
    faces->outer.locate = locate_outer;
    faces->outer.place = faces;
    faces->normals = ESBP_NEW(pool, double, chunks, d, stride);
    faces->fluxes = ESBP_NEW(pool, double, chunks, r, stride);
    faces->jumps = ESBP_NEW(pool, double, chunks, r, stride);
    faces->penalties = ESBP_NEW(pool, double, chunks, r, stride);
    faces->gradient = ESBP_NEW(pool, double, d, r, stride);
    faces->diffused = ESBP_NEW(pool, double, d, r, stride);
    faces->spare = ESBP_NEW(pool, double, d, r, stride);
    faces->discard = ESBP_NEW(pool, double, space->max_facet_nodes, r);
    return esbp_pool_check(pool);
}

static void spread_bits(unsigned mask, double *lanes) {
    static const double pairs[4][2] = {{0, 0}, {1, 0}, {0, 1}, {1, 1}};
    for (int lane = 0; lane < ESBP_LANES; lane += 2, mask >>= 2) {
        lanes[lane] = pairs[mask & 3][0];
        lanes[lane + 1] = pairs[mask & 3][1];
    }
}

static void add_facet(esbp_faces *faces, int facet) {
    const esbp_operator *op = faces->block->op;
    const esbp_link *link = &faces->links[facet];
    const int size = op->facet_node_count, first = facet * size;
    int *points = faces->points + faces->count, *nodes = faces->nodes + faces->count;
    for (int k = 0; k < size; k++) {
        points[k] = first + k;
        nodes[k] = op->facet_nodes[first + k];
    }
    faces->count += size;
    spread_bits(link->linked, faces->linked[facet]);
    spread_bits(link->keeps, faces->keeps[facet]);
    spread_bits(link->posts, faces->posts[facet]);
}

void esbp_faces_begin(esbp_faces *faces, const esbp_evaluation *call, const esbp_block *block,
                      const esbp_link *links, double *mailbox, double *sums) {
    faces->call = call;
    faces->block = block;
    faces->links = links;
    faces->mailbox = mailbox;
    faces->sums = sums;
    faces->count = 0;
    spread_bits((1U << block->count) - 1, faces->active);
    for (int facet = 0; facet < block->op->facet_count; facet++)
        if (call->convection && links[facet].keeps)
            add_facet(faces, facet);
    faces->convective_count = faces->count;
    for (int facet = 0; facet < block->op->facet_count; facet++)
        if (call->diffusion && links[facet].linked && !(call->convection && links[facet].keeps))
            add_facet(faces, facet);
}

static void visit_open_facet(esbp_faces *faces, int facet, int lane, bool lift) {
    const esbp_cells *cells = faces->cells;
    const esbp_operator *op = faces->block->op;
    const int d = op->dimension, rows = d * cells->pde->components;
    const int64_t stride = cells->points.stride, cell = faces->block->cells[lane];
    double *open =
        faces->call->open + faces->call->open_offsets[cell * op->facet_count + facet] * rows;
    for (int k = 0; k < op->facet_node_count; k++, open += rows) {
        const int node = op->facet_nodes[facet * op->facet_node_count + k];
        const int64_t at = node * ESBP_LANES + lane;
        if (lift) {
            const double factor = cells->tables->inverse_weights[node] *
                                  esbp_cells_metrics(cells, node)[d * d * ESBP_LANES + lane];
            for (int row = 0; row < rows; row++)
                cells->gradient[row * stride + at] += factor * open[row];
        } else {
            for (int row = 0; row < rows; row++)
                open[row] = cells->flux[row * stride + at];
        }
    }
}

static void visit_open_facets(esbp_faces *faces, bool lift) {
    for (int facet = 0; facet < faces->block->op->facet_count; facet++)
        for (unsigned open = faces->links[facet].open; open; open &= open - 1)
            visit_open_facet(faces, facet, __builtin_ctz(open), lift);
}

void esbp_faces_lift_open(esbp_faces *faces) {
    visit_open_facets(faces, true);
}

void esbp_faces_publish_open(esbp_faces *faces) {
    visit_open_facets(faces, false);
}

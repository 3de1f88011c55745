/* Sharing each face's flux between its two sides; see links.h. */
#include "flux/lanes.h"
#include "sat/faces.h"

/* Consecutive facet points of one facet in one chunk, and the rows that hold them. */
typedef struct run {
    int index, count, facet;
    const int *nodes;
    const double *lifts, *weights;
    double *outgoing; /* r rows: what J du across gets, but for its lift */
} run;

/* The convective flux leaves the side that keeps it, and enters the other. */
static void share_convection(esbp_faces *faces, run part) {
    const esbp_cells *cells = faces->cells;
    const int r = cells->pde->components;
    const int64_t stride = faces->outer.stride, cell_stride = cells->points.stride;
    ESBP_FOR_PARTS (h) {
        const esbp_vec keeps = ESBP_AT(faces->keeps[part.facet], 0, h);
        const esbp_vec posts = ESBP_AT(faces->posts[part.facet], 0, h);
        double *residual = cells->residual, *flux = part.outgoing;
        for (int c = 0; c < r; c++, residual += cell_stride, flux += stride)
            for (int k = 0; k < part.count; k++) {
                ESBP_AT(residual, part.nodes[k], h) -= part.lifts[k] * keeps * ESBP_AT(flux, k, h);
                ESBP_AT(flux, k, h) *= posts;
            }
    }
}

/* This side's half of the diffusive flux and the penalty enters it, and leaves the other. */
ESBP_KERNEL void share_diffusion(esbp_faces *faces, run part, int d) {
    const esbp_cells *cells = faces->cells;
    const int r = cells->pde->components;
    const int64_t stride = faces->outer.stride, cell_stride = cells->points.stride;
    const bool convective = part.index < faces->convective_count;
    const bool penalised = faces->call->penalty > 0;
    const double *normals = esbp_faces_at(faces, faces->normals, d, part.index);
    for (int c = 0; c < r; c++)
        ESBP_FOR_PARTS (h) {
            const esbp_vec half = 0.5 * ESBP_AT(faces->linked[part.facet], 0, h);
            const double *penalty =
                esbp_faces_at(faces, faces->penalties, r, part.index) + c * stride;
            const double *flux = cells->flux + c * cell_stride;
            double *residual = cells->residual + c * cell_stride;
            double *outgoing = part.outgoing + c * stride;
            for (int k = 0; k < part.count; k++) {
                esbp_vec sum = penalised ? ESBP_AT(penalty, k, h) : (esbp_vec){0};
                for (int l = 0; l < d; l++)
                    sum += ESBP_AT(normals + l * stride, k, h) *
                           ESBP_AT(flux + l * r * cell_stride, part.nodes[k], h);
                sum *= half;
                ESBP_AT(residual, part.nodes[k], h) += part.lifts[k] * sum;
                ESBP_AT(outgoing, k, h) = convective ? ESBP_AT(outgoing, k, h) - sum : -sum;
            }
        }
}

/* The sender answers for the rate of what it posts, since it alone has w on both sides. */
static void count_rates(esbp_faces *faces, run part) {
    const esbp_points *inner = &faces->cells->points;
    const int r = inner->pde->components;
    const int64_t stride = faces->outer.stride;
    const bool penalised =
        faces->call->budget && faces->call->diffusion && faces->call->penalty > 0;
    const double *jumps = esbp_faces_at(faces, faces->jumps, r, part.index);
    const double *penalties = esbp_faces_at(faces, faces->penalties, r, part.index);
    ESBP_FOR_PARTS (h) {
        esbp_vec rate = {0}, penalty = {0};
        for (int k = 0; k < part.count; k++) {
            esbp_vec posted = {0};
            for (int c = 0; c < r; c++) {
                const esbp_vec jump = ESBP_AT(jumps + c * stride, k, h);
                const esbp_vec w = ESBP_AT(inner->w + c * inner->stride, part.nodes[k], h) + jump;
                posted += w * ESBP_AT(part.outgoing + c * stride, k, h);
                if (penalised)
                    penalty += 0.5 * part.weights[k] * jump * ESBP_AT(penalties + c * stride, k, h);
            }
            rate += part.weights[k] * posted;
        }
        faces->sums[ESBP_BUDGET_RATE] += esbp_vec_sum(rate * ESBP_AT(faces->active, 0, h));
        if (penalised)
            faces->sums[ESBP_BUDGET_PENALTY] +=
                esbp_vec_sum(penalty * ESBP_AT(faces->active, 0, h));
    }
}

ESBP_KERNEL void post(esbp_faces *faces, run part, int r) {
    const esbp_link *link = &faces->links[part.facet];
    const int size = faces->block->op->facet_node_count;
    const int first = size + faces->points[part.index] - part.facet * size;
    const int64_t stride = faces->outer.stride;
    ESBP_FOR_PARTS (h) {
        double *boxes[ESBP_WIDTH], *to[ESBP_WIDTH];
        bool alike = true;
        for (int lane = 0; lane < ESBP_WIDTH; lane++) {
            const int64_t outbox = link->outbox[h + lane];
            boxes[lane] = outbox < 0 ? faces->discard : faces->mailbox + outbox * r;
            alike &= link->map[h + lane] == link->map[h];
        }
        const double *rows = part.outgoing + h;
        for (int k = first; k < first + part.count; k++, rows += ESBP_LANES) {
            if (alike) {
                esbp_scatter(boxes, link->map[h][k] * r, r, rows, stride);
                continue;
            }
            for (int lane = 0; lane < ESBP_WIDTH; lane++)
                to[lane] = boxes[lane] + link->map[h + lane][k] * r;
            esbp_scatter(to, 0, r, rows, stride);
        }
    }
}

void esbp_faces_post(esbp_faces *faces) {
    const esbp_tables *tables = faces->cells->tables;
    const esbp_pde *pde = faces->cells->pde;
    const int size = tables->op->facet_node_count;
    for (int index = 0; index < faces->count;) {
        const int point = faces->points[index];
        const int in_facet = size - index % size, in_chunk = ESBP_CHUNK - index % ESBP_CHUNK;
        const run part = {index,
                          in_facet < in_chunk ? in_facet : in_chunk,
                          tables->facets[point],
                          faces->nodes + index,
                          tables->lifts + point,
                          tables->op->facet_weights + point,
                          esbp_faces_at(faces, faces->fluxes, pde->components, index)};
        if (index < faces->convective_count)
            share_convection(faces, part);
        if (faces->call->diffusion) {
            ESBP_WITH_DIMENSION(d, pde->dimension, share_diffusion(faces, part, d));
        }
        if (faces->call->rate)
            count_rates(faces, part);
        ESBP_WITH_COMPONENTS(r, pde->components, post(faces, part, r));
        index += part.count;
    }
}

ESBP_KERNEL void receive(const esbp_block *block, const esbp_tables *tables, int facet, int lane,
                         const double *mail, double *du, int r) {
    const int d = block->op->dimension, size = block->op->facet_node_count;
    const int64_t step = block->affine ? 0 : (d * d + 1) * ESBP_LANES;
    const int *nodes = block->op->facet_nodes + facet * size;
    const double *lifts = tables->lifts + facet * size;
    const double *inverse_jacobians = block->metrics + d * d * ESBP_LANES + lane;
    for (int k = 0; k < size; k++, mail += r) {
        const double factor = lifts[k] * inverse_jacobians[nodes[k] * step];
        double *target = du + nodes[k] * r;
        int c = 0;
        for (; c + 1 < r; c += 2)
            *(esbp_duo *)(target + c) += factor * *(const esbp_duo *)(mail + c);
        if (c < r)
            target[c] += factor * mail[c];
    }
}

void esbp_faces_receive(const esbp_evaluation *call, const esbp_space *space, int64_t block,
                        const esbp_tables *tables, const esbp_links *links, int components) {
    const esbp_block *cells = &space->blocks[block];
    for (int facet = 0; facet < links->facet_count; facet++) {
        const esbp_link *link = esbp_block_links(links, block) + facet;
        unsigned lanes = link->linked & ((1U << cells->count) - 1);
        if (!call->diffusion)
            lanes &= call->convection ? ~(unsigned)link->keeps : 0;
        for (; lanes; lanes &= lanes - 1) {
            const int lane = __builtin_ctz(lanes);
            const double *mail = links->mailbox + link->inbox[lane] * components;
            double *du = call->du + space->cell_offsets[cells->cells[lane]] * components;
            ESBP_WITH_COMPONENTS(r, components, receive(cells, tables, facet, lane, mail, du, r));
        }
    }
}

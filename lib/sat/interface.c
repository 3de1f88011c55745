/* The parts of the interface SATs that need the outer states, a chunk of facet points at a time. */
#include "flux/lanes.h"
#include "sat/faces.h"

ESBP_KERNEL void gather_outer(esbp_faces *faces, int count, int r) {
    const int size = faces->block->op->facet_node_count, *points = faces->points + faces->first;
    const int64_t stride = faces->outer.stride;
    for (int begin = 0, end = 0; begin < count; begin = end) {
        const int facet = faces->cells->tables->facets[points[begin]];
        const int first = points[begin] - facet * size;
        const esbp_link *link = &faces->links[facet];
        end = begin + size - first < count ? begin + size - first : count;
        ESBP_FOR_PARTS (h) {
            const double *cells[ESBP_WIDTH], *from[ESBP_WIDTH];
            bool alike = true;
            for (int lane = 0; lane < ESBP_WIDTH; lane++) {
                cells[lane] = esbp_solution_at(&faces->call->u, link->outer[h + lane], r);
                alike &= link->map[h + lane] == link->map[h];
            }
            double *rows = faces->outer.u + begin * ESBP_LANES + h;
            for (int k = first; k < first + end - begin; k++, rows += ESBP_LANES) {
                if (alike) {
                    esbp_gather(cells, link->map[h][k] * r, r, rows, stride);
                    continue;
                }
                for (int lane = 0; lane < ESBP_WIDTH; lane++)
                    from[lane] = cells[lane] + link->map[h + lane][k] * r;
                esbp_gather(from, 0, r, rows, stride);
            }
        }
    }
}

ESBP_KERNEL void find_normals(esbp_faces *faces, int count, int d) {
    const esbp_block *block = faces->block;
    const int64_t stride = faces->outer.stride;
    double *normals = esbp_faces_at(faces, faces->normals, d, faces->first);
    for (int k = 0; k < count; k++) {
        const int point = faces->points[faces->first + k];
        const int facet = faces->cells->tables->facets[point];
        const double *metrics = esbp_cells_metrics(faces->cells, faces->nodes[faces->first + k]);
        const double *direction = block->op->facet_normals[facet];
        ESBP_FOR_PARTS (h)
            for (int l = 0; l < d; l++) {
                esbp_vec normal = {0};
                if (block->normals)
                    normal = ESBP_AT(block->normals, point * d + l, h);
                else if (block->op->line)
                    normal = direction[facet / 2] * ESBP_AT(metrics, facet / 2 * d + l, h);
                else
                    for (int m = 0; m < d; m++)
                        normal += direction[m] * ESBP_AT(metrics, m * d + l, h);
                ESBP_AT(normals + l * stride, k, h) = normal;
            }
    }
}

static void find_jumps(esbp_faces *faces, int count) {
    const esbp_points *inner = &faces->cells->points;
    const int r = inner->pde->components, *nodes = faces->nodes + faces->first;
    const int64_t stride = faces->outer.stride;
    double *jumps = esbp_faces_at(faces, faces->jumps, r, faces->first);
    const double *outer = faces->outer.w, *own = inner->w;
    for (int c = 0; c < r; c++, jumps += stride, outer += stride, own += inner->stride)
        for (int k = 0; k < count; k++)
            ESBP_FOR_PARTS (h)
                ESBP_AT(jumps, k, h) = ESBP_AT(outer, k, h) - ESBP_AT(own, nodes[k], h);
}

/* What the face flux takes from V beyond the volume flux: [[w]] . (F - F*). A face between ranks
 * is evaluated on both, and counts half on each. */
static esbp_status count_upwinding(esbp_faces *faces, esbp_pairs pairs) {
    const esbp_flux *volume = faces->call->volume_flux;
    const int r = volume->pde->components;
    const int64_t stride = faces->outer.stride;
    const double *face = pairs.result, *jumps = esbp_faces_at(faces, faces->jumps, r, faces->first);
    pairs.result = faces->spare;
    ESBP_TRY(volume->mean(volume, &pairs));
    esbp_vec sum = {0};
    for (int k = 0; k < pairs.batch.count / ESBP_LANES; k++) {
        const int point = faces->points[faces->first + k];
        const int facet = faces->cells->tables->facets[point];
        ESBP_FOR_PARTS (h) {
            const esbp_vec weight =
                0.5 * faces->block->op->facet_weights[point] * ESBP_AT(faces->active, 0, h) *
                (ESBP_AT(faces->keeps[facet], 0, h) + ESBP_AT(faces->posts[facet], 0, h));
            for (int c = 0; c < r; c++)
                sum +=
                    weight * ESBP_AT(jumps + c * stride, k, h) *
                    (ESBP_AT(pairs.result + c * stride, k, h) - ESBP_AT(face + c * stride, k, h));
        }
    }
    faces->sums[ESBP_BUDGET_UPWIND] += esbp_vec_sum(sum);
    return ESBP_SUCCESS;
}

static esbp_status convect(esbp_faces *faces, int count) {
    esbp_cells *cells = faces->cells;
    const esbp_pde *pde = cells->pde;
    esbp_pairs pairs = {esbp_batch_of_pairs(cells->time, &cells->sides[0], &faces->outer),
                        esbp_faces_at(faces, faces->normals, pde->dimension, faces->first),
                        cells->work,
                        esbp_faces_at(faces, faces->fluxes, pde->components, faces->first)};
    pairs.batch.count = count * ESBP_LANES;
    ESBP_TRY(esbp_flux_apply(faces->call->face_flux, &pairs, faces->call->upwind));
    return faces->call->budget ? count_upwinding(faces, pairs) : ESBP_SUCCESS;
}

/* The jump as a gradient, n [[w]] / J. The cells' gradient gets facet_weight / (2 H) of it. */
ESBP_KERNEL void lift(esbp_faces *faces, int count, int d) {
    const esbp_cells *cells = faces->cells;
    const int r = cells->pde->components;
    const int64_t stride = faces->outer.stride, cell_stride = cells->points.stride;
    const double *normals = esbp_faces_at(faces, faces->normals, d, faces->first);
    const double *jumps = esbp_faces_at(faces, faces->jumps, r, faces->first);
    double *own = faces->gradient, *lifted = cells->gradient;
    for (int k = 0; k < count; k++) {
        const int node = faces->nodes[faces->first + k];
        const double share = 0.5 * cells->tables->lifts[faces->points[faces->first + k]];
        ESBP_FOR_PARTS (h) {
            const esbp_vec inverse_jacobian = ESBP_AT(esbp_cells_metrics(cells, node), d * d, h);
            esbp_vec normal[3];
            for (int l = 0; l < d; l++)
                normal[l] = inverse_jacobian * ESBP_AT(normals + l * stride, k, h);
            for (int c = 0; c < r; c++) {
                const esbp_vec jump = ESBP_AT(jumps + c * stride, k, h);
                for (int l = 0; l < d; l++) {
                    ESBP_AT(own + (l * r + c) * stride, k, h) = normal[l] * jump;
                    ESBP_AT(lifted + (l * r + c) * cell_stride, node, h) +=
                        share * (normal[l] * jump);
                }
            }
        }
    }
}

ESBP_KERNEL void project_penalty(esbp_faces *faces, int count, int d) {
    const int r = faces->cells->pde->components;
    const int64_t stride = faces->outer.stride;
    const double *normals = esbp_faces_at(faces, faces->normals, d, faces->first);
    const double *diffused = faces->diffused, scale = faces->call->penalty;
    double *penalties = esbp_faces_at(faces, faces->penalties, r, faces->first);
    for (int c = 0; c < r; c++, diffused += stride, penalties += stride)
        for (int k = 0; k < count; k++)
            ESBP_FOR_PARTS (h) {
                esbp_vec sum = ESBP_AT(normals, k, h) * ESBP_AT(diffused, k, h);
                for (int l = 1; l < d; l++)
                    sum += ESBP_AT(normals + l * stride, k, h) *
                           ESBP_AT(diffused + l * r * stride, k, h);
                ESBP_AT(penalties, k, h) = scale * sum;
            }
}

static esbp_status diffuse(esbp_faces *faces, int count) {
    esbp_cells *cells = faces->cells;
    ESBP_WITH_DIMENSION(d, cells->pde->dimension, lift(faces, count, d));
    if (faces->call->penalty == 0)
        return ESBP_SUCCESS;
    const esbp_batch batch = esbp_batch_of(cells->time, &cells->sides[0]);
    ESBP_TRY(esbp_pde_diffuse(cells->pde, &batch, faces->gradient, faces->spare, faces->diffused));
    ESBP_WITH_DIMENSION(d, cells->pde->dimension, project_penalty(faces, count, d));
    return ESBP_SUCCESS;
}

static esbp_status evaluate_chunk(esbp_faces *faces, int count) {
    const esbp_evaluation *call = faces->call;
    esbp_cells *cells = faces->cells;
    const int convective = faces->convective_count - faces->first;
    const bool jumps = call->diffusion || call->rate;
    const bool with_u = convective > 0 && (call->budget || call->face_flux->reads_u);
    const bool with_w = convective > 0 && (call->budget || call->face_flux->reads_w);
    esbp_cells_select(cells, 0, faces->nodes + faces->first, count, with_u, with_w);
    esbp_points_reset(&faces->outer, count * ESBP_LANES);
    ESBP_WITH_COMPONENTS(r, cells->pde->components, gather_outer(faces, count, r));
    ESBP_TRY(esbp_points_prepare(&faces->outer, cells->time, with_w || jumps));
    ESBP_WITH_DIMENSION(d, cells->pde->dimension, find_normals(faces, count, d));
    if (jumps)
        find_jumps(faces, count);
    if (convective > 0)
        ESBP_TRY(convect(faces, convective < count ? convective : count));
    return call->diffusion ? diffuse(faces, count) : ESBP_SUCCESS;
}

esbp_status esbp_faces_evaluate(esbp_faces *faces) {
    for (faces->first = 0; faces->first < faces->count; faces->first += ESBP_CHUNK) {
        const int left = faces->count - faces->first;
        ESBP_TRY(evaluate_chunk(faces, left < ESBP_CHUNK ? left : ESBP_CHUNK));
    }
    return ESBP_SUCCESS;
}

/* The geometry of a face: orientation, translation, and whether its sides meet. */
#include "mesh/steps.h"

#include <math.h>
#include <string.h>

static const double zero[3] = {0};

int esbp_face_vertices(const esbp_mesh *mesh, const esbp_face *face, int side, int *vertices) {
    const esbp_shape shape = esbp_mesh_shape(mesh, face->cells[side]);
    const int count = esbp_cell_facet_corner_count(shape);
    for (int k = 0; k < count; k++)
        vertices[k] =
            esbp_cell_facet_corner(shape, face->facets[side], side ? face->corners[k] : k);
    return count;
}

int esbp_face_points(const esbp_mesh *mesh, const esbp_face *face, int side, int *points) {
    const esbp_shape shape = esbp_mesh_shape(mesh, face->cells[side]);
    int vertices[ESBP_MAX_FACET_CORNERS] = {0};
    esbp_face_vertices(mesh, face, side, vertices);
    if (!esbp_face_is_mixed(mesh, face))
        return esbp_lattice_span(shape, mesh->order, esbp_cell_facet_shape(shape), vertices,
                                 points);
    for (int k = 0; k < 2; k++)
        points[k] = esbp_lattice_vertex(shape, mesh->order, vertices[k]);
    return 2;
}

/* The position on the large side of a hanging face that has the coordinates eta on the small. */
static void map_part(const esbp_mesh *mesh, const esbp_face *face, const double *eta, double *x) {
    const esbp_shape shape = esbp_mesh_shape(mesh, face->cells[1]);
    double weights[ESBP_MAX_FACET_CORNERS], large[2] = {0}, xi[3];
    esbp_cell_vertex_weights(esbp_cell_facet_shape(shape), eta, weights);
    for (int k = 0; k < esbp_cell_facet_corner_count(shape); k++)
        for (int m = 0; m < 2; m++)
            large[m] += weights[k] * ((face->corners[k] >> m & 1) + (face->part >> m & 1) - 1);
    esbp_cell_facet_point(shape, face->facets[1], large, xi);
    esbp_mesh_map(mesh, face->cells[1], xi, x, NULL);
}

/* The positions of one side's corners, by the corners of side 0. Returns their number. */
static int place_corners(const esbp_mesh *mesh, const esbp_face *face, int side, double x[][3]) {
    int vertices[ESBP_MAX_FACET_CORNERS] = {0};
    const int count = esbp_face_vertices(mesh, face, side, vertices);
    memset(x, 0, ESBP_MAX_FACET_CORNERS * sizeof *x);
    for (int k = 0; k < count; k++)
        if (side == 1 && face->part >= 0)
            map_part(mesh, face, (const double[]){k & 1 ? 1 : -1, k & 2 ? 1 : -1}, x[k]);
        else
            memcpy(x[k], esbp_mesh_corner(mesh, face->cells[side], vertices[k]),
                   mesh->dimension * sizeof(double));
    return count;
}

void esbp_face_centre(const esbp_mesh *mesh, const esbp_face *face, double centre[3]) {
    double x[ESBP_MAX_FACET_CORNERS][3];
    const int count = place_corners(mesh, face, 0, x);
    for (int l = 0; l < 3; l++) {
        double sum = 0;
        for (int k = 1; k < count; k++)
            sum += x[k][l] - x[0][l];
        centre[l] = x[0][l] + sum / count;
    }
}

static void order_sides(const esbp_mesh *mesh, esbp_face *face) {
    const esbp_face old = *face;
    const int64_t id0 = esbp_mesh_cell_id(mesh, old.cells[0]);
    const int64_t id1 = esbp_mesh_cell_id(mesh, old.cells[1]);
    if (old.part >= 0 || id0 < id1 || (id0 == id1 && old.facets[0] < old.facets[1]))
        return;
    for (int side = 0; side < 2; side++) {
        face->cells[side] = old.cells[1 - side];
        face->facets[side] = old.facets[1 - side];
    }
    face->period = -old.period;
}

bool esbp_face_orient(const esbp_mesh *mesh, esbp_face *face) {
    order_sides(mesh, face);
    memcpy(face->corners, (esbp_corners){0, 1, 2, 3}, sizeof face->corners);
    double x[ESBP_MAX_FACET_CORNERS][3], y[ESBP_MAX_FACET_CORNERS][3], least = INFINITY;
    const int corner_count = place_corners(mesh, face, 0, x);
    place_corners(mesh, face, 1, y);
    const esbp_corners *meetings = NULL;
    const int count =
        esbp_lattice_meetings(esbp_mesh_shape(mesh, face->cells[0]), face->facets[0],
                              esbp_mesh_shape(mesh, face->cells[1]), face->facets[1], &meetings);
    for (int i = 0; i < count; i++) {
        double misfit = 0;
        for (int k = 1; k < corner_count; k++)
            for (int l = 0; l < 3; l++)
                misfit += fabs((y[meetings[i][k]][l] - y[meetings[i][0]][l]) - (x[k][l] - x[0][l]));
        if (misfit < least) {
            least = misfit;
            memcpy(face->corners, meetings[i], sizeof face->corners);
        }
    }
    return count > 0;
}

void esbp_face_measure_shift(const esbp_mesh *mesh, const esbp_face *face, double shift[3]) {
    double x[ESBP_MAX_FACET_CORNERS][3], y[ESBP_MAX_FACET_CORNERS][3];
    place_corners(mesh, face, 0, x);
    place_corners(mesh, face, 1, y);
    for (int l = 0; l < 3; l++)
        shift[l] = y[0][l] - x[0][l];
}

double esbp_face_gap(const esbp_mesh *mesh, const esbp_face *face, const double shift[3]) {
    const int d = mesh->dimension, n = mesh->order + 1;
    int points[2][ESBP_MAX_FACET_POINTS];
    const int count = esbp_face_points(mesh, face, 0, points[0]);
    esbp_face_points(mesh, face, 1, points[1]);
    double gap = 0, part[3];
    for (int i = 0; i < count; i++) {
        const double *x = esbp_mesh_points(mesh, face->cells[0]) + points[0][i] * d;
        const double *y = esbp_mesh_points(mesh, face->cells[1]) + points[1][i] * d;
        if (face->part >= 0) {
            map_part(mesh, face, (const double[]){mesh->nodes[i % n], mesh->nodes[i / n]}, part);
            y = part;
        }
        for (int l = 0; l < d && l < 3; l++) {
            const double difference = fabs(y[l] - x[l] - shift[l]);
            gap = difference > gap ? difference : gap;
        }
    }
    return gap;
}

esbp_status esbp_face_fit(esbp_mesh *mesh, esbp_face *face, double tolerance) {
    double shift[3];
    if (face->period) {
        esbp_face_measure_shift(mesh, face, shift);
        ESBP_TRY(esbp_mesh_add_period(mesh, shift, tolerance, &face->period));
    }
    esbp_mesh_face_shift(mesh, face, shift);
    const double gap = esbp_face_gap(mesh, face, shift);
    if (gap <= tolerance)
        return ESBP_SUCCESS;
    return ESBP_FAIL(ESBP_ERROR_MESH,
                     "facet %d of cell %" PRId64 " and facet %d of cell %" PRId64
                     " %s: they differ by %.3g, and the tolerance is %.3g",
                     face->facets[0], esbp_mesh_cell_id(mesh, face->cells[0]), face->facets[1],
                     esbp_mesh_cell_id(mesh, face->cells[1]),
                     face->period ? "are periodic but not a translation apart" : "do not meet", gap,
                     tolerance);
}

static void period_shift(const esbp_mesh *mesh, int period, double shift[3]) {
    esbp_mesh_face_shift(mesh, &(esbp_face){.period = period}, shift);
}

/* Rids a new translation of noise. On a hexagon one is the sum of two others, and must be so
 * exactly, or the images of a corner could not all be exact. */
static void clean_translation(const esbp_mesh *mesh, double tolerance, double shift[3]) {
    const double length = esbp_mesh_distance(shift, zero);
    for (int l = 0; l < 3; l++)
        shift[l] = fabs(shift[l]) <= 1e-10 * length ? 0 : shift[l];
    for (int a = -mesh->translation_count; a <= mesh->translation_count; a++)
        for (int b = a; a != 0 && b <= mesh->translation_count; b++) {
            double sum[3], term[3];
            period_shift(mesh, a, sum);
            period_shift(mesh, b, term);
            for (int l = 0; l < 3; l++)
                sum[l] += term[l];
            if (b != -a && esbp_mesh_distance(sum, shift) <= tolerance) {
                memcpy(shift, sum, sizeof sum);
                return;
            }
        }
}

/* A known translation is taken even if it is only near. One that drifts along a boundary then shows
 * as a gap, where it would otherwise pass as many translations. */
esbp_status esbp_mesh_add_period(esbp_mesh *mesh, const double shift[3], double tolerance,
                                 int *period) {
    double nearest = 1e-4 * esbp_mesh_distance(shift, zero) + tolerance, known[3];
    *period = 0;
    for (int p = -mesh->translation_count; p <= mesh->translation_count; p++) {
        period_shift(mesh, p, known);
        if (p != 0 && esbp_mesh_distance(known, shift) <= nearest) {
            nearest = esbp_mesh_distance(known, shift);
            *period = p;
        }
    }
    if (*period)
        return ESBP_SUCCESS;
    if (mesh->translation_count == ESBP_MAX_TRANSLATIONS)
        return ESBP_FAIL(ESBP_ERROR_MESH, "periodic faces have more than %d different translations",
                         ESBP_MAX_TRANSLATIONS);
    double *added = memcpy(mesh->translations[mesh->translation_count], shift, sizeof known);
    clean_translation(mesh, tolerance, added);
    *period = ++mesh->translation_count;
    return ESBP_SUCCESS;
}

void esbp_mesh_index_faces(esbp_mesh *mesh) {
    memset(mesh->cell_faces, -1,
           esbp_mesh_local_count(mesh) * mesh->facet_stride * sizeof *mesh->cell_faces);
    mesh->hanging_count = 0;
    for (int patch = 0; patch < mesh->patch_count; patch++)
        mesh->patches[patch].size = 0;
    for (int64_t f = 0; f < mesh->face_count; f++) {
        const esbp_face *face = &mesh->faces[f];
        mesh->cell_faces[esbp_mesh_slot(mesh, face, 0)] = f;
        if (face->cells[1] >= 0)
            mesh->cell_faces[esbp_mesh_slot(mesh, face, 1)] = f;
        else
            mesh->patches[face->patch].size++;
        mesh->hanging_count += face->part >= 0;
    }
}

/* Finding faces by vertex numbers. Facets are dealt into buckets by their lowest vertex, and only
 * the few in one bucket are compared, so time and memory are linear. */
#include "mesh/steps.h"

#include <stdlib.h>
#include <string.h>

enum { CORNERS = ESBP_MAX_FACET_CORNERS };

typedef struct facet_key {
    int64_t vertices[CORNERS]; /* ascending; INT64_MAX for those that a facet lacks */
    int64_t index;
} facet_key;

static inline void order_pair(int64_t *a, int64_t *b) {
    const int64_t low = *a < *b ? *a : *b, high = *a < *b ? *b : *a;
    *a = low;
    *b = high;
}

static inline facet_key make_key(const int64_t vertices[CORNERS], int64_t index) {
    int64_t a = vertices[0], b = vertices[1], c = vertices[2], d = vertices[3];
    order_pair(&a, &b);
    order_pair(&c, &d);
    order_pair(&a, &c);
    order_pair(&b, &d);
    order_pair(&b, &c);
    return (facet_key){{a, b, c, d}, index};
}

static int compare_keys(const void *first, const void *second) {
    const facet_key *a = first, *b = second;
    for (int k = 0; k < CORNERS; k++)
        if (a->vertices[k] != b->vertices[k])
            return a->vertices[k] < b->vertices[k] ? -1 : 1;
    return 0;
}

static inline int facet_vertices(const esbp_mesh *mesh, int64_t cell, int facet,
                                 int64_t vertices[CORNERS]) {
    const esbp_shape shape = esbp_mesh_shape(mesh, cell);
    const int count = esbp_cell_facet_corner_count(shape);
    const int64_t *numbers = mesh->cell_vertices + cell * mesh->vertex_stride;
    for (int k = 0; k < CORNERS; k++)
        vertices[k] = k < count ? numbers[esbp_cell_facet_corner(shape, facet, k)] : INT64_MAX;
    return count;
}

static inline facet_key key_of_facet(const esbp_mesh *mesh, int64_t cell, int facet,
                                     int64_t index) {
    int64_t vertices[CORNERS];
    facet_vertices(mesh, cell, facet, vertices);
    return make_key(vertices, index);
}

/* Here a facet is named by 8 cell + facet, which needs no division. */
static int64_t *mate_of(const esbp_mesh *mesh, int64_t name) {
    return &mesh->cell_faces[(name >> 3) * mesh->facet_stride + (name & 7)];
}

/* Advances cursors[lowest vertex] for each facet, and unless `names` is null lists it there. */
static void deal_facets(const esbp_mesh *mesh, int64_t *cursors, int64_t *names) {
    for (int64_t cell = 0; cell < mesh->cell_count; cell++)
        for (int facet = 0; facet < esbp_cell_facet_count(esbp_mesh_shape(mesh, cell)); facet++) {
            const int64_t lowest = key_of_facet(mesh, cell, facet, 0).vertices[0];
            if (names)
                names[cursors[lowest]] = 8 * cell + facet;
            cursors[lowest]++;
        }
}

static void sort_keys(facet_key *keys, int64_t count) {
    if (count > 32) {
        qsort(keys, count, sizeof *keys, compare_keys);
        return;
    }
    for (int64_t i = 1; i < count; i++) {
        const facet_key key = keys[i];
        int64_t j = i;
        for (; j > 0 && compare_keys(&keys[j - 1], &key) > 0; j--)
            keys[j] = keys[j - 1];
        keys[j] = key;
    }
}

/* Notes in cell_faces the mate of each facet of one bucket, or -1, and counts the faces. */
static esbp_status pair_bucket(esbp_mesh *mesh, const int64_t *names, int64_t count,
                               facet_key *keys) {
    for (int64_t i = 0; i < count; i++)
        keys[i] = key_of_facet(mesh, names[i] >> 3, (int)(names[i] & 7), names[i]);
    sort_keys(keys, count);
    for (const facet_key *key = keys, *end = keys + count; key < end; mesh->face_count++) {
        const bool paired = key + 1 < end && compare_keys(key, key + 1) == 0;
        if (paired && key + 2 < end && compare_keys(key, key + 2) == 0)
            return ESBP_FAIL(ESBP_ERROR_MESH,
                             "the mesh is not a manifold: cells %" PRId64 ", %" PRId64
                             " and %" PRId64 " share one face",
                             esbp_mesh_cell_id(mesh, key[0].index >> 3),
                             esbp_mesh_cell_id(mesh, key[1].index >> 3),
                             esbp_mesh_cell_id(mesh, key[2].index >> 3));
        *mate_of(mesh, key[0].index) = paired ? key[1].index : -1;
        if (paired)
            *mate_of(mesh, key[1].index) = key[0].index;
        key += 1 + paired;
    }
    return ESBP_SUCCESS;
}

static esbp_status pair_facets(esbp_mesh *mesh) {
    ESBP_SCRATCH(scratch);
    int64_t *cursors = ESBP_NEW(&scratch, int64_t, mesh->vertex_count);
    int64_t *names = ESBP_NEW(&scratch, int64_t, mesh->cell_count, mesh->facet_stride);
    ESBP_TRY(esbp_pool_check(&scratch));
    deal_facets(mesh, cursors, NULL);
    int64_t largest = 0;
    for (int64_t v = 0, begin = 0; v < mesh->vertex_count; v++) {
        const int64_t size = cursors[v];
        largest = size > largest ? size : largest;
        cursors[v] = begin;
        begin += size;
    }
    deal_facets(mesh, cursors, names);
    facet_key *keys = ESBP_NEW(&scratch, facet_key, largest);
    ESBP_TRY(esbp_pool_check(&scratch));
    for (int64_t v = 0, begin = 0; v < mesh->vertex_count; begin = cursors[v++])
        ESBP_TRY(pair_bucket(mesh, names + begin, cursors[v] - begin, keys));
    return ESBP_SUCCESS;
}

static esbp_status orient_by_vertices(const esbp_mesh *mesh, esbp_face *face) {
    int64_t own[CORNERS], other[CORNERS];
    const int corner_count = facet_vertices(mesh, face->cells[0], face->facets[0], own);
    facet_vertices(mesh, face->cells[1], face->facets[1], other);
    const esbp_corners *meetings = NULL;
    const int count =
        esbp_lattice_meetings(esbp_mesh_shape(mesh, face->cells[0]), face->facets[0],
                              esbp_mesh_shape(mesh, face->cells[1]), face->facets[1], &meetings);
    for (int i = 0; i < count; i++) {
        int k = 0;
        while (k < corner_count && own[k] == other[meetings[i][k]])
            k++;
        if (k == corner_count) {
            memcpy(face->corners, meetings[i], sizeof face->corners);
            return ESBP_SUCCESS;
        }
    }
    return ESBP_FAIL(ESBP_ERROR_MESH,
                     "cells %" PRId64 " and %" PRId64 " overlap: they lie on the same side of "
                     "their common face, or it is twisted",
                     esbp_mesh_cell_id(mesh, face->cells[0]),
                     esbp_mesh_cell_id(mesh, face->cells[1]));
}

esbp_status esbp_mesh_match_faces(esbp_mesh *mesh) {
    ESBP_TRY(pair_facets(mesh));
    esbp_face *face = mesh->faces = ESBP_NEW(&mesh->object.pool, esbp_face, mesh->face_count);
    ESBP_TRY(esbp_pool_check(&mesh->object.pool));
    for (int64_t cell = 0; cell < mesh->cell_count; cell++)
        for (int facet = 0; facet < esbp_cell_facet_count(esbp_mesh_shape(mesh, cell)); facet++) {
            const int64_t name = 8 * cell + facet, mate = *mate_of(mesh, name);
            if (mate >= 0 && mate < name)
                continue;
            *face = (esbp_face){.cells = {cell, -1}, .facets = {(int8_t)facet, -1}, .part = -1};
            if (mate >= 0) {
                face->cells[1] = mate >> 3;
                face->facets[1] = (int8_t)(mate & 7);
                ESBP_TRY(orient_by_vertices(mesh, face));
            }
            face++;
        }
    esbp_mesh_index_faces(mesh);
    return ESBP_SUCCESS;
}

esbp_status esbp_mesh_find_faces(const esbp_mesh *mesh, int64_t count, const int64_t *vertices,
                                 int64_t *faces) {
    ESBP_SCRATCH(scratch);
    facet_key *keys =
        ESBP_NEW(&scratch, facet_key, esbp_mesh_get_face_count(mesh, ESBP_FACES_BOUNDARY));
    ESBP_TRY(esbp_pool_check(&scratch));
    int64_t key_count = 0;
    for (int64_t f = 0; f < mesh->face_count; f++)
        if (mesh->faces[f].cells[1] < 0)
            keys[key_count++] =
                key_of_facet(mesh, mesh->faces[f].cells[0], mesh->faces[f].facets[0], f);
    sort_keys(keys, key_count);
    const int corners = esbp_cell_facet_corner_count(esbp_mesh_largest_shape(mesh));
    for (int64_t i = 0; i < count; i++) {
        int64_t row[CORNERS];
        for (int k = 0; k < CORNERS; k++)
            row[k] = k < corners ? vertices[i * corners + k] : INT64_MAX;
        const facet_key key = make_key(row, i);
        const facet_key *found = bsearch(&key, keys, key_count, sizeof key, compare_keys);
        faces[i] = found ? found->index : -1;
    }
    return ESBP_SUCCESS;
}

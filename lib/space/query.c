/* What a space tells its user. */
#include "space/space.h"

#include <inttypes.h>

const esbp_mesh *esbp_space_get_mesh(const esbp_space *space) {
    return ESBP_PRESENT(space) ? space->mesh : NULL;
}

esbp_space_kind esbp_space_get_kind(const esbp_space *space) {
    return ESBP_PRESENT(space) ? space->kind : (esbp_space_kind)0;
}

int esbp_space_get_dimension(const esbp_space *space) {
    return ESBP_PRESENT(space) ? space->dimension : 0;
}

int64_t esbp_space_get_cell_count(const esbp_space *space) {
    return ESBP_PRESENT(space) ? space->cell_count : 0;
}

int64_t esbp_space_get_node_count(const esbp_space *space) {
    return ESBP_PRESENT(space) ? space->node_count : 0;
}

const double *esbp_space_get_coordinates(const esbp_space *space) {
    return ESBP_PRESENT(space) ? space->coordinates : NULL;
}

const double *esbp_space_get_weights(const esbp_space *space) {
    return ESBP_PRESENT(space) ? space->weights : NULL;
}

double esbp_space_get_volume(const esbp_space *space) {
    return ESBP_PRESENT(space) ? space->volume : 0;
}

const esbp_operator *esbp_space_get_cell_operator(const esbp_space *space, int64_t cell) {
    if (!ESBP_PRESENT(space))
        return NULL;
    if (cell >= 0 && cell < space->cell_count)
        return space->operators[cell];
    esbp_error_format("cell %" PRId64 " is out of range: the space has %" PRId64, cell,
                      space->cell_count);
    return NULL;
}

int esbp_space_get_cell_degree(const esbp_space *space, int64_t cell) {
    const esbp_operator *op = esbp_space_get_cell_operator(space, cell);
    return op ? op->degree : 0;
}

int64_t esbp_space_get_cell_node_count(const esbp_space *space, int64_t cell) {
    const esbp_operator *op = esbp_space_get_cell_operator(space, cell);
    return op ? op->node_count : 0;
}

int64_t esbp_space_get_cell_node(const esbp_space *space, int64_t cell, int64_t index) {
    const esbp_operator *op = esbp_space_get_cell_operator(space, cell);
    if (!op)
        return -1;
    if (index >= 0 && index < op->node_count)
        return esbp_space_node(space, cell, (int)index);
    return ESBP_FAIL(-1, "node %" PRId64 " is out of range: cell %" PRId64 " has %d", index, cell,
                     op->node_count);
}

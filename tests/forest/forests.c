#include "forest/forests.h"

#include <stdio.h>
#include <stdlib.h>

void start_mpi(void) {
    int provided = 0;
    if (MPI_Init_thread(NULL, NULL, MPI_THREAD_FUNNELED, &provided) != MPI_SUCCESS)
        abort();
}

int world_rank(void) {
    int rank = 0;
    MPI_Comm_rank(MPI_COMM_WORLD, &rank);
    return rank;
}

int world_size(void) {
    int size = 0;
    MPI_Comm_size(MPI_COMM_WORLD, &size);
    return size;
}

int64_t sum_over_ranks(int64_t value) {
    MPI_Allreduce(MPI_IN_PLACE, &value, 1, MPI_INT64_T, MPI_SUM, MPI_COMM_WORLD);
    return value;
}

void fail_each_allocation_of_last_rank(esbp_status (*scenario)(void)) {
    if (world_rank() == world_size() - 1)
        fail_each_allocation(scenario);
    else
        for (esbp_status status = scenario(); status != ESBP_SUCCESS; status = scenario())
            assert_fails(status, ESBP_ERROR_MEMORY, "out of memory");
}

esbp_mesh *read_mesh(const char *name) {
    char path[4096];
    (void)snprintf(path, sizeof path, "%s/gmsh/%s", TEST_DATA, name);
    esbp_mesh *mesh = NULL;
    assert_ok(esbp_gmsh_read(path, true, &mesh));
    return mesh;
}

int64_t owned_cells(const esbp_forest *forest) {
    return esbp_space_get_cell_count(esbp_forest_get_space(forest));
}

int64_t owned_nodes(const esbp_forest *forest) {
    return esbp_space_get_node_count(esbp_forest_get_space(forest));
}

const esbp_mesh *mesh_of(const esbp_forest *forest) {
    return esbp_space_get_mesh(esbp_forest_get_space(forest));
}

void adapt(esbp_forest **forest, const int *changes, const int *degrees) {
    esbp_forest *adapted = NULL;
    assert_ok(esbp_forest_adapt(*forest, changes, degrees, &adapted));
    esbp_forest_destroy(forest);
    *forest = adapted;
}

esbp_forest *create_random_adaptation(const esbp_forest *forest, double share, uint64_t seed) {
    const int64_t total = esbp_forest_get_global_cell_count(forest);
    int *changes = TEST_NEW(int, total), *degrees = TEST_NEW(int, total);
    for (int64_t cell = 0; cell < total; cell++) {
        const double draw = random_uniform(&seed, 0, 1);
        changes[cell] = draw < share || cell == 0 ? 1 : draw < 0.97 ? -1 : 0;
        degrees[cell] = 2 + (int)random_index(&seed, 3);
    }
    const int64_t first = esbp_forest_get_first_cell(forest);
    esbp_forest *adapted = NULL;
    assert_ok(esbp_forest_adapt(forest, changes + first, degrees + first, &adapted));
    return adapted;
}

static esbp_forest *grow(MPI_Comm mpi, const esbp_mesh *mesh, int rounds, double share) {
    esbp_forest *forest = NULL;
    assert_ok(esbp_forest_create(mpi, mesh, 0, 3, &forest));
    for (int round = 0; round < rounds; round++) {
        esbp_forest *adapted = create_random_adaptation(forest, share, 1 + round);
        esbp_forest_destroy(&forest);
        forest = adapted;
    }
    return forest;
}

twins create_twins(esbp_mesh *mesh, int rounds, double share) {
    const twins forests = {grow(MPI_COMM_WORLD, mesh, rounds, share),
                           grow(MPI_COMM_SELF, mesh, rounds, share)};
    esbp_mesh_destroy(&mesh);
    return forests;
}

esbp_mesh *create_walled_box(int dimension) {
    return create_warped_box((esbp_shape)dimension, 3, false, 2, 0.03);
}

/* The middle cell is split, and its children bear the middle third of the cost. */
twins create_twins_with_inner_ranks(int dimension) {
    twins forests = create_twins(create_walled_box(dimension), 0, 0);
    const int middle = dimension == 2 ? 4 : 13;
    int changes[27] = {0};
    changes[middle] = 1;
    adapt(&forests.spread, changes + esbp_forest_get_first_cell(forests.spread), NULL);
    adapt(&forests.whole, changes, NULL);
    double costs[34] = {0};
    costs[middle - 1] = costs[middle + (1 << dimension)] = 0.9;
    for (int child = 0; child < 1 << dimension; child++)
        costs[middle + child] = 1.0 / (1 << dimension);
    esbp_forest *even = NULL;
    assert_ok(esbp_forest_partition(forests.spread,
                                    costs + esbp_forest_get_first_cell(forests.spread), &even));
    esbp_forest_destroy(&forests.spread);
    forests.spread = even;
    const bool is_inner =
        owned_cells(even) > 0 && esbp_mesh_get_face_count(mesh_of(even), ESBP_FACES_BOUNDARY) == 0;
    assert_true(sum_over_ranks(is_inner) > 0 || world_size() < 3);
    return forests;
}

void destroy_twins(twins *forests) {
    esbp_forest_destroy(&forests->spread);
    esbp_forest_destroy(&forests->whole);
}

const double *own_part(twins forests, int components, const double *whole) {
    if (owned_cells(forests.spread) == 0)
        return NULL;
    return whole + components * esbp_space_get_cell_node(esbp_forest_get_space(forests.whole),
                                                         esbp_forest_get_first_cell(forests.spread),
                                                         0);
}

double twin_difference(twins forests, int components, const double *spread, const double *whole) {
    return max_difference(spread, own_part(forests, components, whole),
                          components * owned_nodes(forests.spread)) /
           max_difference(whole, NULL, components * owned_nodes(forests.whole));
}

esbp_pde *create_dimerization(int dimension) {
    esbp_pde *pde = NULL;
    assert_ok(esbp_pde_create_dimerization(dimension, 10, 1, 0.05, (double[]){1, 1, 1},
                                           (double[]){0.25, 0.625}, &pde));
    return pde;
}

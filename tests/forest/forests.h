/* Tests under mpirun. Most compare a forest on all ranks with its twin on MPI_COMM_SELF, which each
 * rank builds for itself. */
#ifndef ESBP_TESTS_FORESTS_H
#define ESBP_TESTS_FORESTS_H

#include "support/spaces.h"

#include <esbp/forest.h>

#define RUN_MPI_TESTS(...)                                                                         \
    int main(void) {                                                                               \
        const struct CMUnitTest tests[] = {__VA_ARGS__};                                           \
        start_mpi();                                                                               \
        const int failures = cmocka_run_group_tests(tests, NULL, release_test_memory);             \
        return MPI_Finalize() == MPI_SUCCESS ? failures : 1;                                       \
    }

void start_mpi(void);
int world_rank(void);
int world_size(void);
int64_t sum_over_ranks(int64_t value);

/* fail_each_allocation() on the last rank. The others must get each of its failures. */
void fail_each_allocation_of_last_rank(esbp_status (*scenario)(void));

/* A mesh file of the tests' data, with its periodic sides joined. */
esbp_mesh *read_mesh(const char *name);

int64_t owned_cells(const esbp_forest *forest);
int64_t owned_nodes(const esbp_forest *forest);
const esbp_mesh *mesh_of(const esbp_forest *forest);

/* Replaces the forest by its adaptation. */
void adapt(esbp_forest **forest, const int *changes, const int *degrees);

/* Refines about `share` of the cells, asks to merge most others, and draws degrees from 2 to 4. The
 * draws depend on the seed and the global cell numbers alone. */
esbp_forest *create_random_adaptation(const esbp_forest *forest, double share, uint64_t seed);

typedef struct twins {
    esbp_forest *spread, *whole;
} twins;

/* Forests on `mesh`, which is destroyed, after `rounds` random adaptations. */
twins create_twins(esbp_mesh *mesh, int rounds, double share);

/* On 3 or more ranks some have cells, but no boundary face. The base is create_walled_box(). */
twins create_twins_with_inner_ranks(int dimension);
esbp_mesh *create_walled_box(int dimension);

void destroy_twins(twins *forests);

/* The part of a nodal array of the whole forest that this rank owns in the spread one. */
const double *own_part(twins forests, int components, const double *whole);

/* The largest difference between a spread array and a whole one, over the largest whole entry. */
double twin_difference(twins forests, int components, const double *spread, const double *whole);

/* Dimerization with the constants of the paper. */
esbp_pde *create_dimerization(int dimension);

#endif

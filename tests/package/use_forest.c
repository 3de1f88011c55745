/* The least that needs libesbp, libesbp_forest, p4est and MPI. */
#include <esbp/forest.h>

#include <stdio.h>

int main(int argc, char **argv) {
    MPI_Init(&argc, &argv);
    esbp_mesh *base = NULL;
    esbp_forest *forest = NULL;
    if (esbp_mesh_create_box(2, (int64_t[]){2, 2}, (double[]){0, 0}, (double[]){1, 1}, NULL,
                             &base) == ESBP_SUCCESS &&
        esbp_forest_create(MPI_COMM_WORLD, base, 2, 1, &forest) == ESBP_SUCCESS)
        printf("esbp %s: %d cells\n", esbp_version_string(),
               (int)esbp_space_get_cell_count(esbp_forest_get_space(forest)));
    else
        puts(esbp_error_message());
    esbp_forest_destroy(&forest);
    esbp_mesh_destroy(&base);
    return MPI_Finalize();
}

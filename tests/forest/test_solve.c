#include "forest/solver.h"

static int64_t count_cut_hanging_faces(const esbp_forest *forest) {
    const esbp_mesh *mesh = mesh_of(forest);
    int64_t count = 0, row[6];
    for (int64_t face = 0; face < esbp_mesh_get_face_count(mesh, ESBP_FACES_ALL); face++) {
        assert_ok(esbp_mesh_describe_face(mesh, face, row, NULL));
        count += row[4] >= 0 && row[2] >= owned_cells(forest);
    }
    return sum_over_ranks(count);
}

static twins create_rotated_twins(int dimension) {
    uint64_t seed = 1;
    esbp_mesh *box = create_warped_box((esbp_shape)dimension, 2, true, 2, 0.03);
    twins forests =
        create_twins(create_shuffled_mesh(box, &seed, NULL), dimension == 2 ? 3 : 1, 0.3);
    esbp_mesh_destroy(&box);
    assert_true(world_size() == 1 || count_cut_hanging_faces(forests.spread) > 0);
    return forests;
}

TEST(ranks_agree_on_partitions_that_cut_through_hanging_faces) {
    check_twins(create_rotated_twins(2));
    check_twins(create_rotated_twins(3));
}

TEST(ranks_agree_on_conforming_meshes_even_of_fewer_cells_than_ranks) {
    check_twins(create_twins(create_warped_box(ESBP_SHAPE_HEXAHEDRON, 3, true, 2, 0.03), 0, 0));
    check_twins(create_twins(create_warped_box(ESBP_SHAPE_HEXAHEDRON, 1, true, 1, 0), 0, 0));
    check_twins(create_twins(create_warped_box(ESBP_SHAPE_QUADRILATERAL, 2, true, 1, 0), 0, 0));
}

TEST(ranks_agree_on_periodic_gmsh_meshes) {
    check_twins(create_twins(read_mesh("square_periodic_quad_41b.msh"), 1, 0.2));
    check_twins(create_twins(read_mesh("cube_periodic_hex_coarse_41a.msh"), 1, 0.02));
}

TEST(threads_change_no_bit_of_a_partitioned_run) {
    twins forests = create_rotated_twins(3);
    esbp_pde *pde = create_dimerization(3);
    solver runs[2];
    for (int k = 0; k < 2; k++) {
        runs[k] = create_solver(forests.spread, pde);
        assert_ok(esbp_scheme_set_threads(runs[k].scheme, k ? 2 + world_rank() % 2 : 1));
        assert_ok(esbp_rrk_set_fixed_step(runs[k].rrk, 2e-5));
        take_steps(&runs[k], 2);
        destroy_solver(&runs[k]);
    }
    assert_close(runs[0].time, runs[1].time, 0);
    assert_close(max_difference(runs[0].u, runs[1].u, 2 * owned_nodes(forests.spread)), 0, 0);
    esbp_pde_destroy(&pde);
    destroy_twins(&forests);
}

static esbp_status failing_source(void *context, const esbp_batch *batch, int64_t count,
                                  int64_t stride, const double *state, double *result) {
    (void)state;
    if (*(const bool *)context && esbp_batch_get_time(batch) > 5e-5)
        return esbp_error_raise(ESBP_ERROR_IO, "the table has run out");
    for (int64_t i = 0; i < count; i++)
        result[i] = result[stride + i] = 0;
    return ESBP_SUCCESS;
}

TEST(a_failure_on_one_rank_returns_on_all) {
    twins forests = create_rotated_twins(2);
    bool last = world_rank() == world_size() - 1;
    esbp_pde *pde = create_dimerization(2);
    assert_ok(esbp_pde_set_source(pde, failing_source, &last));
    solver run = create_solver(forests.spread, pde);
    assert_ok(esbp_rrk_set_fixed_step(run.rrk, 2e-5));
    assert_fails(esbp_rrk_advance(run.rrk, &run.time, 1, run.u), ESBP_ERROR_CALLBACK,
                 "has run out");
    assert_relative(run.time, 4e-5, 1e-3);

    double *du = TEST_NEW(double, 2 * owned_nodes(forests.spread)), values[2];
    const double kept = run.u[0];
    run.u[0] = last ? NAN : kept;
    assert_fails(esbp_scheme_evaluate(run.scheme, 0, run.u, du), ESBP_ERROR_STATE, "0 is nan");
    assert_fails(esbp_scheme_compute_budget(run.scheme, 0, run.u), ESBP_ERROR_STATE, NULL);
    assert_fails(esbp_scheme_compute_functional(run.scheme, run.u, values), ESBP_ERROR_STATE, NULL);
    assert_fails(esbp_space_integrate(run.space, 2, run.u, values), ESBP_ERROR_STATE, NULL);
    assert_fails(esbp_rrk_advance(run.rrk, &run.time, 1, run.u), ESBP_ERROR_STATE, NULL);
    run.u[0] = kept;
    assert_ok(esbp_scheme_evaluate(run.scheme, 0, run.u, du));
    destroy_solver(&run);
    esbp_pde_destroy(&pde);
    destroy_twins(&forests);
}

RUN_MPI_TESTS(CASE(ranks_agree_on_partitions_that_cut_through_hanging_faces),
              CASE(ranks_agree_on_conforming_meshes_even_of_fewer_cells_than_ranks),
              CASE(ranks_agree_on_periodic_gmsh_meshes),
              CASE(threads_change_no_bit_of_a_partitioned_run),
              CASE(a_failure_on_one_rank_returns_on_all))

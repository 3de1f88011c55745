/* The built-in families, against their known forms. */
#include "core/dense.h"
#include "fixtures.h"

TEST(lgl_of_degree_four_has_its_closed_form) {
    esbp_operator *op = lgl(4);
    const double a = sqrt(3.0 / 7), nodes[] = {-1, -a, 0, a, 1};
    const double weights[] = {0.1, 49.0 / 90, 32.0 / 45, 49.0 / 90, 0.1};
    const double first_row[] = {-5, 7 / (3 * (1 - a)), -8.0 / 3, 7 / (3 * (1 + a)), -0.5};
    assert_int_equal(esbp_operator_get_family(op), ESBP_FAMILY_LGL);
    assert_int_equal(esbp_operator_get_degree(op), 4);
    assert_at_most(max_difference(esbp_operator_get_nodes(op), nodes, 5), 2e-16);
    assert_at_most(max_difference(esbp_operator_get_weights(op), weights, 5), 2e-16);
    assert_at_most(max_difference(dense_matrix(op, ESBP_REFERENCE_D, 0), first_row, 5), 4e-15);
    esbp_operator_destroy(&op);
}

TEST(tensor_nodes_and_facets_are_lexicographic) {
    esbp_operator *op = tensor(lgl(2), 3);
    assert_int_equal(esbp_operator_get_shape(op), ESBP_SHAPE_HEXAHEDRON);
    assert_int_equal(esbp_operator_get_dimension(op), 3);
    assert_int_equal(esbp_operator_get_node_count(op), 27);
    assert_close(max_difference(&op->nodes[3 * 5], (const double[]){1, 0, -1}, 3), 0, 0);
    const int upper_in_y[] = {6, 7, 8, 15, 16, 17, 24, 25, 26};
    assert_memory_equal(&op->facet_nodes[3 * 9], upper_in_y, sizeof upper_in_y);
    assert_int_equal(op->q[1].offsets[27], 27 * 3);
    esbp_operator_destroy(&op);
}

TEST(finite_differences_have_the_classical_closures) {
    const double first_weights[] = {0.5, 17.0 / 48, 13649.0 / 43200, 1498139.0 / 5080320};
    for (int degree = 1; degree <= 4; degree++) {
        esbp_operator *op = finite_difference(2 * degree, 21);
        assert_relative(op->weights[0], 0.1 * first_weights[degree - 1], 1e-15);
        esbp_operator_destroy(&op);
    }
    esbp_operator *op = finite_difference(4, 21);
    const double *d = dense_matrix(op, ESBP_REFERENCE_D, 0);
    const double rows[4][6] = {{-24.0 / 17, 59.0 / 34, -4.0 / 17, -3.0 / 34},
                               {-0.5, 0, 0.5},
                               {4.0 / 43, -59.0 / 86, 0, 59.0 / 86, -4.0 / 43},
                               {3.0 / 98, 0, -59.0 / 98, 0, 32.0 / 49, -4.0 / 49}};
    for (int k = 0; k < 24; k++)
        assert_close(0.1 * d[k / 6 * 21 + k % 6], rows[k / 6][k % 6], 1e-15);
    esbp_operator_destroy(&op);
}

TEST(interior_rows_have_the_full_order_on_the_shortest_stencil) {
    uint64_t seed = 1;
    for (int order = 2; order <= 8; order += 2) {
        esbp_operator *op = finite_difference(order, 25);
        const polynomial u = random_polynomial(&seed, 1, order);
        for (int i = order; i < 25 - order; i++) {
            double sum = 0;
            for (int e = op->q->offsets[i]; e < op->q->offsets[i + 1]; e++)
                sum += op->q->values[e] * polynomial_at(&u, -1, &op->nodes[op->q->columns[e]]);
            assert_close(sum / op->weights[i], polynomial_at(&u, 0, &op->nodes[i]), 1e-14);
            assert_int_equal(op->q->offsets[i + 1] - op->q->offsets[i], order + 1);
        }
        esbp_operator_destroy(&op);
    }
}

/* The spectral radius of the periodic operator whose rows are all like this one. */
static double largest_wave_number(const double *row, int order) {
    double largest = 0;
    for (int step = 0; step < 1000; step++) {
        double symbol = 0;
        for (int k = 1; k <= order / 2; k++)
            symbol += 2 * row[k] * sin(k * M_PI * step / 1000);
        largest = fmax(largest, symbol);
    }
    return largest;
}

TEST(closures_do_not_shorten_the_time_step) {
    enum { N = 41 };
    for (int order = 2; order <= 8; order += 2) {
        esbp_operator *op = finite_difference(order, N);
        double *d = dense_matrix(op, ESBP_REFERENCE_D, 0), real[N], imaginary[N];
        const double limit = largest_wave_number(&d[N / 2 * (N + 1)], order);
        d[0] += 1 / op->weights[0];
        assert_ok(esbp_dense_eigenvalues(N, d, real, imaginary));
        for (int i = 0; i < N; i++) {
            assert_at_most(hypot(real[i], imaginary[i]), limit);
            assert_at_least(real[i], 0);
        }
        esbp_operator_destroy(&op);
    }
}

TEST(split_simplices_have_the_published_sizes_and_are_sparse) {
    const int node_counts[] = {61, 671}, facet_node_counts[] = {9, 91};
    for (int d = 2; d <= 3; d++) {
        esbp_operator *op = split_simplex(esbp_cell_simplex_shape(d), 3);
        assert_int_equal(op->node_count, node_counts[d - 2]);
        assert_int_equal(op->facet_node_count, facet_node_counts[d - 2]);
        assert_at_most(op->q->offsets[op->node_count], op->node_count * (d + 1) * (d + 2));
        assert_ptr_equal(op->q[0].columns, op->q[d - 1].columns);
        esbp_operator_destroy(&op);
    }
}

RUN_TESTS(CASE(lgl_of_degree_four_has_its_closed_form),
          CASE(tensor_nodes_and_facets_are_lexicographic),
          CASE(finite_differences_have_the_classical_closures),
          CASE(interior_rows_have_the_full_order_on_the_shortest_stencil),
          CASE(closures_do_not_shorten_the_time_step),
          CASE(split_simplices_have_the_published_sizes_and_are_sparse))

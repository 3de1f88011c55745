/* The time of one right-hand side. */
#include "problem.h"

#include <math.h>

int main(int argc, char **argv) {
    problem_settings s = {
        .model = "dimerization", .dimension = 3, .cells = 8, .degree = 3, .threads = 1};
    double seconds = 2;
    const option options[] = {
        {"--model", "the system", .text = &s.model, .choices = "dimerization|euler|burgers"},
        {"--dim", "dimensions", .integer = &s.dimension, .min = 1, .max = 3},
        {"--cells", "cells a side", .integer = &s.cells, .min = 1, .max = 1e7},
        {"--degree", "polynomial degree", .integer = &s.degree, .min = 1, .max = 32},
        {"--threads", "threads", .integer = &s.threads, .min = 1, .max = 256},
        {"--affine", "leave the mesh straight", .flag = &s.affine},
        {"--simplices", "cut the cells into triangles or tetrahedra", .flag = &s.simplices},
        {"--continuous", "assemble continuously", .flag = &s.continuous},
        {"--seconds", "how long to repeat", .real = &seconds, .min = 0, .max = 3600},
        {0}};
    parse_options(argc, argv,
                  "Prints the best time per node of a right-hand side on a warped periodic box.",
                  options);
    problem task = create_problem(s);
    const double time = time_rhs(&task, seconds);
    const int64_t components = esbp_scheme_get_size(task.scheme) / task.nodes;
    double largest = 0;
    for (int64_t node = 0; node < task.nodes; node++)
        largest = fmax(largest, fabs(task.du[node * components]));
    printf("result ns_per_node=%.3f nodes=%lld max_rate=%.10e\n", time, (long long)task.nodes,
           largest);
    destroy_problem(&task);
    return 0;
}

/* Writes a cube of hexahedra as MSH 4.1, and measures what reading it costs. */
#include "common/program.h"

#include <inttypes.h>
#include <math.h>
#include <sys/resource.h>
#include <time.h>

typedef struct writer {
    FILE *stream;
    bool binary;
    int64_t side, element_count;
} writer;

static void put_sizes(const writer *out, int count, const int64_t *values) {
    if (out->binary)
        fwrite(values, sizeof *values, (size_t)count, out->stream);
    for (int k = 0; k < count && !out->binary; k++)
        fprintf(out->stream, "%" PRId64 "%c", values[k], k + 1 < count ? ' ' : '\n');
}

/* `kind` is an element type, or 0 for nodes. */
static void start_block(const writer *out, int dimension, int kind, int64_t count) {
    if (out->binary)
        fwrite((int32_t[]){dimension, 1, kind}, sizeof(int32_t), 3, out->stream);
    else
        fprintf(out->stream, "%d 1 %d ", dimension, kind);
    put_sizes(out, 1, &count);
}

/* The cube is bent, so that no cell is affine and every coordinate has all its digits. */
static void put_nodes(const writer *out) {
    const int64_t n = out->side + 1, count = n * n * n;
    fputs("$Nodes\n", out->stream);
    put_sizes(out, 4, (int64_t[]){1, count, 1, count});
    start_block(out, 3, 0, count);
    for (int64_t tag = 1; tag <= count; tag++)
        put_sizes(out, 1, &tag);
    for (int64_t node = 0; node < count; node++) {
        const int64_t at[3] = {node % n, node / n % n, node / (n * n)};
        double x[3];
        for (int l = 0; l < 3; l++)
            x[l] = (double)at[l] / (double)n + 0.1 * sin(3.0 * (double)at[(l + 1) % 3] / (double)n);
        if (out->binary)
            fwrite(x, sizeof x, 1, out->stream);
        else
            fprintf(out->stream, "%.16g %.16g %.16g\n", x[0], x[1], x[2]);
    }
    fputs("\n$EndNodes\n", out->stream);
}

/* The quadrilaterals of the floor, or the hexahedra. */
static void put_block(writer *out, int dimension) {
    const int64_t s = out->side, n = s + 1, count = dimension == 2 ? s * s : s * s * s;
    start_block(out, dimension, dimension == 2 ? 3 : 5, count);
    for (int64_t k = 0; k < count; k++) {
        const int64_t a = 1 + k % s + n * (k / s % s + n * (k / (s * s))), b = a + n * n;
        put_sizes(out, 1 + (1 << dimension),
                  (int64_t[]){++out->element_count, a, a + 1, a + n + 1, a + n, b, b + 1, b + n + 1,
                              b + n});
    }
}

static void put_mesh(writer *out) {
    fprintf(out->stream, "$MeshFormat\n4.1 %d 8\n", out->binary);
    if (out->binary)
        fwrite(&(int32_t){1}, sizeof(int32_t), 1, out->stream);
    fputs("\n$EndMeshFormat\n", out->stream);
    put_nodes(out);
    const int64_t count = out->side * out->side * (out->side + 1);
    fputs("$Elements\n", out->stream);
    put_sizes(out, 4, (int64_t[]){2, count, 1, count});
    put_block(out, 2);
    put_block(out, 3);
    fputs("\n$EndElements\n", out->stream);
}

int main(int argc, char **argv) {
    int side = 100;
    bool binary = false;
    const char *directory = "out";
    const option options[] = {
        {"--cells", "along each side", .integer = &side, .min = 1, .max = 1000},
        {"--binary", "write the binary form", .flag = &binary},
        {"--out", "the directory for the file, which is removed again", .text = &directory},
        {0},
    };
    parse_options(argc, argv, "Measures the time and memory that reading a Gmsh file takes.",
                  options);
    char path[PATH_SIZE];
    output_path(directory, "bench_gmsh.msh", path);
    writer out = {open_output(directory, "bench_gmsh.msh", "wb"), binary, side, 0};
    put_mesh(&out);
    const double file_size = (double)ftell(out.stream);
    close_output(out.stream);

    esbp_mesh *mesh = NULL;
    const double start = wall_time();
    const clock_t cpu_start = clock();
    const esbp_status status = esbp_gmsh_read(path, true, &mesh);
    const double cpu = (double)(clock() - cpu_start) / CLOCKS_PER_SEC, wall = wall_time() - start;
    (void)remove(path);
    check(status);
    struct rusage usage;
    getrusage(RUSAGE_SELF, &usage);
    printf("result cells=%" PRId64 " file_mb=%.1f seconds=%.3f cpu_seconds=%.3f peak_mb=%.0f\n",
           esbp_mesh_get_cell_count(mesh), file_size / 1e6, wall, cpu,
           (double)usage.ru_maxrss * 1024 / 1e6);
    esbp_mesh_destroy(&mesh);
    return 0;
}

#include "io/files.h"
#include "support/programs.h"

TEST(it_reports_the_geometry_of_the_file_at_any_degree) {
    for (int degree = 0; degree <= 2; degree += 2) {
        const program_run run =
            run_program("mesh_info '" GMSH_DATA "pipe_o3_41b.msh' --degree %d", degree);
        assert_close(result_of(run, "cells"), 32, 0);
        assert_close(result_of(run, "measure"), 18.851676758081, 1e-10);
        assert_close(result_of(run, "boundary_faces"), 64, 0);
        assert_at_most(result_of(run, "free_stream"), 1e-13);
        assert_exits(run, 0, "\"inlet\" with 16 faces");
    }
}

TEST(it_takes_mixed_and_periodic_meshes) {
    const program_run run = run_program("mesh_info '" GMSH_DATA "rectangle_mixed_41a.msh'");
    assert_close(result_of(run, "cells"), 65, 0);
    assert_exits(run, 0, "into 216 quadrilaterals");
    static const char tetrahedra[] = "mesh_info '" GMSH_DATA "cube_periodic_tet_41b.msh'";
    assert_close(result_of(run_program("%s", tetrahedra), "boundary_faces"), 0, 0);
    assert_close(result_of(run_program("%s --no-periodic", tetrahedra), "boundary_faces"), 84, 0);
}

TEST(it_says_why_it_cannot) {
    assert_exits(run_program("mesh_info"), 2, "FILE");
    assert_exits(run_program("mesh_info '" GMSH_DATA "more/disk_o5.msh' --degree 11"), 2, "degree");
    assert_exits(run_program("mesh_info absent.msh"), 1, "cannot open absent.msh");
    assert_exits(run_program("mesh_info '" GMSH_DATA "more/prisms.msh'"), 1, "prisms");
}

RUN_TESTS(CASE(it_reports_the_geometry_of_the_file_at_any_degree),
          CASE(it_takes_mixed_and_periodic_meshes), CASE(it_says_why_it_cannot))

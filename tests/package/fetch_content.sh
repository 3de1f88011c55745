# The source archive, made into a git repository, is a subproject of a user's project. This is also
# the build without OpenMP, HDF5 and MPI.
source "$(dirname "$0")/common.sh"

cpack --config "$build/CPackSourceConfig.cmake" -B "$work"
tar xf "esbp-$version.tar.gz"
[[ ! -e esbp-$version/build && ! -e esbp-$version/.git && -x esbp-$version/run ]]
git -C "esbp-$version" init -q -b main
git -C "esbp-$version" add -A
git -C "esbp-$version" -c user.name=test -c user.email=test@example.org -c commit.gpgsign=false \
    commit -qm Archive

cp "$here/fetch_content/CMakeLists.txt" .
cmake -B user -DURL="file://$work/esbp-$version" -DCMAKE_EXPORT_COMPILE_COMMANDS=ON \
    -DESBP_WITH_OPENMP=OFF -DESBP_WITH_HDF5=OFF -DESBP_WITH_FOREST=OFF
cmake --build user
check_dimerization user/dimerization
[[ $(user/dimerization --cells 1 --steps 1 --checkpoint run.h5 2>&1) == *"not supported"*HDF5* ]]
[[ $(ldd user/dimerization) != *lib@(gomp|omp|hdf5|mpi)* ]]

# The parent's sources get include paths and no other flag, and it installs nothing of esbp's.
flags=$(grep '"command".*dimerization.dir' user/compile_commands.json | grep -o ' -.' | sort -u)
[[ $(echo $flags | tr ' ' '\n' | LC_ALL=C sort | xargs) == "-I -c -o" ]]
[[ ! -e user/_deps/esbp-build/tests && ! -e user/_deps/esbp-build/examples ]]
cmake --install user --prefix "$work/installed"
[[ ! -e installed ]]

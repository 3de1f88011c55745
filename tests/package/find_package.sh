# CMake projects find a moved installation.
source "$(dirname "$0")/common.sh"
install_and_move
export CMAKE_PREFIX_PATH=$prefix

# The mean of P + 2 Q is 1 at the start, so 10 P^2 = Q makes the end P = 0.2 and Q = 0.4.
cmake -S examples/first -B first
cmake --build first
[[ $(first/first) == "result time=6 p=0.2000 q=0.4000" ]]

cp "$here/find_package/CMakeLists.txt" .
cmake -B user -DWITH_FOREST="$has_forest"
cmake --build user
for kind in shared static; do
    linked_as $kind user/dimerization_$kind
    check_dimerization user/dimerization_$kind
    if ((has_forest)); then
        linked_as $kind user/forest_$kind
        check_forest user/forest_$kind
    fi
done

# Without MPI the library is still found, and asking for the forest says what is missing.
cmake -B user -DWITH_FOREST=OFF -DCMAKE_DISABLE_FIND_PACKAGE_MPI=ON
[[ $(cmake -B user -DWITH_FOREST=ON 2>&1) == *"The component 'forest' is missing"* ]]

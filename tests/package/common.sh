# Sourced by the package tests, whose arguments are the build directory, the version, and 1 if the
# build has libesbp_forest. It leaves them in a scratch directory with a copy of the examples.
set -euxo pipefail
build=$1 version=$2 has_forest=$3
here=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"
cp -r "$here/../../examples" "$here/use_forest.c" .
rm examples/dimerization/dimerization_mms.c

# Installs in one place, moves the tree to $prefix, and points pkg-config at it.
install_and_move() {
    cmake --install "$build" --prefix "$work/before" >/dev/null
    prefix=$work/after
    mv before "$prefix"
    libdir=$(dirname "$(find "$prefix" -name libesbp.a)")
    export PKG_CONFIG_PATH=$libdir/pkgconfig
}

# The program relaxes to the equilibrium k_f P^2 = k_r Q, with k_f = 10 and k_r = 1, and V falls.
check_dimerization() {
    "$1" --cells 2 --degree 2 --until 1e-3 | tail -n 1 | tr ' ' '\n' | awk -F= '
        { print; result[$1] = $2 }
        END { exit !(result["steps"] > 0 && result["deviation"] <= 1e-3 &&
                     result["v_increases"] == "0" && result["q_eq"] > 0 &&
                     (10 * result["p_eq"] ^ 2 / result["q_eq"] - 1) ^ 2 < 1e-18) }'
}

# A box of 2 x 2 cells, halved twice.
check_forest() {
    [[ $(OMPI_MCA_pml=ob1 OMPI_MCA_btl=self OMPI_MCA_ess_singleton_isolated=1 "$1") == \
        "esbp $version: 64 cells" ]]
}

# linked_as shared|static PROGRAM
linked_as() {
    local found=static
    [[ $(readelf -d "$2") != *"[libesbp"*".so.${version%%.*}]"* ]] || found=shared
    [[ $found == "$1" ]]
}

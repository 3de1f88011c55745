# Programs link a moved installation by pkg-config, with the commands of docs/getting-started.md.
source "$(dirname "$0")/common.sh"
install_and_move
[[ $(pkg-config --modversion esbp) == "$version" ]]

"$CC" -c -Iexamples $(pkg-config --cflags esbp) examples/{common,dimerization}/*.c
"$CC" ./*.o $(pkg-config --libs esbp) -lm -o shared
"$CC" ./*.o -Wl,--as-needed -l:libesbp.a $(pkg-config --static --libs esbp) -o static
linked_as shared shared
linked_as static static
LD_LIBRARY_PATH=$libdir check_dimerization ./shared
check_dimerization ./static

if ((has_forest)); then
    "$CC" use_forest.c $(pkg-config --cflags --libs esbp-forest) -o shared
    "$CC" use_forest.c -Wl,--as-needed -l:libesbp_forest.a -l:libesbp.a \
        $(pkg-config --static --cflags --libs esbp-forest) -o static
    linked_as shared shared
    linked_as static static
    LD_LIBRARY_PATH=$libdir check_forest ./shared
    check_forest ./static
fi

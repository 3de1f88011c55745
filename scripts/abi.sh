#!/bin/bash
# `compare` fails if the libraries break a program that was linked against the records in abi/.
# Additions pass. `renew` rewrites the symbol maps and the records from the present headers.
set -euo pipefail
source scripts/common.sh

LIBRARIES=(lib/libesbp lib/forest/libesbp_forest)

build_libraries() {
    quietly cmake --preset abi
    build build/abi esbp esbp_forest
}

describe() {
    abidw --no-corpus-path --no-comp-dir-path --no-show-locs --short-locs --no-architecture \
        --no-elf-needed --no-parameter-names --drop-undefined-syms --type-id-style hash \
        "build/abi/$1.so"
}

renew() {
    need "${BUILD_PACKAGES[@]}" "${FOREST_PACKAGES[@]}" abigail-tools python3
    scripts/public_api.py renew-maps
    scripts/public_api.py constants >abi/constants.txt
    build_libraries
    for library in "${LIBRARIES[@]}"; do
        describe "$library" >"abi/${library##*/}.xml"
    done
}

compare() {
    local lost
    lost=$(scripts/public_api.py constants | { grep -vxFf - abi/constants.txt || (($? == 1)); })
    if [[ $lost ]]; then
        printf 'These constants were changed or removed:\n%s\n' "$lost" >&2
        exit 1
    fi
    build_libraries
    for library in "${LIBRARIES[@]}"; do
        describe "$library" >"build/abi/$library.xml"
        abidiff --no-added-syms "abi/${library##*/}.xml" "build/abi/$library.xml"
    done
}

"$1"

#!/bin/sh
# Runs the differential tests on a build with AddressSanitizer and debug assertions. Unlike
# valgrind, it runs the AVX-512 kernels.
# usage: sanitized.sh [CASES [FIRST_SEED]]
set -eu
cd "$(dirname "$0")/../.."
build() {
    RUSTC_BOOTSTRAP=1 RUSTFLAGS='-Zsanitizer=address -Cdebug-assertions' make -s "$1" \
        PROFILE=quick TARGET_DIR=target/sanitized TARGET="$(rustc --print host-tuple)"
}
build lib
library=$(build print-out)/libpfact.a
export CC="${CC:-cc} -fsanitize=address"
status=0
tests/differential/pari.sh "$library" "${1:-1000}" "${2:-0}" || status=1
tests/differential/multivariate.sh "$library" "${1:-1000}" "${2:-0}" || status=1
exit $status

#!/bin/sh
# gmp32.sh TARGET_DIR: runs gmp.c and the GMP example on 32-bit x86, where limbs have 32 bits.
#
# Debian packages: gcc-i686-linux-gnu libc6-dev-i386-cross libgmp-dev:i386, and those of
# toolchain.sh. GMP32 may name a folder in which libgmp-dev:i386 was unpacked instead.
# shellcheck disable=SC2086
set -eu
target_dir=$1/cross gmp=${GMP32-}/usr
. tests/embedding/toolchain.sh

export CARGO_PROFILE_RELEASE_LTO=off CARGO_PROFILE_RELEASE_OPT_LEVEL=1
build release i686-unknown-linux-gnu i686-linux-gnu-
run() {
    i686-linux-gnu-gcc $flags -static -Wl,--gc-sections -I"$gmp/include/i386-linux-gnu" \
        -o "$target_dir/gmp32" "$1" "$archive" "$gmp/lib/i386-linux-gnu/libgmp.a"
    "$target_dir/gmp32"
}
run tests/hosts/gmp.c
[ "$(run c-examples/gmp.c)" = "$(head -n 6 tests/hosts/examples.txt)" ]

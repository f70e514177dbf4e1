#!/bin/sh
# cross.sh PORTABLE TARGET_DIR [MACHINE...]: runs portable.c on a bare-metal Cortex-M4 and on
# AArch64, and compares what it prints with PORTABLE, its build for this machine.
#
# Debian packages: gcc-arm-none-eabi qemu-system-arm gcc-aarch64-linux-gnu libc6-dev-arm64-cross
# qemu-user; and, unless rustup has the two targets, rustc-web cargo-web rust-web-src.
set -eu
portable=$1 target_dir=$2/cross
shift 2
unset MAKEFLAGS MFLAGS
[ $# -gt 0 ] || set -- cortex-m4 aarch64
mkdir -p "$target_dir"
"$portable" > "$target_dir/here.txt"
grep -v '^#' "$target_dir/here.txt" > "$target_dir/expected.txt"
flags="-std=c99 -O1 -Wall -Wextra -Wno-missing-field-initializers -Werror -Iinclude -Itests/c"
flags="$flags -Ic-examples/bare-metal -Wl,--gc-sections"
sources="tests/embedding/portable.c tests/c/scenarios.c tests/c/run_scenario.c tests/c/floating.c"

# The cheapest build that still optimises. Overflow checks catch what assumes a 64-bit usize.
export CARGO_PROFILE_RELEASE_LTO="${CARGO_PROFILE_RELEASE_LTO-off}"
export CARGO_PROFILE_RELEASE_OPT_LEVEL="${CARGO_PROFILE_RELEASE_OPT_LEVEL-1}"
export CARGO_PROFILE_RELEASE_CODEGEN_UNITS="${CARGO_PROFILE_RELEASE_CODEGEN_UNITS-16}"
export CARGO_PROFILE_RELEASE_OVERFLOW_CHECKS="${CARGO_PROFILE_RELEASE_OVERFLOW_CHECKS-true}"

# build TARGET BINUTILS_PREFIX: sets $archive.
build() {
    archive=$target_dir/$1/release/c/libpfact.a
    if [ -d "$(rustc --print target-libdir --target "$1")" ]; then
        make lib PROFILE=release TARGET="$1" CROSS="$2" TARGET_DIR="$target_dir"
    else
        RUSTC=/usr/bin/rustc RUSTC_BOOTSTRAP=1 make lib PROFILE=release TARGET="$1" CROSS="$2" \
            TARGET_DIR="$target_dir" CARGO=/usr/bin/cargo CARGO_FLAGS=-Zbuild-std=core
    fi
}

# shellcheck disable=SC2086
on_cortex_m4() {
    arm-none-eabi-gcc $flags -mcpu=cortex-m4 -mthumb -mfloat-abi=hard -mfpu=fpv4-sp-d16 \
        -ffreestanding -nostdlib -Wl,-z,noexecstack -T c-examples/bare-metal/cortex-m4.ld \
        -o "$target_dir/m4.elf" c-examples/bare-metal/cortex-m4.c "$@" "$archive"
    timeout 300 qemu-system-arm -M mps2-an386 -nic none -display none -chardev stdio,id=out \
        -semihosting-config enable=on,chardev=out -kernel "$target_dir/m4.elf" < /dev/null
}

# shellcheck disable=SC2086
for machine; do
    output=$target_dir/$machine.txt status=0
    case $machine in
    cortex-m4)
        build thumbv7em-none-eabihf arm-none-eabi-
        [ "$(on_cortex_m4 c-examples/bare-metal/main.c)" = 'x*(x^3 - 5)*(x^5 + 3*x + 7)' ]
        on_cortex_m4 $sources > "$output" || status=$?
        ;;
    aarch64)
        build aarch64-unknown-none aarch64-linux-gnu-
        aarch64-linux-gnu-gcc $flags -static -o "$target_dir/aarch64.elf" $sources \
            tests/embedding/hosted.c "$archive"
        timeout 300 qemu-aarch64 "$target_dir/aarch64.elf" > "$output" || status=$?
        ;;
    esac
    grep '^#' "$output" || :
    grep -v '^#' "$output" | cmp - "$target_dir/expected.txt"
    [ $status = 0 ]
    echo "$machine: $(grep -cv '^#' "$output") results as on this machine"
done

#!/bin/sh
# cross.sh PORTABLE TARGET_DIR [MACHINE...]: runs portable.c on a bare-metal Cortex-M4, on the
# same with the small build, and on AArch64, and compares what it prints with PORTABLE, its build
# for this machine. It also holds the small build to its size.
#
# Debian packages: gcc-arm-none-eabi qemu-system-arm gcc-aarch64-linux-gnu libc6-dev-arm64-cross
# qemu-user, and those of toolchain.sh.
# shellcheck disable=SC2086
set -eu
portable=$1 target_dir=$2/cross
shift 2
[ $# -gt 0 ] || set -- small cortex-m4 aarch64
. tests/embedding/toolchain.sh
mkdir -p "$target_dir"

# The cheapest build that still optimises. Overflow checks catch what assumes a 64-bit usize.
export CARGO_PROFILE_RELEASE_LTO="${CARGO_PROFILE_RELEASE_LTO-off}"
export CARGO_PROFILE_RELEASE_OPT_LEVEL="${CARGO_PROFILE_RELEASE_OPT_LEVEL-1}"
export CARGO_PROFILE_RELEASE_CODEGEN_UNITS="${CARGO_PROFILE_RELEASE_CODEGEN_UNITS-16}"
export CARGO_PROFILE_RELEASE_OVERFLOW_CHECKS="${CARGO_PROFILE_RELEASE_OVERFLOW_CHECKS-true}"

on_cortex_m4() {
    arm-none-eabi-gcc $flags -mcpu=cortex-m4 -mthumb -mfloat-abi=hard -mfpu=fpv4-sp-d16 -ffreestanding \
        -nostdlib -Wl,--gc-sections,-z,noexecstack -T c-examples/bare-metal/cortex-m4.ld \
        -o "$elf" c-examples/bare-metal/cortex-m4.c "$@" "$archive" &&
        timeout 600 qemu-system-arm -M mps2-an386 -nic none -display none -chardev stdio,id=out \
            -semihosting-config enable=on,chardev=out -kernel "$elf" < /dev/null
}

example_works() { [ "$(on_cortex_m4 c-examples/bare-metal/main.c)" = 'x*(x^3 - 5)*(x^5 + 3*x + 7)' ]; }

small() (
    # The profile inherits from the release's.
    unset CARGO_PROFILE_RELEASE_LTO CARGO_PROFILE_RELEASE_CODEGEN_UNITS
    unset CARGO_PROFILE_RELEASE_OPT_LEVEL CARGO_PROFILE_RELEASE_OVERFLOW_CHECKS
    build small thumbv7em-none-eabihf arm-none-eabi-
    on_cortex_m4 -Os tests/embedding/least.c
    text=$(arm-none-eabi-size "$elf" | awk 'NR == 2 { print $1 }')
    echo "small: $text bytes of text, of the $((256 * 1024)) allowed"
    [ "$text" -le $((256 * 1024)) ]
    example_works
    agrees small "$portable" on_cortex_m4 -DSMALL_BUILD $portable_sources
)

for machine; do
    elf=$target_dir/$machine.elf
    case $machine in
    small) small ;;
    cortex-m4)
        build release thumbv7em-none-eabihf arm-none-eabi-
        example_works
        agrees cortex-m4 "$portable" on_cortex_m4 $portable_sources
        ;;
    aarch64)
        build release aarch64-unknown-none aarch64-linux-gnu-
        aarch64-linux-gnu-gcc $flags -static -Wl,--gc-sections -o "$elf" \
            $portable_sources tests/embedding/hosted.c "$archive"
        agrees aarch64 "$portable" timeout 600 qemu-aarch64 "$elf"
        ;;
    *) echo "$0: no machine $machine" >&2 && exit 1 ;;
    esac
done

# Sourced by the scripts that build for other machines, which set $target_dir first.
unset MAKEFLAGS MFLAGS

# use_rust_for TARGET: sets $cargo and $cargo_flags. Without rustup's library for the target,
# Debian's Rust builds one: rustc-web cargo-web rust-web-src.
use_rust_for() {
    unset RUSTC RUSTC_BOOTSTRAP
    cargo=$(command -v cargo) cargo_flags=
    if [ ! -d "$(rustc --print target-libdir --target "$1")" ]; then
        export RUSTC=/usr/bin/rustc RUSTC_BOOTSTRAP=1
        cargo=/usr/bin/cargo cargo_flags=-Zbuild-std=core
    fi
}

# build PROFILE TARGET [BINUTILS_PREFIX]: sets $archive.
build() {
    use_rust_for "$2"
    make -s lib PROFILE="$1" TARGET="$2" CROSS="${3-}" TARGET_DIR="$target_dir" CARGO="$cargo" \
        CARGO_FLAGS="$cargo_flags"
    archive=$target_dir/$2/$1/c/libpfact.a
    case $2 in *-msvc) archive=${archive%/*}/pfact.lib ;; esac
}

flags="-std=c99 -O1 -Wall -Wextra -Wno-missing-field-initializers -Werror -Iinclude -Itests/c"
flags="$flags -Ic-examples/bare-metal"
portable_sources="tests/embedding/portable.c tests/c/scenarios.c tests/c/run_scenario.c"
portable_sources="$portable_sources tests/c/floating.c"

# agrees NAME PORTABLE COMMAND...: the command prints what PORTABLE, built for this machine, does.
agrees() {
    name=$1 output=$target_dir/$1.txt status=0
    "$2" > "$output.here"
    shift 2
    "$@" > "$output" || status=$?
    grep '^#' "$output" || :
    grep -v '^#' "$output.here" > "$output.expected"
    tr -d '\r' < "$output" | grep -v '^#' | cmp - "$output.expected"
    [ $status = 0 ]
    echo "$name: $(grep -cv '^#' "$output") results as on this machine"
}

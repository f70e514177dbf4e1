# Sourced by the scripts that build for other machines, which set $target_dir first.
unset MAKEFLAGS MFLAGS

# build PROFILE TARGET [BINUTILS_PREFIX]: sets $archive and $built_for. Without rustup's library
# for the target, it needs Debian's rustc-web cargo-web rust-web-src.
build() {
    make -s lib PROFILE="$1" TARGET="$2" CROSS="${3-}" TARGET_DIR="$target_dir"
    archive=$target_dir/$2/$1/c/libpfact.a built_for=$2
    case $2 in *-msvc) archive=${archive%/*}/pfact.lib ;; esac
}

flags="-std=c99 -O1 -Wall -Wextra -Wno-missing-field-initializers -Werror -Iinclude -Itests/c"
flags="$flags -Ic-examples/bare-metal"
portable_sources="tests/embedding/portable.c tests/c/scenarios.c tests/c/run_scenario.c"
portable_sources="$portable_sources tests/c/floating.c"

# agrees NAME PORTABLE COMMAND...: the command prints what PORTABLE, built for this machine, does,
# but for the lines that it says are left out.
agrees() {
    name=$1 output=$target_dir/$1.txt status=0
    "$2" > "$output.here" || { echo "$2 fails on this machine" >&2 && return 1; }
    shift 2
    "$@" > "$output" || status=$?
    grep '^#' "$output" || :
    grep -v '^#' "$output.here" > "$output.expected"
    tr -d '\r' < "$output" | grep -v '^#' | paste - "$output.expected" | awk -F '\t' -v name="$name" '
        $1 == "left out" { left++; next }
        $1 "" != $2 "" { print name ": line " NR " differs: " substr($1, 1, 200); wrong = 1 }
        END { print name ": " NR - left " results compared, " left + 0 " left out"; exit wrong }'
    [ $status = 0 ] || { echo "$name: the program ended with status $status" >&2 && return 1; }
}

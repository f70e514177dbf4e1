#!/bin/sh
# systems.sh PORTABLE TARGET_DIR [SYSTEM...]: builds for mingw, msvc, wasm and macos, by make and
# by CMake. The first two run under Wine and the third under Node; the last is only linked.
#
# Debian packages: cmake clang lld llvm gcc-mingw-w64-x86-64-win32 wine wine64 wasi-libc
# libclang-rt-14-dev-wasm32, those of toolchain.sh, and Node 20 or later.
# shellcheck disable=SC2086
set -eu
portable=$1 target_dir=$2/cross
shift 2
[ $# -gt 0 ] || set -- mingw msvc wasm macos
. tests/embedding/toolchain.sh
here=$PWD/tests/embedding/systems
llvm=$(llvm-config --bindir)
export WINEPREFIX="$target_dir/wine" WINEDEBUG=-all WINEDLLOVERRIDES='mscoree=;mshtml='

# None of the optimisation of a release, but its LTO, which decides what the archive exports.
export CARGO_PROFILE_RELEASE_OPT_LEVEL="${CARGO_PROFILE_RELEASE_OPT_LEVEL-0}"

in_wine() { timeout 600 wine "$@"; }
in_node() { timeout 600 node --no-warnings "$here/wasi.mjs" "$@"; }

example_works() {
    [ "$("$@" 'x^3 + 2*x^2 + x' | tr -d '\r')" = "$(printf 'x, multiplicity 1\nx + 1, multiplicity 2')" ]
}

# by_cmake OPTION...: builds host.c over the checkout, and over what CMake installs from it.
by_cmake() (
    cargo=$(command -v cargo) cargo_flags=
    if [ ! -d "$(rustc --print target-libdir --target "$built_for")" ]; then
        export RUSTC=/usr/bin/rustc RUSTC_BOOTSTRAP=1
        cargo=/usr/bin/cargo cargo_flags=-Zbuild-std=core
    fi
    set -- "$@" -DPFACT_TARGET_DIR="$target_dir" -DPFACT_CARGO="$cargo" \
        -DPFACT_CARGO_FLAGS="$cargo_flags" -DCMAKE_TRY_COMPILE_TARGET_TYPE=STATIC_LIBRARY \
        -DCMAKE_BUILD_TYPE=Release --no-warn-unused-cli
    {
        cmake -S "$here" -B "$work/added" -DPFACT_SOURCE="$PWD" "$@" && cmake --build "$work/added" &&
            cmake -S . -B "$work/alone" -DCMAKE_INSTALL_PREFIX="$work/prefix" "$@" &&
            cmake --build "$work/alone" && cmake --install "$work/alone" &&
            cmake -S "$here" -B "$work/found" -Dpfact_DIR="$work/prefix/lib/cmake/pfact" "$@" &&
            cmake --build "$work/found"
    } > "$work/cmake.log" 2>&1 || { cat "$work/cmake.log"; false; }
)

mingw() {
    build release x86_64-pc-windows-gnu x86_64-w64-mingw32-
    [ -z "$(x86_64-w64-mingw32-nm -g --defined-only "$archive" | sed -n '/ pfact_/d; / . /p')" ]
    x86_64-w64-mingw32-gcc $flags -o "$work/factor.exe" c-examples/factor.c "$archive"
    example_works in_wine "$work/factor.exe"
    x86_64-w64-mingw32-gcc $flags -o "$work/portable.exe" $portable_sources \
        tests/embedding/hosted.c "$archive"
    agrees mingw "$portable" in_wine "$work/portable.exe"
    by_cmake -DCMAKE_SYSTEM_NAME=Windows -DCMAKE_C_COMPILER=x86_64-w64-mingw32-gcc
    in_wine "$work/added/host.exe"
    in_wine "$work/found/host.exe"
}

# Microsoft's libraries are not here. What stands in for them lists all that the archive needs.
msvc() {
    build release x86_64-pc-windows-msvc
    compile="clang --target=x86_64-pc-windows-msvc -ffreestanding $flags"
    $compile -c "$here/msvc-start.c" -o "$work/start.obj"
    for dll in msvcrt ucrtbase ntdll; do
        "$llvm/llvm-dlltool" -m i386:x86-64 -d "$here/$dll.def" -l "$work/$dll.lib"
    done
    runtime="$work/start.obj $work/msvcrt.lib $work/ucrtbase.lib $work/ntdll.lib"
    $compile -fuse-ld=lld -nostdlib -o "$work/portable.exe" $portable_sources "$archive" $runtime
    agrees msvc "$portable" in_wine "$work/portable.exe"
    ln -s "$llvm/clang" "$work/clang-cl"
    by_cmake -DCMAKE_SYSTEM_NAME=Windows -DCMAKE_C_COMPILER="$work/clang-cl" -DCMAKE_C_FLAGS=-GS- \
        -DCMAKE_LINKER="$llvm/lld-link" -DCMAKE_AR="$llvm/llvm-lib" -DCMAKE_MT="$llvm/llvm-mt" \
        -DCMAKE_RC_COMPILER="$llvm/llvm-rc" -DCMAKE_C_STANDARD_LIBRARIES="$runtime" \
        -DCMAKE_EXE_LINKER_FLAGS='/nodefaultlib /manifest:no'
    in_wine "$work/added/host.exe"
    in_wine "$work/found/host.exe"
}

wasm() {
    build release wasm32-unknown-unknown
    compile="clang --target=wasm32-wasi --sysroot=/usr -Wl,-z,stack-size=1048576 $flags"
    $compile -o "$work/factor.wasm" c-examples/factor.c "$archive"
    example_works in_node "$work/factor.wasm"
    $compile -o "$work/portable.wasm" $portable_sources tests/embedding/hosted.c "$archive"
    agrees wasm "$portable" in_node "$work/portable.wasm"
    by_cmake -DCMAKE_SYSTEM_NAME=Generic -DCMAKE_C_COMPILER=clang \
        -DCMAKE_C_COMPILER_TARGET=wasm32-wasi -DCMAKE_SYSROOT=/usr \
        -DCMAKE_EXE_LINKER_FLAGS=-Wl,-z,stack-size=1048576
    in_node "$work/added/host"
    in_node "$work/found/host"
}

# Nor is Apple's SDK, and the same goes for libSystem.tbd.
macos() {
    build release aarch64-apple-darwin
    mkdir -p "$work/sdk/usr/lib"
    cp "$here/libSystem.tbd" "$work/sdk/usr/lib"
    clang --target=arm64-apple-macos11 -isysroot "$work/sdk" -ffreestanding -fuse-ld=lld $flags \
        -o "$work/host" "$here/host.c" "$archive"
    by_cmake -DCMAKE_SYSTEM_NAME=Darwin -DCMAKE_OSX_ARCHITECTURES=arm64 -DCMAKE_C_COMPILER=clang \
        -DCMAKE_C_COMPILER_TARGET=arm64-apple-macos11 -DCMAKE_OSX_SYSROOT="$work/sdk" \
        -DCMAKE_C_FLAGS=-ffreestanding -DCMAKE_EXE_LINKER_FLAGS=-fuse-ld=lld \
        -DCMAKE_INSTALL_NAME_TOOL="$llvm/llvm-install-name-tool"
    for program in host added/host found/host; do
        "$llvm/llvm-nm" "$work/$program" | grep -q 'T _pfact_factor$'
    done
}

for system; do
    work=$target_dir/$system
    rm -rf "$work"
    mkdir -p "$work"
    $system
    echo "$system: ok"
done

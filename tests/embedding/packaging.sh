#!/bin/bash
# packaging.sh TARGET_DIR PROFILE VERSION: every way to install pfact or depend on it, from a
# folder outside the checkout. Debian packages: cmake pkg-config git.
set -euo pipefail
target_dir=$1 profile=$2 version=$3
checkout=$PWD
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
trap 'echo "$0: line $LINENO failed" >&2' ERR
unset MAKEFLAGS MFLAGS CARGO_TARGET_DIR
passed=0

cc() { command cc -Wall -Wextra -Werror "$@"; }
pass() { passed=$((passed + 1)); echo "packaging: $1 ... ok (${SECONDS} s)"; }
example_works() { [ "$("$@" 'x^3 + 2*x^2 + x')" = $'x, multiplicity 1\nx + 1, multiplicity 2' ]; }
command_works() { [ "$("$1" '2*x^4 - 2')" = '2*(x - 1)*(x + 1)*(x^2 + 1)' ]; }
is_dynamic() { [[ $(readelf -d "$1") == *libpfact.so* ]]; }

cmake_host_works() {
    cmake -S host -B "$1" "$2" > /dev/null
    cmake --build "$1" > "$1.log" 2>&1 || { cat "$1.log"; false; }
    example_works "$1/static"
    example_works "$1/shared"
    is_dynamic "$1/shared"
    "$1/wrapper" > /dev/null
}

# make install, staged through DESTDIR and then put in its place. The optimised command takes
# minutes to build, so another stands in; the package archive's install below has the real one.
prefix=$scratch/prefix
install=(PROFILE="$profile" TARGET_DIR="$target_dir" PREFIX="$prefix" COMMAND=/bin/true)
make -s install "${install[@]}" DESTDIR="$scratch/stage"
[ ! -e "$prefix" ]
mv "$scratch/stage$prefix" "$prefix"
diff -r include "$prefix/include"
cmp /bin/true "$prefix/bin/pfact"
[ -x "$prefix/bin/pfact" ]
sh tests/embedding/archive.sh "$prefix/lib/libpfact.a" > /dev/null
[ -z "$(nm -D --defined-only "$prefix/lib/libpfact.so" | grep -v ' pfact_')" ]
[ -z "$(readelf -d "$prefix/lib/libpfact.so" | grep NEEDED | grep -v 'libc\.so')" ]
pass 'make install'

# A repository of the working tree, so that what is not yet committed is tested too.
mkdir "$scratch/source" "$scratch/host"
git ls-files -z --cached --others --exclude-standard |
    tar -c --null --ignore-failed-read -T - | tar -x -C "$scratch/source"
cp tests/embedding/cmake-host/* c-examples/factor.c c-examples/wrapper.cpp "$scratch/host"
cd "$scratch"
git -C source init -q -b main
git -C source add -A
git -C source -c user.name=test -c user.email=test@localhost commit -q -m snapshot

export PKG_CONFIG_PATH=$prefix/lib/pkgconfig
[ "$(pkg-config --modversion pfact)" = "$version" ]
# shellcheck disable=SC2046
{
    cc -o static host/factor.c $(pkg-config --cflags --libs pfact)
    cc -o shared host/factor.c $(pkg-config --cflags --libs pfact-shared)
}
example_works ./static
example_works env LD_LIBRARY_PATH="$prefix/lib" ./shared
is_dynamic shared
pass pkg-config

echo '#[no_mangle] pub extern "C" fn neighbour_survives_a_panic() -> i32 {
    std::panic::catch_unwind(|| std::panic::resume_unwind(Box::new(()))).is_err() as i32
}' | rustc - --edition 2021 --crate-type staticlib -o libneighbour.a
ours=$prefix/lib/libpfact.a
for libraries in "$ours -lm libneighbour.a" "-lm libneighbour.a $ours"; do
    # shellcheck disable=SC2086
    cc -o neighbours -I"$prefix/include" "$checkout/tests/embedding/neighbours.c" $libraries -pthread -ldl
    ./neighbours
done
pass 'beside another Rust library and libm'

cp -a prefix moved
make -s -C "$checkout" uninstall "${install[@]}"
[ -z "$(find "$prefix" ! -type d)" ]
cmake_host_works found -DCMAKE_PREFIX_PATH="$scratch/moved"
pass 'find_package, after a move'

# The rest builds pfact anew each time. That tests the packaging, not the optimiser.
export CARGO_PROFILE_RELEASE_LTO=off CARGO_PROFILE_RELEASE_OPT_LEVEL=0
export CARGO_PROFILE_RELEASE_CODEGEN_UNITS=16
shared_target=$scratch/fetched/_deps/pfact-build/target
# Build dependencies, cbindgen above all, are taken over from the checkout's release build.
mkdir -p "$shared_target/release"
if [ -d "$target_dir/release" ]; then
    cp -a "$target_dir"/release/{.fingerprint,build,deps} "$shared_target/release"
    rm -rf "$shared_target"/release/.fingerprint/pfact-*
fi

cmake_host_works fetched -DPFACT_URL="file://$scratch/source"
[ -z "$(git -C fetched/_deps/pfact-src status --porcelain --ignored)" ]
pass 'FetchContent, with nothing written into the sources'

CARGO_TARGET_DIR=$shared_target cargo install -q --locked --git "file://$scratch/source" --root cargo pfact
command_works cargo/bin/pfact
pass 'cargo install --git'

(cd source && cargo package -q --locked --no-verify --target-dir "$shared_target")
tar -xmf "$shared_target/package/pfact-$version.crate"
make -s -C "pfact-$version" install TARGET_DIR="$shared_target" PREFIX="$scratch/packaged" CARGO_FLAGS=-q
cc -o packaged/example -Ipackaged/include host/factor.c packaged/lib/libpfact.a
example_works packaged/example
command_works packaged/bin/pfact
pass 'a build from the cargo package archive'

mkdir -p no-std/src
cp "$checkout/tests/embedding/no_std_host.rs.in" no-std/src/lib.rs
cp source/Cargo.lock no-std
cat > no-std/Cargo.toml << END
[package]
name = "no-std-host"
edition = "2024"
[lib]
crate-type = ["staticlib"]
[dependencies]
pfact = { path = "../pfact-$version", default-features = false }
[profile.release]
panic = "abort"
END
(cd no-std && cargo build -q --offline --release --target-dir "$shared_target")
echo 'unsigned long count_factors(void); int main(void) { return count_factors() != 4; }' > no-std/main.c
cc -o no-std/main no-std/main.c "$shared_target/release/libno_std_host.a" -Wl,--gc-sections
no-std/main
pass 'a no_std dependent'

echo "packaging: $passed passed, 0 failed"

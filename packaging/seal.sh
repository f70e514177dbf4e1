#!/bin/sh
# seal.sh RAW HEADER SEALED
#
# Turns Cargo's archive into one whose only global symbols are the header's functions. The raw
# one also exports Rust's runtime and weak copies of libm, which would clash with another Rust
# library or stand in for the host's own functions.
set -eu
raw=$1 header=$2 sealed=$3
object=${sealed%.a}.o

roots=$(sed -n 's/^[a-z].*[ *]\(pfact_[a-z0-9_]*\)(.*/--require-defined=\1/p' "$header")
# Groups are dissolved, since the host's linker would merge them by name with another library's.
# shellcheck disable=SC2086
"${CROSS-}ld" -r --gc-sections --force-group-allocation -z noexecstack $roots -o "$object" "$raw"
"${CROSS-}objcopy" --wildcard --keep-global-symbol='pfact_*' --strip-debug \
    --remove-section=.llvmbc --remove-section=.llvmcmd --remove-section=.llvm_addrsig "$object"
# Dropped sections leave the symbols that they needed behind.
# objcopy refuses an empty list, hence the extra name.
{ "${CROSS-}nm" -u "$object" | sed "s/.* //"; echo none; } > "$object.undefined"
"${CROSS-}objcopy" --strip-unneeded-symbols="$object.undefined" "$object"
rm -f "$sealed.new"
"${CROSS-}ar" rcsD "$sealed.new" "$object"
# An unchanged archive keeps its date, so that nothing is linked again.
cmp -s "$sealed.new" "$sealed" || mv "$sealed.new" "$sealed"
rm -f "$sealed.new" "$object" "$object.undefined"

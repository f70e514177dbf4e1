#!/bin/sh
# seal.sh FORMAT RAW HEADER SEALED
#
# Turns Cargo's archive into one whose only global symbols are the header's functions. The raw
# one also exports Rust's runtime and weak copies of libm, which would clash with another Rust
# library or stand in for the host's own functions. That takes GNU binutils, which have ELF and
# MinGW's objects. For other formats the archive is copied.
set -eu
format=$1 raw=$2 header=$3 sealed=$4
object=${sealed%.a}.o

# seal LINKER_FLAG...
seal() {
    roots=$(sed -n 's/^[a-z].*[ *]\(pfact_[a-z0-9_]*\)(.*/--require-defined=\1/p' "$header")
    # shellcheck disable=SC2086
    "${CROSS-}ld" -r "$@" $roots -o "$object" "$raw"
    "${CROSS-}objcopy" --wildcard --keep-global-symbol='pfact_*' --strip-debug \
        --remove-section=.llvmbc --remove-section=.llvmcmd --remove-section=.llvm_addrsig \
        --remove-section=.drectve "$object"
    # Dropped sections leave the symbols that they needed behind.
    # objcopy refuses an empty list, hence the extra name.
    { "${CROSS-}nm" -u "$object" | sed "s/.* //"; echo none; } > "$object.undefined"
    "${CROSS-}objcopy" --strip-unneeded-symbols="$object.undefined" "$object"
    "${CROSS-}ar" rcsD "$sealed.new" "$object"
}

rm -f "$sealed.new"
case $format in
# Groups are dissolved, since the host's linker would merge them by name with another library's.
# Sections of one name stay apart, or the host's --gc-sections could keep only both or neither.
elf) seal --gc-sections --unique --force-group-allocation -z noexecstack ;;
mingw) seal ;;
*) cp "$raw" "$sealed.new" ;;
esac
# An unchanged archive keeps its date, so that nothing is linked again.
cmp -s "$sealed.new" "$sealed" || mv "$sealed.new" "$sealed"
rm -f "$sealed.new" "$object" "$object.undefined"

#!/bin/sh
# archive.sh ARCHIVE: it defines the header's functions and no other global symbol, needs almost
# nothing of the C library, does not use the x87, and has not grown past 2.5 MiB of code.
set -eu
fail() { echo "$0: $*" >&2; exit 1; }

defined=$(nm -g --defined-only "$1" | sed -n 's/^[0-9a-f]* . //p' | sort)
declared=$(grep -v '^ *\(/\?\*\|//\)' include/pfact.h | grep -o 'pfact_[a-z0-9_]*(' | tr -d '(' | sort)
[ "$defined" = "$declared" ] || fail "the global symbols are not those of the header: $defined"

others=$(nm -u "$1" | sed -n 's/^ *[Uwv] //p' |
    grep -vxE 'mem(cpy|move|set|cmp)|bcmp|strlen|malloc|free|abort|_GLOBAL_OFFSET_TABLE_' || :)
[ -z "$others" ] || fail "unexpected needs: $others"

# A call switches MXCSR and leaves the x87 as the host set it. Only x87 mnemonics begin with f.
if objdump -f "$1" | grep -q x86-64; then
    x87=$(objdump -d --no-show-raw-insn "$1" | awk -F '\t' '$2 ~ /^f/' | head -n 3)
    [ -z "$x87" ] || fail "it uses the x87: $x87"
fi

code=$(size -A "$1" | awk '/^\.text/ { sum += $2 } END { print sum }')
echo "archive: $(echo "$defined" | wc -l) functions, $code bytes of code"
case $1 in
*/release/*) [ "$code" -lt 2621440 ] || fail "the code passes 2.5 MiB" ;;
esac

#!/bin/sh
# archive.sh ARCHIVE: it defines the header's functions and no other global symbol, needs almost
# nothing of the C library, and has not grown past 1.75 MiB of code. The goal is 1 MiB.
set -eu
fail() { echo "$0: $*" >&2; exit 1; }

defined=$(nm -g --defined-only "$1" | sed -n 's/^[0-9a-f]* . //p' | sort)
declared=$(grep -v '^ *\(/\?\*\|//\)' include/pfact.h | grep -o 'pfact_[a-z0-9_]*(' | tr -d '(' | sort)
[ "$defined" = "$declared" ] || fail "the global symbols are not those of the header: $defined"

others=$(nm -u "$1" | sed -n 's/^ *[Uwv] //p' |
    grep -vxE 'mem(cpy|move|set|cmp)|bcmp|strlen|malloc|free|abort|_GLOBAL_OFFSET_TABLE_' || :)
[ -z "$others" ] || fail "unexpected needs: $others"

code=$(size -A "$1" | awk '/^\.text/ { sum += $2 } END { print sum }')
echo "archive: $(echo "$defined" | wc -l) functions, $code bytes of code"
case $1 in
*/release/*) [ "$code" -lt 1835008 ] || fail "the code passes 1.75 MiB" ;;
esac

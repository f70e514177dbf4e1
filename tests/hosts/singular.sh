#!/bin/sh
# singular.sh PRELOAD: Singular gives the same results alone, on pfact, and on a pfact that has too
# little memory for some calls.
set -eu
preload=$1 out=${1%/*}/singular
types='fmpz_poly nmod_poly fq_nmod_poly fmpz_mpoly nmod_mpoly fq_nmod_mpoly'

run() {
    name=$1
    shift
    env "$@" Singular -q --no-rc tests/hosts/results.sing < /dev/null > "$out.raw" 2>&1
    # Singular merges its standard error into its output.
    sed -n '/^pfact: /p' "$out.raw" > "$out.$name.trace"
    sed '/^pfact: /d' "$out.raw" | sort > "$out.$name"
}

expect() {
    grep -q "$2" "$out.$1" || { echo "singular: $out.$1 lacks '$2'"; exit 1; }
}

run alone
expect alone '^end$'
if grep -v '^[0-9]*: \|^end$' "$out.alone"; then exit 1; fi

run on-pfact LD_PRELOAD="$preload" PFACT_PRELOAD_TRACE=1
diff "$out.alone" "$out.on-pfact"
for type in $types; do
    expect on-pfact.trace " ${type}_factor: done"
done
if grep -v ': done$' "$out.on-pfact.trace"; then exit 1; fi

run starved LD_PRELOAD="$preload" PFACT_PRELOAD_TRACE=1 PFACT_PRELOAD_MEMORY=4000
diff "$out.alone" "$out.starved"
for type in $types; do
    expect starved.trace " ${type}_factor: left to FLINT"
done

# One factor for each divisor of 84.
[ "$(LD_PRELOAD=$preload Singular -q --no-rc c-examples/chebyshev.sing < /dev/null)" = 12 ]

echo "singular: $(wc -l < "$out.alone") lines agree, with $(wc -l < "$out.on-pfact.trace") calls of pfact"

#!/bin/sh
# Has PARI (Debian: pari-gp) check factors, square-free parts, gcds, roots and irreducibility, on
# seeded inputs in 1 to 5 variables, with every kernel set and both routes over number fields.
# KINDS are of: integers primes extensions numberfields.
set -eu
library=${1:?usage: pari.sh LIBPFACT_A [CASES [FIRST_SEED [KINDS]]]}
cases=${2:-300} first=${3:-0} kinds=${4:-integers primes extensions numberfields}
here=$(dirname "$0")/pari
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
${CC:-cc} -std=gnu11 -O1 -Wall -Wextra -Werror -I "$here/../../../include" \
    "$here/answer.c" "$library" -o "$work/answer"

# An error in a script ends gp with a failure, instead of leaving it at its prompt.
gp_with() {
    call=$1
    shift
    echo "$call" | gp -q -f -s 256M -D parisizemax=2G -D debugmem=0 -D nbthreads=1 -D recover=0 \
        "$here/common.gp" "$@"
}

status=0
for kind in $kinds; do
    gp_with "print_cases(\"$kind\", $cases, $first)" "$here/fields.gp" "$here/inputs.gp" |
        "$work/answer" | gp_with "check_cases(\"$kind\", $cases)" "$here/check.gp" 3<&0 || status=1
done
exit $status

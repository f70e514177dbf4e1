#!/bin/sh
# Compares multivariate factors, square-free parts and gcds with FLINT's (Debian: libflint-dev).
# usage: multivariate.sh LIBPFACT_A [CASES [FIRST_SEED]]
set -eu
library=${1:?usage: multivariate.sh LIBPFACT_A [CASES [FIRST_SEED]]}
here=$(dirname "$0")
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
${CC:-cc} -std=gnu11 -O1 -Wall -Wextra -Werror -I "$here/../../include" \
    "$here/multivariate.c" "$here/multivariate_inputs.c" "$library" -lflint -lgmp -o "$work/test"
"$work/test" "${2:-2000}" "${3:-0}"

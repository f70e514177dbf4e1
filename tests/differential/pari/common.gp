\\ What the maker of inputs and the checker share.

\\ PARI ranks variables by first use, and pfact by name: both must agree on the leading term.
VARIABLES = ['x, 'y, 'z, 'z1, 'z2];
\\ A generator's name may sort before, between or after the variables'.
GENERATORS = ['a, 'a, 'a, 'xa, 'zw];

pick(choices) = choices[1 + random(#choices)];
between(low, high) = low + random(high - low + 1);
one_in(n) = !random(n);

scale_roots(f, scale) = subst(f, variable(f), variable(f) / scale) * scale^poldegree(f);

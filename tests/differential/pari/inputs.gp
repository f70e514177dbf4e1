\\ Prints a line for each seed: the seed, p, G, the number of variables, and two polynomials that
\\ share some factors. The globals p, G, n (G's degree), vars and bits describe the current case.

\\ In the generator's powers below n, with integers for residues.
reduce(f) =
{
    if (p, f *= Mod(1, p));
    liftall(if (G, f * Mod(1, if (p, G * Mod(1, p), G)), f));
}

scalar() = if (p, random(p), between(-2^bits, 2^bits));
element() = if (one_in(8), scalar(), Polrev(vector(n, i, scalar()), 'a));
unit() = my(c); until (c != 0, c = reduce(element())); c;

dense(degree, coefficient = element) =
    Polrev(vector(degree + 1, i, if (i <= degree, coefficient(), one_in(2), 1, coefficient())));

monomial(degree) = prod(i = 1, degree, pick(vars));

sparse(degree, terms, coefficient = element) =
    monomial(degree) + sum(i = 2, terms, coefficient() * monomial(between(0, degree)));

\\ Has coefficients in the prime field, and splits over the extension.
norm_of(f) = if (G && poldegree(f, 'a) > 0, polresultant(G, f, 'a), f);

\\ The degree that keeps a case within a few milliseconds, and now and then a far larger one.
degree_budget() =
{
    my(weight = if (p, n * log(p) / log(2), G, 30 * n, 12), rarity = if (G, 1, 4));
    if (one_in(150 \ rarity), return(between(1, ceil(if (G, 2000, 9000) / (weight + 4)))));
    between(1, ceil(if (one_in(8), 4, 1) * (3 + 150 / (weight + 10))));
}

\\ A list of polynomials in x whose degrees add up to about d.
univariate_pieces(d) =
{
    my(kind = random(14), parts = between(1, 4), share = () -> between(1, ceil(2 * d / parts)));
    if (kind == 0, vector(d, i, if (p, 1, between(1, 3)) * 'x - element()),
        kind == 1, my(k = between(2, 4)); vector(ceil(d / k), i, dense(k)),
        kind == 2, ['x^d - pick([1, -1, element(), element()^2])],
        kind == 3, vector(parts, i, sparse(share(), 3)),
        kind == 4, vector(parts, i, dense(share(), scalar)),
        kind == 5, my(k = if (p && p < 8, p, between(2, 3)));
            vector(parts, i, subst(dense(ceil(share() / k)), 'x, 'x^k)),
        kind == 6 && G && n <= 4 * d + 8, [subst(G, 'a, 'x + between(0, 1))],
        kind == 7 && G && n <= 8, [norm_of(dense(1 + d \ (2 * n))), dense(1)],
        kind == 8 && G && !p, my(f = dense(ceil(d / 2))); [f, subst(f, 'a, -'a)],
        kind == 8 && p && p^n <= 4 * d, ['x^(p^n) - 'x - element()],
        kind == 9 && !p, my(f = dense(ceil(d / 2))); [f, f + awkward() * dense(0)],
        kind == 10 && !p, [radicals(min(5, 1 + logint(d, 2))), polcyclo(between(1, 2 * d))],
        kind == 11, [dense(d)],
        vector(parts, i, dense(share())));
}

multivariate_piece(kind, most) =
{
    my(degree = between(1, most), low = () -> sparse(between(1, 2), 2, scalar), y = vars[2]);
    if (kind == 0, sparse(degree + (#vars == 2), 20),
        kind == 1 && G && n <= 4, norm_of(sparse(1 + (n == 2), 3)),
        kind == 2, my(k = between(2, 3)); low()^k - pick([1, -1, element()]) * low()^k,
        kind == 3, my(k = if (p && p < 4, p, 2));
            substvec(sparse(2, 3), vars, [v^pick([1, k, k]) | v <- vars]),
        \\ The leading coefficient vanishes on all of a small field, or at the small integers.
        kind == 4, 'x^3 * if (p && p^n <= 9, y^(p^n) - y, y^3 - y) + sparse(2, 4),
        kind == 5, 'x^2 * subst(sparse(2, 2), 'x, y) + sparse(2, 3),
        kind == 6, sum(i = 1, 3, element() * monomial(degree)),
        kind == 7 && !p, awkward() * monomial(degree) + sparse(degree, 3),
        sparse(degree, between(2, 5)));
}

multivariate_pieces() =
{
    my(kind = random(12), most = if (n > 6 || #vars > 3, 2, one_in(10), 5, 3));
    if (kind == 8, return(vector(between(3, 5), i, sparse(1, 3))));
    vector(between(1, 2 + (kind > 4 && n <= 4)), i, multivariate_piece(kind, most));
}

\\ Small characteristics get p-th powers.
multiplicity(f) =
{
    if (!one_in(5) || poldegree(f, 'x) > 40 || (#vars > 1 && #Str(f) > 60), return(1));
    if (p && p < 6 && one_in(2), p + (#vars == 1) * pick([0, 0, 1, p]), between(2, 3));
}

\\ Sometimes with a denominator, or a power of the generator left unreduced.
product_of(pieces) =
{
    my(f = if (one_in(2), 1, unit()), below = between(2, 12));
    foreach(pieces, piece, f = reduce(f * piece^multiplicity(piece)));
    if (G && one_in(10), f += G * element() * pick(vars));
    if (one_in(8) && (!p || below % p), f / below, f);
}

print_case(kind, seed) =
{
    setrand(seed + 1);
    [p, G] = random_field(kind);
    n = if (G, poldegree(G), 1);
    vars = VARIABLES[1 .. if (n <= 65 && one_in(3), pick([2, 2, 2, 3, 3, 4, 5]), 1)];
    bits = if (one_in(10), between(20, if (G, 70, 700)),
        !p && !G && one_in(3), between(4, 45), between(0, 6));
    my(make = () -> [f | f <- apply(reduce,
        if (#vars == 1, univariate_pieces(degree_budget()), multivariate_pieces())), f != 0]);
    my(pieces = make(), others = [f | f <- pieces, one_in(2)], fresh = make());
    if (#fresh && (!#others || one_in(2)), others = concat(others, [fresh[1]]));
    my(texts = subst([G, product_of(pieces), product_of(others)], 'a, pick(GENERATORS)));
    \\ Without a `*`, pfact would ask whether z2 is a name or a power.
    texts = [if (f, Str("1*(", f, ")"), 0) | f <- texts];
    print(strjoin(concat([[seed, p, texts[1], #vars], texts[2 .. 3]]), "\t"));
}

print_cases(kind, count, first) = for (seed = first, first + count - 1, print_case(kind, seed));

\\ Random fields [p, G], on both sides of each size at which a representation may change.
\\ G is in 'a, or 0 for a prime field.

prime_near(bits) = if (one_in(2), precprime(2^bits), nextprime(2^bits));

random_prime() =
{
    if (one_in(3), return(pick([2, 2, 2, 3, 3, 5, 7, 11, 13, 17, 251, 257])));
    if (one_in(4), return(randomprime([2, 2^between(2, 66)])));
    if (one_in(6), return(prime_near(pick([127, 128, 128, 129, 192, 255, 256, 320]))));
    prime_near(pick([7, 8, 15, 16, 16, 21, 26, 30, 31, 31, 32, 32, 50, 52, 60, 62, 63, 63, 64, 64]));
}

\\ Sparse, dense or not monic.
irreducible_modulo(p, n) =
{
    my(G, tail = if (one_in(2), min(n, 12), n));
    until (polisirreducible(G * Mod(1, p)),
        G = 'a^n + Polrev(vector(tail, i, random(if (tail < n, min(p, 5), p))), 'a));
    if (one_in(6), centerlift(G * Mod(between(1, p - 1), p)), G);
}

extension_field() =
{
    my(p, n, kind = random(9));
    if (kind < 2,
        p = 2;
        n = pick([1, 2, 2, 3, 4, 5, 7, 8, 8, 9, 15, 16, 17, 31, 32, 33, 63, 64, 65, 127, 128, 129, 193]),
    kind < 5,
        p = pick([3, 3, 3, 5, 5, 7, 11, 13, 17, 37, 41, 251, 257]);
        n = max(2, logint(2^pick([4, 8, 8, 16, 16, 24, 32, 48, 64, 80]), p) + random(2)),
    kind == 5,
        \\ Sixteen sums of n products of digits just fit a lane of 16 or 32 bits, or just do not.
        n = pick([2, 3, 4, 5, 8, 9, 12]);
        my(edge = 1 + sqrtint(2^pick([16, 32]) \ (n * pick([8, 16, 16, 16, 32]))));
        p = if (one_in(2), precprime(edge), nextprime(edge + 1)),
        p = random_prime();
        n = if (p < 2^66 && one_in(8), between(5, 12), pick([1, 2, 2, 2, 2, 3, 3, 4])));
    [p, irreducible_modulo(p, n)];
}

\\ A product of the primes that a modular method is likely to try first.
awkward() =
{
    if (one_in(2), return(vecprod(primes(between(1, 12)))));
    my(p = 2^pick([8, 16, 25, 26, 30, 31, 32, 50, 59, 60, 61, 62, 63, 64]), up = one_in(4));
    prod(i = 1, between(1, 3), p = if (up, nextprime(p + 1), precprime(p - 1)));
}

\\ The minimal polynomial of a sum of square roots. From two on, no prime is inert.
radicals(count) =
{
    my(G = 'x, used = [-1, 2, 3, 5, 7, 11], first = random(#used));
    for (i = 1, count,
        G = polresultant(subst(G, 'x, 'x - 'y), 'y^2 - used[1 + (first + i) % #used], 'y));
    G;
}

number_field_candidate() =
{
    my(n = if (one_in(25), between(7, 14), pick([1, 2, 2, 2, 2, 3, 3, 3, 4, 4, 5, 6])));
    my(small = n -> Polrev(vector(n, i, between(-5, 5)), 'a), kind = random(12));
    if (kind == 0, polcyclo(pick([3, 4, 5, 7, 8, 9, 12, 15, 16, 24]), 'a),
        kind == 1, subst(radicals(pick([2, 2, 2, 3])), 'x, 'a),
        kind == 2, 'a^n - between(-12, 12),
        kind == 3, subst('a^(1 + n \ 3) + small(1 + n \ 3), 'a, 'a^2),
        \\ A large index, in two ways, and a large leading coefficient.
        kind == 4, charpoly(Mod(small(n) * between(1, 30) + 'a, 'a^n + small(n)), 'a),
        kind == 5, scale_roots('a^min(n, 4) + small(min(n, 4)), awkward()),
        kind == 6, pick([between(2, 100), awkward()]) * 'a^min(n, 4) + small(min(n, 4)),
        kind == 7, 'a^n / between(1, 9) + small(n) / between(1, 9),
        'a^n + small(n));
}

number_field() =
{
    my(G);
    until (polisirreducible(G), G = number_field_candidate());
    [0, G];
}

random_field(kind) =
{
    if (kind == "integers", [0, 0],
        kind == "primes", [random_prime(), 0],
        kind == "extensions", extension_field(),
        kind == "numberfields", number_field(),
        error("no kind of field is called ", kind));
}

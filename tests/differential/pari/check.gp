\\ Reads the lines of answer.c and checks each with PARI. A factorisation is right if it is in
\\ normal form, multiplies back, and PARI finds every factor irreducible. The other answers follow
\\ from it. The globals p, G, n, generator, minimal and root describe the current field.

require(holds, what) = if (!holds, error(what));

\\ `root` is the generator as PARI computes with it; PARI wants a monic integral polynomial.
set_field() =
{
    generator = if (G, variable(G), 'a);
    n = if (G, poldegree(G), 1);
    if (n == 1,
        root = if (G, -polcoef(G, 0) / polcoef(G, 1), 0) * if (p, Mod(1, p), 1),
    p,
        root = ffgen(G / pollead(G) * Mod(1, p)),
        my(integral = G / content(G), lead = pollead(integral));
        minimal = scale_roots(integral, lead) / lead;
        root = Mod(generator, minimal) / lead);
}

embed(f, at = root) = subst(f, generator, at) * at^0;
is_in_variables(f) = type(f) == "t_POL" && variable(f) != generator;
leading(f) = while (is_in_variables(f), f = pollead(f)); f;

total_degree(f) =
{
    if (f == 0, -oo, !is_in_variables(f), 0,
        vecmax([if (polcoef(f, i) == 0, 0, i + total_degree(polcoef(f, i))) | i <- [0 .. poldegree(f)]]));
}

is_reduced(f) =
{
    if (type(f) != "t_POL", return(!p || (type(f) == "t_INT" && 0 <= f && f < p)));
    (variable(f) != generator || poldegree(f) < n) && vecmin(apply(is_reduced, concat(Vec(f), 0)));
}

rational_content(f) = if (type(f) == "t_POL", content(apply(rational_content, Vec(f))), abs(f));

is_normal(f) =
    is_reduced(f) && if (p || G, leading(f) == 1, leading(f) > 0 && rational_content(f) == 1);

\\ Trager's method, for a square-free f; for any other, linear factors, which prove nothing.
factor_by_norm(f) =
{
    if (!issquarefree(f), return(Mat(['x, poldegree(f)])));
    my(norm, shift = 0);
    until (issquarefree(norm),
        norm = polresultant(minimal, liftall(subst(f, 'x, 'x + shift++ * Mod(generator, minimal))), generator));
    matconcat([['x^(poldegree(g) / n), 1] | g <- factor(norm)[, 1]]~);
}

\\ PARI 2.15's nffactor divides by zero over some fields of large index.
factor_over_number_field(f) = iferr(nffactor(minimal, f), fault, factor_by_norm(f), errname(fault) == "e_INV");

\\ Bit k is set if f has a divisor of degree k.
divisor_degrees(f) =
{
    my(factors = if (!p && n > 1, factor_over_number_field(f), factor(f)), degrees = 1);
    for (i = 1, #factors~,
        for (j = 1, factors[i, 2], degrees = bitor(degrees, degrees << poldegree(factors[i, 1]))));
    degrees;
}

\\ A root of G in a field with enough lines, where an irreducible of this degree stays so.
root_with_room(degree) =
{
    if (!p || p^n > 200, return(root));
    my(m = 2);
    while (p^(n * m) <= 200 || gcd(m, degree) > 1, m++);
    my(larger = ffgen([p, n * m], generator));
    if (G, polrootsmod(subst(G, generator, 'x) * larger^0)[1], 0 * larger);
}

\\ In several variables, a divisor shows on every line that keeps the total degree. Over a finite
\\ field every line may split; PARI's own multivariate factoring, which is slow, decides then.
is_irreducible(f) =
{
    my(degree = total_degree(f), vars = [v | v <- variables(f), v != generator]);
    if (degree == 1, return(1));
    if (#vars == 1, return(divisor_degrees(embed(subst(f, vars[1], 'x))) == 1 + 2^degree));
    my(at = root_with_room(degree), image = embed(f, at), possible = -1);
    for (attempt = 1, 40,
        my(point = () -> if (p, random(at), between(-4 * attempt, 4 * attempt)));
        my(line = simplify(substvec(image, vars, [point() * 'x + point() | v <- vars])));
        if (line == 0 || poldegree(line, 'x) < degree, next);
        possible = bitand(possible, divisor_degrees(line));
        if (possible == 1 + 2^degree, return(1)));
    p && vecsum(factor(embed(f))[, 2]) == 1;
}

\\ Checks the form and the product of [content, [[f, multiplicity], ...]]; gives the proper factors.
proper_factors(f, answer, what) =
{
    my([constant, pairs] = answer);
    require(is_reduced(constant), Str(what, ": the content is not reduced"));
    if (#pairs && total_degree(pairs[1][1]) == 0,
        require(is_reduced(pairs[1][1]) && poldegree(pairs[1][1], generator) > 0 && pairs[1][2] == 1,
            Str(what, ": the first factor is no leading coefficient"));
        constant *= pairs[1][1];
        pairs = pairs[^1]);
    foreach(pairs, pair,
        require(total_degree(pair[1]) > 0 && is_normal(pair[1]), Str(what, ": not in normal form")));
    require(embed(constant) * product_of(pairs) - embed(f) == 0, Str(what, ": another product"));
    pairs;
}

product_of(pairs) = vecprod([embed(pair[1])^pair[2] | pair <- pairs]);
multiplicity_in(pairs, f) = vecsum([pair[2] | pair <- pairs, pair[1] == f]);

\\ Gives the factors. Those in `proved` are known to be irreducible.
check_polynomial(answers, proved) =
{
    my([f, factors, parts, irreducible, roots] = answers);
    factors = proper_factors(f, factors, "factors");
    foreach(factors, pair,
        require(multiplicity_in(factors, pair[1]) == pair[2], "a factor is given twice");
        require(multiplicity_in(proved, pair[1]) || is_irreducible(pair[1]), "a factor is reducible"));
    parts = proper_factors(f, parts, "square-free parts");
    foreach(parts, part,
        require(product_of([[pair[1], 1] | pair <- factors, pair[2] == part[2]]) - embed(part[1]) == 0,
            "a square-free part is wrong"));
    require(irreducible == (#factors == 1 && factors[1][2] == 1), "the irreducibility test is wrong");
    if (type(roots) == "t_VEC",
        my(linear = [[pair[1] / leading(pair[1]), pair[2]] | pair <- factors, total_degree(pair[1]) == 1]);
        require(#roots == #linear && #Set([r[1] | r <- roots]) == #roots, "the roots are too few or many");
        foreach(roots, r,
            require(is_reduced(r[1]) && multiplicity_in(linear, 'x + negative(r[1])) == r[2], "a root is wrong")));
    factors;
}

negative(c) = if (p, liftall(-c * Mod(1, p)), -c);

TRAITS = ["in 1 variable", "in 2", "in 3", "in 4", "in 5", "with a repeated factor", "with a p-th power", \
    "splitting only over the extension", "in several variables over at most 9 elements"];

\\ Shows what the seeds reached: a 1 for each of TRAITS that f has.
traits(f, factors) =
{
    my(count = #[v | v <- variables(f), v != generator], has_generator = g -> poldegree(g, generator) > 0);
    concat(vector(5, i, count == i), [
        #[1 | pair <- factors, pair[2] > 1] > 0,
        p && #[1 | pair <- factors, pair[2] % p == 0] > 0,
        !has_generator(f) && #[1 | pair <- factors, has_generator(pair[1])] > 0,
        p && p^n <= 9 && count > 1]);
}

check_case(answers) =
{
    my(first, second, divisor);
    [p, G, first, second, divisor] = answers;
    set_field();
    my(ours = check_polynomial(first, []), theirs = check_polynomial(second, ours));
    my(common = product_of([[pair[1], min(pair[2], multiplicity_in(theirs, pair[1]))] | pair <- ours]));
    if (!p && !G, common *= gcd(rational_content(first[1]), rational_content(second[1])));
    require(is_reduced(divisor) && embed(divisor) - common == 0, "the gcd is wrong");
    traits(first[1], ours);
}

\\ A line is a seed, a tab, and the answers or "failed".
check_cases(kind, count) =
{
    my(file = fileopen("/dev/fd/3"), line, agreed = 0, tally = vector(#TRAITS));
    while (line = filereadstr(file),
        my([seed, answers] = strsplit(line, "\t"));
        setrand(1);
        alarm(120);
        iferr(require(answers != "failed", "no answer"); tally += check_case(eval(answers)); agreed++,
            fault, print(kind, ", seed ", seed, ": ", fault));
        alarm(0));
    print(kind, ": ", agreed, " of ", count, " agreed with PARI");
    print("  ", strjoin([Str(tally[i], " ", TRAITS[i]) | i <- [1 .. #TRAITS], tally[i]], ", "));
    quit(agreed != count);
}

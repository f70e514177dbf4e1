"""Seeded makers of one row each. FLINT finds the pattern unless a theorem gives it."""

import math
from collections.abc import Sequence
from itertools import combinations
from random import Random

from . import algebra
from .algebra import Dense, Field, Pattern, Sparse, flint
from .cases import Row

X = flint.fmpz_poly([0, 1])


def integer_row(f: Dense, pattern: Pattern | None = None) -> Row:
    if pattern is None:
        pattern = algebra.make_pattern((g.degree(), power) for g, power in f.factor()[1])
    return Row(Field(), pattern, algebra.write_dense(f))


def non_zero(random: Random, bits: int) -> int:
    return random.choice((-1, 1)) * random.randrange(1, 1 << bits)


def dense(random: Random, degree: int, bits: int) -> Dense:
    return flint.fmpz_poly([non_zero(random, bits) for _ in range(degree + 1)])


def monic(random: Random, degree: int, bits: int) -> Dense:
    return dense(random, degree - 1, bits) + X**degree


def product(random: Random, degrees: Sequence[int], bits: int | Sequence[int]) -> Row:
    sizes = [bits] * len(degrees) if isinstance(bits, int) else bits
    factors = (dense(random, *shape) for shape in zip(degrees, sizes, strict=True))
    return integer_row(math.prod(factors))


def powers(random: Random, shape: Sequence[tuple[int, int]], bits: int) -> Row:
    return integer_row(math.prod(dense(random, degree, bits) ** power for degree, power in shape))


def sparse(random: Random, variables: str, degree: int, terms: int, bits: int) -> Sparse:
    """At most `terms` terms of total degree at most `degree`, the constant one among them."""
    found = {(0,) * len(variables): 1}
    for _ in range(terms - 1):
        cuts = sorted(random.randint(0, degree) for _ in variables)
        exponents = tuple(b - a for a, b in zip([0, *cuts], cuts, strict=False))
        found[exponents] = non_zero(random, bits)
    return algebra.ring(variables).from_dict(found)


def projection(random: Random, degree: int, discriminant: bool) -> Row:
    """Two steps of a cylindrical decomposition, whose result always splits."""
    f, g, h = (sparse(random, "xyz", degree, 12 * degree, 5) for _ in range(3))
    first = f.resultant(g, "z")
    if discriminant:
        return integer_row(algebra.to_dense(first.discriminant("y")))
    return integer_row(algebra.to_dense(first.resultant(f.resultant(h, "z"), "y")))


def norm(f: Dense, shift: int) -> Row:
    """Trager's norm of f over its own root field: the roots are a + shift * b."""
    x, y = algebra.ring("xy").gens()
    terms = list(enumerate(f.coeffs()))
    field, moved = (sum((c * point**i for i, c in terms), 0 * x) for point in (y, x - shift * y))
    return integer_row(algebra.to_dense(field.resultant(moved, "y")))


def characteristic(random: Random, vertices: int) -> Row:
    """Of the adjacency matrix of a tree."""
    matrix = flint.fmpz_mat(vertices, vertices)
    for child in range(1, vertices):
        parent = random.randrange(child)
        matrix[child, parent] = matrix[parent, child] = 1
    return integer_row(matrix.charpoly())


def periodic_points(random: Random, period: int) -> Row:
    orbit, constant = X, random.randint(1, 3)
    for _ in range(period):
        orbit = orbit**2 + constant
    return integer_row(orbit - X)


def roots_of_unity(order: int, argument: Dense) -> Row:
    """t^order - 1 at a linear argument."""
    divisors = (d for d in range(1, order + 1) if order % d == 0)
    pattern = algebra.make_pattern((flint.fmpz(d).euler_phi(), 1) for d in divisors)
    return integer_row(argument**order - 1, pattern)


def radicals(primes: Sequence[int]) -> Dense:
    """The minimal polynomial of the sum of their square roots."""
    f = X
    for prime in primes:
        # f(x + sqrt(prime)) = even + odd * sqrt(prime), by Horner's rule.
        even = odd = 0 * X
        for c in reversed(f.coeffs()):
            even, odd = even * X + prime * odd + c, even + odd * X
        f = even**2 - prime * odd**2
    return f


def swinnerton_dyer(random: Random, counts: Sequence[int], argument: Dense) -> Row:
    """For each count, `radicals` of that many primes."""
    primes = (2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31)
    factors = (radicals(random.sample(primes, count))(argument) for count in counts)
    return integer_row(math.prod(factors), algebra.make_pattern((2**n, 1) for n in counts))


def modular(random: Random, modulus: int, degree: int) -> Row:
    coefficients = [*(random.randrange(modulus) for _ in range(degree)), 1]
    if modulus < 2**64:
        f = flint.nmod_poly(coefficients, modulus)
    else:
        f = flint.fmpz_mod_poly_ctx(modulus)(coefficients)
    pattern = algebra.make_pattern((g.degree(), power) for g, power in f.factor()[1])
    return Row(Field(modulus), pattern, algebra.write_dense(flint.fmpz_poly(coefficients)))


def multivariate(random: Random, modulus: int, shape: tuple[int, int, int, int]) -> Row:
    """The shape is the number of variables and of factors, and a factor's degree and terms."""
    count, factors, degree, terms = shape
    variables = "xyzuvwst"[:count]
    f: Sparse = math.prod(sparse(random, variables, degree, terms, 10) for _ in range(factors))
    return sparse_row(f, modulus)


def sparse_row(f: Sparse, modulus: int = 0) -> Row:
    if modulus:
        field = flint.nmod_mpoly_ctx.get(f.context().names(), modulus=modulus)
        f = field.from_dict({power: int(c % modulus) for power, c in f.terms()})
    pattern = algebra.make_pattern((g.total_degree(), power) for g, power in f.factor()[1])
    return Row(Field(modulus), pattern, algebra.write_sparse(f))


def vandermonde(count: int) -> Row:
    variables = algebra.ring("xyzuvwst"[:count]).gens()
    return sparse_row(math.prod(a - b for a, b in combinations(variables, 2)))


def fateman(random: Random, variables: str, degree: int) -> Row:
    """The product of two neighbours of a power of a linear form."""
    power = (1 + sum(algebra.ring(variables).gens())) ** degree
    constant = random.randint(2, 9)
    return sparse_row((power + constant) * (power + constant + 1))


def sparse_powers(random: Random, variables: str, shape: Sequence[tuple[int, int]]) -> Row:
    factors = (sparse(random, variables, degree, 6, 5) ** power for degree, power in shape)
    return sparse_row(math.prod(factors))


def distinct_roots(random: Random, modulus: int, count: int) -> Row:
    ring = algebra.Ring(Field(modulus), ("x",))
    roots = {random.randrange(modulus or 2**20) for _ in range(count)}
    f = ring.product([ring.context.gen(0) - root for root in roots])
    return Row(ring.field, ((1, 1),) * len(roots), ring.write_list(f))

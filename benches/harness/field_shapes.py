"""Seeded makers of one row each, over extensions of Q and of GF(p).

Where a pattern is that of the random factors, they are so large that a reducible one is not to be
expected; the peers' answers would show it.
"""

from collections.abc import Sequence
from random import Random

from . import algebra, shapes
from .algebra import Field, Ring, Sparse, flint
from .cases import Row


def finite_field(modulus: int, degree: int) -> Field:
    """With the defining polynomial that FLINT picks."""
    coefficients = flint.fq_default_ctx(modulus, degree).modulus().coeffs()
    return Field(modulus, "+".join(f"{c}*a^{i}" for i, c in enumerate(coefficients) if c))


def element(random: Random, ring: Ring, bits: int) -> Sparse:
    """Residues are of full size, whatever `bits` is."""
    modulus, generator = ring.field.modulus, ring.context.gens()[-1]
    count = int(ring.defining.total_degree()) if ring.field.defining else 1
    draw = (
        random.randrange(modulus) if modulus else shapes.non_zero(random, bits)
        for _ in range(count)
    )
    return sum((c * generator**i for i, c in enumerate(draw)), ring.context.constant(0))


def monic(random: Random, ring: Ring, degree: int, bits: int) -> Sparse:
    x = ring.context.gen(0)
    return sum((element(random, ring, bits) * x**i for i in range(degree)), x**degree)


def finite(random: Random, field: Field, degree: int) -> Row:
    ring = Ring(field, ("x",))
    f = monic(random, ring, degree, 0)
    defining = [*map(int, ring.defining_list()[1:-1].split())]
    elements = flint.fq_default_ctx(modulus=flint.fmpz_mod_poly_ctx(field.modulus)(defining))
    digits = [[0] * len(defining) for _ in range(degree + 1)]
    for (i, j), c in f.terms():
        digits[i][j] = int(c)
    factors = flint.fq_default_poly_ctx(elements)([*map(elements, digits)]).factor()[1]
    pattern = algebra.make_pattern((g.degree(), power) for g, power in factors)
    return Row(field, pattern, algebra.write_sparse(f))


def row_of_product(ring: Ring, factors: list[Sparse]) -> Row:
    pattern = algebra.make_pattern((ring.degree(g), 1) for g in factors)
    return Row(ring.field, pattern, algebra.write_sparse(ring.product(factors)))


def product(random: Random, field: Field, degrees: Sequence[int], bits: int) -> Row:
    ring = Ring(field, ("x",))
    return row_of_product(ring, [monic(random, ring, degree, bits) for degree in degrees])


def multivariate(random: Random, field: Field, shape: tuple[int, int, int]) -> Row:
    """Two factors. The shape is the number of variables, and a factor's degree and terms."""
    count, degree, terms = shape
    names = "xyzu"[:count]
    ring = Ring(field, tuple(names))

    def factor() -> Sparse:
        powers = shapes.sparse(random, names, degree, terms, 1).monoms()
        padding = (0,) * (ring.context.nvars() - count)
        monomials = (ring.context.from_dict({(*power, *padding): 1}) for power in powers)
        return sum((element(random, ring, 6) * m for m in monomials), ring.context.constant(0))

    return row_of_product(ring, [factor(), factor()])


def own_polynomial(defining: algebra.Dense, degrees: Sequence[int]) -> Row:
    """A number field's polynomial over that field, where Galois theory gives the degrees."""
    text = algebra.write_sparse(defining)
    pattern = algebra.make_pattern((degree, 1) for degree in degrees)
    return Row(Field(0, text.replace("x", algebra.GENERATOR)), pattern, text)

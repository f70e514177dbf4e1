"""The generated suites. A case is made when first needed and kept for later runs."""

import hashlib
import math
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from random import Random

from . import field_shapes, shapes
from .algebra import Field, flint
from .cases import Case, Row, read_cases, write_cases
from .paths import INPUTS
from .shapes import X, integer_row, product

Recipe = tuple[str, int, Callable[[Random], Row]]
"""The name of a case, its number of rows, and the maker of a row."""


def joined(numbers: tuple[int, ...]) -> str:
    return "+".join(map(str, numbers))


def small() -> Iterator[Recipe]:
    for degrees, bits in (
        *(((2,), 8), ((1, 1), 8), ((3,), 8), ((1, 2), 30), ((4,), 8), ((2, 2), 8)),
        *(((1, 1, 1, 3), 6), ((4, 4), 30), ((8,), 60), ((2, 3, 5), 7), ((3, 5, 7), 7)),
        *(((10,), 7), ((20,), 7), ((15,), 20), ((6, 6), 12), ((1, 9), 16)),
    ):
        yield f"d{joined(degrees)}_b{bits}", 100, partial(product, degrees=degrees, bits=bits)
    yield "repeated_d12", 100, lambda r: shapes.powers(r, ((1, 3), (2, 2), (5, 1)), 5)


def paper() -> Iterator[Recipe]:
    """Collins and Encarnacion's tables: equal factors of a degree 40, then unequal ones."""
    for count in (2, 4, 8):
        for bits in (75, 300, 1200):
            degrees = (40 // count,) * count
            yield f"t1_f{count}_b{bits}", 3, partial(product, degrees=degrees, bits=bits)
    for degrees, words in (
        *(((10, 10), (10, 10)), ((30, 30), (30, 30)), ((20, 40), (20, 40))),
        *(((10, 10, 10), (10, 10, 10)), ((5, 10, 15), (5, 10, 15)), ((15, 30, 45), (30, 30, 30))),
    ):
        name = f"t{len(degrees) + 3}_d{joined(degrees)}_c{joined(words)}"
        yield name, 3, partial(product, degrees=degrees, bits=[10 * size for size in words])


def algebra() -> Iterator[Recipe]:
    poly = flint.fmpz_poly
    for degree, rows in ((3, 5), (4, 2)):
        projection = partial(shapes.projection, degree=degree)
        yield f"resultant_{degree}", rows, partial(projection, discriminant=False)
        yield f"discriminant_{degree}", rows, partial(projection, discriminant=True)
    yield "norm_9", 1, lambda r: shapes.norm(shapes.monic(r, 9, 5), 2)
    yield "norm_15", 1, lambda r: shapes.norm(shapes.monic(r, 15, 5), 2)
    yield "norm_cyclotomic", 1, lambda r: shapes.norm(poly.cyclotomic(r.choice((32, 40, 48))), 3)
    yield "tree", 1, lambda r: shapes.characteristic(r, 160)
    yield "periodic_points", 1, lambda r: shapes.periodic_points(r, 8)
    yield "chebyshev", 1, lambda r: integer_row(poly.chebyshev_u(r.choice((239, 269, 299))))
    yield "legendre", 1, lambda r: integer_row(legendre(r.randint(150, 220)))
    yield "rational_roots", 1, lambda r: product(r, (1,) * 80, 10)
    yield "x_n_minus_1", 1, lambda r: shapes.roots_of_unity(r.choice((840, 900, 990)), X)
    yield "binomial", 1, lambda r: integer_row(X**180 - r.choice((2, 3, 5)) ** 12)
    yield "trinomial", 1, lambda r: integer_row(X ** r.randint(400, 500) + X + 1)
    yield "high_powers", 1, lambda r: shapes.powers(r, ((8, 14), (12, 6), (25, 1)), 12)


def legendre(degree: int) -> object:
    return flint.fmpq_poly.legendre_p(degree).numer()


def hard() -> Iterator[Recipe]:
    """Many modular factors. A shift hides f(x^k), and a scale makes the input non-monic."""
    for variant, argument in (("", X), ("_shifted", X + 3), ("_non_monic", 5 * X + 2)):
        for counts in ((6,), (7,), (8,), (5, 6, 6)):
            maker = partial(shapes.swinnerton_dyer, counts=counts, argument=argument)
            yield f"S{joined(counts)}{variant}", 1, maker
    yield "unity_shifted", 1, lambda r: shapes.roots_of_unity(240, X + r.randint(1, 3))
    yield "unity_non_monic", 1, lambda r: shapes.roots_of_unity(180, r.choice((3, 5)) * X + 2)
    yield "norm_binomial", 1, lambda r: shapes.norm(X**20 - r.choice((2, 3, 7)), 2)
    yield "norm_24", 1, lambda r: shapes.norm(shapes.monic(r, 24, 3), 2)
    yield "norm_non_monic", 1, lambda r: shapes.norm(shapes.dense(r, 6, 4)(X**3 + X), 2)


def large() -> Iterator[Recipe]:
    yield "irreducible_d600", 1, lambda r: product(r, (600,), 32)
    yield "irreducible_d1500", 1, lambda r: product(r, (1500,), 8)
    yield "two_d300", 1, lambda r: product(r, (300, 300), 64)
    yield "two_d800", 1, lambda r: product(r, (800, 800), 16)
    yield "twenty_d25", 1, lambda r: product(r, (25,) * 20, 30)
    yield "wide_b8000", 1, lambda r: product(r, (8, 10, 12), 8000)
    yield "wide_b80000", 1, lambda r: product(r, (4, 5), 80000)
    yield "both_d80_b2500", 1, lambda r: product(r, (80, 80), 2500)
    yield "lopsided_d300", 1, lambda r: product(r, (4, 7, 300), (10, 20, 1000))


def modular() -> Iterator[Recipe]:
    for modulus, degrees in (
        *((2, (200, 3000)), (5, (20, 800)), (32749, (20, 200, 1500)), (2**31 - 19, (20, 800))),
        *((2**61 - 1, (20, 200, 800)), (2**127 - 1, (8, 100)), (2**255 - 19, (8, 150))),
    ):
        for degree in degrees:
            maker = partial(shapes.modular, modulus=modulus, degree=degree)
            yield f"p{modulus.bit_length()}bit_d{degree}", min(20, math.ceil(400 / degree)), maker


def tiny() -> Iterator[Recipe]:
    """Degrees at which the peers have closed forms too, so that fixed costs decide."""
    for bits in (40, 100, 1000):
        for degrees in ((2,), (1, 1), (3,), (1, 2), (1, 1, 1)):
            name = f"d{joined(degrees)}_b{bits}"
            yield name, 20, partial(product, degrees=degrees, bits=bits)
    for modulus in (2, 7, 32749, 2**61 - 1, 2**255 - 19):
        for degree in (1, 2, 3, 6):
            maker = partial(shapes.modular, modulus=modulus, degree=degree)
            yield f"p{modulus.bit_length()}bit_d{degree}", 20, maker


def multivariate() -> Iterator[Recipe]:
    for modulus, shape in (
        *((0, (2, 2, 5, 10)), (0, (2, 3, 15, 60)), (0, (2, 2, 36, 400)), (0, (3, 3, 6, 20))),
        *((0, (3, 2, 14, 200)), (0, (5, 3, 6, 10)), (0, (8, 2, 10, 30)), (2, (2, 3, 9, 20))),
        *((3, (3, 2, 6, 15)), (32749, (2, 3, 15, 60)), (32749, (4, 3, 6, 15))),
    ):
        name = f"p{modulus}_v{shape[0]}_f{shape[1]}_t{shape[3]}"
        yield name, 3, partial(shapes.multivariate, modulus=modulus, shape=shape)


def structured() -> Iterator[Recipe]:
    for modulus, shape in (
        *((0, (2, 2, 50, 5000)), (0, (3, 2, 12, 2000)), (0, (4, 12, 1, 20))),
        *((0, (8, 2, 25, 40)), (0, (3, 2, 200, 12)), (2, (2, 2, 50, 5000)), (5, (2, 2, 60, 6000))),
        *((2**31 - 19, (2, 2, 60, 6000)), (5, (3, 6, 4, 12)), (2**61 - 1, (5, 2, 18, 30))),
    ):
        name = f"p{modulus.bit_length()}bit_v{shape[0]}_f{shape[1]}_d{shape[2]}"
        yield name, 1, partial(shapes.multivariate, modulus=modulus, shape=shape)
    yield "vandermonde_7", 1, lambda _: shapes.vandermonde(7)
    yield "fateman_v3", 1, lambda r: shapes.fateman(r, "xyz", 15)
    yield "fateman_v5", 1, lambda r: shapes.fateman(r, "xyzuv", 6)
    yield "powers_v3", 1, lambda r: shapes.sparse_powers(r, "xyz", ((3, 9), (4, 4)))
    yield "powers_v6", 1, lambda r: shapes.sparse_powers(r, "xyzuvw", ((2, 5), (3, 2), (6, 1)))


def stress() -> Iterator[Recipe]:
    yield "linear_400", 1, lambda r: shapes.distinct_roots(r, 0, 400)
    yield "p31bit_roots_3000", 1, lambda r: shapes.distinct_roots(r, 2**31 - 19, 3000)
    yield "p127bit_roots_400", 1, lambda r: shapes.distinct_roots(r, 2**127 - 1, 400)
    yield "cubic_b400000", 1, lambda r: product(r, (1, 2), 200000)
    yield "multiplicities_to_25", 1, lambda r: shapes.powers(r, [(3, k + 1) for k in range(25)], 6)
    for modulus, degree in ((2, 8000), (7, 3000), (2**61 - 1, 1500), (2**521 - 1, 60)):
        maker = partial(shapes.modular, modulus=modulus, degree=degree)
        yield f"p{modulus.bit_length()}bit_d{degree}", 1, maker


def extensions() -> Iterator[Recipe]:
    def name(modulus: int, degree: int) -> str:
        return f"q{modulus if modulus < 100 else f'{modulus.bit_length()}bit'}^{degree}"

    for modulus, degree, lengths in (
        *((2, 4, (8, 300)), (2, 16, (8, 200)), (2, 64, (8, 100)), (2, 163, (6, 40))),
        *((5, 3, (8, 300)), (7, 20, (8, 50)), (32749, 3, (8, 150)), (2**61 - 1, 2, (3, 150))),
        (2**127 - 1, 2, (3, 40)),
    ):
        field = field_shapes.finite_field(modulus, degree)
        for length in lengths:
            maker = partial(field_shapes.finite, field=field, degree=length)
            yield f"{name(modulus, degree)}_d{length}", 10 if length < 10 else 1, maker
    for modulus, degree in ((2, 4), (7, 2), (32749, 3), (2**127 - 1, 1)):
        field = field_shapes.finite_field(modulus, degree) if degree > 1 else Field(modulus)
        for shape in ((2, 20, 150), (4, 7, 25)):
            several = partial(field_shapes.multivariate, field=field, shape=shape)
            yield f"{name(modulus, degree)}_v{shape[0]}", 1, several


def trinomial_field(degree: int) -> Field:
    """Its polynomial is irreducible for every degree above 1, by Selmer's theorem."""
    return Field(0, f"a^{degree}-a-1")


def numberfields() -> Iterator[Recipe]:
    for degree, shapes_of_products in (
        *((2, ((2, 2), (3, 4), (50, 60), (8,) * 6)), (4, ((3, 3), (20, 25)))),
        *((12, ((2, 3), (30,), (12, 15))), (30, ((2, 2), (5, 6)))),
    ):
        for degrees in shapes_of_products:
            field = trinomial_field(degree)
            maker = partial(field_shapes.product, field=field, degrees=degrees, bits=8)
            yield f"n{degree}_d{joined(degrees)}", 5 if sum(degrees) < 10 else 1, maker
    for degree in (2, 5):
        for shape in ((2, 9, 35), (4, 5, 15)):
            several = partial(field_shapes.multivariate, field=trinomial_field(degree), shape=shape)
            yield f"n{degree}_v{shape[0]}", 1, several
    own, cyclotomic = field_shapes.own_polynomial, flint.fmpz_poly.cyclotomic
    yield "own_symmetric_16", 1, lambda _: own(X**16 - X - 1, (1, 15))
    yield "own_cyclotomic_24", 1, lambda r: own(cyclotomic(r.choice((35, 45, 52))), (1,) * 24)
    primes = (2, 3, 5, 7, 11, 13)
    yield "own_radicals_16", 1, lambda r: own(shapes.radicals(r.sample(primes, 4)), (1,) * 16)


def scaling() -> Iterator[Recipe]:
    yield "base_d100_b400", 1, lambda r: product(r, (50, 50), 200)
    yield "degree_d1000_b400", 1, lambda r: product(r, (500, 500), 200)
    yield "size_d100_b4000", 1, lambda r: product(r, (50, 50), 2000)


def scaling_numberfields() -> Iterator[Recipe]:
    for name, field, degree, bits in (
        *(("base", 4, 10, 50), ("degree", 4, 100, 50)),
        *(("size", 4, 10, 500), ("field", 40, 10, 50)),
    ):
        over, degrees = trinomial_field(field), (degree, degree)
        maker = partial(field_shapes.product, field=over, degrees=degrees, bits=bits)
        yield f"{name}_n{field}_d{2 * degree}_b{2 * bits}", 1, maker


SUITES = {
    suite.__name__: suite
    for suite in (
        *(small, paper, algebra, hard, large, modular, multivariate, tiny),
        *(structured, stress, extensions, numberfields, scaling, scaling_numberfields),
    )
}
GROWTH = ("scaling", "scaling_numberfields")
"""The suites that show how time grows, so that no peer is stopped for being behind."""


def generate(suite: str, seed: int, wanted: Callable[[str], bool]) -> Iterator[Case]:
    sources = (__file__, shapes.__file__, field_shapes.__file__)
    recipes = b"".join(Path(source).read_bytes() for source in sources)
    folder = INPUTS / f"{hashlib.sha256(recipes).hexdigest()[:12]}-{seed}" / suite
    for name, rows, maker in SUITES[suite]():
        if wanted(name):
            path = folder / f"{name}.tsv"
            if not path.exists():
                random = Random(f"{seed} {suite} {name}")
                write_cases(path, [Case(name, [maker(random) for _ in range(rows)])])
            yield from read_cases(path)

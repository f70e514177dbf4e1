"""Reading, writing and checking polynomials, by FLINT's Python bindings."""

import importlib
import re
from collections.abc import Iterable
from typing import Any

# benches/run installs the bindings, so a type checker cannot count on seeing them.
flint: Any = importlib.import_module("flint")

Dense = Any
Sparse = Any
Pattern = tuple[tuple[int, int], ...]
"""The degree and multiplicity of each irreducible factor, sorted."""


def make_pattern(pairs: Iterable[tuple[int, int]]) -> Pattern:
    return tuple(sorted((int(degree), int(power)) for degree, power in pairs))


def read_pattern(text: str) -> Pattern:
    pairs = re.findall(r"(\d+)\^(\d+)", text)
    return make_pattern((int(degree), int(power)) for degree, power in pairs)


def write_pattern(pattern: Pattern) -> str:
    return " ".join(f"{degree}^{power}" for degree, power in pattern) or "-"


def variables_of(texts: Iterable[str]) -> tuple[str, ...]:
    """The variables in order of appearance, or x alone if there is none."""
    names = (name for text in texts for name in re.findall(r"[A-Za-z]\w*", text))
    return tuple(dict.fromkeys(names)) or ("x",)


def ring(variables: Iterable[str]) -> Any:
    return flint.fmpz_mpoly_ctx.get(tuple(variables), "lex")


def read(text: str, variables: tuple[str, ...]) -> Sparse:
    """An expression, or a list of coefficients from the constant term up."""
    if text.startswith("["):
        terms = {(i,): flint.fmpz(c) for i, c in enumerate(text[1:-1].split())}
        return ring(variables).from_dict(terms)
    return flint.fmpz_mpoly(text.replace(" ", ""), ring(variables))


def reduce(f: Sparse, modulus: int) -> Sparse:
    if not modulus:
        return f
    return f.context().from_dict({power: c % modulus for power, c in f.terms()})


def to_dense(f: Sparse) -> Dense:
    """For a polynomial in the first variable alone."""
    coefficients = [0] * (f.total_degree() + 1)
    for power, c in f.terms():
        coefficients[power[0]] = c
    return flint.fmpz_poly(coefficients)


def write_dense(f: Dense) -> str:
    return "[" + (" ".join(map(str, f.coeffs())) or "0") + "]"


def write_sparse(f: Sparse) -> str:
    return str(f).replace(" ", "")


def fault(answer: str, f: Sparse, modulus: int, expected: Pattern) -> str | None:
    """What is wrong with a driver's answer for the reduced polynomial f, if anything."""
    content, *factors = answer.split("\t")
    variables = f.context().names()
    product = f.context().constant(1 if content == "?" else flint.fmpz(content))
    found = []
    for factor in factors:
        power, text = factor.split(":")
        g = reduce(read(text, variables), modulus)
        product = reduce(product * g ** int(power), modulus)
        found.append((g.total_degree(), int(power)))
    if make_pattern(found) != expected:
        return f"the degrees are {write_pattern(make_pattern(found))}"
    if content == "?":
        f, product = f * product.leading_coefficient(), product * f.leading_coefficient()
    if not reduce(product - f, modulus).is_zero():
        return "the factors do not multiply back to the input"
    return None

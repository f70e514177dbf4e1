"""Reading, writing and checking polynomials, by FLINT's Python bindings."""

import importlib
import re
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import Any

# benches/run installs the bindings, so a type checker cannot count on seeing them.
flint: Any = importlib.import_module("flint")

GENERATOR = "a"
WORD = 2**64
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


def names_in(texts: Iterable[str]) -> tuple[str, ...]:
    """In order of appearance."""
    names = (name for text in texts for name in re.findall(r"[A-Za-z]\w*", text))
    return tuple(dict.fromkeys(names))


def ring(variables: Iterable[str]) -> Any:
    return flint.fmpz_mpoly_ctx.get(tuple(variables), "lex")


def to_dense(f: Sparse) -> Dense:
    """For an integer polynomial in the first variable alone."""
    coefficients = [0] * (f.total_degree() + 1)
    for power, c in f.terms():
        coefficients[power[0]] = c
    return flint.fmpz_poly(coefficients)


def write_dense(f: Dense) -> str:
    return "[" + (" ".join(map(str, f.coeffs())) or "0") + "]"


def write_sparse(f: Sparse) -> str:
    return str(f).replace(" ", "")


def write_list(entries: dict[int, str], zero: str) -> str:
    length = max(entries, default=0) + 1
    return "[" + " ".join(entries.get(i, zero) for i in range(length)) + "]"


@dataclass(frozen=True)
class Field:
    """Q or GF(p), or its extension by a root of `defining`. Written P or P:G."""

    modulus: int = 0
    defining: str = ""

    def __str__(self) -> str:
        return f"{self.modulus}:{self.defining}".rstrip(":")


@dataclass(frozen=True)
class Ring:
    """Polynomials over a field. An extension's generator is one more variable, the last."""

    field: Field
    variables: tuple[str, ...]

    @cached_property
    def context(self) -> Any:
        modulus, extended = self.field.modulus, bool(self.field.defining)
        names = (*self.variables, GENERATOR) if extended else self.variables
        if 0 < modulus < WORD:
            return flint.nmod_mpoly_ctx.get(names, modulus=modulus, ordering="lex")
        # FLINT's own ring for a long prime proves it prime first, which can take minutes.
        return flint.fmpq_mpoly_ctx.get(names, "lex") if extended and not modulus else ring(names)

    @cached_property
    def defining(self) -> Sparse:
        g, modulus = self.parse(self.field.defining), self.field.modulus
        if modulus < WORD:
            return g
        return g * pow(int(g.leading_coefficient()), -1, modulus) % modulus

    def parse(self, text: str) -> Sparse:
        return type(self.context.constant(0))(text.replace(" ", ""), self.context)

    def reduce(self, f: Sparse) -> Sparse:
        f = f % self.defining if self.field.defining else f
        return f if self.field.modulus < WORD else f % self.field.modulus

    def read(self, text: str) -> Sparse:
        """An expression, or a list from the constant term up, of integers or of lists in `a`."""
        if not text.startswith("["):
            return self.reduce(self.parse(text))
        lists = re.findall(r"\[([^]]*)\]", text[1:]) or text[1:-1].split()
        width = self.context.nvars()
        terms = {
            (i, j)[:width]: flint.fmpz(c)
            for i, entries in enumerate(lists)
            for j, c in enumerate(entries.split())
        }
        return self.reduce(self.context.from_dict(terms))

    def write_list(self, f: Sparse) -> str:
        """The form that `read` reads, for one variable."""
        if not self.field.defining:
            return write_list({int(i): str(c) for (i,), c in f.terms()}, "0")
        elements: dict[int, dict[int, str]] = {}
        for (i, j), c in f.terms():
            elements.setdefault(int(i), {})[int(j)] = str(c)
        return write_list({i: write_list(each, "0") for i, each in elements.items()}, "[]")

    def defining_list(self) -> str:
        if not self.field.defining:
            return ""
        return write_list({int(power[-1]): str(c) for power, c in self.defining.terms()}, "0")

    def degree(self, f: Sparse) -> int:
        """The total degree, the generator left out."""
        if not self.field.defining:
            return int(f.total_degree())
        return int(max((sum(power[:-1]) for power in f.monoms()), default=-1))

    def leading_coefficient(self, f: Sparse) -> Sparse:
        if not self.field.defining:
            return f.leading_coefficient()
        top, zeros = f.monomial(0)[:-1], (0,) * len(self.variables)
        terms = {(*zeros, power[-1]): c for power, c in f.terms() if power[:-1] == top}
        return self.context.from_dict(terms)

    def product(self, factors: list[Sparse]) -> Sparse:
        """By a tree, since a case may have thousands of factors."""
        if len(factors) < 2:
            return factors[0] if factors else self.context.constant(1)
        half = len(factors) // 2
        return self.reduce(self.product(factors[:half]) * self.product(factors[half:]))

    def fault(self, answer: str, f: Sparse, expected: Pattern) -> str | None:
        """What is wrong with a driver's answer for f, if anything."""
        content, *texts = answer.split("\t")
        pairs = (text.split(":") for text in texts)
        factors = [(self.read(text), int(power)) for power, text in pairs]
        degrees = ((self.degree(g), power) for g, power in factors)
        found = make_pattern((degree, power) for degree, power in degrees if degree)
        if found != expected:
            return f"the degrees are {write_pattern(found)}"
        back = self.product([self.reduce(g**power) for g, power in factors])
        if content == "?":
            f, back = f * self.leading_coefficient(back), back * self.leading_coefficient(f)
        else:
            back *= self.read(content)
        if not self.reduce(back - f).is_zero():
            return "the factors do not multiply back to the input"
        return None

"""Cases, and the corpus format: case, field, pattern and polynomial, separated by tabs."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from . import algebra
from .algebra import GENERATOR, Field, Pattern, Ring, Sparse

CORPUS_SUITES = (
    *("small", "paper", "algebra", "large", "classic", "extreme"),
    *("modular", "stress", "multivariate", "structured", "traces"),
    *("extensions", "numberfields", "pitfalls", "reports"),
)


@dataclass(frozen=True)
class Row:
    field: Field
    pattern: Pattern
    text: str


@dataclass
class Case:
    """Polynomials over one ring that are timed together."""

    name: str
    rows: list[Row]

    @property
    def field(self) -> Field:
        return self.rows[0].field

    @cached_property
    def names(self) -> tuple[str, ...]:
        """The variables as the rows name them."""
        names = algebra.names_in(row.text for row in self.rows)
        return tuple(name for name in names if name != GENERATOR or not self.field.defining)

    @cached_property
    def ring(self) -> Ring:
        # The drivers take lists, and a list is a polynomial in x.
        return Ring(self.field, self.names if len(self.names) > 1 else ("x",))

    @cached_property
    def polynomials(self) -> list[Sparse]:
        texts = [row.text for row in self.rows]
        if len(self.names) == 1:
            texts = [re.sub(rf"\b{self.names[0]}\b", "x", text) for text in texts]
        return [self.ring.read(text) for text in texts]

    @cached_property
    def as_lists(self) -> str:
        return self.driver_input((), map(self.ring.write_list, self.polynomials))

    @cached_property
    def as_expressions(self) -> str:
        return self.driver_input(self.ring.variables, map(algebra.write_sparse, self.polynomials))

    def driver_input(self, variables: Iterable[str], rows: Iterable[str]) -> str:
        """Expanded and reduced, so that every system starts from the same polynomial."""
        header = " ".join((str(self.field.modulus), *variables))
        return "\n".join((header, self.ring.defining_list(), *rows)) + "\n"

    def fault(self, answers: list[str]) -> str | None:
        """What is wrong with the first wrong answer, if there is one."""
        if len(answers) != len(self.rows):
            return f"{len(answers)} answers for {len(self.rows)} rows"
        for index, (answer, f) in enumerate(zip(answers, self.polynomials, strict=True)):
            try:
                fault = self.ring.fault(answer, f, self.rows[index].pattern)
            except (ValueError, TypeError, IndexError) as error:
                fault = f"the answer is unreadable: {error}"
            if fault:
                return f"row {index + 1}: {fault}"
        return None


def read_cases(path: Path) -> list[Case]:
    cases: dict[str, Case] = {}
    for number, line in enumerate(path.read_text().splitlines(), 1):
        fields = line.split("\t")
        if len(fields) != 4 or not re.fullmatch(r"\d+(:.+)?", fields[1]):
            raise SystemExit(f"{path}:{number}: expected case, field, pattern and polynomial")
        name, over, pattern, text = fields
        modulus, _, defining = over.partition(":")
        field = Field(int(modulus), defining)
        case = cases.setdefault(name, Case(name, []))
        case.rows.append(Row(field, algebra.read_pattern(pattern), text))
        if field != case.field:
            raise SystemExit(f"{path}:{number}: the rows of a case must share a field")
    return list(cases.values())


def write_cases(path: Path, cases: Iterable[Case]) -> None:
    lines = [
        f"{case.name}\t{row.field}\t{algebra.write_pattern(row.pattern)}\t{row.text}\n"
        for case in cases
        for row in case.rows
    ]
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text("".join(lines))

"""Cases, and the corpus format: case, modulus, pattern and polynomial, separated by tabs."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from . import algebra
from .algebra import Pattern, Sparse

CORPUS_SUITES = (
    *("small", "paper", "algebra", "large", "classic", "extreme"),
    *("modular", "multivariate", "pitfalls"),
)


@dataclass(frozen=True)
class Row:
    modulus: int
    pattern: Pattern
    text: str


@dataclass
class Case:
    """Polynomials over one ring that are timed together."""

    name: str
    rows: list[Row]

    @property
    def modulus(self) -> int:
        return self.rows[0].modulus

    @cached_property
    def variables(self) -> tuple[str, ...]:
        return algebra.variables_of(row.text for row in self.rows)

    @cached_property
    def polynomials(self) -> list[Sparse]:
        polynomials = [algebra.read(row.text, self.variables) for row in self.rows]
        if len(self.variables) == 1:
            # The drivers take lists, and a list is a polynomial in x.
            terms = (f.to_dict() for f in polynomials)
            polynomials = [algebra.ring("x").from_dict(each) for each in terms]
        return [algebra.reduce(f, self.modulus) for f in polynomials]

    @cached_property
    def driver_input(self) -> str:
        """Expanded and reduced, so that every system starts from the same polynomial."""
        if len(self.variables) > 1:
            lines = [" ".join((str(self.modulus), *self.variables))]
            lines += map(algebra.write_sparse, self.polynomials)
        else:
            lines = [str(self.modulus)]
            lines += (algebra.write_dense(algebra.to_dense(f)) for f in self.polynomials)
        return "\n".join(lines) + "\n"

    def fault(self, answers: list[str]) -> str | None:
        """What is wrong with the first wrong answer, if there is one."""
        if len(answers) != len(self.rows):
            return f"{len(answers)} answers for {len(self.rows)} rows"
        for index, (answer, f) in enumerate(zip(answers, self.polynomials, strict=True)):
            try:
                fault = algebra.fault(answer, f, self.modulus, self.rows[index].pattern)
            except (ValueError, TypeError) as error:
                fault = f"the answer is unreadable: {error}"
            if fault:
                return f"row {index + 1}: {fault}"
        return None


def read_cases(path: Path) -> list[Case]:
    cases: dict[str, Case] = {}
    for number, line in enumerate(path.read_text().splitlines(), 1):
        fields = line.split("\t")
        if len(fields) != 4 or not fields[1].isdigit():
            raise SystemExit(f"{path}:{number}: expected case, modulus, pattern and polynomial")
        name, modulus, pattern, text = fields
        case = cases.setdefault(name, Case(name, []))
        case.rows.append(Row(int(modulus), algebra.read_pattern(pattern), text))
        if int(modulus) != case.modulus:
            raise SystemExit(f"{path}:{number}: the rows of a case must share a modulus")
    return list(cases.values())


def write_cases(path: Path, cases: Iterable[Case]) -> None:
    lines = [
        f"{case.name}\t{row.modulus}\t{algebra.write_pattern(row.pattern)}\t{row.text}\n"
        for case in cases
        for row in case.rows
    ]
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text("".join(lines))

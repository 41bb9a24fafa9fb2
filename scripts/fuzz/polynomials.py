"""Integer expressions that can be both evaluated and printed as source."""

import dataclasses
from collections.abc import Iterable, Mapping

# The names that are multiplied, in order, and their factor.
Term = tuple[tuple[str, ...], int]


@dataclasses.dataclass(frozen=True)
class Polynomial:
    terms: tuple[Term, ...]

    def __add__(self, other: "Polynomial | int") -> "Polynomial":
        return collect(self.terms + polynomial(other).terms)

    def __sub__(self, other: "Polynomial | int") -> "Polynomial":
        return self + polynomial(other) * -1

    def __mul__(self, other: "Polynomial | int") -> "Polynomial":
        return collect((tuple(sorted(names + other_names)), factor * by)
                       for names, factor in self.terms
                       for other_names, by in polynomial(other).terms)

    def evaluate(self, values: Mapping[str, int]) -> int:
        total = 0
        for names, product in self.terms:
            for name in names:
                product *= values[name]
            total += product
        return total

    def mentions(self, name: str) -> bool:
        return any(name in names for names, _ in self.terms)

    def substitute(self, name: str, value: "Polynomial | int") -> "Polynomial":
        result = polynomial(0)
        for names, factor in self.terms:
            product = polynomial(factor)
            for each in names:
                product *= value if each == name else polynomial(each)
            result += product
        return result

    def __str__(self) -> str:
        """The same in C and in Fortran."""
        text = ""
        for names, factor in sorted(
                self.terms, key=lambda term: (term[1] < 0, not term[0])):
            number = [str(abs(factor))] * (abs(factor) != 1 or not names)
            sign = "-" if factor < 0 else "+"
            text += f" {sign} {' * '.join([*number, *names])}"
        return text.removeprefix(" +").strip() or "0"


def collect(terms: Iterable[Term]) -> Polynomial:
    factors: dict[tuple[str, ...], int] = {}
    for names, factor in terms:
        factors[names] = factors.get(names, 0) + factor
    return Polynomial(tuple(sorted(term for term in factors.items()
                                   if term[1])))


def polynomial(value: Polynomial | int | str) -> Polynomial:
    """VALUE, which may be a number or a name."""
    if isinstance(value, Polynomial):
        return value
    return collect([((), value) if isinstance(value, int) else ((value,), 1)])

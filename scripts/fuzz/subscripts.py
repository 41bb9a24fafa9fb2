"""Random subscripts that stay within bounds.

A kernel's arguments are chosen before its code.  So a subscript can be drawn
freely, and kept if it is in bounds in every call that the program will make.
The compiler sees only parameters, and cannot know that much.
"""

import dataclasses
import itertools
import random
from collections.abc import Iterator, Sequence

from .polynomials import Polynomial, polynomial

# Two lengths, a small number, a stride that may be zero, and one that is not.
PARAMETERS = ("n", "m", "k", "step", "skip")
N, M, K, STEP, SKIP = map(polynomial, PARAMETERS)
ZERO, ONE = polynomial(0), polynomial(1)

CALLS = 8
# Behind a test at run time, fused loops need 32 iterations.
LONG_LENGTHS = (33, 36, 40)
SHORT_LENGTHS = (1, 2, 3, 9)
LONGEST = max(LONG_LENGTHS)

# Offsets come in families, since those that differ by little are the hardest
# to tell apart.  Lengths are among them, though they are also extents.
OFFSETS = (
    (ZERO,), (ZERO, ONE), (ZERO, ONE), (ZERO, ONE, ONE * 2), (ZERO, ONE * -1),
    (ZERO, K), (K, K + 1), (ZERO, K * SKIP), (ZERO, N, N * 2),
    (ZERO, M, M * 2), (ZERO, N, M), (N, N + 1, N - 1))
STRIDES = (ONE * -1, ONE * 2, STEP, STEP, SKIP)


@dataclasses.dataclass(frozen=True)
class Range:
    """Both ends are included."""

    first: Polynomial
    last: Polynomial

    def length(self) -> Polynomial:
        return self.last - self.first + 1


# By name, from the outermost loop inwards.
Counters = dict[str, Range]
Values = dict[str, int]


class Subscripts:
    """Those of one kernel.  Its habits make neighbouring loops alike."""

    def __init__(self, choices: random.Random, is_signed: bool = True) -> None:
        self.choices = choices
        self.is_signed = is_signed
        self.oddness = choices.choice((0.0, 0.03, 0.15))
        self.offsets: tuple[Polynomial, ...] = choices.choice(OFFSETS)
        self.strides: tuple[Polynomial, ...] = choices.choice((
            (ONE,), (ONE,), (ONE,), (choices.choice(STRIDES),),
            (choices.choice(STRIDES),), (ONE, choices.choice(STRIDES))))
        # Without a length of zero, a length can be that of a row in C.
        short = SHORT_LENGTHS + (0, 0) * (choices.random() < 0.4)
        self.calls = [self.arguments(short) for _ in range(CALLS)]
        self.corners: dict[tuple[tuple[str, Range], ...], list[Values]] = {}

    def arguments(self, short: Sequence[int]) -> Values:
        pick = self.choices.choice
        signs = (1, -1) if self.is_signed else (1,)
        return {"n": pick(pick((LONG_LENGTHS, LONG_LENGTHS, short))),
                "m": pick(pick((LONG_LENGTHS, LONG_LENGTHS, short))),
                "k": self.choices.randint(0, 3),
                "step": pick((0, 1, 2)) * pick(signs),
                "skip": pick((1, 1, 2)) * pick(signs)}

    def odd(self) -> bool:
        return self.choices.random() < self.oddness

    def fits(self, form: Polynomial, bounds: Range,
             counters: Counters) -> bool:
        """FORM is linear in each counter, so the corners decide."""
        key = tuple(counters.items())
        if key not in self.corners:
            self.corners[key] = list(self.find_corners(counters))
        margins = (form - bounds.first, bounds.last - form)
        return all(margin.evaluate(corner) >= 0
                   for corner in self.corners[key] for margin in margins)

    def find_corners(self, counters: Counters) -> Iterator[Values]:
        """The first and last iterations, in each call that has any."""
        for call in self.calls:
            ends = [(each.first.evaluate(call), each.last.evaluate(call))
                    for each in counters.values()]
            if all(first <= last for first, last in ends):
                for corner in itertools.product(*ends):
                    yield call | dict(zip(counters, corner))

    def offset(self) -> Polynomial:
        pick = self.choices.choice
        return pick(pick(OFFSETS) if self.odd() else self.offsets)

    def draw(self, name: str, bounds: Range,
             counters: Counters) -> Polynomial | None:
        """A subscript that moves with the counter NAME, or with none."""
        for attempt in range(6):
            is_last = attempt == 5
            form = ZERO if is_last else self.offset()
            starts = [ZERO, bounds.first]
            if name:
                stride = ONE if is_last else self.choices.choice(
                    STRIDES if self.odd() else self.strides)
                form += stride * polynomial(name)
                # The last two leave room to walk backwards.
                starts = [ZERO, bounds.first - counters[name].first,
                          bounds.first + counters[name].last,
                          bounds.first + counters[name].last * 2]
            for start in starts:
                if self.fits(form + start, bounds, counters):
                    return form + start
        return None

"""Random C loops over views of the same memory.

A view is a pointer to elements, to rows, or to a structure that ends in an
array.  It is a parameter, a local array, or another view shifted by any number
of elements.  Only restrict parameters are sure to be apart.
"""

import dataclasses
import random
import sys
from pathlib import Path

from .polynomials import Polynomial, polynomial
from .subscripts import (LONGEST, ONE, PARAMETERS, SKIP, STEP, ZERO,
                         Counters, K, M, N, Range, Subscripts)

KERNELS = 6
# A view stays within this many elements of the parameter that it comes from.
REACH = 4000
POINTERS = 3
POOL = 2 * REACH * (POINTERS + 1)
LOCAL_LENGTHS = (N + M + 4, N * 4 + M * 4 + 8, polynomial(4 * LONGEST))
# The shifts of one kernel are constants, parameters, or products.  A product
# looks like a number of rows, and need not be one.
SHIFTS = ((ZERO, ONE, ONE, ONE * 2, ONE * -1), (ZERO, ONE, K, N, STEP, N + 1),
          (ZERO, K * SKIP, K * STEP, SKIP * SKIP, K * N))
STRUCTURES = ("flexible", "trailing")

# The pool is allocated, so it has no declared type that a view could violate.
PRELUDE = f"""\
#include <stddef.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
struct flexible {{ T tag; T item[]; }};
struct trailing {{ T tag; T item[1]; }};
static T *pool;
static unsigned long long sum;
__attribute__ ((noipa)) void fill (T *p, int count) {{
  for (int i = 0; i < count; i++) p[i] = i * 7 % 11;
}}
__attribute__ ((noipa)) void mix (const T *p, int count) {{
  for (int i = 0; i < count; i++) {{
    T value = p[i] == p[i] ? p[i] : 0;
    unsigned long long bits = 0;
    memcpy (&bits, &value, sizeof value);
    sum = sum * 1000003 + bits + (bits >> 32);
  }}
}}
__attribute__ ((noipa)) void report (int kernel, T result) {{
  mix (&result, 1);
  mix (pool, {POOL});
  printf ("kernel%d %llx\\n", kernel, sum);
  sum = 0;
  fill (pool, {POOL});
}}
"""

# Each counts {v} from {first} up to below {end}, or down again.
LOOP_FORMS = (
    *[("for ({I} {v} = {first}; {v} < {end}; {v}++) {{", "}}")] * 6,
    ("for ({v} = {first}; {v} < {end}; {v}++) {{", "}}"),
    ("{v} = {first}; while ({v} < {end}) {{", "{v}++; }}"),
    ("for ({I} {v} = {end}; {v}-- > {first};) {{", "}}"),
)


@dataclasses.dataclass(frozen=True)
class View:
    name: str
    # In elements from the view's start: all that it may reach.
    room: Range
    width: Polynomial | None = None
    structure: str = ""
    # Goes before each subscript, for a view that is a base and a distance.
    distance: str = ""
    # Rows of variable length have one type only if a typedef names it.
    row_type: str = ""

    def declaration(self, qualifier: str = "") -> str:
        return self.type(f"{qualifier}{self.name}")

    def type(self, name: str = "") -> str:
        if self.row_type:
            return f"{self.row_type} *{name}"
        if self.width:
            return f"T (*{name})[{self.width}]"
        return (f"struct {self.structure} *{name}" if self.structure
                else f"T *{name}")

    def address(self) -> str:
        if self.distance:
            return f"({self.name} + {self.distance})"
        return f"(T *) {self.name}"


class Kernel:
    def __init__(self, choices: random.Random, is_real: bool) -> None:
        self.choices = choices
        self.operators = "++--*" if is_real else "+-*^"
        self.index_type = choices.choice(
            ("int", "long", "long", "ptrdiff_t", "unsigned", "size_t"))
        self.subscripts = Subscripts(
            choices, self.index_type not in ("unsigned", "size_t"))
        self.odd = self.subscripts.odd
        self.form = choices.choice(LOOP_FORMS)
        self.first = choices.choice((ZERO, ZERO, ZERO, ONE))
        self.ends = choices.choice(((N, M), (N, M), (M, N), (N, N),
                                    (polynomial(LONGEST), N)))
        self.is_nested = choices.random() < 0.25
        # A sum makes fusion pay, also where the loops seem to share no data.
        self.sum_share = choices.choice((0, 0.5, 1))
        self.is_restricted = choices.random() < 0.3
        # Just two views of one kind, alike in all but where they start.
        self.is_pair = choices.random() < 0.3
        self.walks_rows = choices.random() < 0.4
        self.shifts = choices.choice(SHIFTS)
        self.usual = self.shape()
        self.opening: list[str] = []
        self.closing: list[str] = []
        self.attributes = "noipa"
        reach = Range(polynomial(-REACH), polynomial(REACH - 1))
        count = 1 if self.is_pair else choices.randint(1, POINTERS)
        self.parameters = [self.reshape(name, reach) for name in "abc"[:count]]
        self.views = list(self.parameters)
        if not self.is_pair and choices.random() < 0.2:
            self.add_local_array()
        self.row_type = ""
        if self.usual[0] and choices.random() < 0.7:
            self.row_type = "row"
            self.opening.append(f"typedef T row[{self.usual[0]}];")
        for name in "pq"[:2 if self.is_pair else choices.randint(0, 2)]:
            self.add_view(name)
        if self.is_pair:
            self.views = self.views[-2:]
            self.subscripts.offsets, self.subscripts.strides = (ZERO,), (ONE,)
        self.in_use = self.views

    def shape(self) -> tuple[Polynomial | None, str]:
        pick = self.choices.choice
        end = self.ends[self.is_nested]
        width = pick((polynomial(4), polynomial(LONGEST + 2), end, end,
                      end + 2, end + K + 1, N + M))
        if not self.subscripts.fits(width, Range(ONE, width), {}):
            width += 1
        return pick(((None, ""), (None, ""), (width, ""), (width, ""),
                     (width, ""), *((None, name) for name in STRUCTURES)))

    def reshape(self, name: str, room: Range) -> View:
        is_usual = self.is_pair or self.choices.random() < 0.8
        return View(name, room, *(self.usual if is_usual else self.shape()))

    def add_local_array(self) -> None:
        length = self.choices.choice(LOCAL_LENGTHS)
        self.opening.append(f"T local[{length}]; fill (local, {length});")
        self.closing.append(f"mix (local, {length});")
        self.views.append(View("local", Range(ZERO, length - 1)))

    def add_view(self, name: str) -> None:
        parent = self.choices.choice(self.views)
        if parent in self.parameters and self.choices.random() < (
                0.3 if self.is_restricted else 0.05):
            # This is still based on the parameter, so restrict allows it.
            # GCC's own points-to analysis overlooks that.
            if self.is_restricted:
                self.attributes = ('noipa, optimize ("no-tree-pta",'
                                   ' "fp-contract=off")')
            self.opening.append(f"ptrdiff_t to_{name}"
                                f" = {parent.address()} - base;")
            parent = View("base", parent.room, distance=f"to_{name}")
            if self.choices.random() < 0.5:
                self.views.append(parent)
                return
        shift = self.choices.choice(self.shifts)
        # Leave room for the structure's own members.
        if not self.subscripts.fits(
                shift, self.usable(parent.room.first, parent.room.last - 1),
                {}):
            shift = ZERO
        view = self.reshape(name, Range(parent.room.first - shift,
                                        parent.room.last - shift))
        if parent.room.length() != polynomial(2 * REACH):
            # A local array has a declared type.
            view = View(name, view.room)
        if view.width == self.usual[0]:
            view = dataclasses.replace(view, row_type=self.row_type)
        self.opening.append(f"{view.declaration()} = ({view.type()})"
                            f" ({parent.address()} + ({shift}));")
        self.views.append(view)

    def usable(self, first: Polynomial, last: Polynomial) -> Range:
        """An unsigned subscript cannot lead backwards."""
        return Range(first if self.subscripts.is_signed else ZERO, last)

    def row_element(self, view: View, width: Polynomial,
                    counters: Counters) -> str | None:
        names = ["", "", *counters][-2:]
        if len(counters) == 1 and self.walks_rows != self.odd():
            names.reverse()
        anywhere = polynomial(REACH)
        row = self.subscripts.draw(
            names[0], self.usable(anywhere * -1, anywhere), counters)
        column = self.subscripts.draw(names[1], Range(ZERO, width - 1),
                                      counters)
        if row is None or column is None or not self.subscripts.fits(
                row * width, Range(view.room.first, view.room.last - width),
                counters):
            return None
        return f"{view.name}[{row}][{column}]"

    def flat_element(self, view: View, counters: Counters) -> str | None:
        bounds = (Range(ZERO, view.room.last - 1) if view.structure
                  else self.usable(view.room.first, view.room.last))
        outer, inner = ["", "", *counters][-2:]
        index = self.subscripts.draw(inner, bounds, counters)
        if index is not None and outer:
            index += polynomial(outer) * (counters[inner].last + 1)
        if index is None or not self.subscripts.fits(index, bounds, counters):
            return None
        if view.distance:
            return f"{view.name}[{view.distance} + ({index})]"
        return f"{view.name}{'->item' * bool(view.structure)}[{index}]"

    def element(self, counters: Counters) -> str:
        for _ in range(8):
            view = self.choices.choice(self.in_use)
            text = (self.row_element(view, view.width, counters) if view.width
                    else self.flat_element(view, counters))
            if text:
                return text
        return "u"

    def value(self, counters: Counters, depth: int = 1) -> str:
        if self.choices.random() < 0.2:
            return f"(T) {self.choices.choice(('3', 'k', *counters))}"
        if depth == 0 or self.choices.random() < 0.5:
            return self.element(counters)
        return (f"({self.value(counters, depth - 1)}"
                f" {self.choices.choice(self.operators)}"
                f" {self.value(counters, depth - 1)})")

    def statement(self, counters: Counters, scalar: str) -> str:
        if self.odd():
            inner = self.statement(counters, scalar)
            return self.choices.choice((
                *[f"if ({self.element(counters)} > 4) {inner}"] * 7,
                f"do {inner} while (again);"))
        target, operator = self.choices.choice(
            (("", "="), ("", "+="), (scalar, "+=")))
        return (f"{target or self.element(counters)} {operator}"
                f" {self.value(counters)};")

    def loop(self, counters: Counters, scalar: str) -> str:
        depth = len(counters)
        head, tail = (self.choices.choice(LOOP_FORMS) if self.odd()
                      else self.form)
        name, end = "ij"[depth], self.ends[bool(depth) != self.odd()]
        inner = counters | {name: Range(self.first, end - 1)}
        if depth == 0 and self.is_nested:
            body = self.loop(inner, scalar)
        elif depth == 0 and self.choices.random() < 0.15:
            # The inner loop does not see the outer counter, so it may be
            # hoisted.
            alone = {"j": Range(ZERO, self.ends[1] - 1)}
            body = (f"T total = 0; for (j = 0; j < {self.ends[1]}; j++)"
                    f" total += {self.value(alone)};"
                    f" {self.element(inner)} += total;")
        else:
            body = " ".join(self.statement(inner, scalar) for _ in
                            range(self.choices.choice((1, 1, 1, 2))))
            if self.choices.random() < self.sum_share:
                body += f" {scalar} += {self.element(inner)};"
        names = {"I": self.index_type, "v": name, "first": self.first,
                 "end": end}
        return f"{head.format(**names)} {body} {tail.format(**names)}"

    def outer_loop(self, scalar: str) -> str:
        # GCC's own vectorizer takes two structures to be the same or apart,
        # so no loop has more than one.
        chosen = self.choices.choice(
            [view for view in self.views if view.structure] or self.views)
        self.in_use = [view for view in self.views
                       if view == chosen or not view.structure]
        return self.loop({}, scalar)

    def definition(self, name: str) -> str:
        qualifier = "restrict " * self.is_restricted
        parameters = [
            *(f"{self.index_type} {each}" for each in PARAMETERS), "T *base",
            *(view.declaration(qualifier) for view in self.parameters)]
        # A sum of its own for each loop, since a shared one keeps them apart.
        loops = [self.outer_loop(scalar)
                 for scalar in "rstu"[:self.choices.randint(2, 4)]]
        return "\n  ".join((
            f"__attribute__ (({self.attributes}))"
            f" T {name} ({', '.join(parameters)}) {{",
            f"T r = 0, s = 1, t = 2, u = 3; {self.index_type} i, j;"
            " int again = 0;", *self.opening, *loops, *self.closing,
            "return r + s + t + u; }"))

    def arguments(self, call: dict[str, int]) -> str:
        starts = [2 * REACH * (place + 1)
                  for place in range(len(self.parameters))]
        if not self.is_restricted and self.choices.random() < 0.6:
            moved = self.choices.randrange(len(starts))
            starts[moved] = self.choices.choice(starts) + (
                self.choices.choice(self.shifts).evaluate(call))
        return ", ".join((*(str(call[name]) for name in PARAMETERS), "pool",
                          *(f"(void *) (pool + {at})" for at in starts)))


def generate(seed: int) -> str:
    choices = random.Random(seed)
    element = choices.choice(
        ("double", "double", "float", "unsigned", "unsigned long"))
    lines = [f"typedef {element} T;", PRELUDE]
    calls = []
    for number in range(KERNELS):
        kernel = Kernel(choices, element in ("double", "float"))
        lines.append(kernel.definition(f"kernel{number}"))
        calls += [
            f"  report ({number}, kernel{number} ({kernel.arguments(call)}));"
            for call in kernel.subscripts.calls]
    return "\n".join((
        *lines, "int main (void) {",
        f"  fill (pool = malloc ({POOL} * sizeof (T)), {POOL});", *calls,
        "  free (pool);", "}", ""))


if __name__ == "__main__":
    Path(sys.argv[2]).write_text(generate(int(sys.argv[1])))

"""Random Fortran kernels made of loops and of statements on whole arrays.

They reach the same elements under several names: associate names, pointers,
and allocatables that have been moved.
"""

import dataclasses
import random
import sys
from pathlib import Path

from .fortran_arrays import Array, Storage
from .polynomials import Polynomial, polynomial
from .subscripts import (LONGEST, ONE, PARAMETERS, ZERO, Counters, M, N,
                         Range, Subscripts)

KERNELS = 4
ELEMENTS = ("real(8)", "real(8)", "real(4)", "integer", "integer(8)")
SCALARS = ("r", "s", "t", "u")

# The volatile counters keep these loops cheap to compile where they are
# inlined.  The sign of a NaN depends on the order of operands, so it is left
# out.
SUPPORT = """\
module support
  implicit none
  integer(8) :: checksum = 0
contains
  subroutine fill(x, count)
    integer, value :: count
    {element} :: x(count)
    integer, volatile :: i
    do i = 1, count
      x(i) = mod(i * 7, 11)
    end do
  end subroutine
  subroutine mix(x, count)
    integer, value :: count
    {element} :: x(count)
    integer, volatile :: i
    do i = 1, count
      if (x(i) /= x(i)) cycle
      checksum = modulo(checksum * 1000003 + modulo( &
        int(transfer(x(i), 0_{kind}), 8), 2147483647_8), 2147483647_8)
    end do
  end subroutine
  subroutine report(kernel)
    integer, value :: kernel
    print '(a, i0, 1x, z0)', 'kernel', kernel, checksum
    checksum = 0
  end subroutine
end module
"""


def triplet(index: Polynomial, name: str, counter: Range) -> str:
    """The section that INDEX walks over as the counter NAME runs."""
    stride = index.substitute(name, 1) - index.substitute(name, 0)
    return (f"{index.substitute(name, counter.first)}"
            f":{index.substitute(name, counter.last)}"
            + ("" if stride == ONE else f":{stride}"))


class Kernel:
    def __init__(self, choices: random.Random, element: str,
                 name: str) -> None:
        self.choices = choices
        self.element = element
        self.name = name
        self.subscripts = Subscripts(choices)
        self.odd = self.subscripts.odd
        self.index_type = choices.choice(("integer", *["integer(8)"] * 2))
        self.lengths = choices.choice(((N, M), (N, M), (M, N), (M, N),
                                       (polynomial(LONGEST), N)))
        self.is_nested = choices.random() < 0.2
        # A sum makes fusion pay, also where the loops seem to share no data.
        self.sum_share = choices.choice((0, 0.5, 1))
        self.section_share = choices.choice((0, 0, 0, 0.3, 0.9))
        self.form = choices.choice(("up",) * 6 + ("down", "while"))
        self.storage = Storage(choices, element, name)
        self.arrays = [array
                       for each in "abc"[:choices.choice((1, 1, 2, 3))]
                       for array in self.storage.add(each)]
        self.is_associated = False
        if choices.random() < 0.3:
            self.add_grid()

    def add_grid(self) -> None:
        """Make a length both the stride of a matrix and a plain offset."""
        extent = self.lengths[1]
        self.arrays += self.storage.explicit_shape(
            Array("grid", (Range(ONE, extent), Range(ONE, ONE * 2))))
        self.subscripts.offsets = (ZERO, extent, extent * 2)

    def indices(self, array: Array, counters: Counters,
                as_section: bool) -> list[Polynomial] | None:
        """Inner loops usually walk along the first dimension."""
        rank = len(array.bounds)
        if as_section and len(counters) > rank:
            return None
        names = [*reversed(counters), "", ""][:rank]
        if len(counters) == 1 and self.choices.random() < 0.3 or (
                not as_section and self.odd()):
            names.reverse()
        indices = []
        for name, bounds in zip(names, array.bounds):
            index = self.subscripts.draw(name, bounds, counters)
            # The stride of a section must not be zero.
            if index is None or as_section and index.mentions("step"):
                return None
            # An empty section is no excuse for its other subscripts.
            if as_section and not self.subscripts.fits(
                    index, bounds, {name: counters[name]} if name else {}):
                return None
            indices.append(index)
        return indices

    def section(self, array: Array, counters: Counters) -> str | None:
        lengths = [each.length() for each in reversed(counters.values())]
        if (lengths == [each.length() for each in array.bounds]
                and self.choices.random() < 0.7):
            return self.choices.choice(
                (array.name, f"{array.name}({array.deferred()})"))
        indices = self.indices(array, counters, True)
        if indices is None:
            return None
        parts = [next((triplet(index, name, counter)
                       for name, counter in counters.items()
                       if index.mentions(name)), str(index))
                 for index in indices]
        return f"{array.name}({', '.join(parts)})"

    def reference(self, counters: Counters, as_section: bool) -> str | None:
        for _ in range(8):
            array = self.choices.choice(self.arrays)
            if as_section:
                if text := self.section(array, counters):
                    return text
            elif indices := self.indices(array, counters, False):
                return f"{array.name}({', '.join(map(str, indices))})"
        return None

    def combine(self, left: str, right: str) -> str:
        if self.element.startswith("real"):
            return f"({left} {self.choices.choice('+++--*')} {right})"
        # Integers must not overflow.
        return (f"iand({left} {self.choices.choice('+-')} {right},"
                f" int(65535, kind(r)))")

    def value(self, counters: Counters, as_section: bool,
              depth: int = 1) -> str:
        if depth and self.choices.random() < 0.5:
            return self.combine(self.value(counters, as_section, depth - 1),
                                self.value(counters, as_section, depth - 1))
        reference = (self.choices.random() < 0.8
                     and self.reference(counters, as_section))
        number = self.choices.choice(
            ["3", "k", *(() if as_section else counters)])
        conversion = "real" if self.element.startswith("real") else "int"
        return reference or f"{conversion}({number}, kind(r))"

    def statement(self, counters: Counters, scalar: str,
                  as_section: bool = False) -> str:
        target = self.reference(counters, as_section)
        value = self.value(counters, as_section)
        if target is None:
            return "continue"
        chance = self.choices.random()
        if chance < 0.25:
            summed = f"sum({target})" if as_section else value
            return f"{scalar} = {self.combine(scalar, summed)}"
        if chance < 0.65:
            value = self.combine(target, value)
        if self.odd():
            return (f"{'where' if as_section else 'if'} ({target} > 4)"
                    f" {target} = {value}")
        return f"{target} = {value}"

    def do(self, name: str, length: Polynomial, body: list[str]) -> list[str]:
        form = (self.choices.choice(("up", "down", "while")) if self.odd()
                else self.form)
        if form == "while":
            head = [f"{name} = 1", f"do while ({name} <= {length})"]
            body = [*body, f"{name} = {name} + 1"]
        else:
            head = [f"do {name} = 1, {length}" if form == "up"
                    else f"do {name} = {length}, 1, -1"]
        return [*head, *(f"  {line}" for line in body), "end do"]

    def loop(self, scalar: str) -> list[str]:
        length, other = self.lengths[::-1] if self.odd() else self.lengths
        counters = {"i": Range(ONE, length)}
        outer = {"j": Range(ONE, other)}
        if self.is_nested:
            counters = outer | counters
        if self.choices.random() < self.section_share:
            return [self.statement(counters, scalar, True)]
        body = [self.statement(counters, scalar)
                for _ in range(self.choices.choice((1, 1, 1, 2)))]
        if self.choices.random() < self.sum_share:
            term = self.value(counters, False, 0)
            body.append(f"{scalar} = {self.combine(scalar, term)}")
        if self.is_nested:
            return self.do("j", other, self.do("i", length, body))
        if self.choices.random() < 0.15:
            # The inner loop does not see the outer counter, so it may be
            # hoisted.
            term = self.combine("total", self.value(outer, False))
            target = self.reference(counters, False) or scalar
            body = ["total = 0", *self.do("j", other, [f"total = {term}"]),
                    f"{target} = {self.combine(target, 'total')}"]
        return self.do("i", length, body)

    def part_of(self, parent: Array, name: str) -> tuple[Array, str]:
        """A view NAME of all or some of PARENT, and what it stands for."""
        view = Array(name, parent.bounds, parent.is_target)
        if self.choices.random() < 0.4:
            rank = self.choices.randint(1, len(parent.bounds))
            bounds = tuple(Range(ONE, length + self.choices.choice((0, 2)))
                           for length in self.lengths[:rank])
            counters = dict(reversed(list(zip("ij", bounds))))
            section = self.section(parent, counters)
            if section and section != parent.name:
                return dataclasses.replace(view, bounds=bounds), section
        # An empty array has a lower bound of one, but then no subscript fits.
        return view, parent.name

    def rename(self, name: str) -> list[str]:
        """Give an array another NAME.  Return the statements that do so."""
        parent = self.choices.choice(self.arrays)
        declarations = self.storage.kernel.declarations
        closing = self.storage.kernel.closing
        chance = self.choices.random()
        if parent.is_allocatable and not self.is_associated and chance < 0.3:
            moved = dataclasses.replace(parent, name=name)
            self.arrays[self.arrays.index(parent)] = moved
            declarations.append(
                self.storage.declare(moved, moved.deferred(), "allocatable"))
            closing.insert(0, f"call move_alloc({name}, {parent.name})")
            return [f"call move_alloc({parent.name}, {name})"]
        view, selector = self.part_of(parent, name)
        if parent.is_target and chance < 0.7:
            self.arrays.append(view)
            declarations.append(
                self.storage.declare(view, view.deferred(), "pointer"))
            return [f"{name} => {selector}"]
        # gfortran does not take every such name for the target that it is.
        self.arrays.append(dataclasses.replace(view, is_target=False))
        self.is_associated = True
        closing.insert(0, "end associate")
        return [f"associate ({name} => {selector})"]

    def body(self) -> list[str]:
        lines = []
        for name in "pq"[:self.choices.choice((0, 1, 1, 1, 2))]:
            lines += self.rename(name)
        for scalar in SCALARS[:self.choices.randint(2, 4)]:
            lines += self.loop(scalar)
            if self.odd():
                lines += self.rename(f"after_{scalar}")
        return lines

    def module(self) -> list[str]:
        body, storage = self.body(), self.storage
        numbers = ", ".join(PARAMETERS)
        passing = self.choices.choice(("value", "value", "intent(in)"))
        declaration = f"{self.index_type}, {passing} :: {numbers}"
        dummies = ", ".join((numbers, "sums", *storage.arguments))
        actuals = ", ".join((numbers, "sums", *storage.arguments.values()))
        sums = f"{self.element} :: sums({len(SCALARS)})"
        kernel = [
            declaration, sums, f"{self.index_type} :: i, j",
            f"{self.element} :: {', '.join(SCALARS)}, total",
            *storage.kernel.around([
                "; ".join(f"{scalar} = 1" for scalar in SCALARS), *body]),
            f"sums = [{', '.join(SCALARS)}]"]
        caller = [declaration, sums,
                  *storage.caller.around([f"call work({actuals})"]),
                  "call mix(sums, size(sums))"]
        return [
            f"module {self.name}", "  use support", "  implicit none",
            *(f"  {line}" for line in storage.module), "contains",
            f"  subroutine work({dummies})",
            *(f"    {line}" for line in kernel), "  end subroutine",
            f"  subroutine run({numbers})",
            *(f"    {line}" for line in caller), "  end subroutine",
            "end module"]

    def calls(self, number: int) -> list[str]:
        """A loop over a table, so that the arguments are not constants."""
        rows = ", &\n      ".join(
            ", ".join(str(call[name]) for name in PARAMETERS)
            for call in self.subscripts.calls)
        width = len(PARAMETERS)
        size = width * len(self.subscripts.calls)
        arguments = ", ".join(f"table(i + {place})" for place in range(width))
        return [
            "  block", f"    use {self.name}, only: run",
            f"    {self.index_type}, volatile :: table({size}) = [{rows}]",
            f"    do i = 1, {size}, {width}", f"      call run({arguments})",
            f"      call report({number})", "    end do", "  end block"]


def continued(line: str) -> str:
    """A line has at most 132 characters."""
    if len(line) <= 120 or "\n" in line:
        return line
    cut = line.rindex(" ", 0, 120)
    return f"{line[:cut]} &\n{continued('       ' + line[cut:])}"


def generate(seed: int) -> str:
    choices = random.Random(seed)
    element = choices.choice(ELEMENTS)
    lines = [SUPPORT.format(element=element, kind=8 if "8" in element else 4)]
    calls = []
    for number in range(KERNELS):
        kernel = Kernel(choices, element, f"kernel{number}")
        lines += kernel.module()
        calls += kernel.calls(number)
    lines += ["program main", "  use support", "  implicit none",
              "  integer, volatile :: i", *calls, "end program", ""]
    return "\n".join(map(continued, lines))


if __name__ == "__main__":
    Path(sys.argv[2]).write_text(generate(int(sys.argv[1])))

"""The arrays of a random Fortran kernel: where they live, how they arrive.

Every array has storage of its own, except for those that the standard lets
overlap: pointers, assumed-shape targets, and equivalenced variables.
"""

import dataclasses
import random

from .polynomials import Polynomial, polynomial
from .subscripts import LONGEST, ONE, ZERO, K, M, N, Range

FIXED = polynomial(4 * LONGEST + 8)
ROOMY = N * 4 + M * 4 + 8
VECTORS = ((N,), (M,), (N + M + 2,), (ROOMY,), (ROOMY,), (ROOMY,), (FIXED,))
MATRICES = ((N, M), (N, M), (M, N), (N, ONE * 2), (M, ONE * 3), (ONE * 3, N),
            (N + 2, M + 2), (N + M + 2, N + M + 2))
LOWER_BOUNDS = (ONE, ONE, ONE, ONE, ONE, ZERO, ONE * -3, K)
# Enough for the largest matrix, however it is shifted.
POOL = (2 * LONGEST + 3) ** 2


@dataclasses.dataclass(frozen=True)
class Array:
    name: str
    bounds: tuple[Range, ...]
    is_target: bool = False
    is_allocatable: bool = False

    def explicit(self) -> str:
        return ", ".join(
            str(each.last) if each.first == ONE
            else f"{each.first}:{each.last}" for each in self.bounds)

    def deferred(self) -> str:
        return ", ".join(":" for _ in self.bounds)

    def assumed(self) -> str:
        return ", ".join(":" if each.first == ONE else f"{each.first}:"
                         for each in self.bounds)

    def size(self) -> Polynomial:
        product = ONE
        for each in self.bounds:
            product *= each.length()
        return product


@dataclasses.dataclass
class Procedure:
    """What goes around the body of a subroutine."""

    declarations: list[str] = dataclasses.field(default_factory=list)
    opening: list[str] = dataclasses.field(default_factory=list)
    closing: list[str] = dataclasses.field(default_factory=list)

    def enclose(self, opening: str, closing: str) -> None:
        self.opening.append(opening)
        self.closing.insert(0, closing)

    def allocate(self, array: Array) -> None:
        self.enclose(f"allocate ({array.name}({array.explicit()}))",
                     f"deallocate ({array.name})")

    def watch(self, name: str) -> None:
        self.enclose(f"call fill({name}, size({name}))",
                     f"call mix({name}, size({name}))")

    def around(self, body: list[str]) -> list[str]:
        return [*self.declarations, *self.opening, *body, *self.closing]


class Storage:
    """The declarations of a module with a kernel and the kernel's caller."""

    def __init__(self, choices: random.Random, element: str,
                 prefix: str) -> None:
        self.choices = choices
        self.element = element
        self.prefix = prefix
        self.module: list[str] = []
        self.kernel, self.caller = Procedure(), Procedure()
        # The actual argument of each dummy.
        self.arguments: dict[str, str] = {}
        self.has_pool = False
        self.kinds = (*[self.allocatable] * 3, *[self.component] * 2,
                      *[self.explicit_shape] * 3, *[self.assumed_shape] * 2,
                      *[self.overlapping] * 2, self.automatic, self.common)
        self.usual_kind = choices.choice(self.kinds)
        self.usual_shape = self.shape()

    def shape(self) -> tuple[Polynomial, ...]:
        if self.choices.random() < 0.6:
            return self.choices.choice(VECTORS)
        return self.choices.choice(MATRICES)

    def add(self, name: str) -> list[Array]:
        pick = self.choices.choice
        first = pick(LOWER_BOUNDS)
        bounds = tuple(Range(first, first + length - 1)
                       for length in pick((self.usual_shape, self.shape())))
        kind = pick((self.usual_kind, pick(self.kinds)))
        return kind(Array(name, bounds, self.choices.random() < 0.25))

    def declare(self, array: Array, shape: str, *attributes: str) -> str:
        if array.is_target and "pointer" not in attributes:
            attributes += ("target",)
        return (f"{', '.join((self.element, *attributes))}"
                f" :: {array.name}({shape})")

    def place(self, name: str, declaration: str) -> Procedure:
        """Make NAME a module variable, a local or a dummy.  Return the
        procedure that is to set it up."""
        where = self.choices.choice(("module", "local", "dummy"))
        if where == "module":
            self.module.append(declaration)
            return self.caller
        self.kernel.declarations.append(declaration)
        if where == "local":
            return self.kernel
        self.caller.declarations.append(declaration)
        self.arguments[name] = name
        return self.caller

    def allocatable(self, array: Array) -> list[Array]:
        owner = self.place(
            array.name, self.declare(array, array.deferred(), "allocatable"))
        owner.allocate(array)
        owner.watch(array.name)
        return [dataclasses.replace(array, is_allocatable=True)]

    def component(self, array: Array) -> list[Array]:
        attribute = self.choices.choice(("allocatable", "allocatable",
                                         "pointer"))
        name, members = array.name, ("x", "y")[:self.choices.randint(1, 2)]
        self.module += [
            f"type {name}_type",
            *(f"  {self.element}, {attribute} :: {member}({array.deferred()})"
              for member in members), "end type"]
        owner = self.place(
            name, f"type({name}_type){', target' * array.is_target} :: {name}")
        arrays = [Array(f"{name}%{member}", array.bounds,
                        array.is_target or attribute == "pointer",
                        attribute == "allocatable") for member in members]
        for each in arrays:
            owner.allocate(each)
            owner.watch(each.name)
        return arrays

    def pass_own(self, array: Array, strides: list[int]) -> None:
        """Give ARRAY an actual argument that nothing else leads to."""
        lengths = [each.length() * abs(stride)
                   for each, stride in zip(array.bounds, strides)]
        actual = Array(array.name, tuple(Range(ONE, last) for last in lengths))
        self.caller.declarations.append(
            self.declare(actual, actual.explicit()))
        self.caller.watch(array.name)
        sections = (f"1:{last}:{stride}" if stride > 0
                    else f"{last}:1:{stride}"
                    for last, stride in zip(lengths, strides))
        self.arguments[array.name] = array.name + (
            "" if set(strides) == {1} else f"({', '.join(sections)})")

    def assumed_shape(self, array: Array) -> list[Array]:
        is_contiguous = self.choices.random() < 0.3
        self.kernel.declarations.append(self.declare(
            array, array.assumed(), *["contiguous"] * is_contiguous))
        self.pass_own(array, [
            1 if is_contiguous else self.choices.choice((1, 1, 2, -1, -2))
            for _ in array.bounds])
        return [array]

    def explicit_shape(self, array: Array) -> list[Array]:
        self.kernel.declarations.append(self.declare(array, array.explicit()))
        self.pass_own(array, [1] * len(array.bounds))
        return [array]

    def automatic(self, array: Array) -> list[Array]:
        self.kernel.declarations.append(self.declare(array, array.explicit()))
        self.kernel.watch(array.name)
        return [array]

    def overlapping(self, array: Array) -> list[Array]:
        """A part of the pool, which is where all such arrays start."""
        if not self.has_pool:
            self.has_pool = True
            self.module.append(f"{self.element}, target :: pool({POOL})")
            self.caller.watch("pool")
        array = dataclasses.replace(array, is_target=True)
        name, first = array.name, self.choices.choice((ONE, ONE * 2, K + 1,
                                                       N + 1))
        pointer = self.declare(array, array.deferred(), "pointer")
        if self.choices.random() < 0.5:
            owner = self.place(name, pointer)
        else:
            owner = self.caller
            owner.declarations.append(pointer)
            self.kernel.declarations.append(
                self.declare(array, array.assumed()))
            self.arguments[name] = name
        if len(array.bounds) == 1:
            stride = self.choices.choice((1, 1, 2, -1))
            ends = [first, first + (array.size() - 1) * abs(stride)]
            start, end = ends if stride > 0 else reversed(ends)
            owner.opening.append(f"{name}({array.bounds[0].first}:)"
                                 f" => pool({start}:{end}:{stride})")
        else:
            bounds = ", ".join(f"{each.first}:{each.last}"
                               for each in array.bounds)
            owner.opening.append(f"{name}({bounds}) => pool({first}:)")
        return [array]

    def common(self, array: Array) -> list[Array]:
        """Two arrays of a fixed size, one a shifted part of the other."""
        shift = self.choices.choice((0, 1, 2, LONGEST))
        whole = Array(array.name, (Range(ONE, FIXED),))
        part = Array(f"{array.name}_part", (Range(ONE, FIXED - shift),))
        self.module += [
            self.declare(whole, whole.explicit()),
            self.declare(part, part.explicit()),
            f"equivalence ({whole.name}({shift + 1}), {part.name}(1))"]
        if self.choices.random() < 0.5:
            self.module.append(
                f"common /{self.prefix}_{whole.name}/ {whole.name}")
        self.caller.watch(whole.name)
        return [whole, part]

"""Large functions of regular shapes, for the benchmarks of compile time.

Each generator yields the lines of a body with about SIZE statements of GIMPLE,
on the same few variables whatever the size.
"""

import random
from collections.abc import Callable, Iterator

Shape = Callable[[int], Iterator[str]]
VARIABLES = "abcdefgh"


def variable(number: int) -> str:
    return VARIABLES[number % len(VARIABLES)]


def update(number: int) -> str:
    """One statement."""
    return (f"{variable(number)} {'+^-'[number % 3]}="
            f" {variable(number + 1 + number // 8 % 7)};")


def straight_line(size: int) -> Iterator[str]:
    return map(update, range(size))


def expressions(size: int) -> Iterator[str]:
    for n in range(size // 2):
        yield f"{variable(1 + n % 7)} ^= a * {n % (size // 4) + 2};"
        if n % 50 == 0:
            yield f"if (b > {n}) c += d;"


def diamonds(size: int) -> Iterator[str]:
    for n in range(size // 3):
        yield (f"if ({variable(n)} > {n + 1}) {update(n + 2)}"
               f" else {update(n + 5)}")


def nested_ifs(size: int) -> Iterator[str]:
    depth = size // 10
    for n in range(depth):
        yield f"if ({variable(n)} > {n + 1}) {{"
        yield from map(update, range(n, n + 5))
    for n in range(depth):
        yield from map(update, range(n, n + 4))
        yield "}"


def nested_loops(size: int) -> Iterator[str]:
    depth = size // 100
    for n in range(depth):
        yield f"while ({variable(n)} > {n + 1}) {{"
        yield from map(update, range(n, n + 50))
    for n in range(depth):
        yield from map(update, range(n, n + 49))
        yield "}"


def switch(size: int) -> Iterator[str]:
    yield "switch (*p) {"
    for n in range(size // 4):
        yield (f"case {n}: {variable(n)} += {n + 1}; {update(n + 1)}"
               f" {update(n + 2)} {update(n + 3)} break;")
    yield "}"


def interpreter(size: int) -> Iterator[str]:
    count = size // 8
    yield "static void *const table[] = {"
    yield from (f"&&step{n}," for n in range(count))
    yield "&&done }; goto *table[*p++];"
    for n in range(count):
        yield (f"step{n}: {variable(n)} += {n + 1}; {update(n + 1)}"
               f" {update(n + 2)} goto *table[*p++];")
    yield "done:;"


def gotos(size: int) -> Iterator[str]:
    count = size // 4
    choices = random.Random(size)
    for n in range(count):
        yield (f"label{n}: {update(n)} {update(n + 3)} {update(n + 6)}"
               f" if ({variable(n)} > {n + 1})"
               f" goto label{choices.randrange(count)};")


def loads_and_stores(size: int) -> Iterator[str]:
    for n in range(size // 6):
        yield (f"cells[{n * 7 % 4093}] = {variable(n)};"
               f" {variable(n + 1)} += cells[{n * 5 % 4093}] ^ p[{n % 997}];")


def adjacent_loops(size: int) -> Iterator[str]:
    for n in range(size // 7):
        yield (f"for (i = 0; i < count; i++) {{ {variable(n)} += cells[i];"
               f" {update(n + 1)} {update(n + 4)} }}")


SHAPES: dict[str, Shape] = {shape.__name__.replace("_", "-"): shape
                            for shape in (
    straight_line, expressions, diamonds, nested_ifs, nested_loops, switch,
    interpreter, gotos, loads_and_stores, adjacent_loops)}


def write_function(shape: Shape, size: int) -> str:
    return "\n".join([
        "unsigned cells[4096];",
        "unsigned large (unsigned *p, int count)\n{\nint i;",
        *(f"unsigned {name} = p[{n}];" for n, name in enumerate(VARIABLES)),
        *shape(size),
        f"return {' + '.join(VARIABLES)};\n}}\n"])


def write_tangle(variables: int, edges: int) -> str:
    """One region that does not decompose, with all variables live in it."""
    count = edges // 3
    choices = random.Random(edges)

    def some() -> str:
        return f"v{choices.randrange(variables)}"

    return "\n".join([
        "unsigned tangle (unsigned *p)\n{",
        *(f"unsigned v{n} = {n if n % 2 else f'p[{n}]'};"
          for n in range(variables)),
        *(f"label{n}: v{n % variables} = {some()} + {some()};"
          f" if ({some()} > {n}) goto label{choices.randrange(count)};"
          for n in range(count)),
        *(f"p[{n}] = v{n};" for n in range(variables)),
        "return 0;\n}\n"])

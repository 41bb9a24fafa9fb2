"""Random C functions whose blocks and loops have arrays of their own.

Pointers lead into those arrays or just past them, and inner loops find them.
Among that stand loops that never repeat, math calls that set errno, and inline
helpers whose asm needs a constant.
"""

import dataclasses
import itertools
import random
import sys
from pathlib import Path

KERNELS = 6
HELPERS = 2
CALLS = 6
DEEPEST = 3
LENGTHS = (1, 1, 2, 3, 8, 16, 64, 64)
SCALARS = ("s", "t", "u")
# The parameter k is never larger.
LARGEST_K = 5
FUNCTIONS = ("sin", "cos", "tan", "log", "sqrt", "exp", "acos")
# Each function has both good and bad arguments among these.
REALS = ("0.5", "-2.0", "0.0", "1000.0", "INFINITY", "INFINITY", "-INFINITY")

# Unless it optimizes, GCC finds no constant for the asm.  If it does, it takes
# three functions for const although they set errno, so they are hidden then.
PRELUDE = """\
#include <errno.h>
#include <math.h>
#include <stdio.h>
#ifdef __OPTIMIZE__
#define NEED_CONSTANT(value) __asm__ volatile ("" : : "i" (value))
#define HIDE(f) __attribute__ ((noipa)) double hidden_##f (double x) \\
  { return f (x); }
HIDE (sin) HIDE (cos) HIDE (tan)
#define sin hidden_sin
#define cos hidden_cos
#define tan hidden_tan
#else
#define NEED_CONSTANT(value) (void) (value)
#endif
static unsigned sum;
double results[3];
__attribute__ ((noipa)) void note (unsigned x) { sum = sum * 1000003 + x; }
__attribute__ ((noipa)) void fill (unsigned *p, int count, unsigned x) {
  for (int i = 0; i < count; i++) p[i] = x + i;
}
__attribute__ ((noipa)) void report (int kernel, unsigned result) {
  printf ("kernel%d %x %x", kernel, result, sum);
  for (int i = 0; i < 3; i++) {
    printf (" %a", results[i] == results[i] ? results[i] : 0);
    results[i] = 0;
  }
  printf ("\\n");
  sum = errno = 0;
}
"""

# Each repeats its body a few times.
LOOP_FORMS = (
    *[("for (int {v} = 0; {v} < n; {v}++) {{", "}}")] * 3,
    *[("int {v} = 0; while ({v} < n) {{", "{v}++; }}")] * 2,
    ("for (long {v} = k; {v} > 0; {v}--) {{", "}}"),
    ("unsigned {v} = 0; do {{", "}} while (++{v} < 3);"),
)
# All false: by constant propagation, at run time, or openly.
SINGLE_PASSES = ("again", "again", "again > 0", "zero", "0")

# Each with the most elements that it advances {p} by.
SEARCHES = (
    ("for (int j = k; j > 1; j >>= 1) {p}++;", 2),
    ("for (int j = 0; j < k; j++) {p}++;", LARGEST_K),
    ("for (unsigned j = a & 7; j; j &= j - 1) {p} += 2;", 6),
    ("if (a > b) {p}++;", 1),
)


@dataclasses.dataclass(frozen=True)
class Window:
    """An array or a pointer, with the subscripts of elements that are set."""

    name: str
    first: int
    length: int


@dataclasses.dataclass
class Scope:
    depth: int
    counters: list[str]
    windows: list[Window]


def helper(choices: random.Random, name: str) -> str:
    """A function whose first argument is a constant wherever it is called."""
    constants, lines = ["number"], []
    for step in range(choices.randint(4, 9)):
        value = (f"{choices.choice(constants[-2:])} {choices.choice('+*^')}"
                 f" {choices.randint(1, 5)}")
        line = choices.choice((
            f"int code{step} = {value};", f"NEED_CONSTANT ({value});",
            "note (x);", f"x += {value};"))
        if line.startswith("int"):
            constants.append(f"code{step}")
        lines.append(line)
    return ("static inline __attribute__ ((always_inline)) unsigned"
            f" {name} (int number, unsigned x) {{\n"
            f"  {' '.join(lines)} return x; }}")


class Kernel:
    def __init__(self, choices: random.Random) -> None:
        self.choices = choices
        self.numbers = itertools.count()
        self.function = choices.choice(FUNCTIONS)
        # A call or a store would hide most faults of the other statements, so
        # each kernel has only some kinds.
        self.kinds = [self.assignment] * 2 + choices.sample(
            [self.array, self.array, self.array, self.pointer, self.pointer,
             self.found_pointer, self.found_pointer, self.loop, self.loop,
             self.single_pass, self.condition, self.condition, self.math,
             self.call], 6)

    def name(self, stem: str) -> str:
        return f"{stem}{next(self.numbers)}"

    def number(self, value: int) -> str:
        """VALUE, often in a way that the compiler cannot see through."""
        return self.choices.choice((
            str(value), str(value), f"zero + {value}", f"one * {value}"))

    def place(self, scope: Scope) -> str:
        if not scope.windows or self.choices.random() < 0.3:
            return self.choices.choice(SCALARS)
        window = self.choices.choice(scope.windows)
        last = window.first + window.length - 1
        index = self.choices.choice((
            str(window.first), str(last),
            self.number(self.choices.randint(window.first, last)),
            f"{window.first} + {self.choices.choice(['k', *scope.counters])}"
            f" % {window.length}" if window.first >= 0 else str(last)))
        return f"{window.name}[{index}]"

    def value(self, scope: Scope, depth: int = 1) -> str:
        pick = self.choices.choice
        if depth and self.choices.random() < 0.5:
            return (f"({self.value(scope, depth - 1)} {pick('+-*^')}"
                    f" {self.value(scope, depth - 1)})")
        if self.choices.random() < 0.5:
            return self.place(scope)
        return pick(("a", "b", "a * b", "7u",
                     *(f"(unsigned) {name}" for name in scope.counters)))

    def assignment(self, scope: Scope) -> str:
        return (f"{self.place(scope)} {self.choices.choice(('=', '+='))}"
                f" {self.value(scope)};")

    def array(self, scope: Scope) -> str:
        name, length = self.name("array"), self.choices.choice(LENGTHS)
        value = self.value(scope)
        scope.windows.append(Window(name, 0, length))
        return f"unsigned {name}[{length}]" + self.choices.choice((
            f" = {{ {value} }};", f"; fill ({name}, {length}, {value});",
            f"; for (int j = 0; j < {length}; j++) {name}[j] = {value} + j;"))

    def pointer(self, scope: Scope) -> str:
        before = "" if scope.windows else self.array(scope)
        name, window = self.name("p"), self.choices.choice(scope.windows)
        shift = window.first + self.choices.choice(
            (window.length, self.choices.randint(0, window.length)))
        address = self.choices.choice(("&{}[{}]", "{} + ({})")).format(
            window.name, self.number(shift))
        scope.windows.append(Window(name, window.first - shift, window.length))
        return f"{before} unsigned *{name} = {address};"

    def found_pointer(self, scope: Scope) -> str:
        """An array that is reached only through the pointer."""
        array, name = self.name("array"), self.name("p")
        search, most = self.choices.choice(SEARCHES)
        length, value = self.choices.choice(LENGTHS), self.value(scope)
        scope.windows.append(Window(name, 0, length))
        return (f"unsigned {array}[{length + most}], *{name} = {array};"
                f" {search.format(p=name)} fill ({name}, {length}, {value});")

    def block(self, scope: Scope, *counters: str) -> str:
        inner = Scope(scope.depth + 1, [*scope.counters, *counters],
                      list(scope.windows))
        kinds = self.kinds if inner.depth <= DEEPEST else [self.assignment]
        count = self.choices.randint(1, 4) if scope.depth else 5
        lines = [self.choices.choice(kinds)(inner)
                 for _ in range(count if inner.depth < DEEPEST else 1)]
        # What is never read cannot be seen to be wrong.
        lines += [
            f"s = s * 3 + {window.name}"
            f"[{window.first + self.choices.randrange(window.length)}];"
            for window in inner.windows[len(scope.windows):]]
        indent = "\n" + "  " * inner.depth
        return "".join(indent + line for line in lines) + indent

    def loop(self, scope: Scope) -> str:
        name = self.name("i")
        head, tail = self.choices.choice(LOOP_FORMS)
        return (f"{head.format(v=name)}{self.block(scope, name)}"
                f"{tail.format(v=name)}")

    def single_pass(self, scope: Scope) -> str:
        return (f"do {{{self.block(scope)}}}"
                f" while ({self.choices.choice(SINGLE_PASSES)});")

    def condition(self, scope: Scope) -> str:
        test = self.choices.choice((
            "k > 1", f"{self.value(scope)} & 1",
            *(f"{name} > 0" for name in scope.counters)))
        return f"if ({test}) {{{self.block(scope)}}}"

    def math(self, scope: Scope) -> str:
        pick = self.choices.choice
        lines = []
        for _ in range(self.choices.randint(1, 3)):
            function = pick((*[self.function] * 3, pick(FUNCTIONS)))
            lines += [pick(("errno = 0;", "errno = 0;", "errno = k;", "")),
                      f"results[{pick('012')}] = {function} ({pick('xxxy')});",
                      pick((f"{self.place(scope)} += errno;", ""))]
        return " ".join(filter(None, lines))

    def call(self, scope: Scope) -> str:
        value = self.value(scope)
        return self.choices.choice((
            f"note ({value});",
            *(f"t += helper{number} ({self.choices.randint(0, 9)}, {value});"
              for number in range(HELPERS))))

    def definition(self, name: str) -> str:
        scope = Scope(0, [], [])
        body = (self.loop(scope) if self.choices.random() < 0.5
                else self.block(scope))
        return (f"__attribute__ ((noipa)) unsigned {name} (int n, int k,"
                " int zero, int one, unsigned a, unsigned b, double x,"
                " double y) {\n  unsigned s = 1, t = 2, u = 3; int again = 0;"
                f"\n  {body} return s + t * 5 + u * 7; }}")

    def arguments(self) -> str:
        pick, between = self.choices.choice, self.choices.randint
        return (f"{pick((0, 1, 2, 5, 9))}, {between(0, LARGEST_K)}, 0, 1,"
                f" {between(0, 99)}, {between(0, 99)}, {pick(REALS)},"
                f" {pick(REALS)}")


def generate(seed: int) -> str:
    choices = random.Random(seed)
    lines = [PRELUDE, *(helper(choices, f"helper{number}")
                        for number in range(HELPERS))]
    calls = []
    for number in range(KERNELS):
        kernel = Kernel(choices)
        lines.append(kernel.definition(f"kernel{number}"))
        calls += [
            f"  report ({number}, kernel{number} ({kernel.arguments()}));"
            for _ in range(CALLS)]
    return "\n".join((*lines, "int main (void) {", *calls, "}", ""))


if __name__ == "__main__":
    Path(sys.argv[2]).write_text(generate(int(sys.argv[1])))

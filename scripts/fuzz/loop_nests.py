"""Random programs made of loops that may or may not be fused or hoisted.

Each program calls its kernels with lengths from zero up, and with pointers
that are apart, equal or overlapping, and prints a checksum after each call.
No program has undefined behaviour.
"""

import random
import sys
from pathlib import Path


KERNELS = 6
ARRAYS = "abcd"
SCALARS = "stu"
LENGTHS = (0, 1, 2, 7, 33, 40, 48)
# A subscript stays within this many elements of its pointer.
REACH = 2600

PRELUDE = f"""\
#include <stddef.h>
#include <stdio.h>
#include <string.h>
struct box {{ int n; T *p; }};
static T pool[{9 * REACH}], table[64];
static volatile int ticks;
static unsigned long sum;
static void mix (const void *data, size_t size) {{
  for (const char *p = data; size >= 4; p += 4, size -= 4) {{
    unsigned word;
    memcpy (&word, p, 4);
    sum = sum * 1000003 + word;
  }}
}}
__attribute__ ((noipa)) void note (T x) {{ mix (&x, sizeof x); }}
"""

DRIVER = f"""\
static void run (kernel *f, int n, int m, int k, int a, int b, int c, int d) {{
  for (int i = 0; i < {9 * REACH}; i++) pool[i] = i * 7 % 11;
  for (int i = 0; i < 64; i++) table[i] = i % 5;
  struct box box = {{ n, pool + d }};
  T result = f (n, m, k, pool + a, pool + b, pool + c, pool + d, &box);
  for (int i = 0; i < {9 * REACH}; i++) if (pool[i] != pool[i]) pool[i] = 0;
  for (int i = 0; i < 64; i++) if (table[i] != table[i]) table[i] = 0;
  note (result == result ? result : 0);
  mix (pool, sizeof pool);
  mix (table, sizeof table);
  printf ("%lx %d\\n", sum, ticks);
}}
"""

# Each form gives its head, its tail, and its iteration's number as an int.
LOOP_FORMS = (
    *[("for (int {v} = 0; {v} < {n}; {v}++) {{", "}}", "{v}")] * 6,
    *[("for ({v} = 0; {v} < {n}; ++{v}) {{", "}}", "{v}")] * 3,
    ("{v} = 0; while ({v} < {n}) {{", "{v}++; }}", "{v}"),
    ("for (int {v} = 1; {v} <= {n}; {v}++) {{", "}}", "({v} - 1)"),
    ("for (int {v} = 1; {v} < {n}; {v}++) {{", "}}", "{v}"),
    ("for (int {v} = {n} - 1; {v} >= 0; {v}--) {{", "}}", "{v}"),
    ("for (int {v} = 0; {v} < 2 * {n}; {v} += 2) {{", "}}", "({v} / 2)"),
    ("for (int {v} = 0; {v} < {n}; {v} += 3) {{", "}}", "{v}"),
    ("for (long {v} = 0; {v} != {n}; {v}++) {{", "}}", "{v}"),
    ("for (size_t {v} = 0; {v} < (size_t) {n}; {v}++) {{", "}}", "(long) {v}"),
    ("for (unsigned {v} = 0; {v} < (unsigned) {n}; {v}++) {{", "}}",
     "(long) {v}"),
    ("{v} = {n}; while ({v}-- > 0) {{", "}}", "{v}"),
    ("{v} = 0; do {{", "}} while (++{v} < {n});", "{v}"),
    ("for (T *w{v} = b; w{v} < b + {n}; w{v}++) {{", "}}", "(w{v} - b)"),
    ("for (unsigned char {v} = 250; {v} != (unsigned char) (250 + {n});"
     " {v}++) {{", "}}", "({v} & 31)"),
)


class Kernel:
    """One function.  Its habits make neighbouring loops alike."""

    def __init__(self, choices: random.Random, is_real: bool) -> None:
        self.choices = choices
        self.is_real = is_real
        self.form = choices.choice(LOOP_FORMS)
        self.bound = choices.choice(("n", "n", "n", "box->n", "40"))
        self.oddness = choices.choice((0.02, 0.1, 0.3))
        self.arrays = list(ARRAYS) + ["box->p"] * choices.randint(0, 1)

    def odd(self) -> bool:
        return self.choices.random() < self.oddness

    def element(self, indices: list[str]) -> str:
        pick = self.choices.choice
        index = indices[-1] if indices else "k"
        if len(indices) > 1 and self.choices.random() < 0.7:
            index = f"{indices[0]} * {pick(('m', '48', '48'))} + {index}"
        elif self.odd():
            index = pick((f"{index} + 1", f"{index} - 1", f"{index} + k",
                          f"2 * {index}", f"n - {index}", f"{index} * k",
                          f"{index} + n", "3", f"{index} % 4"))
        if self.odd() and indices:
            return f"table[{indices[-1]} + {pick((0, 1))}]"
        return f"{pick(self.arrays)}[{index}]"

    def value(self, indices: list[str], depth: int = 2) -> str:
        pick = self.choices.choice
        if self.odd():
            leaves = [*SCALARS, "(T) k", "(T) 3", "(T) (100 / (k | 1))",
                      *(f"(T) ({index} * 5)" for index in indices)]
            return str(self.choices.choice(leaves))
        if depth == 0 or self.choices.random() < 0.4:
            return self.element(indices)
        return (f"({self.value(indices, depth - 1)}"
                f" {pick('+-*' if self.is_real else '+-*^')}"
                f" {self.value(indices, depth - 1)})")

    def statement(self, indices: list[str]) -> str:
        pick = self.choices.choice
        scalar, value = pick(SCALARS), self.value(indices)
        if self.odd():
            return pick((
                f"if ({self.element(indices)} > 4) {self.statement(indices)}",
                f"if (k > 1) {scalar} = (T) k * 3 + 1;"
                f" else {scalar} = (T) m * 5;",
                f"{scalar} = {value};", "ticks++;", f"note ({scalar} > 9);",
                f"if ({value} > 30) {'break' if indices else 'return 1'};",
                f"{scalar} += (T) i;", "box->n = n / 2;"))
        return pick((f"{self.element(indices)} = {value};",
                     f"{self.element(indices)} += {value};",
                     f"{scalar} += {value};"))

    def loop(self, indices: list[str], depth: int, reduces: str = "") -> str:
        head, tail, number = (self.choices.choice(LOOP_FORMS) if self.odd()
                              else self.form)
        names = {"v": "ijl"[depth],
                 "n": "m" if bool(depth) != self.odd() else self.bound}
        inner = [*indices, number.format(**names)]
        if reduces:
            body = f"{reduces} += {self.value(inner)};"
        else:
            body = " ".join(self.step(inner, depth + 1)
                            for _ in range(self.choices.randint(1, 2)))
        return f"{head.format(**names)} {body} {tail.format(**names)}\n"

    def step(self, indices: list[str], depth: int) -> str:
        chance = self.choices.random()
        if depth > 1 or chance > 0.3:
            return self.statement(indices)
        if chance < 0.15:
            return self.loop(indices, depth)
        scalar = self.choices.choice(SCALARS)
        reduces = self.choices.choice((scalar, scalar, ""))
        invariant = f"{scalar} = 1; {self.loop([], depth, reduces)}"
        if self.odd():
            invariant = f"if ({self.element(indices)} > 2) {{ {invariant} }}"
        return f"{invariant} {self.element(indices)} = {scalar};"

    def body(self) -> str:
        parts = []
        for _ in range(self.choices.randint(2, 4)):
            if self.choices.random() < 0.1:
                repeated = f"s = 0; {self.loop([], 0, 's')}"
                parts += [repeated, "t += s;", repeated]
            else:
                parts.append(self.loop([], 0))
            if self.choices.random() < 0.3:
                parts.append(self.statement([]))
        result = self.choices.choice(("s + t + u", "s + t + u + (T) (i + j)",
                                      "s"))
        return ("T s = 1, t = 2, u = 3; int i = 0, j = 0;\n"
                f"{' '.join(parts)} return {result};")


def generate(seed: int) -> str:
    choices = random.Random(seed)
    element = choices.choice(("double", "float", "unsigned", "unsigned long"))
    parameters = "int n, int m, int k, {}, struct box *box"
    plain = parameters.format(", ".join(f"T *{name}" for name in ARRAYS))
    lines = [f"typedef {element} T;", PRELUDE, f"typedef T kernel ({plain});",
             DRIVER]
    calls = []
    for number in range(KERNELS):
        kernel = Kernel(choices, element in ("double", "float"))
        restricted = choices.random() < 0.3 and "box->p" not in kernel.arrays
        lines.append(
            f"__attribute__ ((noipa)) T kernel{number} ("
            f"{plain.replace('T *', 'T *restrict ') if restricted else plain})"
            f" {{\n{kernel.body()}\n}}")
        for _ in range(10):
            starts = [(2 * place + 1) * REACH for place in range(len(ARRAYS))]
            n, m = choices.choice(LENGTHS), choices.choice(LENGTHS)
            if not restricted and choices.random() < 0.6:
                moved, near = choices.sample(range(len(ARRAYS)), 2)
                starts[moved] = starts[near] + choices.choice((-1, 1)) * (
                    choices.choice((0, 1, 2, n - 1, n, m - 1, m, 2 * n - 2)))
            arguments = (n, m, choices.randint(0, 3), *starts)
            calls.append(f"  run (kernel{number}, {str(arguments)[1:-1]});")
    return "\n".join([*lines, "int main (void) {", *calls, "}", ""])


if __name__ == "__main__":
    Path(sys.argv[2]).write_text(generate(int(sys.argv[1])))

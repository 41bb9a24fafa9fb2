"""Random loop nests, for distribute, interchange, jam and tile.

They are imperfect, triangular and up to four deep, with sums in scalars and in
memory, conditionals and calls.  The same tree is written in C on flat arrays
or arrays of variable length or rows behind pointers, in C++ on a matrix class,
or in Fortran on arrays of assumed shape.  Each is run on odd sizes, and but
for Fortran on arrays that overlap, on rows that are too short, and with
indices that wrap.  No program has undefined behaviour.
"""

import random
import re
import sys
from pathlib import Path

CALLS = 12
COUNTERS = "ijkl"
MATRICES = "abc"
VECTORS = "xy"
SIZES = (0, 1, 3, 8, 9, 13, 17, 21, 33, 34, 37)
# A subscript lies from -MARGIN up to SIDE - MARGIN.
SIDE = 80
MARGIN = 4
CELLS = SIDE * SIDE

C_PRELUDE = f"""\
#include <errno.h>
#include <math.h>
#include <stddef.h>
#include <stdio.h>
#include <string.h>
#define HARNESS __attribute__ ((noipa, no_dfg, optimize (1)))
static T pool[{8 * CELLS}];
static int order[{SIDE}];
HARNESS void reset (void) {{
  for (int i = 0; i < {8 * CELLS}; i++) pool[i] = (T) (i * 7 % 13) / (T) SCALE;
  for (int i = 0; i < {SIDE}; i++) order[i] = i * 5 % 9;
  errno = 0;
}}
HARNESS T **rows (T *first, int lda, int shuffle) {{
  static T *tables[3][{SIDE}];
  static int next;
  T **table = tables[next++ % 3] + {MARGIN};
  for (int i = -{MARGIN}; i < {SIDE - MARGIN}; i++)
    table[i] = first + (i ^ shuffle) * lda;
  return table;
}}
HARNESS void report (T result) {{
  unsigned long sum = errno, word = 0;
  for (int i = 0; i <= {8 * CELLS}; i++) {{
    T x = i < {8 * CELLS} ? pool[i] : result;
    if (x != x) x = 0;
    memcpy (&word, &x, sizeof x);
    sum = sum * 1000003 + word;
  }}
  printf ("%lx\\n", sum);
}}
"""

MATRIX_CLASS = """\
struct matrix {
  T *data;
  long columns;
  T &operator() (long i, long j) { return data[i * columns + j]; }
};
"""


class Writer:
    """The kernel of one program.  Subscripts count from zero."""

    def __init__(self, seed: int, suffix: str) -> None:
        self.choices = random.Random(seed)
        self.is_fortran = suffix == ".f90"
        self.style = {".f90": "fortran", ".cc": "class"}.get(
            suffix, self.choices.choice(
                ("flat", "flat", "narrow", "rows", "fixed", "table")))
        self.element = self.choices.choice(
            ("double", "double", "float", "unsigned", "unsigned long"))
        self.is_real = self.is_fortran or self.element in ("double", "float")
        self.counter = self.choices.choice(
            ("int", "int", "long", "size_t", "unsigned"))
        self.oddness = 0.0
        self.slope = 0.0  # How often a bound is triangular.
        self.written: list[str] = []

    def odd(self) -> bool:
        return self.choices.random() < self.oddness

    def subscript(self, counter: str, counters: str) -> str:
        if not self.odd():
            return counter
        other = self.choices.choice(counters)
        return self.choices.choice((
            f"{counter} + 1", f"{counter} - 1", f"{counter} - 2", "2",
            f"{counter} + {other}", f"2 * {counter}", f"40 - {counter}",
            f"order({counter})" if self.is_fortran else f"order[{counter}]"))

    def place(self, counters: str, arrays: list[str]) -> str:
        array = self.choices.choice(arrays)
        chosen = (self.choices.sample(counters, 2) if len(counters) > 1
                  else [counters, counters])
        row, column = (self.subscript(each, counters) for each in chosen)
        if self.is_fortran:
            return (f"{array}({row})" if array in VECTORS
                    else f"{array}({column}, {row})")
        row, column = f"(long) (int) ({row})", f"(long) (int) ({column})"
        if not self.odd():
            row, column = (re.sub(r"\(int\) \((\w)\)", r"\1", each)
                           for each in (row, column))
        if array in VECTORS:
            if self.odd() and self.odd():
                row = f"(unsigned char) ({chosen[0]} + skew)"
            return f"{array}[{row}]"
        if self.style == "narrow" and not self.odd():
            return f"{array}[{chosen[0]} * (unsigned) lda + {chosen[1]}]"
        return {"flat": f"{array}[{row} * lda + {column}]",
                "narrow": f"{array}[{row} * lda + {column}]",
                "class": f"{array} ({row}, {column})"}.get(
                    self.style, f"{array}[{row}][{column}]")

    def value(self, counters: str, scalars: list[str], depth: int = 1) -> str:
        pick = self.choices.choice
        if depth:
            operands = [self.value(counters, scalars, pick((0, 0, depth - 1)))
                        for _ in range(2)]
            operator = pick("**+-/" if self.is_real and self.odd() else "**+-")
            return f"({operands[0]} {operator} {operands[1]})"
        if self.odd() or (scalars and self.choices.random() < 0.15):
            number = pick(counters)
            return pick((*scalars, *scalars, "alpha",
                         number if self.is_fortran else f"(T) {number}"))
        arrays = [array for array in MATRICES + VECTORS
                  if array not in self.written or self.odd()]
        return self.place(counters, arrays)

    def assign(self, target: str, value: str, adds: bool) -> str:
        value = f"{target} + {value}" if adds else value
        return f"{target} = {value}" + ("\n" if self.is_fortran else ";\n")

    def conditional(self, test: str, body: str, otherwise: str = "") -> str:
        if self.is_fortran:
            return f"if ({test}) then\n{body}else\n{otherwise}end if\n"
        return f"if ({test}) {{ {body} }} else {{ {otherwise} }}\n"

    def statement(self, counters: str, scalars: list[str]) -> str:
        pick = self.choices.choice
        value = self.value(counters, scalars, pick((1, 1, 2)))
        if self.is_real and self.choices.random() < 0.1:
            absolute = "abs" if self.is_fortran else pick(("fabs", ""))
            value = (f"(sqrt ({absolute} (alpha * {value})) / alpha"
                     f" / {self.value(counters, scalars)})")
        if self.odd() and self.odd():
            return self.conditional(
                f"{value} > {self.value(counters, scalars, 0)}",
                self.statement(counters, scalars),
                pick(("", self.statement(counters, scalars))))
        if scalars and self.choices.random() < 0.6:
            scalar = scalars[-1] if not self.odd() else pick(scalars)
            return self.assign(scalar, value, not self.odd())
        if self.odd() and self.odd():
            return self.assign("total", value, pick((True, False)))
        if len(counters) < 3 and not self.is_fortran and self.odd():
            return self.assign("*out++", value, False)
        # Often the innermost loop does not move the target.
        outer = counters[:-1] if len(counters) > pick((2, 4)) else counters
        return self.assign(self.place(outer, self.written), value,
                           pick((True, True, False)))

    def loop(self, counters: str, body: str) -> str:
        pick = self.choices.choice
        name = counters[-1]
        first, end, step = "0", pick(("n", "m", "n", "m", "19")), 1
        if len(counters) > 3:
            end = "9"
        elif len(counters) > 1 and self.choices.random() < self.slope:
            outer = pick(counters[:-1] + counters[-2])
            first, end = pick(((outer, end), (f"{outer} + 1", end),
                               ("0", outer), ("0", f"{outer} + 1")))
        elif self.odd():
            first, step = pick((("1", 1), ("0", 2), ("1", 3), ("0", -1),
                                ("0", -2)))
        if self.is_fortran:
            bounds = (f"{end} - 1, {first}, {step}" if step < 0
                      else f"{first}, {end} - 1, {step}")
            return f"do {name} = {bounds}\n{body}end do\n"
        bound = f"({self.counter}) ({end})"
        test = (pick((f"{name} + 2 < {bound}", f"{name} + 1 <= {bound}"))
                if self.odd() else f"{name} < {bound}")
        head = (f"long {name} = (long) ({end}) - 1; {name} >= 0;"
                f" {name} -= {-step}"
                if step < 0 else
                f"{self.counter} {name} = {first}; {test}; {name} += {step}")
        return f"for ({head}) {{\n{body}}}\n"

    def body(self, counters: str, scalars: list[str], deepest: int) -> str:
        if len(counters) == deepest:
            return "".join(self.statement(counters, scalars)
                           for _ in range(self.choices.choice((1, 1, 2, 3))))
        before = after = ""
        if len(counters) == deepest - 1 and self.choices.random() < 0.5:
            scalar = f"s{len(counters)}"
            if not self.odd():
                before = self.assign(scalar, self.value(counters, scalars, 0),
                                     False)
            after = self.assign(self.place(counters, self.written), scalar,
                                self.odd())
            scalars = [*scalars, scalar]
        elif self.choices.random() < 0.3:
            before = self.statement(counters, scalars)
        inner = COUNTERS[:len(counters) + 1]
        return before + "".join(
            self.loop(inner, self.body(inner, scalars, deepest))
            for _ in range(self.choices.choice((1, 1, 1, 2)))) + after

    def element_at(self, array: str, row: str, column: str) -> str:
        if self.is_fortran:
            return f"{array}({column}, {row})"
        row, column = f"(long) ({row})", f"(long) ({column})"
        if self.style in ("flat", "narrow"):
            return f"{array}[{row} * lda + {column}]"
        return (f"{array} ({row}, {column})" if self.style == "class"
                else f"{array}[{row}][{column}]")

    def plain_loop(self, name: str, end: str, body: str) -> str:
        if self.is_fortran:
            return f"do {name} = 0, {end} - 1\n{body}end do\n"
        return f"for (int {name} = 0; {name} < {end}; {name}++) {{\n{body}}}\n"

    def sweeps(self) -> str:
        """Nests in a row that read the rows of each other, as in a stencil."""
        pick = self.choices.choice
        nests = []
        for _ in range(pick((2, 2, 3))):
            target, source = self.choices.sample(MATRICES, 2)
            terms = [self.element_at(pick((source, source, target)),
                                     f"i + ({pick((-2, -1, 0, 1, 1, 2))})",
                                     f"j + ({pick((-1, 0, 0, 1))})")
                     for _ in range(2)]
            statement = self.assign(self.element_at(target, "i", "j"),
                                    " - ".join(terms), False)
            if self.choices.random() < 0.3:
                row = pick(("i + k", "i + k", "i + 1 - k", "k", "j"))
                statement = self.plain_loop(
                    "k", pick(("2", "3", "5")), self.assign(
                        self.element_at(target, "i", "j"),
                        self.element_at(source, row, pick("jji")), True))
            nests.append(self.plain_loop(
                "i", pick(("n", "n", "n - 1", "m")), self.plain_loop(
                    "j", pick(("m", "m", "m", "i", "i + 1", "i + 3")),
                    statement)))
        return "".join(nests)

    def substitution(self) -> str:
        """A triangular solve, or a nest that only looks like one."""
        pick = self.choices.choice
        fixed = pick(("2", "i"))

        def unknown(index: str) -> str:
            return self.element_at("c", fixed, index)

        total = pick(("s1", unknown("j")))
        term = (f"{self.element_at(pick('ac'), 'j', 'k')}"
                f" * {unknown(pick(('k', 'k', 'k', 'k + 1', 'k - 1')))}")
        inner = self.plain_loop(
            "k", pick(("j", "j", "j", "j + 1", "j - 1", "2 * j", "n - j")),
            self.assign(total, f"{total} - {term}", False))
        body = (self.assign(total, self.value("j", [], 0), False) + inner
                + self.assign(unknown(pick(("j", "j", "j", "j + 1", "j - 1"))),
                              f"{total} / 16", False)
                + self.statement("j", ["s1"]) * self.odd())
        nest = self.plain_loop("j", "n", body)
        return self.plain_loop("i", "m", nest) if fixed == "i" else nest

    def nest(self) -> str:
        pick = self.choices.choice
        self.oddness = pick((0.0, 0.0, 0.05, 0.15, 0.4))
        self.slope = pick((0.0, 0.2, 0.6))
        self.written = self.choices.sample(MATRICES + VECTORS, pick((1, 2)))
        deepest = pick((1, 2, 2, 2, 3, 3, 3, 4))
        if self.choices.random() < 0.2:
            return pick((self.sweeps, self.substitution))()
        return self.loop("i", self.body("i", ["s0"] * (deepest == 1), deepest))

    def kernel(self) -> str:
        return "".join(self.nest() for _ in range(self.choices.choice((1, 2))))

    def c_call(self, overlaps: bool) -> str:
        pick = self.choices.choice
        n, m = pick(SIZES), pick(SIZES)
        lda = pick((SIDE, SIDE, SIDE, n, m, max(n - 1, 0), 3, 0))
        if self.style in ("rows", "fixed"):
            lda = SIDE
        starts = [place * CELLS + MARGIN * (SIDE + 1) for place in range(1, 7)]
        if overlaps and self.choices.random() < 0.4:
            moved, near = self.choices.sample(range(6), 2)
            starts[moved] = starts[near] + pick((-1, 1)) * pick(
                (0, 1, n, lda, n * lda, m * lda - 1, (n - 1) * lda + m))
        pointers = [f"pool + {start}" for start in starts]
        if self.style == "table":
            pointers[:3] = (f"rows ({pointer}, {lda}, {pick((0,) * 7 + (3,))})"
                            for pointer in pointers[:3])
        return (f"  reset (), report (kernel ({n}, {m}, {lda},"
                f" {', '.join(pointers)}, 2, {pick((0, 0, 3, 240))}));")

    def c_program(self) -> str:
        restrict = "__restrict " * (self.choices.random() < 0.2)
        views = "".join({
            "class": f"matrix {name} = {{ p{name}, lda }};",
            "rows": f"T (*{name})[lda] = (void *) p{name};",
            "fixed": f"T (*{name})[{SIDE}] = (void *) p{name};",
            "table": f"T **{name} = p{name};",
        }.get(self.style, f"T *{name} = p{name};") for name in MATRICES)
        pointers = ", ".join(
            [f"T *{'*' * (self.style == 'table')}{restrict}p{name}"
             for name in MATRICES]
            + [f"T *{restrict}{name}" for name in (*VECTORS, "out")])
        return "\n".join([
            f"typedef {self.element} T;",
            f"#define SCALE {8 if self.is_real else 1}", C_PRELUDE,
            MATRIX_CLASS if self.style == "class" else "",
            "__attribute__ ((noipa)) T kernel (int n, int m, int lda,"
            f" {pointers}, T alpha, int skew) {{\n{views}"
            " T total = 1, s0 = 1, s1 = 2, s2 = 3, s3 = 4;",
            f"{self.kernel()} return total{' + s0 + s1 + s2' * self.odd()};",
            "}\nHARNESS int main (void) {",
            *(self.c_call(not restrict) for _ in range(CALLS)), "}", ""])

    def fortran_program(self) -> str:
        low = -MARGIN
        is_whole = self.choices.random() < 0.4
        shape = f"{low}:{SIDE + low - 1}" if is_whole else f"{low}:"
        lines = [
            "module kernels", "implicit none", f"integer :: order(0:{SIDE})",
            "contains", "real(8) function kernel(n, m, a, b, c, x, y, alpha)"
            " result(total)", "integer, intent(in) :: n, m",
            f"real(8), dimension({shape}, {low}:{'*' * is_whole}) :: a, b, c",
            f"real(8), dimension({shape}) :: x, y",
            "real(8) :: alpha, s0, s1, s2, s3", "integer :: i, j, k, l",
            "total = 1; s0 = 1; s1 = 2; s2 = 3; s3 = 4",
            f"{self.kernel()}end function"]
        calls = []
        for _ in range(CALLS // 2):
            flip = "" if is_whole else self.choices.choice(
                ("", "", f"({SIDE}:1:-1, :)", f"(:, {SIDE}:1:-1)"))
            calls.append(
                f"call reset; n = {self.choices.choice(SIZES)};"
                f" m = {self.choices.choice(SIZES)}\ncall report("
                f"kernel(n, m, a{flip}, b, c{flip}, x, y, 2d0))")
        return "\n".join([
            *lines, "end module", "program main", "use kernels",
            "implicit none", "integer, volatile :: n, m",
            f"real(8), dimension({SIDE}, {SIDE}) :: a, b, c",
            f"real(8) :: x({SIDE}), y({SIDE})", *calls, "contains",
            "subroutine reset", "integer :: i",
            "a = reshape([(mod(i * 7, 13) / 8d0, i = 1, size(a) + 0 * n)],"
            " shape(a))", "b = 1 - a / 2; c = transpose(a)",
            "x = a(:, 3); y = b(5, :)",
            f"order = [(mod(i * 5, 9), i = 0, {SIDE})]", "end subroutine",
            "subroutine report(total)", "real(8) :: total",
            "real(8), allocatable :: all(:)", "integer(8) :: hash",
            "integer :: i", "all = [a, b, c, x, y, total]; hash = 0",
            "do i = 1, size(all)", "if (all(i) == all(i)) &",
            "hash = ieor(ishftc(hash, 7), transfer(all(i), hash))", "end do",
            "print *, hash", "end subroutine", "end program", ""])


def write_program(seed: int, path: Path) -> None:
    writer = Writer(seed, path.suffix)
    path.write_text(writer.fortran_program() if writer.is_fortran
                    else writer.c_program())


if __name__ == "__main__":
    write_program(int(sys.argv[1]), Path(sys.argv[2]))

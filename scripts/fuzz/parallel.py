"""Random loops, to which the patches of the argument openmp are applied.

The loops have private variables, last values, reductions, second counters,
work arrays, tiles and calls, and near misses of each.  All arithmetic is on
integers, so no order of a reduction rounds differently.  The patched program
must print the same with real threads, and with its iterations shuffled.
"""

import random
import re
from pathlib import Path

from .. import toolchain

SCALARS = ("s", "t", "u", "g")
SIZES = (0, 1, 2, 7, 19, 24)
SIDE = 80
THREAD_COUNTS = (2, 5)

C_PRELUDE = f"""\
#include <stdio.h>
typedef unsigned T;
#define MIN(x, y) ((x) < (y) ? (x) : (y))
T a[{SIDE}], b[{SIDE}], q[{SIDE}][{SIDE}], flat[{SIDE * SIDE}], g;
static T twice (T x) {{ return 2 * x + 1; }}
static T peek (int i) {{ return a[i] + g; }}
static void add (T *to, T x) {{ *to += x; }}
static void note (T x) {{ g += x; }}
static void fill (T *to, T x) {{
  for (int i = 0; i < 8; i++)
    to[i] = x + i;
}}
"""

C_MAIN = f"""\
__attribute__ ((no_dfg)) static void run (int n, int m) {{
  for (int i = 0; i < {SIDE * SIDE}; i++) {{
    a[i % {SIDE}] = i % 11, b[i % {SIDE}] = i % 7;
    flat[i] = q[i / {SIDE}][i % {SIDE}] = i % 13;
  }}
  g = 3;
  T sum = kernel (n, m, b, b + n % 2 * 3) + 5 * g;
  for (int i = 0; i < {SIDE * SIDE}; i++)
    sum = sum * 31 + a[i % {SIDE}] + 3 * b[i % {SIDE}] + 5 * flat[i]
          + 7 * q[i / {SIDE}][i % {SIDE}];
  printf ("%u\\n", sum);
}}
"""

FORTRAN_PRELUDE = f"""\
module data
implicit none
integer(8) :: a(0:{SIDE}), b(0:{SIDE}), flat(0:{SIDE * SIDE}), g
integer(8), allocatable :: q(:, :)
contains
integer(8) function twice(x)
integer(8), intent(in) :: x
twice = 2 * x + 1
end function
integer(8) function peek(i)
integer, intent(in) :: i
peek = a(i) + g
end function
subroutine add(to, x)
integer(8) :: to, x
to = to + x
end subroutine
subroutine note(x)
integer(8) :: x
g = g + x
end subroutine
subroutine fill(to, x)
integer(8) :: to(0:7), x
integer :: i
do i = 0, 7
to(i) = x + i
end do
end subroutine
"""

FORTRAN_RUN = f"""\
subroutine run(n, m)
integer :: n, m, i
integer(8) :: total
a = [(mod(i, 11), i = 0, {SIDE})]; b = a / 2; g = 3
flat = [(mod(i, 13), i = 0, {SIDE * SIDE})]
q(:, :) = reshape(flat(1:), shape(q))
total = kernel(n, m)
print *, total, g, sum(a * [(i, i = 0, {SIDE})]), sum(ieor(a, b)), &
  sum(flat * [(i, i = 0, {SIDE * SIDE})]), sum(q * (transpose(q) + 1))
end subroutine
end module
"""


class Writer:
    def __init__(self, seed: int, suffix: str) -> None:
        self.choices = random.Random(seed)
        self.is_fortran = suffix == ".f90"
        self.has_vectors = suffix == ".cc"
        self.oddness = 0.0

    def odd(self) -> bool:
        return self.choices.random() < self.oddness

    def at(self, array: str, *indices: str) -> str:
        if self.is_fortran:
            return f"{array}({', '.join(reversed(indices))})"
        return array + "".join(f"[{index}]" for index in indices)

    def number(self, index: str) -> str:
        return f"int({index}, 8)" if self.is_fortran else f"(T) ({index})"

    def index(self, counter: str) -> str:
        if not self.odd():
            return counter
        return self.choices.choice((
            f"{counter} + 1", f"2 * {counter}", f"2 * {counter} + 1", "3",
            f"{counter} + n", f"30 - {counter}", f"{counter} / 2", "k"))

    def element(self, counters: str) -> str:
        pick = self.choices.choice
        first, last = self.index(counters[0]), self.index(counters[-1])
        if len(counters) > 1 and not self.odd():
            return pick((self.at("q", first, last), self.at("q", first, last),
                         self.at("q", last, first),
                         self.at("flat", f"({first}) * m + {last}")))
        arrays = "ab" + "ab" * self.is_fortran + "vw" * self.has_vectors
        if not self.is_fortran and self.odd():
            arrays = "pr"
        return self.at(pick(arrays).replace("w", "z"), pick((first, last)))

    def value(self, counters: str, depth: int = 1) -> str:
        pick = self.choices.choice
        if depth and self.choices.random() < 0.5:
            return f"({self.value(counters, 0)} + {self.value(counters, 0)})"
        if self.odd():
            return pick((*SCALARS, f"peek({self.index(counters[0])})",
                         self.at("w", pick("037")), self.number("k")))
        return pick((self.element(counters), self.number(pick(counters)),
                     f"twice({self.element(counters)})"))

    def do(self, text: str) -> str:
        """A statement.  Fortran may not overflow, so its values stay small."""
        return text + ("\n" if self.is_fortran else ";\n")

    def assign(self, target: str, value: str) -> str:
        return self.do(f"{target} = mod({value}, 1009_8)" if self.is_fortran
                       else f"{target} = {value}")

    def call(self, name: str, target: str, value: str) -> str:
        if self.is_fortran:
            value = f"mod({value}, 1009_8)"
        elif name == "add":
            target = f"&{target}"
        arguments = ", ".join(filter(None, (target, value)))
        return self.do(f"{'call ' * self.is_fortran}{name}({arguments})")

    def when(self, test: str, body: str) -> str:
        return (f"if ({test}) then\n{body}end if\n" if self.is_fortran
                else f"if ({test}) {{\n{body}}}\n")

    def loop(self, name: str, first: str, end: str, body: str,
             step: int = 1) -> str:
        if self.is_fortran:
            bounds = (f"{first}, {end} - 1" if step > 0
                      else f"{end} - 1, {first}")
            return f"do {name} = {bounds}, {step}\n{body}end do\n"
        kind = self.choices.choice(("", "", "int "))
        head = (f"{first}; {name} < {end}" if step > 0
                else f"{end} - 1; {name} >= {first}")
        return f"for ({kind}{name} = {head}; {name} += {step}) {{\n{body}}}\n"

    def reduction(self, counters: str) -> str:
        pick = self.choices.choice
        name, value = pick(SCALARS), self.value(counters)
        if self.is_fortran:
            value = f"mod({value}, 1009_8)"
        cell = self.at("w", f"{counters[0]} / 4")
        return pick((
            self.do(f"{name} = {name} + {value}"),
            self.do(f"{name} = {name} - 3"),
            self.do(f"{name} = ieor({name}, {value})" if self.is_fortran
                    else f"{name} ^= {value}"),
            self.assign("u", value)
            + self.when(f"u > {name}", self.do(f"{name} = u")),
            self.do(f"{cell} = {cell} + {value}"),
            self.call("add", name, value), self.call("note", "", value)))

    def work_array(self, counters: str) -> str:
        pick = self.choices.choice
        first, end = ((pick("01"), pick(("7", "8", "m / 3"))) if self.odd()
                      else ("0", "8"))
        filling = pick((
            self.loop("l", first, end, self.assign(
                self.at("w", "l"), self.value(counters)), pick((1, 1, -1))),
            self.assign(self.at("w", first), self.value(counters))
            + self.loop("l", "1", end, self.assign(
                self.at("w", "l"), f"{self.at('w', 'l - 1')} + 1")),
            self.call("fill", "w", self.value(counters))))
        if self.odd():
            filling = self.when(f"{self.value(counters, 0)} > 4", filling)
        cell = self.at("q", counters[0], "l")
        return filling + self.loop("l", "0", pick(("8", end)), self.assign(
            cell, f"{cell} + {self.at('w', pick(('l', '7 - l')))}"))

    def statement(self, counters: str) -> str:
        pick = self.choices.choice
        chance, name = self.choices.random(), pick(SCALARS)
        if chance < 0.2:
            return self.reduction(counters)
        if chance < 0.4:
            return (self.assign(name, self.value(counters))
                    + self.assign(self.element(counters), name))
        if chance < 0.5 and len(counters) == 1:
            return self.work_array(counters)
        if chance < 0.57 and len(counters) == 1:
            return (self.assign(self.at("flat", "k"), self.value(counters))
                    + self.do(f"k = k + {pick('12')}") * (not self.odd()))
        if chance < 0.7 and len(counters) == 1:
            first, end = pick((("0", "m"), ("0", "m"), ("0", "i"),
                               ("i", "m"), ("0", "m + 1")))
            return self.loop("j", first, end, self.statement("ij"))
        if chance < 0.8:
            test = pick((f"{self.value(counters, 0)} > 4", "i > 2", "m > 7",
                         f"{counters[-1]} < i"))
            return self.when(test, self.statement(counters))
        return self.assign(self.element(counters), self.value(counters))

    def nest(self) -> str:
        pick = self.choices.choice
        self.oddness = pick((0.0, 0.05, 0.15, 0.3))
        body = "".join(self.statement("i") for _ in range(pick((1, 1, 2, 3))))
        start = self.do("k = 0")
        if self.choices.random() < 0.15:
            minimum = "min" if self.is_fortran else "MIN"
            end = f"{minimum}(h + {pick('445')}, n)"
            return start + self.loop("h", "0", "n",
                                     self.loop("i", "h", end, body), 4)
        if self.has_vectors and self.choices.random() < 0.1:
            return "for (T &x : v) {\nx += z[2];\ns += x;\n}\n"
        return start + self.loop("i", pick("001"), pick(("n", "n", "20")),
                                 body, pick((1, 1, 1, 2, -1)))

    def program(self) -> str:
        pick = self.choices.choice
        nests = "".join(self.nest() for _ in range(pick((1, 2, 3))))
        results = ["s", "3 * t", "5 * u", "7 * i", "11 * j", "13 * k",
                   self.at("w", "0"), self.at("w", "7")]
        result = " + ".join(["1", *(each for each in results
                                    if self.choices.random() < 0.4)])
        sizes = [(pick(SIZES), pick(SIZES)) for _ in range(4)]
        if self.is_fortran:
            return "".join((
                FORTRAN_PRELUDE, "integer(8) function kernel(n, m)\n"
                "integer :: n, m, h, i, j, k, l\n"
                "integer(8) :: s, t, u, w(0:7)\n"
                "s = 1; t = 2; u = 3; i = 4; j = 5; k = 0; w = 6\n",
                nests, f"kernel = {result}\nend function\n", FORTRAN_RUN,
                f"use data\nallocate(q(0:{SIDE - 1}, 0:{SIDE - 1}))\n",
                *(f"call run{size}\n" for size in sizes), "end\n"))
        vectors = f"std::vector<T> v ({SIDE}, 2), z ({SIDE}, 3);\n"
        return "".join((
            "#include <vector>\n" * self.has_vectors, C_PRELUDE,
            "T kernel (int n, int m, T *p, T *r) {\n"
            "int h, i = 4, j = 5, k = 0, l;\n"
            "T s = 1, t = 2, u = 3, w[8] = { 6, 7, 8 };\n",
            vectors * self.has_vectors, nests,
            "for (T x : v) g = g * 3 + x;\nfor (T x : z) g = g * 3 + x;\n"
            * self.has_vectors, f"return {result};\n}}\n", C_MAIN,
            "int main (void) {\n", *(f"run {size};\n" for size in sizes),
            "}\n"))


def check_seed(seed: int) -> tuple[list[str], str]:
    """The directives and clauses that the kernel got; and a fault, if any."""
    source = "random" + (".c", ".c", ".f90", ".c", ".cc", ".f90")[seed % 6]
    build = [toolchain.driver(source), "-w", source]
    if source.endswith(".f90"):
        build.append("-ffree-line-length-none")
    with toolchain.scratch_directory() as directory:
        (directory / source).write_text(
            Writer(seed, Path(source).suffix).program())
        advised = toolchain.run(
            [*build, "-o", "plain", "-fdiagnostics-generate-patch",
             *toolchain.plugin_flags("openmp", "passes=none")], directory)
        if advised.status != 0:
            return [], f"seed {seed}: the compiler {advised.describe()}"
        patch = advised.errors[advised.errors.find(f"--- {source}"):]
        (directory / "patch").write_text(patch)
        toolchain.must_run(["patch", source, "patch"], directory)
        expected = toolchain.must_run(["./plain"], directory).output
        built = toolchain.run([*build, "-fopenmp", "-c"], directory)
        if built.status != 0:
            return [], f"seed {seed}: the patch is not valid: {built.errors}"
        shuffler = Path(__file__).with_name("shuffled-threads.c")
        link = [build[0], "random.o", "-o"]
        toolchain.must_run([*link, "threads", "-fopenmp"], directory)
        toolchain.must_run([*link, "shuffled", "-xc", shuffler], directory)
        for command in (["./shuffled"], *(
                ["env", f"OMP_NUM_THREADS={count}", "OMP_WAIT_POLICY=passive",
                 "./threads"] for count in THREAD_COUNTS)):
            if toolchain.run(command, directory, 60).output != expected:
                return [], f"seed {seed}: {' '.join(command)} differs"
    added = "\n".join(line for line in patch.splitlines() if line[0] == "+")
    # One directive is that of a helper, which every program has.
    return (["directives"] * (added.count("omp parallel") - 1)
            + re.findall(r"(\w*private|reduction|linear)\(", added)), ""

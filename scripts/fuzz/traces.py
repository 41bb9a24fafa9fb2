"""Check the summaries of random functions against what they really do.

The functions touch memory only through two macros.  The plugin sees those as
plain accesses, and prints its summaries.  In a second build they record each
address, and every byte that a call touches must then lie in a section that its
summary lists, with the arguments of that call filled in.
"""

import random
import re
from collections.abc import Iterator

from .. import toolchain

FUNCTIONS = 8
POINTERS = ("p", "q")
INTEGERS = ("n", "m", "k")
GLOBALS = ("table", "cell")
# Each pointer starts in the middle of an array of its own.
REACH = 4000
BASES = (*POINTERS, *(f"&{name}" for name in GLOBALS))

PRELUDE = f"""\
int table[{2 * REACH}], cell, *kept;
#ifdef TRACE
#include <stdio.h>
static int pool[2][{2 * REACH}];
static int *trace (const char *verb, int *at) {{
  if (at == &cell) printf ("%s &cell 0\\n", verb);
  else if (at >= table && at < table + {2 * REACH})
    printf ("%s &table %td\\n", verb, 4 * (at - table));
  for (int i = 0; i < 2; i++)
    if (at >= pool[i] && at < pool[i] + {2 * REACH})
      printf ("%s %c %td\\n", verb, "pq"[i], 4 * (at - pool[i] - {REACH}));
  return at;
}}
#define READ(place) (*trace ("reads", &(place)))
#define WRITE(place) (*trace ("writes", &(place)))
#else
#define READ(place) (place)
#define WRITE(place) (place)
#endif
#define FUNCTION(name) unsigned name (int *p, int *q, int n, long m, int k)
"""

LOOPS = ("for (int {v} = 0; {v} < {n}; {v}++)",
         "for (long {v} = 1; {v} <= {n}; {v}++)",
         "for (int {v} = {n}; {v} > -2; {v}--)",
         "for (int {v} = k; {v} < {n}; {v} += 2)",
         "for (int {v} = 0; {v} < 2 * {n}; {v} += 2)",
         "for (unsigned char {v} = 254; {v} != 2; {v}++)",
         "for (int {v} = 0; {v} < 5; {v}++)")


class Writer:
    def __init__(self, seed: int) -> None:
        self.choices = random.Random(seed)
        self.number = 0

    def index(self, counters: list[str]) -> str:
        pick = self.choices.choice
        terms = [pick((*counters, *counters, *INTEGERS, "1", "k * m",
                       *(f"{pick(('2', '-1', 'n'))} * {counter}"
                         for counter in counters)))
                 for _ in range(self.choices.randint(1, 2))]
        return pick((" + ", " + ", " - ")).join(terms)

    def pointer(self, counters: list[str]) -> str:
        base = self.choices.choice((*POINTERS * 6, f"table + {REACH}", "local",
                                    "(k > 1 ? p : q)"))
        return f"({base} + ({self.index(counters)}))"

    def call(self, counters: list[str]) -> str:
        """Only one that takes a smaller k can close a cycle."""
        pick = self.choices.choice
        recurses = self.choices.random() < 0.2 or not self.number
        callee = self.choices.randrange(FUNCTIONS if recurses else self.number)
        return (f"{'if (k > 0) ' * recurses}s += f{callee}"
                f" ({pick(POINTERS)} + {pick((0, 1, *counters))},"
                f" {pick(POINTERS)}, {pick(('n', 'n - 1', '3'))},"
                f" {pick(('m', 'n'))}, {'k - 1' if recurses else 'k'});")

    def statement(self, counters: list[str]) -> str:
        pick = self.choices.choice
        chance = self.choices.random()
        place = pick((*[f"*{self.pointer(counters)}"] * 7, "cell"))
        if chance < 0.35 and len(counters) < 2:
            name = "ij"[len(counters)]
            head = pick(LOOPS).format(v=name, n=pick(("n", "m", *counters)))
            return f"{head} {{ {self.block([*counters, name])} }}"
        if chance < 0.45 and len(counters) < 2:
            return self.call(counters)
        if chance < 0.55:
            return pick((
                f"if (s & 1) {{ {self.block(counters)} }}",
                f"if (k == 2) {'break' if counters else 'return s'};",
                "kept = q;", "if (kept) s += READ (*kept);",
                "for (int *r = p; r < p + n; r++) WRITE (*r) = 1;",
                "p++;" if not counters else "s++;",
                "n = 2;" if not counters else "s++;"))
        return pick((f"s += READ ({place});", f"WRITE ({place}) = 3;"))

    def block(self, counters: list[str]) -> str:
        return " ".join(self.statement(counters)
                        for _ in range(self.choices.randint(1, 2)))

    def program(self) -> tuple[str, list[tuple[int, dict[str, int]]]]:
        """Return the source, and the calls that it makes when traced."""
        lines = [PRELUDE, *(f"FUNCTION (f{i});" for i in range(FUNCTIONS))]
        for self.number in range(FUNCTIONS):
            lines.append(
                f"FUNCTION (f{self.number}) {{"
                f" int own[{2 * REACH}] = {{ 0 }}, *local = own + {REACH};"
                f" unsigned s = 0; {self.block([])} return s; }}")
        calls = [(number, {"n": self.choices.randint(-1, 5),
                           "m": self.choices.randint(-1, 4),
                           "k": self.choices.randint(0, 2)})
                 for number in range(FUNCTIONS) for _ in range(4)]
        lines += ["#ifdef TRACE", "int main (void) {"]
        lines += [f"  kept = 0, puts (\"call\"), f{number} (pool[0] + {REACH},"
                  f" pool[1] + {REACH}, {', '.join(map(str, values.values()))}"
                  ");" for number, values in calls]
        return "\n".join([*lines, "}", "#endif", ""]), calls


def evaluate(bound: str, values: dict[str, int]) -> int:
    """BOUND is a sum of products, in which a base counts as zero."""
    total = 0
    for term in bound.replace(" - ", " + -").split(" + "):
        product = -1 if term.startswith("-") else 1
        for factor in term.lstrip("-").split(" * "):
            product *= (0 if factor in BASES else values[factor]
                        if factor in values else int(factor))
        total += product
    return total


def claims(summary: str, verb: str, base: str, offset: int,
           values: dict[str, int]) -> Iterator[str]:
    """Yield how SUMMARY allows for an access, from the closest way on."""
    for length, start in re.findall(
            rf"{verb} ([^;]*) bytes at ({base}\b[^;]*);", summary):
        if 0 <= offset - evaluate(start, values) <= (
                evaluate(length, values) - 4):
            yield "in bounds"
    if f"{verb} through {base};" in summary:
        yield "through its base"
    if f"{verb} shared memory" in summary and (
            base not in POINTERS or f"lets {base} escape" in summary):
        yield "shared"


def check_seed(seed: int) -> tuple[list[str], str]:
    """Return how each access was allowed for, and the first that was not."""
    source, calls = Writer(seed).program()
    with toolchain.scratch_directory() as directory:
        (directory / "random.c").write_text(source)
        notes = toolchain.must_run(
            [toolchain.GCC, "-S", "random.c", "-w", "-O1",
             *toolchain.plugin_flags("summaries", "verify")], directory).errors
        toolchain.must_run([toolchain.GCC, "random.c", "-w", "-DTRACE"],
                           directory)
        traces = toolchain.must_run([*toolchain.emulator(), "./a.out"],
                                    directory).output.split("call\n")[1:]
    summaries = dict(re.findall(r"summary of f(\d+): (.*)", notes))
    found = []
    for (number, values), trace in zip(calls, traces, strict=True):
        summary = summaries[str(number)]
        for line in sorted(set(trace.splitlines())):
            verb, base, offset = line.split()
            found.append(next(claims(summary, verb, base, int(offset), values),
                              ""))
            if not found[-1]:
                return found, (f"seed {seed}: f{number} with {values} {line},"
                               f" but its summary is: {summary}")
    return found, ""

"""Random programs whose loops lie in helpers, and so meet only after inlining.

A kernel is a row of calls.  Each helper has one loop or nest, in one of the
forms that people write, perhaps behind a guard; and it is inlined, or else
known only by its summary.  In C++, the arrays are containers and spans, and
some loops are the standard library's.  The kernels are called with arrays of
equal and unequal lengths, apart and overlapping.  No program has undefined
behaviour.
"""

import random
import sys
from pathlib import Path

KERNELS = 5
ARRAYS = "abcd"
SCALARS = "stu"
LENGTHS = (0, 1, 2, 7, 33, 34, 40, 48)
# A subscript stays within this many elements of its pointer.
REACH = 400

PRELUDE = f"""\
#include <errno.h>
#include <math.h>
#include <stddef.h>
#include <stdio.h>
#include <string.h>
static T pool[{9 * REACH}], total;
static int marks[{REACH}];
static unsigned long sum;
static void mix (T x) {{
  unsigned long word = 0;
  if (x == x) memcpy (&word, &x, sizeof x);
  sum = sum * 1000003 + word;
}}
__attribute__ ((noipa)) void note (T x) {{ mix (x); }}
static void reset (void) {{
  for (int i = 0; i < {9 * REACH}; i++) pool[i] = (T) (i * 7 % 11) - 2;
  for (int i = 0; i < {REACH}; i++) marks[i] = i % 3;
  total = errno = 0;
}}
static void report (T result) {{
  int error = errno;
  mix (result), mix (total);
  for (int i = 0; i < {9 * REACH}; i++) mix (pool[i]);
  for (int i = 0; i < {REACH}; i++) mix (marks[i]);
  printf ("%lx %d\\n", sum, error);
}}
static inline T *at (T *p, long i) {{ return p + i; }}
__attribute__ ((noinline)) static T get (T *p, long i) {{ return p[i]; }}
__attribute__ ((noinline)) static void put (T *p, long i, T v) {{ p[i] = v; }}
"""

CONTAINERS = """\
#include <algorithm>
#include <numeric>
#include <vector>
struct span {
  T *first, *last;
  T *begin () const { return first; }
  T *end () const { return last; }
  T *data () const { return first; }
  size_t size () const { return last - first; }
  T &operator[] (long i) const { return first[i]; }
};
struct cleanup { ~cleanup () { note (1); } };
"""

# Each has a body, with the iteration's number in i, and its length in n.
FORMS = (
    *["for (int i = 0; i < n; i++) { @ }"] * 4,
    "for (size_t j = 0; j < (size_t) n; j++) { long i = j; @ }",
    "for (unsigned j = 0; j != (unsigned) n; j++) { long i = j; @ }",
    "for (int i = 1; i < n; i++) { @ }",
    "for (int i = 0; i < n - 1; i++) { @ }",
    "for (int i = n - 1; i >= 0; i--) { @ }",
    "for (int i = 0; i < n; i += 2) { @ }",
    "for (T *p = x; p != x + n; p++) { long i = p - x; @ }",
    "long i = 0; for (size_t left = n; left--; i++) { @ }",
    "int i = 0; if (n > 0) do { @ } while (++i < n);",
    "int i = 0; do { @ } while (++i < n);",
    "for (int i = 0; ; i++) { r += x[i]; if (i >= n) break; @ }",
    "for (unsigned char i = 0; i < 40; i++) { @ }",
    "for (int k = 0; k < n; k++) for (int j = 0; j < 3; j++)"
    " { int i = 3 * k + j; @ }",
    "for (int k = 0; k < n / 4; k++) for (int j = 0; j < n / 2; j++)"
    " { int i = k * (n / 2) + j; @ }",
)
GUARDS = ("if (n <= 0) return 0;", "if (v == 0) return 1;",
          "if (n < 5 || v < 0) return v;", "if (x == y) return 2;",
          "if (*x > 1) r = 5; else if (n == 40) return 3;")
# For the containers x and y, of which y is no shorter.
ALGORITHMS = (
    "r = std::accumulate (x.begin (), x.end (), r);",
    "r = std::inner_product (x.begin (), x.end (), y.begin (), r);",
    "std::fill (x.begin (), x.end (), T (0));",
    "std::for_each (x.begin (), x.end (), [&] (T &e) { e += v; });",
    "for (T &e : x) e = e * v + 1;",
    "for (T e : x) r += e * e;",
    "for (size_t i = 0; i < x.size (); i++) x[i] += v * y[i];",
    "for (size_t i = 0; i < x.size (); i++) r += x[i] * y[i];",
    "for (size_t i = 1; i < x.size (); i++) y[i] = x[i - 1] - v;",
    "for (T &e : x) e -= std::accumulate (y.begin (), y.end (), T (0));",
    "if (x.size ()) r = *std::max_element (x.begin (), x.end ());",
    "for (size_t i = 0; i < x.size () && i < y.size (); i++) y[i] = x[i];",
)


class Writer:
    """One program.  Its habits make neighbouring loops alike."""

    def __init__(self, seed: int, is_cxx: bool) -> None:
        self.choices = random.Random(seed)
        self.is_cxx = is_cxx
        self.element = self.choices.choice(("double", "double", "float",
                                            "unsigned", "unsigned long"))
        self.form = self.choices.choice(FORMS)
        self.oddness = self.choices.choice((0.05, 0.15, 0.3))
        self.lines: list[str] = []

    def odd(self) -> bool:
        return self.choices.random() < self.oddness

    def place(self) -> tuple[str, str]:
        index = (self.choices.choice(("i + 1", "i - 1", "n - i", "3"))
                 if self.odd() else "i")
        return self.choices.choice("xy"), index

    def value(self, depth: int = 2) -> str:
        pick = self.choices.choice
        array, index = self.place()
        if self.odd():
            leaves = ["v", "r", "total", "(T) i", "(T) marks[i]",
                      f"get ({array}, {index})"]
            if self.element == "double":
                # Arguments that change at run time, and results that no
                # compiler can round differently.
                leaves += [f"sqrt ({array}[{index}])"] * 3 + [
                    f"(T) (log ({array}[{index}]) > 0.5)",
                    f"(T) (exp (200 * {array}[{index}]) > 9)"]
            return pick(leaves)
        if depth == 0 or self.choices.random() < 0.4:
            return pick((f"{array}[{index}]", f"*at ({array}, {index})"))
        return (f"({self.value(depth - 1)} {pick('+-*')}"
                f" {self.value(0 if depth < 2 else 1)})")

    def statement(self) -> str:
        pick = self.choices.choice
        array, index = self.place()
        # Two calls in one expression could set errno in either order.
        value = self.value()
        while sum(value.count(name) for name in ("sqrt", "log", "exp")) > 1:
            value = self.value()
        if self.odd():
            return pick((f"if ({value} > 2) {self.statement()}",
                         f"put ({array}, {index}, {value});",
                         f"total += {value};", "marks[i]++;",
                         f"{{ T w = r; r = v + {value}; v = w; }}",
                         f"{array}[i] = 0;", "x[i] = y[i];"))
        return pick((f"{array}[{index}] = {value};",
                     f"{array}[{index}] += v * {value};", f"r += {value};"))

    def attributes(self) -> str:
        return self.choices.choice((
            *["__attribute__ ((always_inline)) inline"] * 3, "inline", "",
            "__attribute__ ((noinline))" if self.odd() else "inline",
            "__attribute__ ((no_dfg)) inline" if self.odd() else ""))

    def helper(self, inner: str = "") -> str:
        """Write a function of a length, two pointers and a number."""
        name = f"helper{len(self.lines)}"
        form = self.choices.choice(FORMS) if self.odd() else self.form
        body = " ".join(self.statement()
                        for _ in range(self.choices.choice((1, 1, 2))))
        if inner:
            body = f"x[i] += {inner} (n, y, y, v);"
        if len(self.lines) % 3 == 1:
            body = f"if (marks[0] < 0) __builtin_unreachable (); {body}"
        guard = (self.choices.choice(GUARDS)
                 if self.choices.random() < 0.25 else "")
        self.lines.append(
            f"{self.attributes()} static T {name} (int n, T *x, T *y, T v)"
            f" {{ T r = 0; {guard} {form.replace('@', body)} return r; }}")
        return name

    def reduction(self) -> str:
        name = f"helper{len(self.lines)}"
        self.lines.append(
            f"{self.attributes()} static T {name} (int n, T *x, T *y, T v)"
            f" {{ T r = v; {self.form.replace('@', 'r += x[i] * y[i];')}"
            " return r; }")
        return name

    def call(self, has_containers: bool, known: list[str]) -> str:
        pick = self.choices.choice
        first, second = sorted(self.choices.choices(ARRAYS, k=2))
        number = pick(SCALARS if self.odd() else ("(T) k", "(T) 2"))
        if has_containers:
            name = f"helper{len(self.lines)}"
            self.lines.append(
                f"template <class C> {self.attributes()} T {name}"
                f" (C &x, C &y, T v) {{ T r = 1; {pick(ALGORITHMS)}"
                " return r; }")
            return f"{name} ({first}, {second}, {number})"
        if not known or not self.odd():
            known.append(self.helper(
                self.reduction() if self.choices.random() < 0.15 else ""))
        return (f"{pick(known) if self.odd() else known[-1]}"
                f" ({pick('nm') if self.choices.random() < 0.5 else 'n'},"
                f" {pick((first, second))}, {pick(ARRAYS)}, {number})")

    def body(self, has_containers: bool) -> str:
        pick = self.choices.choice
        parts: list[str] = []
        known: list[str] = []
        for _ in range(self.choices.randint(2, 5)):
            scalar = pick(SCALARS)
            part = (f"{{ T w = {self.call(has_containers, known)};"
                    f" {scalar} {pick(('=', '+='))} w; }}")
            if self.odd():
                part = pick((f"if (k > 1) {part}",
                             f"if (k) {part} else s = 7;",
                             f"{part} {part}", f"{part} note ({scalar});",
                             f"{part} total = {scalar};",
                             f"{part} if (k == 3) return {scalar};",
                             f"{part} if ({scalar} > 9) u++;",
                             f"{part} t += errno; errno = 0;"))
            parts.append(part)
        text = " ".join(parts)
        if self.choices.random() < 0.2:
            swap = ("" if has_containers
                    else "{ T *w = a; a = b; b = w; } c += 40 * (k & 1);")
            text = f"for (int step = 0; step <= k; step++) {{ {text} {swap} }}"
        guard = "cleanup guard;" if self.is_cxx and self.odd() else ""
        return f"T s = 1, t = 2, u = 3; {guard} {text} return s + t + u;"

    def run(self, name: str, kind: str) -> str:
        """A call of the kernel NAME, whose arrays are of the type KIND."""
        pick = self.choices.choice
        starts = [(2 * place + 1) * REACH for place in range(len(ARRAYS))]
        lengths = sorted(self.choices.choices(LENGTHS, k=len(ARRAYS)))
        if self.choices.random() < 0.4:
            lengths = [lengths[2]] * len(ARRAYS)
        if kind != "T *restrict" and self.choices.random() < 0.5:
            moved, near = self.choices.sample(range(len(ARRAYS)), 2)
            starts[moved] = starts[near] + pick((-1, 1)) * pick(
                (0, 1, 2, lengths[1] - 1, lengths[1], lengths[3]))
        n, m = self.choices.sample(lengths, 2)
        setup, check = "", ""
        for array, start, length in zip(ARRAYS, starts, lengths):
            ends = f"pool + {start}, pool + {start + length}"
            setup += {"span &": f" span {array} = {{ {ends} }};",
                      "std::vector<T> &": f" std::vector<T> {array} ({ends});"
                      }.get(kind, f" T *{array} = pool + {start};")
            if "vector" in kind:
                check += f" for (T e : {array}) mix (e);"
        return (f"  {{ reset (); {setup} report ({name} ({n}, {m},"
                f" {self.choices.randint(0, 3)}, {', '.join(ARRAYS)}));"
                f" {check} }}")

    def program(self) -> str:
        calls = []
        for number in range(KERNELS):
            kind = self.choices.choice(
                ("span &", "std::vector<T> &", "T *") if self.is_cxx
                else ("T *", "T *", "T *restrict"))
            body = self.body(kind.endswith("&"))
            if "*w = a" in body:
                kind = "T *"
            arrays = ", ".join(f"{kind} {name}" for name in ARRAYS)
            self.lines.append(
                f"__attribute__ ((noipa)) T kernel{number}"
                f" (int n, int m, int k, {arrays}) {{ {body} }}")
            calls += [self.run(f"kernel{number}", kind) for _ in range(12)]
        return "\n".join([
            f"typedef {self.element} T;", PRELUDE,
            CONTAINERS if self.is_cxx else "", *self.lines,
            *(f"__attribute__ ((noinline)) static void call{number} (void)"
              f" {call}" for number, call in enumerate(calls)),
            "int main (void) {",
            *(f"  call{number} ();" for number in range(len(calls))), "}", ""])


if __name__ == "__main__":
    Path(sys.argv[2]).write_text(
        Writer(int(sys.argv[1]), sys.argv[2].endswith(".cc")).program())

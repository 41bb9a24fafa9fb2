"""What the passes for loop nests and the summaries cost, at a usual size of
what they work on, and at ten times that."""

import argparse
import re
from collections.abc import Callable

from .. import toolchain
from .compiler import measure, plugin_cost

ARRAYS = "double a[999][999], b[999][999], c[999][999];\n"
PRODUCT = ("for (int i = 0; i < n; i++) for (int j = 0; j < n; j++)"
           " for (int k = 0; k < n; k++) {\n%s\n}\n")


def kernel(body: str, parameters: str = "") -> str:
    return f"{ARRAYS}void kernel (int n{parameters})\n{{\n{body}}}\n"


def depth(size: int) -> str:
    loops = "".join(f"for (int i{level} = 0; i{level} < n; i{level}++)\n"
                    for level in range(size))
    row, column = (" + ".join(f"i{level}" for level in range(first, size, 2))
                   for first in (0, 1))
    return kernel(f"{loops}c[{row}][{column}] += a[{column}][{row}];\n")


def accesses(size: int) -> str:
    return kernel(PRODUCT % "\n".join(
        f"c[i + {step}][j] += a[i][k + {step}] * b[k][j + {step}];"
        for step in range(size // 4)))


def pointers(size: int) -> str:
    return kernel(
        PRODUCT % "\n".join(f"p{n}[i * n + j] += p{n + 1}[k * n + j];"
                            for n in range(0, size, 2)),
        "".join(f", double *p{n}" for n in range(size)))


def nests(size: int) -> str:
    return kernel("".join(
        PRODUCT % f"c[i][j] += a[i][k + {step}] * b[k][j];"
        for step in range(size)))


def call_graph(size: int, callees: Callable[[int], list[int]]) -> str:
    heading = "__attribute__ ((noinline)) static void f%d (double *p, int n)"
    return "\n".join([
        *(f"{heading % n};" for n in range(size)),
        *(f"{heading % n} {{ p[{n % 50}] += n; if (n > {n}) {{"
          + "".join(f" f{other} (p + 1, n - 1);" for other in callees(n))
          + " } }" for n in range(size)),
        f"void kernel (double *p, int n) {{ f{size - 1} (p, n); }}\n"])


def calls(size: int) -> str:
    return call_graph(size, lambda n: [n - 1, n // 2] if n else [])


def recursion(size: int) -> str:
    return call_graph(size, lambda n: [(n + 1) % size, n // 2])


# With the size that is usual.
PROGRAMS = ((depth, 3), (accesses, 8), (pointers, 4), (nests, 4), (calls, 300),
            (recursion, 8))


def compare_growth(options: argparse.Namespace) -> bool:
    plugin = toolchain.plugin_flags("stats", *options.argument)
    print(f"{'':10} size  plugin, ms  GCC alone, ms  limits reached")
    with toolchain.scratch_directory() as directory:
        source = directory / "grown.c"
        for write, usual in PROGRAMS:
            for size in (usual, 10 * usual):
                source.write_text(write(size))
                report = min((measure(source, "-O3", *plugin)[1]
                              for _ in range(3)),
                             key=lambda text: plugin_cost(text).seconds)
                limits = set(re.findall(r"limit reached: (.*?) \(", report))
                print(f"{write.__name__:10} {size:4}"
                      f" {1000 * plugin_cost(report).seconds:11.1f}"
                      f" {1000 * measure(source, '-O3')[0].seconds:14.0f} ",
                      "; ".join(sorted(limits)), flush=True)
    return True

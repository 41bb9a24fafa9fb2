"""The programs of GCC's own test suites, and how each wants to be built."""

import dataclasses
import fnmatch
import re
import shlex
import zlib
from collections.abc import Iterator
from pathlib import Path

from .. import toolchain

TESTSUITE = "gcc/testsuite"
FULL = {"-O0": 1, "-O2": 1}
TORTURE = {**FULL, "-Og": 8, "-Os": 8, "-O3": 8}
RUNS = r"\{\s*dg-do\s+run\b"


@dataclasses.dataclass(frozen=True)
class Suite:
    name: str
    globs: tuple[str, ...]
    levels: dict[str, int]  # At each, one program in how many is taken.
    marker: str = ""  # What a source must contain.
    flags: tuple[str, ...] = ()
    root: str = TESTSUITE
    runs: bool = True
    # If not, what the programs print depends on timing or on uninitialized
    # memory, and only their own checks count.
    steady_output: bool = True
    arguments: tuple[str, ...] = ()  # For the plugin.


CXX_GLOBS = tuple(f"g++.dg/{name}/*.C" for name in ("torture", "eh", "opt"))
COROUTINE_FLAGS = ("-std=c++20", "-fcoroutines")
LIBRARY_PARTS = ("20_util", "21_strings", "23_containers", "24_iterators",
                 "25_algorithms", "26_numerics", "std")

SUITES = (
    Suite("c-torture", ("gcc.c-torture/execute/*.c",), TORTURE),
    Suite("c-ieee", ("gcc.c-torture/execute/ieee/*.c",), TORTURE,
          flags=("-fno-inline",)),
    Suite("c-dg", ("gcc.dg/torture/*.c",), TORTURE, RUNS),
    Suite("c-compile", ("gcc.c-torture/compile/*.c",), {"-O0": 1, "-O2": 2},
          r"\A(?![\s\S]*\b(LIM\d|dg-timeout-factor))", ("-g",), runs=False),
    Suite("c-warnings", ("gcc.dg/uninit-*.c", "gcc.dg/W*.c",
                         "c-c++-common/W*.c"), FULL, runs=False),
    Suite("c++", CXX_GLOBS, FULL, RUNS),
    Suite("coroutines", ("g++.dg/coroutines/**/*.C",), FULL, RUNS,
          COROUTINE_FLAGS),
    Suite("c++-debug", CXX_GLOBS, {"-O0": 1}, RUNS, ("-g",),
          arguments=("debug",)),
    Suite("coroutines-debug", ("g++.dg/coroutines/**/*.C",), {"-O0": 1}, RUNS,
          ("-g", *COROUTINE_FLAGS), arguments=("debug",)),
    Suite("libstdc++-debug",
          tuple(f"{part}/**/*.cc" for part in LIBRARY_PARTS), {"-O0": 16},
          r"\A(?![\s\S]*dg-(do\s+compile|require))[\s\S]*\bVERIFY\b",
          ("-g", "-I{root}/util"), "libstdc++-v3/testsuite",
          arguments=("debug",)),
    Suite("fortran-torture", ("gfortran.fortran-torture/execute/*.f90",),
          FULL),
    Suite("fortran-dg", ("gfortran.dg/*.f90",), {"-O0": 8, "-O2": 8}, RUNS,
          steady_output=False),
    Suite("openmp", ("libgomp.c/*.c",), {"-O0": 3, "-O2": 3},
          flags=("-fopenmp",), root="libgomp/testsuite", steady_output=False),
)


@dataclasses.dataclass(frozen=True)
class Case:
    source: Path
    flags: tuple[str, ...]
    runs: bool
    steady_output: bool

    def command(self, extra: list[str]) -> list[str]:
        return [toolchain.driver(self.source), "-Wall", "-Wextra",
                str(self.source), *self.flags, "-fdiagnostics-plain-output",
                *extra, "-o", "program", "-lm" if self.runs else "-c"]


def is_selected(selector: str) -> bool:
    """Whether a DejaGnu selector holds, as far as its triplets tell."""
    patterns = re.findall(r"\S+-\S+-\S+", selector)
    return not patterns or ("!" in selector) != any(
        fnmatch.fnmatch(toolchain.target(), pattern.replace("-*-", "-*"))
        for pattern in patterns)


def directives(name: str, text: str) -> Iterator[list[str]]:
    for quoted, bare, selector in re.findall(
            r'\{\s*%s\s+(?:\{?\s*"([^"]*)"|([^\s{}]+))(.*)\}' % name, text):
        if is_selected(selector):
            yield shlex.split((quoted or bare).replace("'", r"\'"))


def own_flags(source: Path, text: str) -> list[str]:
    flags: list[str] = []
    for latest in directives("dg-options", text):
        flags = latest
    for more in directives("dg-additional-options", text):
        flags += more
    for names in directives("dg-additional-sources", text):
        flags += [str(source.parent / name) for name in names]
    return [flag for flag in flags if not flag.startswith("-fdump-")]


def find_cases(suite: Suite, sample: int) -> Iterator[Case]:
    """One in SAMPLE of the cases, always the same ones."""
    root = toolchain.gcc_source(suite.root, "conformance")
    for source in sorted(path for glob in suite.globs
                         for path in root.glob(glob)):
        text = source.read_text(encoding="latin-1")
        if not re.search(suite.marker, text):
            continue
        flags = (*toolchain.older_dialect(source),
                 *(flag.format(root=root) for flag in suite.flags),
                 *own_flags(source, text))
        # Hundreds of the library's tests are called 1.cc.
        name = (source.relative_to(root) if source.suffix == ".cc"
                else source.name)
        for level, one_in in suite.levels.items():
            draw = zlib.crc32(f"{level} {name}".encode()) >> 8
            if draw % (one_in * sample) == 0:
                yield Case(source, (*flags, level), suite.runs,
                           suite.steady_output)

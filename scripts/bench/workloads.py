"""The real programs that the benchmarks build."""

import dataclasses
import re
import shutil
from pathlib import Path

from .. import toolchain

DRIVERS = toolchain.ROOT / "benchmarks"
DUKTAPE = Path("/usr/share/duktape")
# As a system header, stb would count as library code.
STB_FLAG = "-I/usr/include/stb"
CACHEGRIND = ("valgrind", "--tool=cachegrind", "--cache-sim=no",
              "--cachegrind-out-file=/dev/null")
ZLIB_UNITS = ("adler32 compress crc32 deflate inffast inflate inftrees trees"
              " uncompr zutil").split()


@dataclasses.dataclass(frozen=True)
class Workload:
    name: str
    sources: tuple[Path, ...]
    flags: tuple[str, ...] = ()

    def command(self, flags: list[str], program: Path) -> list[str | Path]:
        return [toolchain.driver(self.sources[0]), *self.flags, *flags,
                *self.sources, "-o", program, "-lm"]


def find_workloads(make_target: str) -> list[Workload]:
    zlib = toolchain.gcc_source("zlib", make_target)
    toolchain.require(DUKTAPE.exists(), "duktape-dev", make_target)
    toolchain.require(Path("/usr/include/stb").exists(), "libstb-dev",
                      make_target)
    return [
        Workload("zlib", (DRIVERS / "zlib.c",
                          *(zlib / f"{unit}.c" for unit in ZLIB_UNITS)),
                 (f"-I{zlib}", *toolchain.older_dialect("zlib.c"))),
        # Duktape seeds its hash with the address of the heap, which would
        # otherwise move with the size of the code.
        Workload("duktape", (DRIVERS / "duktape.c", DUKTAPE / "duktape.c"),
                 (f"-I{DUKTAPE}", "-Wl,-Tbss=0x1000000")),
        Workload("image", (DRIVERS / "image.c",), (STB_FLAG,)),
        Workload("containers", (DRIVERS / "containers.cc",)),
    ]


def read_instructions(report: str) -> int:
    return int(re.findall(r"I\s+refs:\s+([\d,]+)", report)[0].replace(",", ""))


def count_instructions(program: Path) -> tuple[int, str]:
    """Return how many instructions PROGRAM executes, and its output."""
    toolchain.require(shutil.which("valgrind"), "valgrind", "bench")
    outcome = toolchain.must_run([*CACHEGRIND, program])
    return read_instructions(outcome.errors), outcome.output

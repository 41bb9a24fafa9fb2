"""Numerical loops at -O3.  All builds take turns in one process."""

import argparse
import array
import ctypes
import re
import shutil
import statistics
import time
from pathlib import Path

from .. import toolchain
from .workloads import DRIVERS

# Elements for a kernel of one loop; a nest gets the square root.
SIZES = {"large": 4_000_000, "cached": 1024, "tiny": 12}
NESTS = {"normalize", "matrices", "project", "fields", "weights"}
ROUNDS = 15
SAMPLE_SECONDS = 0.001
# Without these, where a loop happens to lie changes its speed by a fifth.
FLAGS = ["-O3", "-shared", "-fPIC", "-falign-functions=64", "-falign-loops=64"]

Kernel = ctypes.c_void_p


class Arrays:
    """Four arrays, which start at different places within a page."""

    def __init__(self, repeater: ctypes.CDLL) -> None:
        self.repeat = repeater.repeat
        self.repeat.restype = ctypes.c_double
        self.stride = (SIZES["large"] // 512 + 1) * 512 + 104
        pattern = array.array("d", (0.25 + i % 13 / 32 for i in range(104)))
        self.original = pattern * (4 * self.stride // len(pattern) + 1)
        self.data = self.original[:]

    def reset(self, count: int) -> None:
        for start in range(0, 4 * self.stride, self.stride):
            part = slice(start, start + count)
            memoryview(self.data)[part] = memoryview(self.original)[part]

    def call(self, kernel: Kernel, n: int, times: int) -> float:
        return float(self.repeat(kernel, times, n, *(
            ctypes.c_void_p(self.data.buffer_info()[0] + 8 * self.stride * i)
            for i in range(4))))

    def outcome(self, kernel: Kernel, n: int, count: int) -> int:
        self.reset(count)
        return hash((self.call(kernel, n, 1), *(
            self.data[start:start + count].tobytes()
            for start in range(0, 4 * self.stride, self.stride))))

    def seconds(self, kernel: Kernel, n: int, times: int) -> float:
        start = time.perf_counter()
        self.call(kernel, n, times)
        return (time.perf_counter() - start) / times


def race(arrays: Arrays, kernels: dict[str, Kernel], n: int,
         count: int) -> dict[str, float]:
    """Each kernel's time, as the lower quartile of its samples."""
    arrays.reset(count)
    times = {name: int(SAMPLE_SECONDS / arrays.seconds(kernel, n, 3)) + 1
             for name, kernel in kernels.items()}
    samples: dict[str, list[float]] = {name: [] for name in kernels}
    for _ in range(ROUNDS if count == SIZES["large"] else 4 * ROUNDS):
        for name, kernel in kernels.items():
            samples[name].append(arrays.seconds(kernel, n, times[name]))
    return {name: statistics.quantiles(values)[0]
            for name, values in samples.items()}


def load(command: list[str], source: Path, directory: Path) -> ctypes.CDLL:
    library = directory / f"{len(list(directory.iterdir()))}.so"
    toolchain.must_run([*command, *FLAGS, source, "-o", library], directory)
    return ctypes.CDLL(str(library))


def report(arrays: Arrays, builds: dict[str, ctypes.CDLL], name: str) -> bool:
    kernels = {build: ctypes.cast(library[name], Kernel)
               for build, library in builds.items()}
    if hasattr(builds["gcc"], f"{name}_wanted"):
        kernels["wanted"] = ctypes.cast(builds["gcc"][f"{name}_wanted"],
                                        Kernel)
    agreed = True
    print(f"{name:<11}", end="")
    for size, count in SIZES.items():
        n = int(count ** 0.5) if name in NESTS else count
        agreed &= len({arrays.outcome(kernels[build], n, count)
                       for build in ("gcc", "dfg")}) == 1
        seconds = race(arrays, kernels, n, count)
        if size == "large":
            print(f"{seconds['gcc'] * 1e3:8.2f}", end="")
        for build in (("clang", "graphite", "wanted", "dfg") if size == "large"
                      else ("wanted", "dfg")):
            print(f"{seconds['gcc'] / seconds[build]:9.2f}" if build in seconds
                  else f"{'-':>9}", end="")
    print("" if agreed else "  DIFFERS", flush=True)
    return agreed


def list_kernels(file: str, options: argparse.Namespace) -> list[str]:
    names = re.findall(r"(?:^\w*KERNEL \(|function )(\w+)",
                       (DRIVERS / file).read_text(), re.M)
    return [name for name in names if not name.endswith("_wanted")
            and (not options.kernel or name in options.kernel)]


def compare_kernels(options: argparse.Namespace) -> bool:
    return compare(options, [("restrict", "kernels.c", ["-DR=restrict"]),
                             ("plain pointers", "kernels.c", []),
                             ("Fortran", "kernels.f90", [])])


def compare_inlined(options: argparse.Namespace) -> bool:
    return compare(options, [("C", "helpers.c", []),
                             ("C++", "helpers.cc", ["-std=c++20"])])


def compare(options: argparse.Namespace,
            parts: list[tuple[str, str, list[str]]]) -> bool:
    """Each of PARTS is a title, a file of kernels and its flags."""
    toolchain.require(shutil.which("clang"), "clang", "bench")
    print("Plain gcc -O3 in milliseconds, and how many times faster the rest"
          f" run\n{'':11}{SIZES['large']:>35,} elements"
          f"{SIZES['cached']:>18,}{SIZES['tiny']:>18}\n{'':11}{'gcc':>8}"
          f"{'clang':>9}{'graphite':>9}" + f"{'wanted':>9}{'dfg':>9}" * 3)
    agreed = True
    with toolchain.scratch_directory() as directory:
        arrays = Arrays(load([toolchain.GCC], DRIVERS / "repeat.c", directory))
        for title, file, flags in parts:
            compiler = [toolchain.driver(file), *flags]
            commands = {
                "gcc": compiler,
                "graphite": [*compiler, "-floop-nest-optimize"],
                "dfg": [*compiler, *toolchain.plugin_flags(*options.argument)],
                **({} if file.endswith(".f90") else {"clang": [
                    "clang++" if file.endswith(".cc") else "clang", *flags]})}
            builds = {name: load(command, DRIVERS / file, directory)
                      for name, command in commands.items()}
            print(f"-- {title}")
            for name in list_kernels(file, options):
                agreed &= report(arrays, builds, name)
    return agreed

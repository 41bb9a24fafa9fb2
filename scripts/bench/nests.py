"""Loop nests at -O3, beside Graphite, clang and Polly, in one process."""

import argparse
import ctypes
import shutil
import statistics

from .. import toolchain
from .kernels import Arrays, Kernel, list_kernels, load
from .workloads import DRIVERS

# Rows and columns.  The first is too large for the second cache.
SIDES = (500, 24)
ROUNDS = 7
BUILDS = ("clang", "polly", "graphite", "wanted", "dfg")
TARGETS: dict[str, list[str]] = {"the default target": [],
                                 "this machine": ["-march=native"]}


def race(arrays: Arrays, kernels: dict[str, Kernel],
         side: int) -> dict[str, float]:
    """How many times faster than plain GCC's each kernel is, at its best."""
    arrays.reset(side * side)
    times = int(0.002 / arrays.seconds(kernels["gcc"], side, 1)) + 1
    samples = [{name: arrays.seconds(kernel, side, times)
                for name, kernel in kernels.items()} for _ in range(ROUNDS)]
    best = {name: min(each[name] for each in samples) for name in kernels}
    return {name: best["gcc"] / seconds for name, seconds in best.items()}


def report(arrays: Arrays, builds: dict[str, ctypes.CDLL], name: str,
           shares: list[float]) -> bool:
    kernels = {build: ctypes.cast(library[name], Kernel)
               for build, library in builds.items()}
    kernels["wanted"] = ctypes.cast(builds["gcc"][f"{name}_wanted"], Kernel)
    agreed = all(arrays.outcome(kernels["gcc"], side, side * side)
                 == arrays.outcome(kernels["dfg"], side, side * side)
                 for side in SIDES)
    large, small = (race(arrays, kernels, side) for side in SIDES)
    shares.append(large["dfg"] / large["wanted"])
    print(f"{name:<12}"
          + "".join(f"{large[build]:9.2f}" if build in large else f"{'-':>9}"
                    for build in BUILDS)
          + f"{small['dfg']:12.2f}{'' if agreed else '  DIFFERS'}", flush=True)
    return agreed


def compare_nests(options: argparse.Namespace) -> bool:
    toolchain.require(shutil.which("clang"), "clang", "bench")
    agreed = True
    with toolchain.scratch_directory() as directory:
        arrays = Arrays(load([toolchain.GCC], DRIVERS / "repeat.c", directory))
        for title, target in TARGETS.items():
            print(f"-- {title}: times faster than gcc -O3,"
                  f" on {SIDES[0]} rows\n{'':12}"
                  + "".join(f"{build:>9}" for build in BUILDS)
                  + f"{f'dfg on {SIDES[1]}':>12}")
            shares: list[float] = []
            for file in ("nests.c", "nests.cc", "nests.f90"):
                flags = ["-ffp-contract=off", *target]
                gcc = [toolchain.driver(file), *flags]
                commands = {
                    "gcc": gcc, "graphite": [*gcc, "-floop-nest-optimize"],
                    "dfg": [*gcc, *toolchain.plugin_flags(*options.argument)]}
                if not file.endswith(".f90"):
                    clang = ["clang++" if file.endswith(".cc") else "clang",
                             *flags]
                    commands |= {"clang": clang,
                                 "polly": [*clang, "-mllvm", "-polly"]}
                builds = {name: load(command, DRIVERS / file, directory)
                          for name, command in commands.items()}
                for name in list_kernels(file, options):
                    agreed &= report(arrays, builds, name, shares)
            if shares:
                print("The plugin reaches"
                      f" {statistics.geometric_mean(shares):.0%} of the"
                      " speed-up by hand, in the geometric mean.")
    return agreed

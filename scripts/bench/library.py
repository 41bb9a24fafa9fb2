"""C++ debug builds: their speed, and what they cost to make."""

import argparse
import statistics
from pathlib import Path

from .. import toolchain
from .programs import measure
from .workloads import DRIVERS, Workload

EIGEN = Path("/usr/include/eigen3")
WORKLOADS = [Workload(name, (DRIVERS / f"{name}.cc",),
                      ("-std=c++20", "-g", f"-I{EIGEN}"))
             for name in ("stl", "eigen", "containers")]


def compare_library_builds(options: argparse.Namespace) -> bool:
    toolchain.require(EIGEN.exists(), "libeigen3-dev", "bench")
    arguments = (f"library={EIGEN}", *options.argument)
    builds = {
        "-O0": ("-O0",),
        "-O0 debug": ("-O0", *toolchain.plugin_flags("debug", *arguments)),
        "-Og": ("-Og",),
        "-Og keep-vars": ("-Og",
                          *toolchain.plugin_flags("keep-vars", *arguments)),
    }
    print("Instructions over plain -O0, seconds to compile, and kB of code\n"
          + " " * 11 + "".join(f"{name:>20}" for name in builds))
    agreed = True
    ratios = []
    for workload in WORKLOADS:
        row = [measure(workload, *flags) for flags in builds.values()]
        ratios.append([build.instructions / row[0].instructions
                       for build in row])
        agrees = len({build.output for build in row}) == 1
        print(f"{workload.name:<11}" + "".join(
            f"{share:9.3f}{build.compile_seconds:6.1f}"
            f"{build.code_bytes // 1000:5}"
            for share, build in zip(ratios[-1], row))
            + ("" if agrees else "  DIFFERS"), flush=True)
        agreed &= agrees
    print(f"{'mean':<11}" + "".join(
        f"{statistics.geometric_mean(column):9.4f}{'':11}"
        for column in zip(*ratios)))
    return agreed

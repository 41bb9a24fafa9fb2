"""Real programs, built with and without the plugin."""

import argparse
import dataclasses
import functools
import re
import statistics
import sys
import time
from pathlib import Path

from .. import toolchain
from .workloads import Workload, count_instructions, find_workloads


@dataclasses.dataclass(frozen=True)
class Build:
    instructions: int
    output: str
    compile_seconds: float
    run_seconds: float
    code_bytes: int


def best_time(program: Path) -> float:
    def once() -> float:
        start = time.perf_counter()
        toolchain.must_run([program])
        return time.perf_counter() - start
    return min(once() for _ in range(9))


@functools.cache
def measure(workload: Workload, *flags: str) -> Build:
    with toolchain.scratch_directory() as directory:
        program = directory / workload.name
        times = toolchain.must_run(
            workload.command([*flags, "-time"], program), directory).errors
        seconds = sum(
            float(user) + float(system) for user, system
            in re.findall(r"^# cc1\w* (\S+) (\S+)$", times, re.M))
        sizes = toolchain.must_run(["size", program]).output.split("\n")[1]
        return Build(*count_instructions(program), seconds, best_time(program),
                     int(sizes.split()[0]))


def chosen_workloads(options: argparse.Namespace) -> list[Workload]:
    workloads = [workload for workload in find_workloads("bench")
                 if not options.workload or workload.name in options.workload]
    if not workloads:
        sys.exit("There is no such workload.")
    return workloads


def compare(workload: Workload, level: str,
            arguments: list[str]) -> tuple[str, bool]:
    plain = measure(workload, level)
    optimized = measure(workload, level, *toolchain.plugin_flags(*arguments))
    tally = toolchain.Tally()
    with toolchain.scratch_directory() as directory:
        program = directory / workload.name
        tally.add(toolchain.must_run(workload.command(
            [level, "-fcompare-debug", *toolchain.checking_flags(*arguments)],
            program)).errors)
        checked = toolchain.must_run([program]).output
    agrees = plain.output == optimized.output == checked
    return (f"{workload.name:<11}{level:<5}"
            f"{plain.instructions / 1e6:8.1f}"
            f"{optimized.instructions / 1e6:8.1f}"
            f"{optimized.instructions / plain.instructions:7.3f}"
            f"{plain.compile_seconds:9.2f}{optimized.compile_seconds:8.2f}"
            # -fcompare-debug compiles everything twice.
            f"{tally.optimized // 2:11}{tally.skipped.total() // 2:9}"
            f"  {'agrees' if agrees else 'DIFFERS'}"), agrees


def compare_levels(options: argparse.Namespace) -> bool:
    cases = [(workload, f"-{level}")
             for level in options.level or ("O0", "Og", "O1", "O2", "O3", "Os")
             for workload in chosen_workloads(options)]
    print(f"{'':16}{'million instructions':>23}{'compile seconds':>17}"
          f"{'functions':>20}\n"
          f"{'':16}{'plain':>8}{'dfg':>8}{'ratio':>7}{'plain':>9}{'dfg':>8}"
          f"{'optimized':>11}{'skipped':>9}  output")
    agreed = True
    for line, agrees in toolchain.on_all_cores(
            "programs", lambda case: compare(*case, options.argument), cases):
        print(line, flush=True)
        agreed &= agrees
    return agreed


def debug_builds(arguments: list[str]) -> dict[str, tuple[str, ...]]:
    return {
        "-O0": ("-O0",),
        "-O0 dfg": ("-O0", *toolchain.plugin_flags(*arguments)),
        "-Og": ("-Og",),
        "-Og keep-vars": ("-Og",
                          *toolchain.plugin_flags("keep-vars", *arguments)),
    }


def compare_debug_builds(options: argparse.Namespace) -> bool:
    builds = debug_builds(options.argument)
    workloads = chosen_workloads(options)
    print("Instructions over plain -O0, and run time\n" + " " * 11
          + "".join(f"{name:>17}" for name in builds))
    agreed = True
    ratios = []
    for workload, row in zip(workloads, toolchain.on_all_cores(
            "debug builds",
            lambda each: [measure(each, *flags) for flags in builds.values()],
            workloads)):
        shares = [build.instructions / row[0].instructions for build in row]
        agrees = len({build.output for build in row}) == 1
        print(f"{workload.name:<11}" + "".join(
            f"{share:8.3f}{build.run_seconds * 1e3:6.1f} ms"
            for share, build in zip(shares, row))
            + ("" if agrees else "  DIFFERS"), flush=True)
        agreed &= agrees
        if workload.sources[0].suffix == ".c":
            ratios.append(shares)
    print(f"{'mean of C':<11}" + "".join(
        f"{statistics.geometric_mean(column):8.3f}{'':9}"
        for column in zip(*ratios)))
    return agreed

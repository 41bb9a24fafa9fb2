"""Build real programs with and without the plugin, and compare them."""

import argparse
import dataclasses
import re
import sys

from . import toolchain
from .workloads import Workload, count_instructions, find_workloads


@dataclasses.dataclass(frozen=True)
class Build:
    instructions: int
    output: str
    compile_seconds: float


@dataclasses.dataclass(frozen=True)
class Row:
    name: str
    level: str
    plain: Build
    optimized: Build
    tally: toolchain.Tally
    agrees: bool


def measure(workload: Workload, flags: list[str]) -> Build:
    with toolchain.scratch_directory() as directory:
        program = directory / workload.name
        times = toolchain.must_run(
            workload.command([*flags, "-time"], program)).errors
        seconds = sum(
            float(user) + float(system) for user, system
            in re.findall(r"^# cc1\w* (\S+) (\S+)$", times, re.M))
        return Build(*count_instructions(program), seconds)


def compare(workload: Workload, level: str, arguments: list[str]) -> Row:
    plain = measure(workload, [level])
    optimized = measure(workload, [level, *toolchain.plugin_flags(*arguments)])
    tally = toolchain.Tally()
    with toolchain.scratch_directory() as directory:
        program = directory / workload.name
        tally.add(toolchain.must_run(workload.command(
            [level, *toolchain.checking_flags(*arguments)], program)).errors)
        checked = toolchain.must_run([program]).output
    return Row(workload.name, level, plain, optimized, tally,
               plain.output == optimized.output == checked)


def print_row(row: Row) -> None:
    plain, optimized = row.plain, row.optimized
    print(f"{row.name:<11}{row.level:<5}"
          f"{plain.instructions / 1e6:8.1f}"
          f"{optimized.instructions / 1e6:8.1f}"
          f"{optimized.instructions / plain.instructions:7.3f}"
          f"{plain.compile_seconds:9.2f}{optimized.compile_seconds:8.2f}"
          f"{row.tally.optimized:11}{row.tally.skipped.total():9}"
          f"  {'agrees' if row.agrees else 'DIFFERS'}", flush=True)


def main() -> int:
    parser = argparse.ArgumentParser(prog="make bench", description=__doc__)
    parser.add_argument("--workload", action="append", help="only this one")
    parser.add_argument("--level", action="append", help="as in O0")
    parser.add_argument("--argument", action="append", default=[],
                        help="an argument for the plugin")
    options = parser.parse_args()
    cases = [(workload, f"-{level}")
             for level in options.level or ("O0", "O2")
             for workload in find_workloads("bench")
             if not options.workload or workload.name in options.workload]
    if not cases:
        parser.error("no such workload")

    print(f"{'':16}{'million instructions':>23}{'compile seconds':>17}"
          f"{'functions':>20}\n"
          f"{'':16}{'plain':>8}{'dfg':>8}{'ratio':>7}{'plain':>9}{'dfg':>8}"
          f"{'optimized':>11}{'skipped':>9}  output")
    agreed = True
    for row in toolchain.on_all_cores(
            "bench", lambda case: compare(*case, options.argument), cases):
        print_row(row)
        agreed &= row.agrees
    return 0 if agreed else 1


if __name__ == "__main__":
    sys.exit(main())

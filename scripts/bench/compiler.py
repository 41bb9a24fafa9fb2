"""What the plugin costs the compiler: on real code, and as functions grow."""

import argparse
import dataclasses
import re
import shutil
from pathlib import Path

from .. import toolchain
from . import shapes
from .programs import chosen_workloads
from .workloads import CACHEGRIND, Workload, read_instructions

GCC_PASSES = ("tree CCP", "tree FRE", "tree PRE")
SIZES = (10_000, 100_000)
# Stops the compiler soon after the plugin.
EARLY_END = ("-flto", "-fdisable-tree-early_optimizations")


def compile_units(workload: Workload, *flags: str) -> list[str]:
    """Return what the compiler says about each unit."""
    return [toolchain.must_run(
        [toolchain.driver(source), *workload.flags, *flags, source, "-S",
         "-o", "/dev/null"]).errors for source in workload.sources]


def count_instructions(job: tuple[Workload, list[str]]) -> int:
    return sum(map(read_instructions, compile_units(
        job[0], *job[1], "-wrapper", ",".join(CACHEGRIND))))


def reported_seconds(reports: list[str], *names: str) -> float:
    """The processor time of the rows NAMES of -ftime-report."""
    return sum(float(user) + float(system) for report in reports
               for name in names for user, system in re.findall(
                   rf"^ {name} *: *(\S+) \(.*?\) *(\S+)", report, re.M))


def compare_times(workload: Workload, plugin: list[str]) -> str:
    """GCC also charges the plugin for timing events that it ignores, so
    the plugin's own clock stands beside -ftime-report's."""
    reports = compile_units(workload, "-O2", *plugin, "-ftime-report")
    theirs = reported_seconds(reports, *GCC_PASSES)
    charged = reported_seconds(reports, "plugin execution")
    own = sum(plugin_cost(report).seconds for report in compile_units(
        workload, "-O2", *plugin, "-fplugin-arg-dfg-stats", *EARLY_END))
    return (f" {theirs:12.2f} {charged:11.2f} {charged / theirs:5.2f}"
            f" {own:5.2f} {own / theirs:4.2f}")


def compare_real_code(options: argparse.Namespace) -> bool:
    toolchain.require(shutil.which("valgrind"), "valgrind", "bench")
    plugin = toolchain.plugin_flags(*options.argument)
    rows = [(workload, f"-{level}") for level in options.level or ("O0", "O2")
            for workload in chosen_workloads(options)]
    counts = iter(list(toolchain.on_all_cores(
        "compiler", count_instructions,
        [(workload, [level, *flags]) for workload, level in rows
         for flags in (list[str](), plugin)])))
    print("                  the compiler's instructions"
          "    seconds at -O2, and ratio to the first\n"
          "                  millions  with the plugin"
          "  CCP+FRE+PRE  plugin execution  by stats")
    for workload, level in rows:
        plain, loaded = next(counts), next(counts)
        print(f"{workload.name:11} {level} {plain / 1e6:10,.0f}"
              f" {loaded / plain - 1:+16.1%}"
              + (compare_times(workload, plugin) if level == "-O2" else ""))
    return True


def count_graphs(options: argparse.Namespace) -> bool:
    plugin = toolchain.plugin_flags("stats", *options.argument)
    print(f"For each function and run\n{'':18}built  updated  expanded")
    for level in options.level or ("O0", "Og", "O2"):
        for workload in chosen_workloads(options):
            totals = "".join(
                report[report.index("dfg: total:"):]
                for report in compile_units(workload, f"-{level}", *plugin))

            def total(words: str) -> int:
                return sum(map(int, re.findall(rf"(\d+) {words}", totals)))

            runs = total("functions optimized") + total("functions read")
            print(f"{workload.name:11} -{level} {total('built') / runs:7.2f}"
                  f" {total('updated') / runs:8.2f}"
                  f" {total('expanded') / runs:9.2f}", flush=True)
    return True


@dataclasses.dataclass(frozen=True)
class Cost:
    seconds: float
    kilobytes: int


def measure(source: Path, *flags: str) -> tuple[Cost, str]:
    """The cost of the whole compilation, and what it printed."""
    toolchain.require(Path("/usr/bin/time").exists(), "time", "bench")
    errors = toolchain.must_run(
        ["/usr/bin/time", "-f", "%U %S %M", toolchain.GCC, *flags, source,
         "-S", "-o", "/dev/null"]).errors
    user, system, kilobytes = errors.split()[-3:]
    return Cost(float(user) + float(system), int(kilobytes)), errors


def plugin_cost(errors: str) -> Cost:
    totals = errors[errors.index("dfg: total:"):]
    return Cost(sum(map(float, re.findall(r"([\d.]+) ms", totals))) / 1000,
                int(re.findall(r"peak memory: (\d+)", totals)[0]))


def graph_size(errors: str, measure: str) -> int:
    return int(re.findall(rf"dfg: +size: .*?(\d+) {measure}", errors)[0])


def scale_shape(name: str, level: str, plugin: list[str]) -> bool:
    costs, skipped = [], False
    with toolchain.scratch_directory() as directory:
        source = directory / "large.c"
        for size in SIZES:
            source.write_text(shapes.write_function(shapes.SHAPES[name], size))
            reports = [measure(source, level, *plugin, *EARLY_END)[1]
                       for _ in range(3)]
            skipped |= ", 0 skipped" not in reports[0]
            costs.append(min(map(plugin_cost, reports),
                             key=lambda cost: cost.seconds))
        # When it optimizes, plain GCC is quadratic for several of them.
        source.write_text(shapes.write_function(
            shapes.SHAPES[name], SIZES[level == "-O0"]))
        plain, _ = measure(source, level)
        loaded, _ = measure(source, level, *plugin)
    small, large = costs
    print(f"{name:17} {level} {graph_size(reports[0], 'statements'):10,}"
          f" {large.seconds:8.3f} {large.seconds / small.seconds:6.1f}"
          f" {large.kilobytes / 1024:6.1f}"
          f" {large.kilobytes / small.kilobytes:6.1f}"
          f" {plain.seconds:10.2f} {loaded.seconds / plain.seconds:6.2f}"
          f" {plain.kilobytes / 1024:6.0f}"
          f" {loaded.kilobytes / plain.kilobytes:6.2f}"
          + ("  SKIPPED" if skipped else ""), flush=True)
    return not skipped


def compare_sizes(options: argparse.Namespace) -> bool:
    plugin = toolchain.plugin_flags("stats", *options.argument)
    print("Whole compilations at -O2 are of the smaller size.\n"
          f"{'':33}the plugin, and its growth"
          "     plain GCC, and times that\n"
          f"{'':33}from a tenth of the size"
          "       with the plugin\n"
          f"{'':22}statements  seconds  times     MB  times"
          "    seconds  times     MB  times")
    return all([scale_shape(name, f"-{level}", plugin)
                for level in options.level or ("O0", "O2")
                for name in options.shape or shapes.SHAPES])


def measure_tangle(options: argparse.Namespace) -> bool:
    with toolchain.scratch_directory() as directory:
        source = directory / "tangle.c"
        source.write_text(shapes.write_tangle(736, 2843))
        _, errors = measure(source, *EARLY_END, *toolchain.plugin_flags(
            "stats", "passes=constprop", *options.argument))
    size = plugin_cost(errors).kilobytes * 1024
    ports = graph_size(errors, "ports")
    dependences = graph_size(errors, "dependences")
    print(f"{ports:,} ports and {dependences:,} dependences in"
          f" {graph_size(errors, 'regions')} region: {size / 2**20:.1f} MB,"
          f" {size / dependences:.1f} bytes for each dependence.")
    return ", 0 skipped" in errors


def compare_with_dense(options: argparse.Namespace) -> bool:
    outcome = toolchain.run([toolchain.BUILD / "sparse"])
    print(outcome.output, end="")
    return outcome.status == 0

"""Whether the plugin takes anything from GCC's own optimizers."""

import argparse
import re
from pathlib import Path

from .. import toolchain
from ..conformance import suites
from .programs import chosen_workloads, measure
from .workloads import DRIVERS, Workload

LEVELS = ("-O2", "-O3")
VECTORIZER_TESTS = ("gcc.dg/vect/*.c", "gfortran.dg/vect/*.[fF]*")

# Small programs whose loops are easily hidden from the vectorizer or the
# unroller.
FRAGILE = tuple(Workload(Path(name).stem, (DRIVERS / name,))
                for name in ("jumps.c", "stencil.cc", "upwind.f90"))

Place = tuple[str, int]


def vectorized_loops(remarks: str) -> set[Place]:
    return {(file, int(line)) for file, line in re.findall(
        r"^(.*?):(\d+):\d+: optimized: loop vectorized", remarks, re.M)}


def lost_loops(plain: str, optimized: str) -> list[Place]:
    """The loops that only the remarks PLAIN call vectorized.

    Fused loops count as vectorized if the one that they became is.  A loop may
    also just be reported on another of its lines, so it takes a smaller total
    to make a loss.
    """
    before, after = vectorized_loops(plain), vectorized_loops(optimized)
    kept = set(after)
    for file, first, last in re.findall(
            r"^(.*?):(\d+):\d+: optimized: dfg fuse: fused .* in line (\d+)",
            optimized, re.M):
        fused = {(file, line) for line in range(int(first), int(last) + 1)}
        if fused & after:
            kept |= fused & before
    return sorted(before - kept) if len(kept) < len(before) else []


def compare_vectorizer(source: Path, level: str, arguments: list[str]
                       ) -> tuple[int, list[Place]] | None:
    """How many loops GCC vectorizes and which are lost; None if it fails."""
    command = [toolchain.driver(source), str(source), "-w", "-S",
               "-o", "/dev/null", "-fopt-info-optimized",
               *toolchain.older_dialect(source),
               *suites.own_flags(source, source.read_text("latin-1")), level]
    if source.name.startswith("fast-math"):
        command.append("-ffast-math")
    with toolchain.scratch_directory() as directory:
        plain = toolchain.run(command, directory)
        if plain.status != 0:
            return None
        count = len(vectorized_loops(plain.errors))
        if count == 0:
            return 0, []
        optimized = toolchain.must_run(
            [*command, *toolchain.plugin_flags(*arguments)], directory)
    return count, lost_loops(plain.errors, optimized.errors)


def count_lost_loops(options: argparse.Namespace) -> bool:
    root = toolchain.gcc_source(suites.TESTSUITE, "bench")
    for glob in VECTORIZER_TESTS:
        sources = sorted(root.glob(glob))
        for level in LEVELS:
            results = list(toolchain.on_all_cores(
                f"{glob} {level}",
                lambda source: compare_vectorizer(source, level,
                                                  options.argument), sources))
            built = [result for result in results if result]
            lost = [place for _, places in built for place in places]
            print(f"{Path(glob).parent} {level}: {len(lost)} of"
                  f" {sum(count for count, _ in built)} vectorized loops lost,"
                  f" in {len(built)} files; plain GCC rejects"
                  f" {len(results) - len(built)} more", flush=True)
            for file, line in lost:
                print(f"  LOST: {Path(file).name}:{line}")
    return True


def compare_instructions(options: argparse.Namespace) -> bool:
    workloads = [*chosen_workloads(options), *FRAGILE]
    plugin = toolchain.plugin_flags(*options.argument)
    print("Instructions with the plugin, over those without\n" + " " * 11
          + "".join(f"{level:>8}" for level in LEVELS))
    agreed = True
    for workload, pairs in zip(workloads, toolchain.on_all_cores(
            "losses",
            lambda each: [(measure(each, level), measure(each, level, *plugin))
                          for level in LEVELS], workloads)):
        agrees = all(plain.output == other.output for plain, other in pairs)
        print(f"{workload.name:<11}" + "".join(
            f"{other.instructions / plain.instructions:8.3f}"
            for plain, other in pairs) + ("" if agrees else "  DIFFERS"),
            flush=True)
        agreed &= agrees
    return agreed


def find_losses(options: argparse.Namespace) -> bool:
    return compare_instructions(options) & count_lost_loops(options)

"""Compare random programs with and without the plugin."""

import argparse
import collections
import dataclasses
import random
import re
import shlex
import shutil
import sys
from collections.abc import Callable
from pathlib import Path

from .. import toolchain
from . import nests, parallel, slices, traces

HEADERS = Path("/usr/include/csmith")
LEVELS = ("-O0", "-O0", "-O0", "-Og", "-O1", "-O2", "-Os", "-O3")
LOOP_LEVELS = ("-O0", "-O1", "-O1", "-O2", "-O2", "-O2", "-Os", "-O3")
# Loops are mostly fused and hoisted from -O2 on.
ARRAY_LEVELS = ("-O0", "-O1", "-O2", "-O2", "-O2", "-O2", "-Os", "-O3")
LATE_LEVELS = ("-O2", "-O2", "-O3", "-O3", "-Os", "-O2 -flto", "-O3 -flto")
NEST_LEVELS = ("-O3", "-O3", "-O3", "-O3", "-O2")
NEST_PASSES = ("distribute", "interchange", "jam", "tile", "fuse")
LOCAL_LEVELS = ("-O0", "-O0", "-Og", "-Og", "-O1", "-O2", "-O2", "-Os", "-O3")

# By default nearly all of Csmith's variables are global or have their address
# taken, so most programs are narrowed to give the passes more to do.
STYLES = (
    (),
    ("--no-volatiles",),
    ("--no-volatiles", "--no-pointers"),
    ("--no-volatiles", "--no-pointers", "--no-global-variables"),
    ("--no-volatiles", "--no-pointers", "--no-structs", "--no-arrays"),
)

# Many of the programs never end; the plugin's build gets far longer.
PLAIN_SECONDS = 0.5
PLUGIN_SECONDS = 30

# The command that writes the program, to the file that it names last, and the
# flags to build that with.
Recipe = tuple[list[str], list[str]]


@dataclasses.dataclass(frozen=True)
class Verdict:
    outcome: str
    report: str = ""
    errors: str = ""


def pass_names() -> list[str]:
    text = toolchain.must_run([toolchain.GCC, *toolchain.plugin_flags("help"),
                               "-fsyntax-only", "-xc", "/dev/null"]).errors
    return re.findall(r"^  (\S+) +(?:on|off) ", text, re.M)


def csmith_recipe(seed: int, choices: random.Random) -> Recipe:
    return (["csmith", "--seed", str(seed), *choices.choice(STYLES),
             "--max-funcs", "5", "-o", "random.c"],
            [f"-I{HEADERS}", choices.choice(LEVELS)])


def module_recipe(module: str, source: str, levels: tuple[str, ...],
                  *flags: str) -> Callable[[int, random.Random], Recipe]:
    return lambda seed, choices: (
        ["env", f"PYTHONPATH={toolchain.ROOT}", sys.executable, "-B", "-m",
         f"scripts.fuzz.{module}", str(seed), source],
        [*flags, "-ffp-contract=off", *choices.choice(levels).split()])


# Each with its number of programs.
GENERATORS = {
    "csmith": (csmith_recipe, 1600),
    "loops": (module_recipe("loop_nests", "random.c", LOOP_LEVELS), 1800),
    "views": (module_recipe("views", "random.c", ARRAY_LEVELS), 1200),
    "locals": (module_recipe("locals", "random.c", LOCAL_LEVELS, "-lm"),
               1200),
    "helpers": (module_recipe("helpers", "random.c", LATE_LEVELS, "-lm"),
                1200),
    "containers": (module_recipe("helpers", "random.cc", LATE_LEVELS), 400),
    "nests": (module_recipe("nests", "random.c", NEST_LEVELS, "-lm"), 4000),
    "matrices": (module_recipe("nests", "random.cc", NEST_LEVELS), 300),
    "fortran-nests": (module_recipe("nests", "random.f90", NEST_LEVELS,
                                    "-ffree-line-length-none"), 300),
    "fortran": (module_recipe("fortran", "random.f90", ARRAY_LEVELS),
                1300),
}


def try_seed(generator: str, seed: int, passes: list[str],
             arguments: list[str]) -> Verdict:
    choices = random.Random(seed)
    generate, flags = GENERATORS[generator][0](seed, choices)
    source = generate[-1]
    build = [toolchain.driver(source), "-w", source, "-o", "program", *flags]
    execute = [*toolchain.emulator(), "./program"]
    # These variations often leave nothing for the late run.
    is_nest = "scripts.fuzz.nests" in generate
    variety = 0.2 if is_nest or "scripts.fuzz.helpers" in generate else 1
    # A pass that is named fires even where it does not pay.
    if is_nest:
        arguments = [*(name for name in NEST_PASSES
                       if choices.random() < 0.4), *arguments]
    if choices.random() < 0.5 * variety:
        subset = [name for name in passes if choices.random() < 0.6]
        arguments = [f"passes={','.join(subset) or 'none'}", *arguments]
    if "-O0" not in flags and choices.random() < 0.25 * variety:
        arguments = ["keep-vars", *arguments]
    optimize = [*build, choices.choice(("-g", "-g0")),
                *toolchain.checking_flags(*arguments)]

    with toolchain.scratch_directory() as directory:
        # Starting Python would take a third of the time of these.
        if is_nest:
            nests.write_program(seed, directory / source)
        else:
            toolchain.must_run(generate, directory)
        toolchain.must_run(build if generator == "csmith" else [*build, "-O0"],
                           directory)
        plain = toolchain.run(
            execute, directory,
            PLAIN_SECONDS if generator == "csmith" else PLUGIN_SECONDS)
        if plain.status != 0:
            return Verdict("not applicable")
        built = toolchain.run(optimize, directory, 10 * PLUGIN_SECONDS)
        if built.status != 0:
            difference = f"the compiler {built.describe()}"
        else:
            ran = toolchain.run(execute, directory, PLUGIN_SECONDS)
            if ran == plain:
                return Verdict("agreed", errors=built.errors)
            difference = ("the output differs" if ran.status == 0
                          else f"the program {ran.describe()}")
            # Once in a while, GCC's own optimizers are at fault.
            toolchain.must_run(build, directory)
            if toolchain.run(execute, directory, PLUGIN_SECONDS) != plain:
                return Verdict("not applicable")
    commands = " && ".join(map(shlex.join, (generate, optimize, execute)))
    return Verdict("differed",
                   f"DIFFERS: seed {seed}: {difference}\n  {commands}")


def fuzz(generator: str, options: argparse.Namespace) -> bool:
    passes = pass_names()
    counts: collections.Counter[str] = collections.Counter()
    tally = toolchain.Tally()
    end = options.first + (options.count or GENERATORS[generator][1])
    for verdict in toolchain.on_all_cores(
            generator,
            lambda seed: try_seed(generator, seed, passes, options.argument),
            range(options.first, end)):
        counts[verdict.outcome] += 1
        tally.add(verdict.errors)
        if verdict.report:
            print(verdict.report, flush=True)
    print(f"{generator}: {counts['agreed']} agreed, {counts['differed']}"
          f" differed, {counts['not applicable']} not applicable\n  {tally}")
    for kind, count in tally.kinds.items():
        print(f"  {count:9} {kind}")
    return counts["agreed"] > 0 and counts["differed"] == 0


def check_summaries(options: argparse.Namespace) -> bool:
    counts: collections.Counter[str] = collections.Counter()
    seeds = range(options.first, options.first + (options.count or 1000))
    for ways, fault in toolchain.on_all_cores("summaries", traces.check_seed,
                                              seeds):
        counts.update(ways)
        if fault:
            print(f"DIFFERS: {fault}", flush=True)
    missed = counts.pop("", 0)
    print(f"summaries: {len(seeds)} programs, {missed} accesses missed, "
          + ", ".join(f"{counts[way]} {way}" for way in sorted(counts)))
    return counts["in bounds"] > 0 and not missed


# Each checks one program, and returns what it has counted and any fault.
REPORTS = {"openmp": parallel.check_seed, "slices": slices.check_seed}


def check_report(name: str, options: argparse.Namespace) -> bool:
    counts: collections.Counter[str] = collections.Counter()
    seeds = range(options.first, options.first + (options.count or 1500))
    faults = 0
    for counted, fault in toolchain.on_all_cores(name, REPORTS[name], seeds):
        counts.update(counted)
        faults += bool(fault)
        if fault:
            print(f"DIFFERS: {fault}", flush=True)
    print(f"{name}: {len(seeds) - faults} agreed, {faults} differed; "
          + ", ".join(f"{counts[what]} {what}" for what in sorted(counts)))
    return bool(counts) and not faults


def main() -> int:
    parser = argparse.ArgumentParser(prog="make fuzz", description=__doc__)
    parser.add_argument("--generator", action="append",
                        choices=[*GENERATORS, *REPORTS, "summaries"])
    parser.add_argument("--first", type=int, default=1, metavar="SEED")
    parser.add_argument("--count", type=int, help="for each generator")
    parser.add_argument("--argument", action="append", default=[],
                        help="an argument for the plugin")
    options = parser.parse_args()
    generators = options.generator or [*GENERATORS, *REPORTS, "summaries"]
    if "csmith" in generators:
        toolchain.require(shutil.which("csmith"), "csmith", "fuzz")
        toolchain.require(HEADERS.exists(), "libcsmith-dev", "fuzz")
    if any(name.startswith(("fortran", "openmp")) for name in generators):
        compiler = toolchain.driver("random.f90")
        toolchain.require(shutil.which(compiler), compiler, "fuzz")
    passed = [fuzz(name, options) if name in GENERATORS
              else check_report(name, options) if name in REPORTS
              else check_summaries(options) for name in generators]
    return 0 if all(passed) else 1


if __name__ == "__main__":
    sys.exit(main())

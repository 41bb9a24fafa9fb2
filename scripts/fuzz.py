"""Compare Csmith's random programs with and without the plugin."""

import argparse
import collections
import dataclasses
import random
import re
import shlex
import shutil
import sys
from pathlib import Path

from . import toolchain

HEADERS = Path("/usr/include/csmith")
LEVELS = ("-O0", "-O0", "-O0", "-Og", "-O1", "-O2", "-Os", "-O3")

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


@dataclasses.dataclass(frozen=True)
class Verdict:
    outcome: str
    report: str = ""
    errors: str = ""


def pass_names() -> list[str]:
    text = toolchain.must_run([toolchain.GCC, *toolchain.plugin_flags("help"),
                               "-fsyntax-only", "-xc", "/dev/null"]).errors
    return re.findall(r"^  (\S+) +(?:on|off) ", text, re.M)


def try_seed(seed: int, passes: list[str], arguments: list[str]) -> Verdict:
    choices = random.Random(seed)
    generate = ["csmith", "--seed", str(seed), *choices.choice(STYLES),
                "--max-funcs", "5", "-o", "random.c"]
    build = [toolchain.GCC, "-w", f"-I{HEADERS}", "random.c", "-o", "program"]
    execute = [*toolchain.emulator(), "./program"]
    if choices.random() < 0.5:
        subset = choices.sample(passes, choices.randint(1, len(passes)))
        arguments = [f"passes={','.join(subset)}", *arguments]
    level = choices.choice(LEVELS)
    if level != "-O0" and choices.random() < 0.4:
        arguments = ["keep-vars", *arguments]
    optimize = [*build, level, choices.choice(("-g", "-g0")),
                *toolchain.checking_flags(*arguments)]

    with toolchain.scratch_directory() as directory:
        toolchain.must_run(generate, directory)
        toolchain.must_run([*build, level], directory)
        plain = toolchain.run(execute, directory, PLAIN_SECONDS)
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
    commands = " && ".join(map(shlex.join, (generate, optimize, execute)))
    return Verdict("differed",
                   f"DIFFERS: seed {seed}: {difference}\n  {commands}")


def main() -> int:
    parser = argparse.ArgumentParser(prog="make fuzz", description=__doc__)
    parser.add_argument("--first", type=int, default=1, metavar="SEED")
    parser.add_argument("--count", type=int, default=2400)
    parser.add_argument("--argument", action="append", default=[],
                        help="an argument for the plugin")
    options = parser.parse_args()
    toolchain.require(shutil.which("csmith"), "csmith", "fuzz")
    toolchain.require(HEADERS.exists(), "libcsmith-dev", "fuzz")

    passes = pass_names()
    counts: collections.Counter[str] = collections.Counter()
    tally = toolchain.Tally()
    for verdict in toolchain.on_all_cores(
            "csmith", lambda seed: try_seed(seed, passes, options.argument),
            range(options.first, options.first + options.count)):
        counts[verdict.outcome] += 1
        tally.add(verdict.errors)
        if verdict.report:
            print(verdict.report, flush=True)
    print(f"csmith: {counts['agreed']} agreed, {counts['differed']} differed,"
          f" {counts['not applicable']} not applicable\n  {tally}")
    return 0 if counts["agreed"] > 0 and counts["differed"] == 0 else 1


if __name__ == "__main__":
    sys.exit(main())

"""Compare GCC's own test programs with and without the plugin."""

import argparse
import collections
import dataclasses
import hashlib
import json
import re
import shlex
import shutil
import sys
from pathlib import Path

from .. import toolchain
from .guality import run_guality
from .suites import SUITES, Case, Suite, find_cases

# The plugin gets longer, so that a slow machine does not look like a hang.
PLAIN_SECONDS = 20
PLUGIN_SECONDS = 120


@dataclasses.dataclass
class Behaviour:
    failure: str | None
    warnings: list[str]
    output: str | None = None  # None where it differs from run to run.


@dataclasses.dataclass(frozen=True)
class Verdict:
    case: Case
    applicable: bool
    difference: str | None = None
    errors: str = ""
    new_warnings: tuple[str, ...] = ()
    lost_warnings: tuple[str, ...] = ()


def observe(case: Case, extra: list[str], seconds: int,
            repeats: int) -> tuple[Behaviour, str]:
    with toolchain.scratch_directory() as directory:
        built = toolchain.run(case.command(extra), directory, seconds)
        behaviour = Behaviour(None, toolchain.find_warnings(built.errors))
        if built.status != 0:
            causes = re.findall(r"(?:internal compiler )?error: .*",
                                built.errors)
            behaviour.failure = ": ".join(
                [f"the compiler {built.describe()}", *causes[:1]])
        elif case.runs:
            outputs = set()
            for _ in range(repeats):
                ran = toolchain.run([*toolchain.emulator(), "./program"],
                                    directory, seconds)
                if ran.status != 0:
                    behaviour.failure = f"the program {ran.describe()}"
                    break
                outputs.add(hashlib.sha256(ran.output.encode()).hexdigest())
            behaviour.output = outputs.pop() if len(outputs) == 1 else None
        return behaviour, built.errors


def plain_behaviour(case: Case, cache: Path) -> Behaviour:
    key = hashlib.sha256(repr(case.command([])).encode()).hexdigest()
    if (cache / key).exists():
        return Behaviour(**json.loads((cache / key).read_text()))
    behaviour, _ = observe(case, ["-fchecking"], PLAIN_SECONDS, 2)
    partial = cache / f"{key}.partial"
    partial.write_text(json.dumps(dataclasses.asdict(behaviour)))
    partial.rename(cache / key)
    return behaviour


def known_changes() -> set[str]:
    lines = Path(__file__).with_name("known-warnings").read_text().split("\n")
    return {line for line in lines if not line.startswith("#")}


def find_difference(plain: Behaviour, optimized: Behaviour) -> str | None:
    if optimized.failure:
        return optimized.failure
    if plain.output is not None and plain.output != optimized.output:
        return "the output differs"
    return None


def judge(case: Case, extra: list[str], cache: Path) -> Verdict:
    plain = plain_behaviour(case, cache)
    if plain.failure:
        return Verdict(case, False)
    if not case.steady_output:
        plain.output = None
    optimized, errors = observe(case, extra, PLUGIN_SECONDS, 1)
    new = sorted(set(optimized.warnings) - set(plain.warnings))
    lost = sorted(set(plain.warnings) - set(optimized.warnings))
    return Verdict(case, True, find_difference(plain, optimized), errors,
                   tuple(new), tuple(lost))


def cache_directory() -> Path:
    identity = toolchain.must_run([toolchain.GCC, "-v"]).errors
    cache = (toolchain.BUILD / "conformance"
             / hashlib.sha256(identity.encode()).hexdigest()[:16])
    cache.mkdir(parents=True, exist_ok=True)
    return cache


def print_difference(case: Case, difference: str, extra: list[str]) -> None:
    command = shlex.join(case.command(extra))
    if case.runs:
        command += " && " + " ".join([*toolchain.emulator(), "./program"])
    print(f"DIFFERS: {case.source.name} {case.flags[-1]}: {difference}\n"
          f"  {command}", flush=True)


def run_suite(suite: Suite, options: argparse.Namespace) -> bool:
    arguments = [*suite.arguments, *options.argument]
    cases = list(find_cases(suite, options.sample))
    compiler = toolchain.driver(suite.globs[0])
    toolchain.require(shutil.which(compiler), compiler, "conformance")
    extra = toolchain.checking_flags(*arguments)
    cache = cache_directory()
    known = known_changes()
    counts: collections.Counter[str] = collections.Counter()
    tally = toolchain.Tally()
    for verdict in toolchain.on_all_cores(
            suite.name, lambda case: judge(case, extra, cache), cases):
        tally.add(verdict.errors)
        difference = verdict.difference
        changes = {*(f"gained {place}" for place in verdict.new_warnings),
                   *(f"lost {place}" for place in verdict.lost_warnings)}
        if changes - known and not difference and not options.allow_warnings:
            difference = "; ".join(sorted(changes - known))
        counts["not applicable" if not verdict.applicable
               else "differed" if difference else "agreed"] += 1
        counts["gained"] += bool(verdict.new_warnings)
        counts["lost"] += bool(verdict.lost_warnings)
        if options.show_lost and verdict.lost_warnings:
            print(f"LOST: {verdict.case.flags[-1]}:"
                  f" {', '.join(verdict.lost_warnings)}")
        if difference:
            print_difference(verdict.case, difference, extra)
    print(f"{suite.name}: {counts['agreed']} agreed,"
          f" {counts['differed']} differed,"
          f" {counts['not applicable']} not applicable;"
          f" {counts['gained']} gained a warning, {counts['lost']} lost one\n"
          f"  {tally}", flush=True)
    return counts["agreed"] > 0 and counts["differed"] == 0


def main() -> int:
    parser = argparse.ArgumentParser(prog="make conformance",
                                     description=__doc__)
    parser.add_argument("--suite", action="append",
                        choices=[*(suite.name for suite in SUITES),
                                 "guality"])
    parser.add_argument("--sample", type=int, default=1, metavar="N",
                        help="take only one case in N")
    parser.add_argument("--argument", action="append", default=[],
                        help="an argument for the plugin")
    parser.add_argument("--show-lost", action="store_true",
                        help="list the warnings that only plain GCC gives")
    parser.add_argument("--allow-warnings", action="store_true",
                        help="count changed warnings, but not as differences")
    options = parser.parse_args()
    if options.sample < 1:
        parser.error("--sample needs a positive number")
    results = [run_suite(suite, options) for suite in SUITES
               if not options.suite or suite.name in options.suite]
    if not options.suite or "guality" in options.suite:
        results.append(run_guality(options.sample))
    return 0 if all(results) else 1


if __name__ == "__main__":
    sys.exit(main())

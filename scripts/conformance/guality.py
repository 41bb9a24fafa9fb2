"""GCC's own tests of what a debugger sees, in each kind of debug build."""

import collections
import dataclasses
import json
import re
import shutil
from pathlib import Path

from .. import toolchain
from .suites import Case, Suite, find_cases

SUITE = Suite("guality", ("gcc.dg/guality/*.c", "g++.dg/guality/*.C"),
              {"-O0": 1}, r"\bgdb-test\b", ("-g", "-w"))
SECONDS = 120

# For gdb's Python, with CHECKS in front.
SCRIPT = r'''
def show(expression):
    return gdb.execute("output " + expression, to_string=True)

def holds(place, expression, expected):
    gdb.execute("delete")
    gdb.execute("break " + place, to_string=True)
    gdb.execute("run > /dev/null", to_string=True)
    if not gdb.selected_inferior().pid:
        return False
    if expression.startswith("type:"):
        text = gdb.execute("ptype " + expression[5:], to_string=True)
        return text.split()[2:] == expected.split()
    return show(expression) == show(expected)

for number, check in enumerate(CHECKS):
    try:
        if holds(*check):
            print("\nholds", number)
    except gdb.error:
        pass
'''


@dataclasses.dataclass(frozen=True)
class Check:
    place: str
    expression: str
    expected: str


def find_checks(source: Path) -> list[Check]:
    """A line is given by its number, relative to the check's, or by name."""
    lines = source.read_text(encoding="latin-1").split("\n")
    named = {name: number for number, line in enumerate(lines, 1)
             for name in re.findall(r"dg-line (\w+)", line)}
    checks = []
    for number, line in enumerate(lines, 1):
        for where, *texts in re.findall(
                r'gdb-test\s+(\S+)\s+"(.*?)"\s+"(.*?)"', line):
            target = (number + int(where[1:] or 0) if where[0] == "."
                      else named.get(where, where))
            expression, expected = (re.sub(r"\\(.)", r"\1", text)
                                    for text in texts)
            checks.append(Check(f"{source.name}:{target}", expression,
                                expected))
    return checks


def passed_checks(case: Case, flags: list[str]) -> set[Check]:
    checks = find_checks(case.source)
    with toolchain.scratch_directory() as directory:
        if toolchain.run(case.command(flags), directory, SECONDS).status != 0:
            return set()
        table = json.dumps([dataclasses.astuple(each) for each in checks])
        (directory / "checks.py").write_text(f"CHECKS = {table}\n{SCRIPT}")
        output = toolchain.run(
            ["gdb", "-nx", "-batch", "-x", "checks.py", "./program"],
            directory, SECONDS).output
    return {checks[int(number)]
            for number in re.findall(r"^holds (\d+)$", output, re.M)}


def run_guality(sample: int) -> bool:
    """Under debug, each check must hold that holds at plain -O0."""
    toolchain.require(shutil.which("gdb"), "gdb", "conformance")
    builds: dict[str, list[str]] = {
        "plain -O0": [], "debug": toolchain.plugin_flags("debug"),
        "plain -Og": ["-Og"],
        "keep-vars": ["-Og", *toolchain.plugin_flags("keep-vars")]}
    cases = list(find_cases(SUITE, sample))
    counts: collections.Counter[str] = collections.Counter()
    lost: list[Check] = []
    for passed in toolchain.on_all_cores(
            SUITE.name, lambda case: {name: passed_checks(case, flags)
                                      for name, flags in builds.items()},
            cases):
        counts.update({name: len(checks) for name, checks in passed.items()})
        lost += passed["plain -O0"] - passed["debug"]
    for check in lost:
        print(f"DIFFERS: {check.place}: under debug, {check.expression} is"
              f" not {check.expected}")
    total = sum(len(set(find_checks(case.source))) for case in cases)
    print(f"{SUITE.name}: of {total} checks, "
          + ", ".join(f"{name} passes {counts[name]}" for name in builds))
    return (counts["plain -O0"] > 0 and not lost
            and counts["keep-vars"] >= counts["plain -Og"])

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
import re

def show(expression):
    return gdb.execute("output " + expression, to_string=True)

def holds(expression, expected):
    try:
        if expression.startswith("type:"):
            text = gdb.execute("ptype " + expression[5:], to_string=True)
            text = re.sub(r"\b(long|short) int\b", r"\1", text)
            return text.split()[2:] == expected.split()
        return show(expression) == show(expected)
    except gdb.error:
        return False

# Reading the C library's symbols would take most of the time.
gdb.execute("set auto-solib-add off")
for place in sorted({check[0] for check in CHECKS}):
    gdb.execute("delete")
    gdb.execute("break " + place, to_string=True)
    gdb.execute("run > /dev/null", to_string=True)
    for number, (own, *question) in enumerate(CHECKS):
        if own == place and gdb.selected_inferior().pid and holds(*question):
            print("\nholds", number)
'''


@dataclasses.dataclass(frozen=True)
class Check:
    place: str
    expression: str
    expected: str


def find_place(where: str, line: int, named: dict[str, int]) -> str:
    """WHERE is a number, one relative to LINE, a named line or a function."""
    if where[0] == ".":
        return str(line + int(where[1:] or 0))
    return str(named.get(where, where.lstrip("@")))


def find_checks(source: Path) -> list[Check]:
    lines = source.read_text(encoding="latin-1").split("\n")
    named = {name: number for number, line in enumerate(lines, 1)
             for name in re.findall(r"dg-line (\w+)", line)}
    checks = []
    for number, line in enumerate(lines, 1):
        for where, *texts in re.findall(
                r'gdb-test\s+(\S+)\s+"(.*?)"\s+"(.*?)"', line):
            expression, expected = (re.sub(r"\\(.)", r"\1", text)
                                    for text in texts)
            place = find_place(where.strip('"'), number, named)
            checks.append(Check(place if ":" in place
                                else f"{source.name}:{place}",
                                expression, expected))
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

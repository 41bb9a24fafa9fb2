"""Running the compiler with the plugin, and reading what that says."""

import dataclasses
import os
import re
import subprocess
from collections.abc import Sequence
from pathlib import Path

from .dumps import Failure

SOURCE = re.compile(r"[^-].*\.(c|i|ii|cc|cp|cxx|cpp|c\+\+|f|for|f\d\d)", re.I)
TAKES_VALUE = ("-include", "-imacros", "-I", "-D", "-MF", "-MT", "-MQ", "-J",
               "-o")
# These would write into the user's build, or change what is read here.
DROPPED = re.compile(r"-([cSo]|o.+|M.*|fdiagnostics-.*|fopt-info.*"
                     r"|save-temps.*|Werror.*|fplugin-arg-dfg-dump.*)")
STOPS_EARLY = ("-E", "-fsyntax-only")
VERDICT = re.compile(r"(.*):(\d+):\d+: note: loop (is parallel"
                     r"|may be parallel|is not parallel)(?:[:;] (.*))?")
CONTEXT = re.compile(r".*: In (?:[\w ]+) ['\u2018](.*)['\u2019]:")
REMARK = re.compile(r"(.*):(\d+):\d+: (optimized|missed): dfg (\w+): (.*)")


@dataclasses.dataclass(frozen=True)
class Unit:
    """One source, with the flags and the directory to compile it in."""

    source: str
    flags: tuple[str, ...]
    directory: Path = Path()


@dataclasses.dataclass
class Loop:
    file: str  # As the compiler names it.
    line: int
    function: str
    verdict: str
    reason: str
    unit: str = ""  # The source that has it, or includes it.
    done: list[str] = dataclasses.field(default_factory=list)
    missed: list[str] = dataclasses.field(default_factory=list)


def find_sources(words: Sequence[str]) -> list[str]:
    return [word for before, word in zip(["", *words], words)
            if SOURCE.fullmatch(word) and before not in TAKES_VALUE]


def own_flags(flags: Sequence[str]) -> list[str]:
    """FLAGS less the outputs.  Fortran's modules are read where they are."""
    kept = []
    for before, flag in zip(["", *flags], flags):
        if flag in STOPS_EARLY:
            raise Failure(f"with {flag}, GCC stops before there is a graph")
        if not (DROPPED.fullmatch(flag) and before not in TAKES_VALUE
                or before in TAKES_VALUE and DROPPED.fullmatch(before)):
            kept.append(re.sub("^-J", "-I", flag))
    return kept


def name_cause(unit: Unit, errors: str) -> str:
    if found := re.search(r"cannot load plugin.*|inaccessible plugin.*",
                          errors):
        return f"{found[0]}; build it with make, or name it with --plugin"
    if re.search(r"fail(ed)? to initialize plugin", errors):
        return "the plugin has refused its arguments, or this compiler"
    if re.search(r"cannot execute .(cc1plus|f951)", errors):
        return f"no compiler is installed for the language of {unit.source}"
    return f"the compiler failed on {unit.source}"


@dataclasses.dataclass(frozen=True)
class Compiler:
    command: str
    plugin: str
    arguments: tuple[str, ...]  # For the plugin.

    def run(self, unit: Unit, extra: Sequence[str],
            scratch: Path) -> tuple[list[Loop], str]:
        """Return the verdicts, and all else that the compiler has said."""
        if not (unit.directory / unit.source).is_file():
            raise Failure(f"there is no file {unit.directory / unit.source}")
        flags = own_flags(unit.flags)
        if not any(re.fullmatch(r"-fplugin=(.*/)?dfg(\.so)?", flag)
                   for flag in flags):
            flags.insert(0, f"-fplugin={self.plugin}")
        if Path(unit.source).suffix.lower().startswith(".f"):
            flags.append(f"-J{scratch}")
        try:
            result = subprocess.run(
                [self.command, *flags, unit.source, *extra, "-S", "-o",
                 scratch / "unit.s", "-fdiagnostics-plain-output",
                 *(f"-fplugin-arg-dfg-{each}"
                   for each in ("loops", *self.arguments))],
                cwd=unit.directory, stderr=subprocess.PIPE,
                stdin=subprocess.DEVNULL, errors="backslashreplace",
                env={**os.environ, "LC_ALL": "C.UTF-8", "LANGUAGE": "C"})
        except OSError as error:
            raise Failure(f"cannot run the compiler {self.command}:"
                          f" {error.strerror}") from None
        loops, rest = read_verdicts(result.stderr)
        if result.returncode != 0:
            raise Failure(name_cause(unit, rest), rest)
        return loops, rest


def read_verdicts(errors: str) -> tuple[list[Loop], str]:
    loops, rest = [], []
    function = heading = ""
    for line in errors.splitlines(keepends=True):
        if found := CONTEXT.match(line):
            function, heading = found[1], line
        elif found := VERDICT.match(line):
            loops.append(Loop(found[1], int(found[2]), function, found[3],
                              found[4] or ""))
        elif not re.match(r"(In file included| +) from ", line):
            rest.append(heading + line)
            heading = ""
    return loops, "".join(rest)


def add_remarks(loops: Sequence[Loop], remarks: str) -> None:
    """Give each of LOOPS what -fopt-info has said about its line."""
    places = {(loop.file, loop.line): loop for loop in loops}
    for found in REMARK.finditer(remarks):
        loop = places.get((found[1], int(found[2])))
        text = f"{found[4]}: " + re.sub(r", in .* \(after inlining\)$", "",
                                        found[5])
        if loop and found[4] not in ("constprop", "copyprop", "dce", "pre"):
            texts = loop.done if found[3] == "optimized" else loop.missed
            texts += [text] * (text not in texts)

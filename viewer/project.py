"""A project, as its compile_commands.json describes it."""

import concurrent.futures
import dataclasses
import os
import shlex
import sys
import tempfile
from collections.abc import Sequence
from pathlib import Path

from .compiler import SOURCE, Compiler, Loop, Unit, add_remarks
from .dumps import Failure, Record, read_json

LAUNCHERS = ("ccache", "sccache", "distcc", "icecc")
# Of each loop, the index shows at most so many.
EXCERPT_LINES = 30


def read_unit(entry: object, database: Path) -> Unit:
    if not isinstance(entry, dict) or not isinstance(entry.get("file"), str):
        raise ValueError("an entry has no 'file'")
    words = (entry.get("arguments")
             or shlex.split(str(entry.get("command", ""))))
    if not words or not all(isinstance(word, str) for word in words):
        raise ValueError(f"the entry for {entry['file']} has no command")
    while words[1:] and Path(words[0]).name in LAUNCHERS:
        words = words[1:]
    directory = database.parent / str(entry.get("directory", ""))
    source = (directory / entry["file"]).resolve()
    return Unit(entry["file"],
                tuple(word for word in words[1:] if not SOURCE.fullmatch(word)
                      or (directory / word).resolve() != source), directory)


def read_units(path: Path) -> list[Unit]:
    """PATH is the database, or its directory."""
    database = path / "compile_commands.json" if path.is_dir() else path
    if not database.exists():
        raise Failure(f"there is no {database}; CMake writes one with"
                      " -DCMAKE_EXPORT_COMPILE_COMMANDS=ON, and bear for make")
    entries = read_json(database)
    if not isinstance(entries, list):
        raise Failure(f"{database} is no list of compile commands")
    try:
        units = [read_unit(entry, database.resolve()) for entry in entries]
    except ValueError as error:
        raise Failure(f"{database} is damaged: {error}") from None
    # A source that is built twice is shown as it is built first.
    firsts = {(unit.directory / unit.source).resolve(): unit
              for unit in reversed(units) if SOURCE.fullmatch(unit.source)}
    if not firsts:
        raise Failure(f"{database} lists no source in C, C++ or Fortran")
    return [firsts[source] for source in sorted(firsts)]


def find_unit(units: Sequence[Unit], source: str) -> Unit:
    """SOURCE is a path, or else the end of just one."""
    paths = [(unit.directory / unit.source).resolve() for unit in units]
    found = ([unit for unit, path in zip(units, paths)
              if path == Path(source).resolve()]
             or [unit for unit, path in zip(units, paths)
                 if str(path).endswith(f"/{source}")])
    if len(found) != 1:
        raise Failure(f"the project compiles {len(found) or 'no'} files"
                      f" named {source}")
    return found[0]


def survey_unit(compiler: Compiler, unit: Unit) -> list[Loop] | Failure:
    with tempfile.TemporaryDirectory(prefix="dfg-view-") as scratch:
        remarks = Path(scratch, "remarks")
        try:
            loops, _ = compiler.run(
                unit, ["-fno-lto", f"-fopt-info-optimized-missed={remarks}"],
                Path(scratch))
        except Failure as failure:
            return failure
        if remarks.exists():
            add_remarks(loops, remarks.read_text(errors="backslashreplace"))
    return [dataclasses.replace(
        loop, file=os.path.normpath(unit.directory / loop.file),
        unit=os.path.normpath(unit.directory / unit.source))
        for loop in loops]


def read_lines(path: str) -> list[str]:
    try:
        text = Path(path).read_text("utf-8-sig", "backslashreplace")
    except OSError:
        return []
    return text.split("\n")


def excerpt(lines: Sequence[str], number: int) -> Sequence[str]:
    """The loop in line NUMBER, as far as its indentation tells."""
    def indent(line: str) -> int:
        return len(line) - len(line.lstrip())

    shown = lines[number - 1:][:EXCERPT_LINES]
    for count, line in enumerate(shown[1:], 2):
        if (line.strip()[:1] not in ("", "{", "#")
                and indent(line) <= indent(shown[0])):
            return shown[:count]
    return shown


def survey(compiler: Compiler, units: Sequence[Unit]) -> Record:
    """Compile UNITS.  A loop in a header is listed only once."""
    loops: dict[tuple[str, int, str], Loop] = {}
    failures = []
    with concurrent.futures.ThreadPoolExecutor(os.cpu_count()) as pool:
        for result in pool.map(lambda unit: survey_unit(compiler, unit),
                               units):
            if isinstance(result, Failure):
                failures.append(result)
                continue
            for loop in result:
                loops.setdefault((loop.file, loop.line, loop.verdict), loop)
    if len(failures) == len(units):
        raise failures[0]
    for failure in failures:
        print(f"{failure.details}dfg-view: left out: {failure}",
              file=sys.stderr)
    files = {file: read_lines(file) for file, _, _ in loops}
    root = os.path.commonpath([os.path.dirname(file)
                               for loop in loops.values()
                               for file in (loop.file, loop.unit)] or ["/"])
    return {"units": len(units), "failures": list(map(str, failures)),
            "loops": [{**vars(loop), "file": os.path.relpath(loop.file, root),
                       "unit": os.path.relpath(loop.unit, root),
                       "source": excerpt(files[loop.file], loop.line)}
                      for _, loop in sorted(loops.items())]}

"""The compilers and the plugin under test, and running them."""

import collections
import concurrent.futures
import contextlib
import dataclasses
import functools
import os
import re
import shutil
import signal
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path
from typing import TypeVar

ROOT = Path(__file__).resolve().parent.parent
BUILD = Path(os.environ.get("DFG_BUILD", ROOT / "build"))
GCC = os.environ.get("DFG_GCC", "gcc")
SOURCE_PACKAGE = Path("/usr/src/gcc-12")

Item = TypeVar("Item")
Result = TypeVar("Result")


@dataclasses.dataclass(frozen=True)
class Outcome:
    status: int | None  # None after a timeout.
    output: str
    errors: str

    def describe(self) -> str:
        if self.status is None:
            return "timed out"
        if self.status < 0:
            return f"was killed by signal {-self.status}"
        return f"exited with status {self.status}"


def run(command: Sequence[str | Path], directory: Path | None = None,
        timeout: float | None = None) -> Outcome:
    """Run COMMAND; on a timeout, also stop what it has started."""
    with subprocess.Popen(
        command, cwd=directory, stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE, stderr=subprocess.PIPE,
        errors="backslashreplace", start_new_session=True,
        env={**os.environ, "LC_ALL": "C"},
    ) as process:
        try:
            output, errors = process.communicate(timeout=timeout)
        except subprocess.TimeoutExpired:
            os.killpg(process.pid, signal.SIGKILL)
            return Outcome(None, "", "")
        return Outcome(process.returncode, output, errors)


def must_run(command: Sequence[str | Path],
             directory: Path | None = None) -> Outcome:
    outcome = run(command, directory)
    if outcome.status != 0:
        sys.exit(f"{outcome.errors}{' '.join(map(str, command))}:"
                 f" {outcome.describe()}")
    return outcome


def require(present: object, package: str, target: str) -> None:
    if not present:
        sys.exit(f"The package {package} is missing;"
                 f" run 'make deps {target}'.")


def driver(source: str | Path) -> str:
    """The sibling of GCC that compiles and links SOURCE."""
    suffix = Path(source).suffix
    name = ("g++" if suffix in (".cc", ".C")
            else "gfortran" if suffix.lower().startswith(".f") else "gcc")
    return name.join(GCC.rsplit("gcc", 1))


@functools.cache
def target() -> str:
    return must_run([GCC, "-dumpmachine"]).output.strip()


@functools.cache
def major_version() -> int:
    return int(must_run([GCC, "-dumpversion"]).output.split(".")[0])


def older_dialect(source: str | Path) -> tuple[str, ...]:
    """The flags under which SOURCE means what it meant to GCC 12.

    From 14 on, much old C is an error, and from 15 on it is read as C23.
    """
    if Path(source).suffix == ".c" and major_version() >= 14:
        return ("-std=gnu17", "-fpermissive")
    return ()


@functools.cache
def emulator() -> tuple[str, ...]:
    """What goes before a program that GCC has built, to run it."""
    processor = target().split("-")[0]
    if processor == os.uname().machine:
        return ()
    require(shutil.which(f"qemu-{processor}"), "qemu-user", "conformance")
    return (f"qemu-{processor}", "-L", f"/usr/{target()}")


def plugin_flags(*arguments: str) -> list[str]:
    return [f"-fplugin={BUILD / 'dfg.so'}",
            *(f"-fplugin-arg-dfg-{argument}" for argument in arguments)]


def checking_flags(*arguments: str) -> list[str]:
    return ["-fchecking", *plugin_flags("verify", "stats", *arguments)]


@dataclasses.dataclass
class Tally:
    """The totals that the plugin's stats argument prints."""

    optimized: int = 0
    transformations: int = 0
    skipped: collections.Counter[str] = dataclasses.field(
        default_factory=collections.Counter)
    kinds: collections.Counter[str] = dataclasses.field(
        default_factory=collections.Counter)

    def add(self, errors: str) -> None:
        for totals in re.findall(r"^dfg:   size: .*?^dfg:   graphs", errors,
                                 re.M | re.S):
            for name, counts in re.findall(r"^dfg:   (\w+): (.*) ms$", totals,
                                           re.M):
                for count, kind in re.findall(r"(\d+) ([a-z ]+),", counts):
                    self.kinds[f"{name}: {kind}"] += int(count)
        for optimized, transformations in re.findall(
                r"^dfg: total: (\d+) .* (\d+) transformations$", errors, re.M):
            self.optimized += int(optimized)
            self.transformations += int(transformations)
        for count in re.findall(r"^dfg:   after inlining: .* (\d+) edited$",
                                errors, re.M):
            self.kinds["functions edited after inlining"] += int(count)
        for count, reason in re.findall(
                r"^dfg:   skipped (\d+): (.*)$", errors, re.M):
            self.skipped[reason] += int(count)

    def __str__(self) -> str:
        reasons = ", ".join(f"{reason}: {count}"
                            for reason, count in sorted(self.skipped.items()))
        return (f"{self.optimized} functions optimized with"
                f" {self.transformations} transformations,"
                f" {self.skipped.total()} skipped"
                + (f" ({reasons})" if reasons else ""))


def find_warnings(errors: str) -> list[str]:
    """Each as its place and option; the wording may name other values."""
    warnings = set()
    for file, place, text, option in re.findall(
            r"^(.*?):(\d+):\d+: warning: (.*)\[(-W[^]=]*)=?\]$", errors, re.M):
        # GCC warns once for each variable, at whichever use it meets first.
        if option.endswith("uninitialized"):
            place = re.sub(r"^'(\w*).*", r"\1", text)
            option = "-Wuninitialized"
        warnings.add(f"{Path(file).name}:{place}: {option}")
    return sorted(warnings)


def gcc_source(member: str, make_target: str) -> Path:
    """Unpack the directory MEMBER of GCC's source, once."""
    destination = BUILD / "gcc-source" / member
    if not destination.exists():
        archives = sorted(SOURCE_PACKAGE.glob("gcc-*.tar.*"))
        require(archives, "gcc-12-source", make_target)
        print(f"Unpacking {member} from {archives[0]}", file=sys.stderr)
        destination.parent.mkdir(parents=True, exist_ok=True)
        with scratch_directory() as partial:
            must_run(["tar", "-xf", archives[0], "--strip-components=1",
                      "--wildcards", "--no-wildcards-match-slash",
                      f"*/{member}"], partial)
            (partial / member).rename(destination)
    return destination


@contextlib.contextmanager
def scratch_directory() -> Iterator[Path]:
    with tempfile.TemporaryDirectory(prefix="scratch-", dir=BUILD) as name:
        yield Path(name)


def on_all_cores(title: str, work: Callable[[Item], Result],
                 items: Sequence[Item]) -> Iterator[Result]:
    """Yield the result of WORK for each of ITEMS, showing progress."""
    interactive = sys.stderr.isatty()
    step = 1 if interactive else max(len(items) // 5, 100)
    pool = concurrent.futures.ThreadPoolExecutor(len(os.sched_getaffinity(0)))
    try:
        for done, result in enumerate(pool.map(work, items), 1):
            if done % step == 0:
                print(f"{title}: {done}/{len(items)}", file=sys.stderr,
                      end="\r" if interactive else "\n")
            yield result
    finally:
        pool.shutdown(cancel_futures=True)
        if interactive:
            print("\033[K", end="", file=sys.stderr)

"""Build binutils and Linux with and without the plugin, and test them."""

import argparse
import collections
import dataclasses
import os
import re
import shlex
import shutil
import sys
from collections.abc import Callable
from pathlib import Path

from .. import toolchain

MAKE = ("env", "-u", "MAKEFLAGS", "-u", "MAKELEVEL", "make", "--silent",
        "--output-sync=line", f"--jobs={len(os.sched_getaffinity(0))}")
BOOT_SECONDS = 120

# What "make tinyconfig" lacks to run init.c on a serial console.  There is no
# network.
KERNEL_OPTIONS = """64BIT SMP PRINTK BUG KALLSYMS TTY SERIAL_8250
    SERIAL_8250_CONSOLE BLK_DEV_INITRD BINFMT_ELF PROC_FS SYSFS SHMEM TMPFS
    FUTEX POSIX_TIMERS MULTIUSER SLUB""".split()
KERNEL_LEVELS = {"-O2": "CC_OPTIMIZE_FOR_PERFORMANCE",
                 "-Os": "CC_OPTIMIZE_FOR_SIZE"}


@dataclasses.dataclass(frozen=True)
class Build:
    messages: str
    # How often each line, such as "PASS: name", was reported.
    results: collections.Counter[str]


@dataclasses.dataclass(frozen=True)
class Project:
    name: str
    package: str
    archive: str  # A glob under /usr/src.
    levels: tuple[str, ...]
    # From the source, an empty directory, the plugin's flags and a level.
    build: Callable[[Path, Path, str, str], Build]


def build_binutils(source: Path, directory: Path, flags: str,
                   level: str) -> Build:
    # Only the tools get the plugin: not the probes of configure, nor the
    # programs that the suite compiles to try the tools on.
    toolchain.must_run(
        [source / "configure", f"CC={toolchain.GCC}", f"CFLAGS=-g {level}",
         "--disable-nls", "--disable-werror", "--disable-gprofng",
         "--without-debuginfod"], directory)
    toolchain.must_run([*MAKE, "MAKEINFO=true", "configure-host"], directory)
    built = toolchain.must_run([*MAKE, "MAKEINFO=true",
                                f"CFLAGS=-g {level} {flags}"], directory)
    # Side by side, the suites now and then lose the output of a command.
    toolchain.run([*MAKE, "--jobs=1", "MAKEINFO=true", "--keep-going",
                   "check"], directory)
    results: collections.Counter[str] = collections.Counter()
    for summary in directory.glob("**/*.sum"):
        text = summary.read_text(encoding="latin-1")
        results.update(re.findall(r"^[A-Z]+: .*", text.replace(
            str(directory), ""), re.M))
    return Build(built.output + built.errors, results)


def build_linux(source: Path, directory: Path, flags: str,
                level: str) -> Build:
    toolchain.must_run([toolchain.GCC, "-static", "-O2", "-o", "first",
                        Path(__file__).with_name("init.c")],
                       directory)
    (directory / "files").write_text(
        f"file /init {directory}/first 755 0 0\n"
        "dir /dev 755 0 0\nnod /dev/console 600 0 0 c 5 1\n")
    make = [*MAKE, "-C", str(source), f"O={directory}", "ARCH=x86_64",
            f"CC={toolchain.GCC} {flags}"]
    toolchain.must_run([*make, "tinyconfig"])
    toolchain.must_run(
        [source / "scripts/config", "--set-str", "INITRAMFS_SOURCE", "files",
         "--disable", "SLOB", "--disable", "CC_OPTIMIZE_FOR_SIZE",
         *(word for option in (*KERNEL_OPTIONS, KERNEL_LEVELS[level])
           for word in ("--enable", option))], directory)
    toolchain.must_run([*make, "olddefconfig"])
    built = toolchain.must_run([*make, "bzImage"])
    booted = toolchain.run(
        ["qemu-system-x86_64", "-nodefaults", "-nic", "none", "-display",
         "none", "-serial", "stdio", "-no-reboot", "-smp", "2", "-kernel",
         "arch/x86/boot/bzImage", "-append", "console=ttyS0 panic=-1"],
        directory, BOOT_SECONDS)
    (directory / "console").write_text(booted.output)
    return Build(built.output + built.errors, collections.Counter(re.findall(
        r"^(?:PASS|FAIL|BUG|WARNING|Oops|Kernel panic)\b.*", booted.output,
        re.M)))


PROJECTS = (
    Project("binutils", "binutils-source", "binutils/binutils-*.tar.*",
            ("-O0", "-O2"), build_binutils),
    Project("linux", "linux-source", "linux-source-*.tar.*",
            tuple(KERNEL_LEVELS), build_linux),
)


def empty_directory(path: Path) -> Path:
    shutil.rmtree(path, ignore_errors=True)
    path.mkdir(parents=True)
    return path


def all_warnings(messages: str) -> set[str]:
    """The compiler's, and those of the kernel's check of its object code."""
    return {*toolchain.find_warnings(messages),
            *(re.sub(r"\+?0x[0-9a-f]+", "", line) for line in re.findall(
                r"^.*warning: objtool: .*", messages, re.M))}


def compare(title: str, plain: Build, optimized: Build) -> bool:
    tally = toolchain.Tally()
    tally.add(optimized.messages)
    before, after = (all_warnings(build.messages)
                     for build in (plain, optimized))
    for heading, lines in (
            ("ONLY WITHOUT THE PLUGIN", plain.results - optimized.results),
            ("ONLY WITH THE PLUGIN", optimized.results - plain.results),
            ("gained", after - before), ("lost", before - after)):
        for line in sorted(lines):
            print(f"{heading}: {line}")
    kinds = collections.Counter(line.split(":")[0]
                                for line in optimized.results.elements())
    agrees = (plain.results == optimized.results and kinds["PASS"] > 0
              and tally.transformations > 0)
    counts = ", ".join(f"{count} {kind}" for kind, count in kinds.items())
    print(f"{title}: {'agrees' if agrees else 'DIFFERS'} ({counts});"
          f" {len(after - before)} warnings gained, {len(before - after)} lost"
          f"\n  {tally}", flush=True)
    return agrees


def check_project(project: Project, options: argparse.Namespace) -> bool:
    archives = sorted(Path("/usr/src").glob(project.archive))
    toolchain.require(archives, project.package, "real-builds")
    root = toolchain.BUILD / "real-builds" / project.name
    source = empty_directory(root / "source")
    toolchain.must_run(["tar", "-xf", archives[-1], "--strip-components=1"],
                       source)
    agreements = []
    for level in project.levels:
        builds = []
        for name, flags in (("plain", list[str]()), (
                "plugin", toolchain.checking_flags(*options.argument))):
            directory = empty_directory(root / f"{name}{level}")
            print(f"Building in {directory}", file=sys.stderr)
            builds.append(project.build(
                source, directory, shlex.join(flags), level))
            (directory / "messages").write_text(builds[-1].messages)
        agreements.append(compare(f"{project.name} {level}", *builds))
    return all(agreements)


def main() -> int:
    parser = argparse.ArgumentParser(prog="make real-builds",
                                     description=__doc__)
    parser.add_argument("--project", action="append",
                        choices=[project.name for project in PROJECTS])
    parser.add_argument("--argument", action="append", default=[],
                        help="an argument for the plugin")
    options = parser.parse_args()
    if not toolchain.target().startswith("x86_64"):
        sys.exit("The real builds need a compiler for x86-64.")
    for program, package in (("runtest", "dejagnu"), ("flex", "flex"),
                             ("bison", "bison"), ("bc", "bc"),
                             ("qemu-system-x86_64", "qemu-system-x86")):
        toolchain.require(shutil.which(program), package, "real-builds")
    results = [check_project(project, options) for project in PROJECTS
               if not options.project or project.name in options.project]
    return 0 if all(results) else 1


if __name__ == "__main__":
    sys.exit(main())

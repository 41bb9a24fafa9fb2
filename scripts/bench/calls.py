"""How many of GCC's own optimizer tests lose their call of link_error."""

import argparse
import re
from pathlib import Path

from .. import toolchain
from ..conformance.suites import TESTSUITE

NAMES = r"link_(?:error|failure)"


def is_removed(source: Path, flags: list[str]) -> bool:
    assembly = toolchain.must_run(
        [toolchain.GCC, "-w", "-S", "-o", "-",
         *toolchain.older_dialect(source), *flags, source]).output
    return not re.search(rf"\s{NAMES}", assembly)


def count_removed_calls(options: argparse.Namespace) -> bool:
    root = toolchain.gcc_source(TESTSUITE, "bench") / "gcc.dg/tree-ssa"
    sources = [source for source in sorted(root.glob("*.c"))
               if re.search(NAMES, source.read_text(encoding="latin-1"))]
    print(f"Of {len(sources)} files, those with no such call left:")
    builds: dict[str, list[str]] = {
        "-O0": [],
        "-O0 dfg": toolchain.plugin_flags(*options.argument),
        "-Og": ["-Og"],
        "-O1 -fno-inline": ["-O1", "-fno-inline"],
        "-O2 -fno-inline": ["-O2", "-fno-inline"],
    }
    for name, flags in builds.items():
        count = sum(toolchain.on_all_cores(
            name, lambda source: is_removed(source, flags), sources))
        print(f"{name:<17}{count:3}")
    return True

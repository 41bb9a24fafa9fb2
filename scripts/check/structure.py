"""Check the shape of the sources, for make lint.

Includes point only down the layers, no two limits have one name, and no pass
in the tree uses what is kept for passes that were written for version 1.0.
"""

import re
import sys
from collections.abc import Iterator
from pathlib import Path

# From the bottom up.  A file includes from its own folder and from lower
# layers.  Folders that share a layer do not include each other.
LAYERS = [
    ["graph/support"], ["graph/ir"], ["graph/regions"], ["graph"],
    ["analysis/control"], ["analysis/values"], ["analysis/loops"],
    ["analysis/dependence"],
    ["analysis/dataflow", "analysis/calls", "analysis/nests"],
    ["dump"],
    ["graph/dump"],  # Only forwards to dump/, under the name of version 1.0.
    ["passes/edit"], ["passes"],
    ["passes/scalar", "passes/pre", "passes/loops", "passes/nests",
     "passes/debug"],
    ["reports/source"], ["reports", "reports/loops", "reports/slices"],
    ["driver"], ["plugin"],
]
HEIGHTS = {folder: height for height, layer in enumerate(LAYERS)
           for folder in layer}
TOPS = sorted({folder.split("/")[0] for folder in HEIGHTS})
VERSION_1 = re.compile(r"job->(host|model|dfg|scratch)\b|\bDID_OTHER\b")


def folder_of(path: str) -> str:
    """The folders of plugin/ divide it by job, and count as one."""
    return "plugin" if path.startswith("plugin/") else str(Path(path).parent)


def check_includes(name: str, text: str) -> Iterator[str]:
    own = folder_of(name)
    if own not in HEIGHTS:
        yield f"{name}: {own} has no layer in {Path(__file__).name}"
        return
    for header in re.findall(r'^#include "(.*)"', text, re.MULTILINE):
        other = folder_of(header)
        if header.split("/")[0] not in TOPS:
            if own != "plugin":
                yield f"{name}: only plugin/ may include GCC's {header}"
        elif other != own and HEIGHTS.get(other, len(LAYERS)) >= HEIGHTS[own]:
            yield f"{name}: {header} is not in a lower layer"


def find_faults(root: Path) -> Iterator[str]:
    limits: dict[str, str] = {}
    for path in sorted(path for top in TOPS for path in (root / top).rglob("*")
                       if path.suffix in (".c", ".cc", ".h")):
        name = str(path.relative_to(root))
        text = path.read_text()
        yield from check_includes(name, text)
        for limit in re.findall(r"^DEFINE_LIMIT \((\w+)", text, re.MULTILINE):
            if limit in limits:
                yield f"{name}: {limit} is also a limit in {limits[limit]}"
            limits[limit] = name
        if not name.startswith("passes/version-1.") and VERSION_1.search(text):
            yield f"{name}: uses the interface of version 1.0"


if __name__ == "__main__":
    faults = list(find_faults(Path(sys.argv[1])))
    sys.exit("\n".join(faults) or None)

"""What gdb shows at each line of stb_image, against a plain -O0 build."""

import argparse
import re
import shutil

from .. import toolchain
from .programs import debug_builds
from .workloads import DRIVERS, find_workloads

Sightings = dict[tuple[str, str], str]


def watch(flags: tuple[str, ...]) -> Sightings:
    """Each local's value, by line and name."""
    image = next(workload for workload in find_workloads("bench")
                 if workload.name == "image")
    with toolchain.scratch_directory() as directory:
        toolchain.must_run(image.command([*flags, "-g"], directory / "image"))
        output = toolchain.must_run(
            ["gdb", "-nx", "-batch", "-x", DRIVERS / "locals.gdb", "image"],
            directory).output
    sightings: Sightings = {}
    for line, name, value in re.findall(r"^@ (\d+) (\S+) (.*)$", output, re.M):
        sightings.setdefault((line, name), value)
    return sightings


def compare_locals(options: argparse.Namespace) -> bool:
    toolchain.require(shutil.which("gdb"), "gdb", "bench")
    builds = debug_builds(options.argument)
    # What depends on how the stack was filled has not been initialized.
    fills = [("-O0", f"-ftrivial-auto-var-init={fill}")
             for fill in ("zero", "pattern")]
    zero, pattern, plain, *others = toolchain.on_all_cores(
        "gdb", watch, [*fills, *builds.values()])
    lines = {line for line, value in plain.items() if value == "visited"}
    expected = {key: value for key, value in plain.items() if key not in lines
                and zero.get(key) == pattern.get(key) == value}
    print(f"{'':15}{'lines hit':>12}{'values':>8}{'optimized out':>15}"
          f"{'equal':>9}")
    for name, seen in zip(builds, [plain, *others]):
        keys = [key for key in expected if (key[0], "line") in seen]
        lost = sum("<optimized out>" in seen.get(key, "") for key in keys)
        equal = sum(seen.get(key) == expected[key] for key in keys)
        print(f"{name:<15}{len(lines & set(seen)):7}/{len(lines)}{len(keys):8}"
              f"{lost:15}{equal / len(keys):9.2%}")
    return True

"""How long dfg-view takes to put a real library on the screen."""

import argparse
import time

from .. import toolchain
from .workloads import STB_FLAG

LIBRARY = "#define STB_IMAGE_IMPLEMENTATION\n#include <stb_image.h>\n"
LARGEST = "stbi__parse_entropy_coded_data"


def time_viewer(options: argparse.Namespace) -> bool:
    for title, flag in (("stb_image's JPEG decoder", "-DSTBI_ONLY_JPEG"),
                        ("all of stb_image", "-USTBI_ONLY_JPEG")):
        with toolchain.scratch_directory() as directory:
            (directory / "image.c").write_text(LIBRARY)
            start = time.perf_counter()
            toolchain.must_run([toolchain.ROOT / "scripts/dfg-view", "-O2",
                                STB_FLAG, flag, "image.c"], directory)
            writing = time.perf_counter() - start
            showing = toolchain.must_run(
                ["/usr/bin/python3",
                 toolchain.ROOT / "testsuite/dfg.viewer/browser.py",
                 "image.dfg.html", LARGEST], directory).output
        print(f"{title}: {writing:.1f} s to write the page,"
              f" {float(showing):.1f} s to open it and show {LARGEST}")
    return True

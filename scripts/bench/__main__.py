"""Measure what the plugin gains, and check that the programs agree."""

import argparse
import sys

from . import (calls, compiler, debugger, growth, kernels, library, losses,
               nests, programs, shapes, viewer)

SECTIONS = {
    "programs": programs.compare_levels,
    "losses": losses.find_losses,
    "debug-speed": programs.compare_debug_builds,
    "library": library.compare_library_builds,
    "debugger": debugger.compare_locals,
    "calls": calls.count_removed_calls,
    "kernels": kernels.compare_kernels,
    "inlined": kernels.compare_inlined,
    "nests": nests.compare_nests,
    "compiler": compiler.compare_real_code,
    "graphs": compiler.count_graphs,
    "scaling": compiler.compare_sizes,
    "growth": growth.compare_growth,
    "tangle": compiler.measure_tangle,
    "sparse": compiler.compare_with_dense,
    "viewer": viewer.time_viewer,
}


def main() -> int:
    parser = argparse.ArgumentParser(prog="make bench", description=__doc__)
    parser.add_argument("--section", action="append", choices=list(SECTIONS))
    parser.add_argument("--workload", action="append", help="only this one")
    parser.add_argument("--kernel", action="append", help="only this one")
    parser.add_argument("--shape", action="append", choices=shapes.SHAPES,
                        help="only this one")
    parser.add_argument("--level", action="append", help="as in O0")
    parser.add_argument("--argument", action="append", default=[],
                        help="an argument for the plugin")
    options = parser.parse_args()
    narrowed = ["programs"] if options.workload or options.level else SECTIONS
    agreed = True
    for name in options.section or narrowed:
        print(f"\n== {name}", flush=True)
        agreed &= SECTIONS[name](options)
    return 0 if agreed else 1


if __name__ == "__main__":
    sys.exit(main())

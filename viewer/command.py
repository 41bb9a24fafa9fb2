"""The command line of dfg-view, and running the compiler."""

import argparse
import fnmatch
import gc
import re
import subprocess
import sys
import tempfile
from collections.abc import Sequence
from pathlib import Path

from . import page
from .dumps import GRAPHS, Failure, Function, gather_functions

SOURCE = re.compile(r"[^-].*\.(c|i|ii|cc|cp|cxx|cpp|c\+\+|f|for|f\d\d)", re.I)
TAKES_FILE = ("-include", "-imacros", "-I", "-D", "-MF", "-MT", "-MQ")


def make_parser(compiler: str, plugin: str) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="dfg-view", allow_abbrev=False,
        usage="%(prog)s [OPTION...] [COMPILER-FLAG...] SOURCE...\n"
              "       %(prog)s [OPTION...] {DUMP.json | DIRECTORY}...",
        description="Write one HTML page that shows the source, GIMPLE and"
                    " dependence flow graph of each function, stage by stage.")
    parser.add_argument("-o", "--output", metavar="PAGE", type=Path,
                        help="the default is NAME.dfg.html")
    parser.add_argument("--function", metavar="GLOB", action="append",
                        default=[], help="show only these functions")
    parser.add_argument("--system-headers", action="store_true",
                        help="show the functions of system headers too")
    parser.add_argument("--graph", metavar="KIND,...",
                        help=f"any of {', '.join(GRAPHS)}; the default is dfg")
    parser.add_argument("--compiler", metavar="GCC", default=compiler,
                        help="the default is %(default)s")
    parser.add_argument("--plugin", metavar="PATH", default=plugin,
                        help="the default is %(default)s")
    return parser


def find_sources(words: Sequence[str]) -> list[str]:
    return [word for before, word in zip(["", *words], words)
            if SOURCE.fullmatch(word) and before not in TAKES_FILE]


def compile_to_dumps(options: argparse.Namespace, words: Sequence[str],
                     directory: Path) -> None:
    # -flto stops the compiler soon after the plugin has run.  The plugin must
    # not conclude from it that other units will inline these functions.
    command = [options.compiler, "-flto"]
    if not any(word.startswith("-flto") for word in words):
        command.append("-fno-inline-small-functions")
    if not any(re.fullmatch(r"-fplugin=(.*/)?dfg(\.so)?", word)
               for word in words):
        command.append(f"-fplugin={options.plugin}")
    arguments = {"dump": "json", "dump-dir": directory,
                 "graph": options.graph}
    ending = [f"-fplugin-arg-dfg-{name}={value}"
              for name, value in arguments.items() if value]
    ending += [f"-fplugin-arg-dfg-function={glob}"
               for glob in options.function]
    if options.system_headers:
        ending.append("-fplugin-arg-dfg-system-headers")
    ending += ["-S", "-o", str(directory / "unit.s")]

    sources = find_sources(words)
    for source in sources or [""]:
        flags = [word for word in words
                 if word == source or word not in sources]
        if (Path(source).suffix.lower().startswith(".f")
                and not any(word.startswith("-J") for word in words)):
            flags.append(f"-J{directory}")
        if subprocess.run([*command, *flags, *ending]).returncode != 0:
            raise Failure("the compiler failed")


def read_functions(paths: Sequence[Path]) -> list[Function]:
    return gather_functions(
        dump for path in paths
        for dump in (sorted(dump for graph in GRAPHS
                            for dump in path.glob(f"*.{graph}.json"))
                     if path.is_dir() else [path]))


def load(options: argparse.Namespace, words: Sequence[str],
         scratch: Path) -> list[Function]:
    if all(word.endswith(".json") or Path(word).is_dir() for word in words):
        return [function for function in read_functions([*map(Path, words)])
                if any(fnmatch.fnmatchcase(function.name, glob)
                       for glob in options.function or "*")]
    if any(word.endswith(".json") and word[0] != "-" for word in words):
        raise Failure("give either dumps, or sources and compiler flags")
    compile_to_dumps(options, words, scratch)
    return read_functions([scratch])


def view(options: argparse.Namespace, words: Sequence[str],
         scratch: Path) -> None:
    inputs = find_sources(words) or [word for word in words if word[:1] != "-"]
    if not inputs:
        raise Failure("no source or dump is given; try --help")
    output = options.output
    # A command copied from a build names its object file.
    if not output or output.suffix in (".o", ".s"):
        stem = Path(inputs[0]).resolve().name.lstrip(".").split(".")[0]
        output = Path(f"{stem}.dfg.html")
    if output.suffix == ".json" or SOURCE.fullmatch(output.name):
        raise Failure(f"the page would take the place of {output}")

    functions = load(options, words, scratch)
    if not functions:
        globs = " or ".join(map(repr, options.function))
        raise Failure(f"no function matches {globs}"
                      if options.function else "there is no function to show;"
                      " GCC drops unused static and inline functions")
    functions.sort(key=lambda function: (function.file not in inputs,
                                         function.file, function.line))
    title = " ".join(words) if find_sources(words) else functions[0].file
    output.write_bytes(page.write_page(title, functions)
                       .encode(errors="replace"))
    print(output)


def main(compiler: str, plugin: str) -> None:
    gc.disable()  # Dumps are many objects, and have no cycles.
    try:
        options, words = make_parser(compiler, plugin).parse_known_args()
        with tempfile.TemporaryDirectory(prefix="dfg-view-") as scratch:
            view(options, words, Path(scratch))
    except Failure as failure:
        sys.exit(f"dfg-view: {failure}")
    except OSError as error:
        sys.exit(f"dfg-view: {error.filename or 'error'}: {error.strerror}")
    except KeyboardInterrupt:
        sys.exit("dfg-view: interrupted")

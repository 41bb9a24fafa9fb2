"""The command line of dfg-view."""

import argparse
import dataclasses
import fnmatch
import gc
import sys
import tempfile
from collections.abc import Sequence
from pathlib import Path

from . import page, project
from .compiler import SOURCE, Compiler, Unit, find_sources
from .dumps import GRAPHS, Failure, Function, gather_functions

HEADERS = (".h", ".hh", ".hpp", ".hxx")


def make_parser(compiler: str, plugin: str) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="dfg-view", allow_abbrev=False,
        usage="%(prog)s [OPTION...] [COMPILER-FLAG...] SOURCE...\n"
              "       %(prog)s [OPTION...] -p BUILD [SOURCE...]\n"
              "       %(prog)s [OPTION...] {DUMP.json | DIRECTORY}...",
        description="Write one HTML page that shows the source, GIMPLE and"
                    " dependence flow graph of each function, stage by stage.")
    parser.add_argument("-o", "--output", metavar="PAGE", type=Path,
                        help="the default is NAME.dfg.html")
    parser.add_argument("-p", "--project", metavar="BUILD", type=Path,
                        help="take flags from BUILD/compile_commands.json;"
                             " without a source, write an index of all loops")
    parser.add_argument("--function", metavar="GLOB", action="append",
                        default=[], help="show only these functions")
    parser.add_argument("--system-headers", action="store_true",
                        help="show the functions of system headers too")
    parser.add_argument("--graph", metavar="KIND,...", default="dfg",
                        help=f"any of {', '.join(GRAPHS)}; the default is dfg")
    parser.add_argument("--compiler", metavar="GCC", default=compiler,
                        help="the default is %(default)s")
    parser.add_argument("--plugin", metavar="PATH", default=plugin,
                        help="the default is %(default)s")
    return parser


def make_compiler(options: argparse.Namespace) -> Compiler:
    def anywhere(name: str) -> str:
        """A project is compiled in directories of its own."""
        return str(Path(name).absolute()) if "/" in name else name

    return Compiler(anywhere(options.compiler), anywhere(options.plugin),
                    (*(f"function={glob}" for glob in options.function),
                     *["system-headers"] * options.system_headers))


def read_functions(paths: Sequence[Path]) -> list[Function]:
    endings = tuple(f".{graph}.json" for graph in GRAPHS)
    return gather_functions(
        dump for path in paths
        for dump in (sorted(each for each in path.iterdir()
                            if each.name.lower().endswith(endings))
                     if path.is_dir() else [path]))


def load_dumps(options: argparse.Namespace,
               words: Sequence[str]) -> list[Function]:
    functions = read_functions([*map(Path, words)])
    if not functions:
        hint = ("; for a project, give it with -p" if Path(
            words[0], "compile_commands.json").exists() else "")
        raise Failure(f"there is no JSON dump in {words[0]}{hint}")
    return [function for function in functions
            if any(fnmatch.fnmatchcase(function.name, glob)
                   for glob in options.function or "*")]


def compile_units(options: argparse.Namespace, units: Sequence[Unit],
                  scratch: Path) -> list[Function]:
    loops = []
    for unit in units:
        # -flto stops the compiler soon after the plugin has run.  The plugin
        # must not conclude from it that other units will inline these
        # functions.
        extra = ["-flto", "-fplugin-arg-dfg-dump=json",
                 f"-fplugin-arg-dfg-dump-dir={scratch}",
                 f"-fplugin-arg-dfg-graph={options.graph}"]
        if not any(flag.startswith("-flto") for flag in unit.flags):
            extra.append("-fno-inline-small-functions")
        found, rest = make_compiler(options).run(unit, extra, scratch)
        loops += found
        sys.stderr.write(rest)
    functions = read_functions([scratch])
    for function in functions:
        function.loops = [vars(loop) for loop in loops
                          if loop.file == function.file
                          and loop.line >= function.line]
    return functions


def is_dump(word: str) -> bool:
    return word.lower().endswith(".json") and not word.startswith("-")


def load(options: argparse.Namespace, words: Sequence[str],
         scratch: Path) -> list[Function]:
    sources = find_sources(words)
    flags = tuple(word for word in words if word not in sources)
    if options.project:
        known = project.read_units(options.project)
        units = [project.find_unit(known, source) for source in sources]
        return compile_units(options, [
            dataclasses.replace(unit, flags=unit.flags + flags)
            for unit in units], scratch)
    if all(is_dump(word) or Path(word).is_dir() for word in words):
        return load_dumps(options, words)
    if any(map(is_dump, words)):
        raise Failure("give either dumps, or sources and compiler flags")
    if "-x" in words and not sources:
        sources, flags = [words[-1]], tuple(words[:-1])
    if not sources:
        refuse_inputs(words)
    return compile_units(options, [Unit(source, flags) for source in sources],
                         scratch)


def refuse_inputs(words: Sequence[str]) -> None:
    names = [word for word in words if word[:1] != "-"]
    if names[-1].endswith(HEADERS):
        raise Failure(f"{names[-1]} is a header; give a source that uses it")
    if not Path(names[-1]).exists():
        raise Failure(f"there is no file or directory {names[-1]}")
    raise Failure(f"{names[-1]} is not named like a source or a dump;"
                  " for a source, give its language with -x")


def choose_output(options: argparse.Namespace, stem: str) -> Path:
    output: Path | None = options.output
    # A command copied from a build names its object file.
    if not output or output.suffix in (".o", ".s"):
        output = Path(f"{stem}.dfg.html")
    if is_dump(output.name) or SOURCE.fullmatch(output.name):
        raise Failure(f"the page would take the place of {output}")
    if not output.parent.is_dir():
        raise Failure(f"there is no directory {output.parent} for the page")
    return output


def view(options: argparse.Namespace, words: Sequence[str],
         scratch: Path) -> tuple[Path, str]:
    inputs = find_sources(words) or [word for word in words if word[:1] != "-"]
    if not inputs:
        raise Failure("no source or dump is given; try --help")
    output = choose_output(
        options, Path(inputs[0]).resolve().name.lstrip(".").split(".")[0])
    functions = load(options, words, scratch)
    if not functions:
        globs = " or ".join(map(repr, options.function))
        raise Failure(f"no function matches {globs}"
                      if options.function else "there is no function to show;"
                      " GCC drops unused static and inline functions")
    names = [Path(name).name for name in inputs]
    functions.sort(key=lambda function: (Path(function.file).name not in names,
                                         function.file, function.line))
    title = " ".join(words) if find_sources(words) else functions[0].file
    return output, page.write_page(title, functions)


def index(options: argparse.Namespace,
          words: Sequence[str]) -> tuple[Path, str]:
    if words and words[-1].endswith(HEADERS):
        refuse_inputs(words)
    output = choose_output(options, "index")
    units = [dataclasses.replace(unit, flags=(*unit.flags, *words))
             for unit in project.read_units(options.project)]
    return output, page.write_index(
        str(options.project), project.survey(make_compiler(options), units))


def parse(compiler: str, plugin: str) -> tuple[argparse.Namespace, list[str]]:
    """argparse would take -pthread and -pedantic for -p with a value."""
    words = [f" {word}" if word.startswith("-p") and word != "-p" else word
             for word in sys.argv[1:]]
    options, rest = make_parser(compiler, plugin).parse_known_args(words)
    return options, [word[1:] if word.startswith(" -p") else word
                     for word in rest]


def main(compiler: str, plugin: str) -> None:
    gc.disable()  # Dumps are many objects, and have no cycles.
    try:
        options, words = parse(compiler, plugin)
        for graph in set(options.graph.split(",")) - set(GRAPHS):
            raise Failure(f"there is no graph '{graph}'; the kinds are"
                          f" {', '.join(GRAPHS)}")
        with tempfile.TemporaryDirectory(prefix="dfg-view-") as scratch:
            output, text = (index(options, words)
                            if options.project and not find_sources(words)
                            else view(options, words, Path(scratch)))
        output.write_bytes(text.encode(errors="replace"))
        print(output)
    except Failure as failure:
        sys.exit(f"{failure.details}dfg-view: {failure}")
    except OSError as error:
        sys.exit(f"dfg-view: {error.filename or 'error'}: {error.strerror}")
    except KeyboardInterrupt:
        sys.exit("dfg-view: interrupted")

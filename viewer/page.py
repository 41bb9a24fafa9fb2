"""Putting the page together.  A function is unpacked only when it is shown."""

import base64
import concurrent.futures
import html
import json
import os
import re
import sys
import time
import zlib
from collections.abc import Sequence
from pathlib import Path

from . import layout
from .dumps import GRAPHS, Function, Record

HERE = Path(__file__).parent
SCRIPTS = ("elements.js", "facts.js", "overview.js", "graph.js", "source.js",
           "page.js")
STAGE_MEMBERS = ("stage", "pass", "sequence", "changes", "statements",
                 "chains", "regions", "blocks", "flow")
DRAWN_MEMBERS = ("edges", "nodes", "statements", "regions", "blocks", "flow")


def draw_stages(stages: Sequence[dict[str, Record]], graph: str,
                routed: bool) -> tuple[list[Record], list[int | None]]:
    """Return the distinct drawings of GRAPH, and which each stage has."""
    distinct: list[Record] = []
    numbers: list[int | None] = []
    for dumps in stages:
        if graph not in dumps:
            numbers.append(None)
            continue
        number = next((number for number, other in enumerate(distinct)
                       if all(dumps[graph][name] == other[name]
                              for name in DRAWN_MEMBERS)), len(distinct))
        if number == len(distinct):
            distinct.append(dumps[graph])
        numbers.append(number)
    return layout.draw(distinct, routed) if distinct else [], numbers


def pack(function: Function, routed: bool) -> Record:
    stages = function.read_stages()
    firsts = [next(iter(dumps.values())) for dumps in stages]
    text = json.dumps(
        {"source": firsts[0]["source"], "variables": firsts[0]["variables"],
         "loops": [loop for loop in function.loops if loop["line"]
                   < function.line + len(firsts[0]["source"])],
         "stages": [{name: dump[name] for name in STAGE_MEMBERS}
                    for dump in firsts],
         "graphs": {graph: draw_stages(stages, graph, routed)
                    for graph in GRAPHS}},
        separators=(",", ":"), check_circular=False)
    return {"name": function.name, "file": function.file,
            "line": function.line, "size": len(firsts[0]["statements"]),
            "packed": base64.b64encode(zlib.compress(text.encode(),
                                                     3)).decode()}


def pack_all(functions: Sequence[Function]) -> list[Record]:
    interactive = sys.stderr.isatty()
    reported = time.monotonic()
    packed = []
    with concurrent.futures.ProcessPoolExecutor(os.cpu_count()) as pool:
        for each in pool.map(pack, functions, layout.choose_routed(functions)):
            packed.append(each)
            if interactive or time.monotonic() > reported + 1:
                reported = time.monotonic()
                print(f"dfg-view: laid out {len(packed)} of {len(functions)}"
                      " functions", file=sys.stderr,
                      end="\r" if interactive else "\n")
    if interactive:
        print("\033[K", end="", file=sys.stderr)
    return packed


def fill(template: str, title: str, data: object,
         scripts: Sequence[str]) -> str:
    def read(*names: str) -> str:
        return "".join((HERE / name).read_text("utf-8") for name in names)

    parts = {"title": html.escape(title),
             "style": read("common.css", f"{template}.css"),
             "data": json.dumps(data).replace("<", "\\u003c"),
             "script": read(*scripts)}
    return re.sub(r"\{\{(\w+)\}\}", lambda match: parts[match[1]],
                  read(f"{template}.html"))


def write_page(title: str, functions: Sequence[Function]) -> str:
    return fill("page", title, pack_all(functions), SCRIPTS)


def write_index(build: str, survey: Record) -> str:
    return fill("index", build, {**survey, "build": build},
                ("elements.js", "index.js"))

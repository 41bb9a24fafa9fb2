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
SCRIPTS = ("facts.js", "graph.js", "page.js")
STAGE_MEMBERS = ("stage", "pass", "sequence", "changes", "statements",
                 "chains", "regions", "blocks", "flow")


def pack(function: Function, routed: bool) -> str:
    stages: list[Record] = []
    for dumps in function.stages:
        dump = next(iter(dumps.values()))
        stages.append({"graphs": {},
                       **{name: dump[name] for name in STAGE_MEMBERS}})
    for graph in GRAPHS:
        having = [(stage, dumps[graph]) for stage, dumps
                  in zip(stages, function.stages) if graph in dumps]
        if having:
            drawings = layout.draw([dump for _, dump in having], routed)
            for (stage, _), drawing in zip(having, drawings):
                stage["graphs"][graph] = drawing
    text = json.dumps({"source": function.first_dump()["source"],
                       "variables": function.first_dump()["variables"],
                       "stages": stages},
                      separators=(",", ":"), check_circular=False)
    return base64.b64encode(zlib.compress(text.encode(), 3)).decode()


def pack_all(functions: Sequence[Function]) -> list[str]:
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


def write_page(title: str, functions: Sequence[Function]) -> str:
    index = [{"name": function.name, "file": function.file,
              "line": function.line, "size": function.size(), "packed": packed}
             for function, packed in zip(functions, pack_all(functions))]
    parts = {
        "title": html.escape(title),
        "style": (HERE / "page.css").read_text("utf-8"),
        "functions": json.dumps(index).replace("<", "\\u003c"),
        "script": "".join((HERE / name).read_text("utf-8")
                          for name in SCRIPTS),
    }
    return re.sub(r"\{\{(\w+)\}\}", lambda match: parts[match[1]],
                  (HERE / "page.html").read_text("utf-8"))

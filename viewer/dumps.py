"""Reading and checking JSON dumps; see docs/json.md."""

import contextlib
import dataclasses
import json
from collections.abc import Iterable
from pathlib import Path
from typing import Any

Record = dict[str, Any]

NEWEST_VERSION = 1
GRAPHS = ("dfg", "regions", "cdg", "pdg", "ssa", "hammocks")
IDENTITY = {"id": str, "function": str, "file": str}
HEADING = {**IDENTITY, "pass": str, "stage": str, "sequence": int,
           "graph": str, "source": list, "variables": list}
# The members of each list's records: "?" if optional, then a type, or the
# list whose ids they refer to.
LISTS = {
    "changes": {"pass": "str", "text": "str", "line": "?int"},
    "statements": {"id": "int", "block": "blocks", "text": "?str",
                   "line": "?int", "note": "?str", "needs": "?list"},
    "chains": {"id": "int", "branches": "?list", "inherits": "?list"},
    "regions": {"id": "int", "parent": "?regions"},
    "blocks": {"id": "int", "chain": "chains", "region": "?regions"},
    "flow": {"from": "blocks", "to": "blocks", "kind": "str",
             "outcome": "?str", "note": "?str"},
    "nodes": {"id": "str", "kind": "str", "statement": "?statements",
              "block": "?blocks", "region": "?regions", "text": "?str",
              "remarks": "?list"},
    "edges": {"from": "nodes", "to": "nodes", "kind": "str",
              "variable": "?str", "outcome": "?str", "note": "?str"},
}


class Failure(Exception):
    """Something that the user can put right."""

    def __init__(self, cause: str, details: str = "") -> None:
        super().__init__(cause)
        self.details = details  # What another program has said of it.


@dataclasses.dataclass
class Function:
    name: str
    file: str
    line: int
    paths: list[Path]
    loops: list[Record] = dataclasses.field(default_factory=list)

    def read_stages(self) -> list[dict[str, Record]]:
        """Each has its dumps by graph."""
        stages: dict[tuple[int, str], dict[str, Record]] = {}
        for dump in map(read_dump, self.paths):
            key = dump["sequence"], dump["stage"]
            stages.setdefault(key, {})[dump["graph"]] = dump
        return [stages[key] for key in sorted(stages)]


def find_damage(dump: Record) -> str | None:
    for name, kind in {**HEADING, **dict.fromkeys(LISTS, list)}.items():
        if not isinstance(dump.get(name), kind):
            return f"'{name}' is missing or of the wrong type"
    for name, members in LISTS.items():
        if set(map(type, dump[name])) - {dict}:
            return f"'{name}' holds something other than records"
        for member, rule in members.items():
            values = [record.get(member) for record in dump[name]]
            kinds = {kind.__name__ for kind in set(map(type, values))}
            if rule.startswith("?"):
                kinds.discard("NoneType")
            if kinds - ({"int", "str"} if rule.lstrip("?") in LISTS
                        else {rule.lstrip("?")}):
                return f"a record of '{name}' has no valid '{member}'"
    for name, members in LISTS.items():
        for member, rule in members.items():
            if (target := rule.lstrip("?")) in LISTS and (
                    {record.get(member) for record in dump[name]} - {None}
                    - {record["id"] for record in dump[target]}):
                return f"'{member}' in '{name}' is not among the {target}"
    if any(region.get("parent", -1) >= region["id"]
           for region in dump["regions"]):
        return "its regions do not nest"
    return None if dump["graph"] in GRAPHS else "its graph is of no known kind"


def read_json(path: Path) -> object:
    """Bytes let the reader tell UTF-8 from UTF-16, and skip their marks."""
    text = path.read_bytes()
    if not text.strip():
        raise Failure(f"{path} is empty")
    try:
        return json.loads(text)
    except (ValueError, RecursionError) as error:
        raise Failure(f"{path} is not valid JSON: {error}") from None


def read_dump(path: Path) -> Record:
    dump = read_json(path)
    if path.name.lower() == "compile_commands.json":
        raise Failure(f"{path} is not a dump; give it with -p")
    if not isinstance(dump, dict) or dump.get("format") != "dfg":
        raise Failure(f"{path} is not a dump of dfg")
    if dump.get("version") not in range(1, NEWEST_VERSION + 1):
        raise Failure(f"{path} has format version {dump.get('version')};"
                      f" this dfg-view reads up to {NEWEST_VERSION}")
    if damage := find_damage(dump):
        raise Failure(f"{path} is damaged: {damage}")
    return dump


def read_heading(path: Path) -> Record:
    """The plugin puts that on the first line, which spares reading on."""
    with path.open("rb") as file:
        line = file.readline()
    with contextlib.suppress(ValueError, RecursionError):
        heading: Record = json.loads(line.rstrip(b",\r\n") + b"}")
        if all(isinstance(heading.get(name), kind)
               for name, kind in IDENTITY.items()):
            return heading
    return read_dump(path)


def gather_functions(paths: Iterable[Path]) -> list[Function]:
    functions: dict[tuple[str, str], Function] = {}
    for path in paths:
        heading = read_heading(path)
        functions.setdefault(
            (heading["file"], heading["id"]),
            Function(heading["function"], heading["file"],
                     heading.get("line", 0), [])).paths.append(path)
    return list(functions.values())

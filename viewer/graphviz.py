"""Having dot place boxes of known sizes.  No text of the source goes there."""

import collections
import dataclasses
import json
import subprocess
from collections.abc import Sequence

from .dumps import Failure, Record

POINTS_PER_INCH = 72
PATIENCE = 20  # Seconds for one function.
TITLE_SIZE = (125, 11)

Size = tuple[int, int]
Point = tuple[int, int]
Rectangle = tuple[int, int, int, int]  # Left, top, width, height.


@dataclasses.dataclass(frozen=True)
class Link:
    tail: int
    head: int
    back: bool = False
    weight: int = 1
    label: Size | None = None


@dataclasses.dataclass(frozen=True)
class Problem:
    sizes: tuple[Size, ...]
    homes: tuple[int | None, ...]  # The region of each box.
    parents: tuple[tuple[int, int | None], ...]  # Regions, each with its own.
    links: tuple[Link, ...]


@dataclasses.dataclass
class Route:
    points: list[Point]  # Of a cubic spline, and last the tip of its arrow.
    label: Point | None


@dataclasses.dataclass
class Solution:
    boxes: list[Rectangle]
    regions: dict[int, Rectangle]
    routes: dict[int, Route]  # By link; dot may fail to route one.


def blank(size: Size) -> str:
    return (f'label=<<table border="0" cellspacing="0" cellpadding="0"'
            f' fixedsize="true" width="{size[0]}" height="{size[1]}">'
            f'<tr><td></td></tr></table>>')


def write_problem(problem: Problem) -> str:
    inside: dict[int | None, list[str | int]] = collections.defaultdict(list)
    for number, ((width, height), home) in enumerate(
            zip(problem.sizes, problem.homes)):
        inside[home].append(f"n{number} [width={width / POINTS_PER_INCH:.3f}"
                            f" height={height / POINTS_PER_INCH:.3f}]")
    for region, parent in problem.parents:
        inside[parent].append(region)

    lines = ["digraph { ranksep=0.22 nodesep=0.2 newrank=true nslimit=4",
             'node [shape=box fixedsize=true label=""] edge [arrowsize=0.6]']
    pending = inside[None][::-1]
    while pending:
        item = pending.pop()
        if isinstance(item, int):
            pending += ["}", *inside[item][::-1]]
            item = f"subgraph cluster{item} {{ labeljust=l {blank(TITLE_SIZE)}"
        lines.append(item)
    for number, link in enumerate(problem.links):
        # Drawn from below, a back edge does not pull its loop upside down.
        lines.append((f"n{link.head} -> n{link.tail} [dir=back" if link.back
                      else f"n{link.tail} -> n{link.head} [")
                     + f" id={number} weight={link.weight}"
                     + f" {blank(link.label) if link.label else ''}]")
    return "\n".join(lines) + "\n}\n"


def read_point(text: str) -> Point:
    across, up = text.split(",")[-2:]
    return round(float(across)), -round(float(up))


def read_route(edge: Record) -> Route:
    words = edge["pos"].split(";")[0].split()
    points = [read_point(word) for word in words if word[0] not in "se"]
    if words[0].startswith("s"):
        points.reverse()
    return Route([*points, read_point(words[0])],
                 read_point(edge["lp"]) if edge.get("lp") else None)


def read_solution(problem: Problem, graph: Record) -> Solution:
    objects = {each["name"]: each for each in graph.get("objects", [])}
    solution = Solution([], {}, {int(edge["id"]): read_route(edge)
                                 for edge in graph.get("edges", [])
                                 if edge.get("pos")})
    for number, (width, height) in enumerate(problem.sizes):
        across, down = read_point(objects[f"n{number}"]["pos"])
        solution.boxes.append((across - width // 2, down - height // 2,
                               width, height))
    for region, _ in problem.parents:
        if corners := objects.get(f"cluster{region}", {}).get("bb"):
            left, bottom, right, top = (round(float(number))
                                        for number in corners.split(","))
            solution.regions[region] = (left, -top, right - left, top - bottom)
    return solution


def solve(problems: Sequence[Problem]) -> list[Solution] | None:
    """Return None if dot gives up, or takes too long."""
    distinct = list(dict.fromkeys(problems))
    try:
        text = subprocess.run(
            ["dot", "-Tjson0"], input="".join(map(write_problem, distinct)),
            capture_output=True, text=True, timeout=PATIENCE).stdout
    except FileNotFoundError:
        raise Failure("dot is missing; install the package graphviz") from None
    except subprocess.TimeoutExpired:
        return None
    solutions = {}
    try:
        for problem in distinct:
            graph, end = json.JSONDecoder().raw_decode(text)
            solutions[problem] = read_solution(problem, graph)
            text = text[end:].lstrip()
    except (ValueError, KeyError):
        return None
    return [solutions[problem] for problem in problems]

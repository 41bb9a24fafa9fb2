"""Where the parts of each graph go.

dot's time grows steeply with the number of edges.  So it routes dependences
only in small graphs.  In larger ones it places the blocks and regions, and the
page draws dependences as arcs beside them.  What is too large even for that is
put into one column.
"""

import collections
import dataclasses
from collections.abc import Sequence

from . import graphviz
from .dumps import Function, Record
from .graphviz import Link, Problem, Rectangle, Size, Solution

BYTES_PER_PART = 100  # Of a dump, for each node or edge.
LARGEST_ROUTED = 450  # Such parts of one graph.
ROUTING_BUDGET = 5_000_000  # Their squares, summed over the page.
MOST_BLOCKS = 600
LONGEST_LABEL = 52

# These go with the fonts of page.css.
CODE_WIDTH = 6.65
LABEL_WIDTH = 5.7
LINE_HEIGHT = 13
ROW_HEIGHT = 23
JUNCTION = (58, 22)
POINT = (6, 6)


def shorten(text: str) -> str:
    return (text if len(text) <= LONGEST_LABEL
            else text[:LONGEST_LABEL - 1] + "\u2026")


def label_nodes(dump: Record, with_notes: bool) -> list[list[str]]:
    statements = {each["id"]: each for each in dump["statements"]}
    labels = []
    for node in dump["nodes"]:
        statement = statements.get(node.get("statement"), {})
        name = (node["kind"] if node["kind"] in ("merge", "switch")
                else node["id"])
        lines = [node.get("text") or statement.get("text") or name]
        if with_notes:
            lines += node.get("remarks", [])
            lines += [statement["note"]] if "note" in statement else []
        labels.append([shorten(str(line)) for line in lines])
    return labels


def label_edge(edge: Record) -> str:
    words = [edge.get("variable"), edge.get("note")]
    if edge["kind"] in ("flow", "anti", "output") and "variable" in edge:
        words = [edge["kind"] != "flow" and edge["kind"], edge["variable"],
                 "distance" in edge and f"({edge['distance']})"]
    return shorten(" ".join(word for word in words
                            if word and word != "varies"))


def label_flow(edge: Record) -> str:
    words = [edge["kind"] == "virtual" and "virtual", edge.get("outcome"),
             edge.get("note")]
    return shorten(": ".join(word for word in words if word))


def node_size(node: Record, lines: list[str]) -> Size:
    if node["kind"] in ("merge", "switch", "start", "end"):
        return JUNCTION
    return (round(max(map(len, lines)) * CODE_WIDTH) + 14,
            len(lines) * LINE_HEIGHT + 7)


def label_size(text: str) -> Size | None:
    return (round(len(text) * LABEL_WIDTH) + 6, 11) if text else None


@dataclasses.dataclass
class Box:
    nodes: list[int]  # One below the other.
    region: int | None
    is_body: bool = False


class Scene:
    """One dump as boxes and links; if ROUTED, its edges are among those."""

    def __init__(self, dump: Record, routed: bool) -> None:
        self.dump = dump
        self.routed = routed
        self.labels = label_nodes(dump, with_notes=routed)
        self.sizes = list(map(node_size, dump["nodes"], self.labels))
        self.boxes: list[Box] = []
        self.links: list[Link] = []
        self.flow: list[Record] = []  # For the first links.
        if dump["graph"] in ("dfg", "regions"):
            self.add_blocks()
        else:
            self.boxes = [Box([number], None)
                          for number, node in enumerate(dump["nodes"])
                          if node["kind"] != "block" or not routed]
        box_of = {dump["nodes"][node]["id"]: number
                  for number, box in enumerate(self.boxes)
                  for node in box.nodes}
        self.links += [Link(box_of[edge["from"]], box_of[edge["to"]],
                            "back" in edge, 1, label_size(label_edge(edge)))
                       for edge in dump["edges"] if routed]

    def boxes_of_block(self, block: Record, members: list[int]) -> list[Box]:
        nodes = self.dump["nodes"]
        single = [Box([number], nodes[number].get("region"))
                  for number in members]
        if self.routed or block["id"] <= 1:
            return single or [Box([], block.get("region"))]
        kinds = [nodes[number]["kind"] for number in members]
        first, end = kinds.count("merge"), len(kinds) - kinds.count("switch")
        return [*single[:first],
                Box(members[first:end], block.get("region"), is_body=True),
                *single[end:]]

    def add_blocks(self) -> None:
        block_of = {each["id"]: each["block"]
                    for each in self.dump["statements"]}
        members = collections.defaultdict(list)
        for number, node in enumerate(self.dump["nodes"]):
            members[block_of.get(node.get("statement"),
                                 node.get("block"))].append(number)
        spans = {}
        for block in self.dump["blocks"]:
            first = len(self.boxes)
            self.boxes += self.boxes_of_block(block, members[block["id"]])
            spans[block["id"]] = range(first, len(self.boxes))
            for number in spans[block["id"]][1:]:
                self.links.append(Link(number - 1, number, weight=8))
                self.flow.append({})
        for edge in self.dump["flow"]:
            text = label_flow(edge)
            self.links.append(
                Link(spans[edge["from"]][-1], spans[edge["to"]][0],
                     "back" in edge, 3,
                     label_size(text) if self.routed else None))
            self.flow.append({"text": text, "kind": edge["kind"]})

    def box_size(self, box: Box) -> Size:
        if not box.nodes:
            return POINT
        return (max(self.sizes[node][0] for node in box.nodes),
                (len(box.nodes) - 1) * ROW_HEIGHT
                + self.sizes[box.nodes[-1]][1])

    def problem(self) -> Problem:
        framed = self.dump["graph"] in ("dfg", "regions")
        return Problem(tuple(map(self.box_size, self.boxes)),
                       tuple(box.region for box in self.boxes),
                       tuple((region["id"], region.get("parent"))
                             for region in self.dump["regions"] if framed),
                       tuple(self.links))

    def drawing(self, solution: Solution) -> Record:
        """What graph.js draws.  A link without points becomes an arc."""
        places: list[Rectangle | None] = [None] * len(self.labels)
        for box, (left, top, width, _) in zip(self.boxes, solution.boxes):
            for row, node in enumerate(box.nodes):
                places[node] = (left, top + row * ROW_HEIGHT, width,
                                self.sizes[node][1])

        def route(link: int) -> Record:
            found = solution.routes.get(link)
            return vars(found) if found else {}

        return {
            "routed": self.routed,
            "nodes": self.dump["nodes"], "labels": self.labels,
            "places": places, "frames": solution.regions,
            "bodies": [place for box, place in zip(self.boxes, solution.boxes)
                       if box.is_body or not box.nodes],
            "flow": [{**edge, **(route(number) or {
                          "ends": [solution.boxes[link.tail],
                                   solution.boxes[link.head]]})}
                     for number, (edge, link)
                     in enumerate(zip(self.flow, self.links))],
            "edges": [{**edge, "text": label_edge(edge), **route(number)}
                      for number, edge in enumerate(self.dump["edges"],
                                                    len(self.flow))],
        }


def share_layouts(problems: Sequence[Problem]) -> list[Problem]:
    """Give stages of one shape the same sizes, and so a single layout."""
    shapes = [dataclasses.replace(problem, sizes=()) for problem in problems]
    largest: dict[Problem, tuple[Size, ...]] = {}
    for shape, problem in zip(shapes, problems):
        largest[shape] = tuple(
            (max(one[0], other[0]), max(one[1], other[1])) for one, other
            in zip(problem.sizes, largest.get(shape, problem.sizes)))
    return [dataclasses.replace(shape, sizes=largest[shape])
            for shape in shapes]


def stack(problem: Problem) -> Solution:
    """One column, with a frame around the boxes of each region."""
    solution = Solution([], {}, {})
    spans: dict[int | None, tuple[int, int]] = {}
    top = 0
    for (width, height), home in zip(problem.sizes, problem.homes):
        solution.boxes.append((0, top, width, height))
        spans[home] = (spans.get(home, (top,))[0], top + height)
        top += height + ROW_HEIGHT
    depths: dict[int | None, int] = collections.defaultdict(int)
    widest = max((width for width, _ in problem.sizes), default=0)
    for region, parent in reversed(problem.parents):
        if region in spans:
            top, bottom = spans[region]
            outer = spans.get(parent, spans[region])
            spans[parent] = (min(top, outer[0]), max(bottom, outer[1]))
            depths[parent] = max(depths[parent], depths[region] + 1)
            margin = 6 * (depths[region] + 1)
            solution.regions[region] = (-margin, top - 17, widest + 2 * margin,
                                        bottom - top + 21)
    return solution


def draw(dumps: Sequence[Record], routed: bool) -> list[Record]:
    """Draw the stages of one graph of one function, all in the same way."""
    scenes = [Scene(dump, routed) for dump in dumps]
    problems = [scene.problem() for scene in scenes]
    solutions = None
    if routed:
        solutions = graphviz.solve(problems)
        if not solutions:
            return draw(dumps, routed=False)
    elif all(scene.flow and len(scene.dump["blocks"]) <= MOST_BLOCKS
             for scene in scenes):
        solutions = graphviz.solve(share_layouts(problems))
    return [scene.drawing(solution) for scene, solution
            in zip(scenes, solutions or map(stack, problems))]


def choose_routed(functions: Sequence[Function]) -> list[bool]:
    """Spend the budget on the functions whose graphs are smallest."""
    sizes = [[path.stat().st_size // BYTES_PER_PART for path in function.paths]
             for function in functions]
    costs = [sum(size * size for size in each) for each in sizes]
    routed = [False] * len(functions)
    total = sum(size for each in sizes for size in each)
    # A large page takes long enough as it is.
    left = ROUTING_BUDGET // (1 + total // 100_000)
    for number in sorted(range(len(functions)), key=costs.__getitem__):
        routed[number] = left > 0 and max(sizes[number]) <= LARGEST_ROUTED
        left -= costs[number] * routed[number]
    return routed

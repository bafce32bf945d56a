"""One plant's graph in numbers, for a Sankey diagram."""

from functools import cache
from graphlib import TopologicalSorter
from typing import NamedTuple

from engine.core.evaluation import Evaluation
from engine.core.expressions import as_expr
from engine.core.project import Project
from engine.methods import model_of
from workbook_builder.views.graph import LEAST_KWH, Carrier, Graph, Kind
from workbook_builder.views.other_graphs import t38_graph, t44_graph, t48_graph
from workbook_builder.views.t53_graph import graph as t53_graph

_GRAPHS = {"t53": t53_graph, "t48": t48_graph, "t38": t38_graph, "t44": t44_graph}


class Part(NamedTuple):
    """A node that the plant has. Every stream runs to a higher `column`."""

    key: str
    kind: Kind
    words: str
    column: int


class Stream(NamedTuple):
    """A link that is not zero, with its kWh in the year."""

    source: str
    target: str
    carrier: Carrier
    kwh: float


@cache
def graph_of(method: str) -> Graph:
    """All that a plant of this method may have. The quick check has no graph, so its is empty."""
    return _GRAPHS[method](model_of(method)) if method in _GRAPHS else Graph()


def energy_flows(project: Project, *, cold_as_heat: bool = True) -> tuple[list[Part], list[Stream]]:
    """The parts of a plant from top to bottom, and the streams between them.

    With `cold_as_heat`, cold runs as the heat that it is, from the building to the chiller, and each part with streams
    on both sides gives exactly what it takes. Without, it runs to the building. A stream that would close a loop ends
    at a copy of its target, `<key>.takes`, and goes on from a copy of its source, `<key>.gives`.
    """
    graph, evaluation = graph_of(project.method), Evaluation(project.values)
    streams: list[Stream] = []
    nodes = dict(graph.nodes)
    for link in graph.links:
        kwh = evaluation.single(link.energy)
        if kwh <= LEAST_KWH:
            continue
        source, target = link.source, link.target
        if cold_as_heat and link.carrier == "cold":
            source, target = target, source
        if _reaches(streams, target, source):
            nodes |= {f"{target}.takes": nodes[target], f"{source}.gives": nodes[source]}
            streams.append(Stream(source, f"{target}.takes", link.carrier, kwh))
            source = f"{source}.gives"
        streams.append(Stream(source, target, link.carrier, kwh))
    columns = _columns(streams)
    parts = [
        Part(key, node.kind, evaluation.single(as_expr(node.words)), columns[key])
        for key, node in nodes.items()
        if key in columns
    ]
    return parts, streams


def _reaches(streams: list[Stream], start: str, end: str) -> bool:
    return start == end or any(_reaches(streams, each.target, end) for each in streams if each.source == start)


def _columns(streams: list[Stream]) -> dict[str, int]:
    """Each part stands right of all that feed it, and a source just left of the first part that it feeds."""
    feeding: dict[str, list[str]] = {}
    for stream in streams:
        feeding.setdefault(stream.target, []).append(stream.source)
    columns: dict[str, int] = {}
    for key in TopologicalSorter(feeding).static_order():
        columns[key] = max((columns[source] + 1 for source in feeding.get(key, ())), default=0)
    for key in columns.keys() - feeding.keys():
        columns[key] = min(columns[each.target] for each in streams if each.source == key) - 1
    return columns

"""A plant as a graph: its parts, and the energy that passes between them in the year.

Links run the way the plant delivers, so cold goes from the chiller to the building. Cold is heat taken away, and
counts against the other carriers: a chiller's driving heat + electricity + cold = its rejected heat.
"""

from __future__ import annotations

from dataclasses import dataclass, field, replace
from typing import Literal

from engine.core.expressions import ONE, Expr, Term, as_expr, largest, total, where

# A "rest" is no component: losses, rejected heat, ambient heat, or what a balance leaves open.
Kind = Literal["sun", "bought", "heat", "cold", "power", "load", "rest"]
Carrier = Literal["sun", "fuel", "heat", "cold", "electricity", "ambient", "loss"]

THERMAL, ELECTRIC = "Heat and cold", "Electricity"
LOSSES, REJECTED, AMBIENT = "Losses", "Rejected heat", "Ambient heat"
LEAST_KWH = 0.01  # less is rounding, or the token by which old files say "none"


@dataclass(frozen=True, eq=False)
class Node:
    """A part of the plant. `stage` is its column, from the left, in the picture that it belongs to."""

    key: str
    kind: Kind
    words: Term
    stage: int
    picture: str = THERMAL


@dataclass(frozen=True, eq=False)
class Link:
    """The kWh of one carrier that go from one node to another in the year. Up to LEAST_KWH, there is no link."""

    source: str
    target: str
    carrier: Carrier
    energy: Expr


@dataclass
class Graph:
    """All that a plant of one method may have. The nodes stand in their order from top to bottom."""

    nodes: dict[str, Node] = field(default_factory=dict)
    links: list[Link] = field(default_factory=list)

    def node(self, key: str, kind: Kind, words: Term, stage: int, picture: str = THERMAL) -> None:
        """Adds a node below the others."""
        self.nodes[key] = Node(key, kind, words, stage, picture)

    def link(self, source: str, target: str, carrier: Carrier, energy: Expr) -> None:
        """Adds a link between two nodes."""
        self.links.append(Link(source, target, carrier, energy))

    def leaves(self, key: str, name: str, words: Term, carrier: Carrier, energy: Expr) -> None:
        """Adds energy that leaves the plant at a node, into a node `<key>.<name>`."""
        self.link(key, self._beside(key, name, words, 1), carrier, energy)

    def enters(self, key: str, name: str, words: Term, carrier: Carrier, energy: Expr) -> None:
        """Adds energy that enters the plant at a node, from a node `<key>.<name>`."""
        self.link(self._beside(key, name, words, -1), key, carrier, energy)

    def turnover(self, key: str) -> tuple[Expr, Expr]:
        """What a node takes and what it gives, by the links so far. One that handles only cold counts in cold."""
        into = [link for link in self.links if link.target == key]
        out_of = [link for link in self.links if link.source == key]
        against = [] if self._only_cold(key) else [link for link in into + out_of if link.carrier == "cold"]
        taken = [link for link in into + out_of if (link in into) != (link in against)]
        return total(link.energy for link in taken), total(link.energy for link in into + out_of if link not in taken)

    def balance(self, key: str, loss: Term = LOSSES, *, may_be_source: bool = False) -> None:
        """Names what a node's links leave open. One that `may_be_source` is left as it is while it takes nothing."""
        (taken, given), only_cold = self.turnover(key), self._only_cold(key)
        words = where(given > LEAST_KWH, loss, "Unmetered output") if loss is LOSSES else loss
        self.leaves(key, "loss", words, "cold" if only_cold else "loss", taken - given)
        lacking = where(taken > LEAST_KWH, given - taken, 0) if may_be_source else given - taken
        self.enters(key, "gain", "Unmetered input", "cold" if only_cold else "loss", lacking)

    def gather_ambient_heat(self, key: str, metered: Term, is_heat_pump: Expr = ONE) -> None:
        """Adds ambient heat to a node whose other links are there. Unmetered, it is what a heat pump lacks."""
        taken, given = self.turnover(key)
        by_balance = is_heat_pump & (as_expr(metered) <= LEAST_KWH)
        self.enters(key, "ambient", AMBIENT, "ambient", where(by_balance, largest(given - taken, 0), metered))

    def _only_cold(self, key: str) -> bool:
        return all(link.carrier == "cold" for link in self.links if key in (link.source, link.target))

    def _beside(self, key: str, name: str, words: Term, step: int) -> str:
        node = self.nodes[key]
        return self._insert(key, Node(f"{key}.{name}", "rest", words, node.stage + step, node.picture))

    def _insert(self, after: str, node: Node) -> str:
        if node.key not in self.nodes:
            nodes = list(self.nodes.values())
            nodes.insert(list(self.nodes).index(after) + 1, node)
            self.nodes = {each.key: each for each in nodes}
        return node.key

    def from_left_to_right(self) -> Graph:
        """The same, with each link that runs backwards or into another picture cut in two.

        Each half ends at a copy of the node at the far end, which stands beside the near one.
        """
        cut = Graph(dict(self.nodes))
        last_beside: dict[str, str] = {}  # so that the copies keep the order of their links
        for link in self.links:
            source, target = self.nodes[link.source], self.nodes[link.target]
            if source.picture == target.picture and source.stage < target.stage:
                cut.links.append(link)
                continue
            ends = []
            for near, far, step in ((source, target, 1), (target, source, -1)):
                key = f"{far.key}.{'takes' if step > 0 else 'gives'}.{near.stage + step}"
                copy = replace(far, key=key, stage=near.stage + step, picture=near.picture)
                ends.append(cut._insert(last_beside.get(near.key, near.key), copy))
                last_beside[near.key] = ends[-1] if step > 0 else near.key
            cut.links += [replace(link, target=ends[0]), replace(link, source=ends[1])]
        return cut

"""What a file holds before the schema types it: mappings, lists and text, each with its place."""

import re
from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import Any, TypeAlias

from compliance.records.problems import Source

Node: TypeAlias = "Mapping | Items | str | None"
# A line of the node's own file is held as a number, which is much cheaper than a Source.
Place: TypeAlias = int | Source


class Exact(str):
    """A number that a spreadsheet holds as one: its point is a decimal point in any notation."""

    __slots__ = ()


class Mapping(dict[str, Node]):
    __slots__ = ("places", "source")

    def __init__(self, source: Source) -> None:
        self.source = source
        self.places: dict[str, Place] = {}

    def put(self, key: str, node: Node, place: Place) -> None:
        self[key] = node
        self.places[key] = place


class Items(list[Node]):
    __slots__ = ("places", "source")

    def __init__(self, source: Source) -> None:
        self.source = source
        self.places: list[Place] = []

    def add(self, node: Node, place: Place) -> None:
        self.append(node)
        self.places.append(place)


@lru_cache(maxsize=4096)
def keyword(text: str) -> str:
    """A key or keyword in its canonical spelling: `Rated Voltage` is `rated_voltage`."""
    return re.sub(r"[\s_-]+", "_", text.strip().lower())


def locate(root: Mapping, path: Sequence[str | int]) -> Source:
    """The place of the deepest node on `path` that exists."""
    node: Node = root
    found = root.source
    for step in path:
        if isinstance(node, Mapping) and isinstance(step, str) and step in node:
            file, place, node = node.source.file, node.places[step], node[step]
        elif isinstance(node, Items) and isinstance(step, int) and step < len(node):
            file, place = node.source.file, node.places[step]
            node = node[step]
        else:
            continue
        found = Source(file, place) if isinstance(place, int) else place
    return found


def scalars(node: Node) -> list[str]:
    """Every piece of text under `node` that somebody typed."""
    found: list[str] = []

    def gather(children: Iterable[Node]) -> None:
        for child in children:
            if type(child) is str:  # An Exact was not typed.
                found.append(child)
            elif isinstance(child, Mapping):
                gather(child.values())
            elif isinstance(child, Items):
                gather(child)

    gather([node])
    return found


def placed(value: Any, source: Source) -> Node:
    """Mappings, lists and text as a tree in which everything stands at `source`."""
    if isinstance(value, dict):
        # Each mapping has a Source of its own, by which its model is found again.
        mapping = Mapping(Source(*source))
        for key, child in value.items():
            mapping.put(key, placed(child, source), source)
        return mapping
    if isinstance(value, list):
        items = Items(source)
        for child in value:
            items.add(placed(child, source), source)
        return items
    assert value is None or isinstance(value, str)
    return value

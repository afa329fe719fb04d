"""Turns the keys that a form yields into a tree in which each text stands at its cell."""

from collections.abc import Iterator, Mapping
from typing import Any

from compliance.forms.answers import Typed
from compliance.forms.binder import plain
from compliance.records.problems import Source
from compliance.records.syntax import tree as trees


def typed_in(node: Any) -> Iterator[Typed]:
    if isinstance(node, Typed):
        yield node
    elif isinstance(node, dict | list):
        for child in node.values() if isinstance(node, dict) else node:
            yield from typed_in(child)


class TreeBuilder:
    """`places` has the cell of each field."""

    def __init__(self, places: Mapping[str, Source], whole: Source) -> None:
        self._places, self._whole = places, whole
        self._taken: set[Source] = set()
        self._of_groups: dict[int, Source] = {}

    def is_of_a_group(self, source: Source) -> bool:
        """Whether an error there is about several keys together, and not about one text."""
        return id(source) in self._of_groups

    def _cells(self, node: Any) -> list[Source]:
        return [self._places[t.field] for t in typed_in(node) if t.field in self._places]

    def _own_place(self, node: Any, around: Source) -> Source:
        """Findings tell records apart by their places, so no two share one if that can be."""
        cells = self._cells(node) or [around]
        self._taken.add(cell := next((c for c in cells if c not in self._taken), cells[0]))
        source = Source(*cell)
        self._of_groups[id(source)] = source
        return source

    def _node(self, node: Any, around: Source) -> tuple[trees.Node, Source]:
        if not isinstance(node, dict | list):
            text = node.text if isinstance(node, Typed) else str(node)
            return text, next(iter(self._cells(node)), Source(*around))
        if isinstance(node, dict):
            mapping = self.mapping(node, around)
            return mapping, mapping.source
        items = trees.Items(source := next(iter(self._cells(node)), around))
        for child in filter(plain, node):
            items.add(*self._node(child, source))
        return items, source

    def mapping(self, keys: dict[str, Any], around: Source | None = None) -> trees.Mapping:
        mapping = trees.Mapping(self._own_place(keys, around or self._whole))
        for key, child in keys.items():
            if plain(child):
                mapping.put(key, *self._node(child, mapping.source))
        return mapping

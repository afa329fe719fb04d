"""Turns YAML into a tree of untyped text.

YAML's own typing would make 5.1 of clause 5.10, 83 of serial 0123 and False of NO, so only its
parser is used. Working from events also bounds nesting and aliases before anything is built.
"""

import re
from collections.abc import Callable
from typing import Any

import yaml

from compliance.records.problems import Problem, Source, unusable
from compliance.records.syntax.flow_commas import join_decimals
from compliance.records.syntax.tree import Items, Mapping, Node, keyword

DEEPEST_NESTING = 32
MOST_ALIASED_VALUES = 100_000
MOST_VALUES = 500_000

_Parser = getattr(yaml, "CBaseLoader", yaml.BaseLoader)
_Scalar: Any = yaml.ScalarEvent
_LONGEST_JOINED = 1_000
_FIXED_SPACES = "\u00a0\u2007\u202f"
_NOTHING = frozenset(["", "~", "null", "Null", "NULL"])


def _with_plain_spaces(text: str) -> str:
    for space in _FIXED_SPACES:
        text = text.replace(space, " ")
    return text


def _splits_number(before: Any, event: Any) -> bool:
    """Whether only a comma stands between the digits of two unquoted scalars."""
    return bool(
        hasattr(before, "value")
        and getattr(event, "value", "")[:1].isdigit()
        and before.value[-1:].isdigit()
        and not (before.style or event.style)
        and event.start_mark.index == before.end_mark.index + 1
        and event.start_mark.line == before.end_mark.line
    )


class _Builder:
    def __init__(self, next_event: Callable[[], Any], name: str, problems: list[Problem]) -> None:
        self.next_event = next_event
        self.name = name
        self.problems = problems
        self.anchors: dict[str, Node] = {}
        self.aliased = 0

    def node(self, event: Any, depth: int) -> Node:
        kind = type(event)
        node: Node
        if kind is _Scalar:
            node = None if not event.style and event.value in _NOTHING else event.value
        else:
            source = Source(self.name, event.start_mark.line + 1)
            if kind is yaml.AliasEvent:
                if event.anchor not in self.anchors:
                    raise unusable(source, f"The alias *{event.anchor} has no anchor before it.")
                self.weigh(self.anchors[event.anchor], source, depth)
                return self.anchors[event.anchor]
            self.limit_depth(depth, source)
            is_mapping = kind is yaml.MappingStartEvent
            node = self.mapping(source, depth) if is_mapping else self.items(source, depth)
        if event.anchor:
            self.anchors[event.anchor] = node
        return node

    def limit_depth(self, depth: int, source: Source) -> None:
        if depth >= DEEPEST_NESTING:
            raise unusable(source, f"The nesting is deeper than {DEEPEST_NESTING} levels.")

    def weigh(self, node: Node, source: Source, depth: int) -> None:
        self.aliased += 1 + (len(node) // 100 if isinstance(node, str) else 0)
        if self.aliased > MOST_ALIASED_VALUES:
            raise unusable(source, f"Aliases repeat more than {MOST_ALIASED_VALUES} values.")
        if isinstance(node, Mapping | Items):
            self.limit_depth(depth, source)
            for child in node.values() if isinstance(node, Mapping) else node:
                self.weigh(child, source, depth + 1)

    def items(self, source: Source, depth: int) -> Items:
        items = Items(source)
        tight: set[int] = set()
        before = None
        while type(event := self.next_event()) is not yaml.SequenceEndEvent:
            if type(event) is _Scalar and _splits_number(before, event):
                tight.add(len(items))
            items.add(self.node(before := event, depth + 1), event.start_mark.line + 1)
        if tight and (doubt := join_decimals(items, tight)):
            cause = (
                f"'{doubt}' is ambiguous in a list: it may be one number or two. Put a space "
                "after a comma that separates, and quotes around a number with a decimal comma."
            )
            self.problems.append(Problem(source, cause))
        return items

    def mapping(self, source: Source, depth: int) -> Mapping:
        mapping = Mapping(source)
        next_event, places = self.next_event, mapping.places
        merged: list[Node] = []
        last_key, before = "", None
        while type(event := next_event()) is _Scalar:
            key, line, value_event = keyword(event.value), event.start_mark.line + 1, next_event()
            value: Node
            if type(value_event) is not _Scalar or value_event.anchor:
                value = self.node(value_event, depth + 1)
            elif (value := value_event.value) in _NOTHING and not value_event.style:
                value = None
            if value is None and _splits_number(before, event) and last_key in mapping:
                # In {change: 0,5 %} the parser sees a key '5 %', which no record has.
                mapping[last_key] = f"{mapping[last_key]},{event.value}"
                before = event if len(str(mapping[last_key])) < _LONGEST_JOINED else None
                continue
            last_key, before = key, value_event
            if key == "<<":
                merged += value if isinstance(value, Items) else [value]
            elif key in places:
                cause = f"Duplicate key '{key}'; it is also on line {places[key]}."
                self.problems.append(Problem(Source(self.name, line), cause))
            else:
                mapping[key], places[key] = value, line
        if type(event) is not yaml.MappingEndEvent:
            raise unusable(
                Source(self.name, event.start_mark.line + 1), "A key must be plain text."
            )
        for defaults in merged:
            if not isinstance(defaults, Mapping):
                raise unusable(source, "Only a mapping can be merged with '<<'.")
            for key in defaults:
                if key not in mapping:
                    mapping.put(key, defaults[key], defaults.places[key])
        return mapping


def parse_yaml(text: str, name: str, problems: list[Problem]) -> list[Mapping]:
    """The documents of `text`. Faults that leave it readable are added to `problems`."""
    # Each value follows one of these, so they bound the work before it starts.
    if (
        len(text) > MOST_VALUES
        and sum(map(text.count, ("\n", ",", "[", "{", "- - "))) > MOST_VALUES
    ):
        cause = f"The file has more than {MOST_VALUES} lines and values. Split it into several."
        raise unusable(Source(name), cause)
    text = _with_plain_spaces(text)
    documents = []
    try:
        builder = _Builder(_Parser(text).get_event, name, problems)
        while type(event := builder.next_event()) is not yaml.StreamEndEvent:
            if type(event) is yaml.DocumentStartEvent:
                root = builder.node(first := builder.next_event(), 0)
                if isinstance(root, Mapping):
                    documents.append(root)
                elif root is not None:
                    source = Source(name, first.start_mark.line + 1)
                    raise unusable(source, "Expected sections, each written as 'name:'.")
    except yaml.MarkedYAMLError as error:
        line = error.problem_mark.line + 1 if error.problem_mark else 1
        if "\t" in re.split(r"\S", "".join(text.split("\n", line)[line - 1 : line]), maxsplit=1)[0]:
            cause = "The line is indented with a tab. YAML takes only spaces."
            raise unusable(Source(name, line), cause) from None
        cause = f"This is not valid YAML: {error.problem}"
        if error.context and error.context_mark:
            cause += f" {error.context} that starts on line {error.context_mark.line + 1}"
        raise unusable(Source(name, line), f"{cause}.") from None
    except yaml.reader.ReaderError as error:
        line = text.encode().count(b"\n", 0, error.position) + 1
        raise unusable(Source(name, line), "The line holds a control character.") from None
    return documents


def comments_in(text: str) -> list[tuple[int, str]]:
    """The comments of valid YAML, each with its line."""
    lines = text.split("\n")
    free_from = [0] * (len(lines) + 1)  # The column after the last token of each line.
    for token in yaml.scan(_with_plain_spaces(text), _Parser):
        if type(token) is yaml.ScalarToken:
            first, last = token.start_mark.line, min(token.end_mark.line, len(lines))
            free_from[first:last] = [len(text)] * (last - first)
            free_from[last] = token.end_mark.column
    found = (
        line[start:].partition("#")[2].strip()
        for line, start in zip(lines, free_from, strict=False)
    )
    return [(number, comment) for number, comment in enumerate(found, 1) if comment]

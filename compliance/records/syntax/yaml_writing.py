"""Writes a tree of text as YAML that reads back the same, here and in an editor."""

import re
from typing import Any

import yaml

_WIDEST_INLINE = 130
_NEVER_FOLD = 1_000_000
# These stay bare: any YAML parser gives back what was written.
_BARE = re.compile(r"-?(?:0|[1-9]\d*)(?:\.\d+)?|\d{4}-\d\d-\d\d|true|false")
_RESOLVER = yaml.resolver.Resolver()
_PREFIX = "tag:yaml.org,2002:"


def _is_empty(node: Any) -> bool:
    return node is None or node in ("", [], {})


def _scalar(text: str) -> yaml.ScalarNode:
    if _BARE.fullmatch(text):
        tag = _RESOLVER.resolve(yaml.ScalarNode, text, (True, False))  # type: ignore[no-untyped-call]
        return yaml.ScalarNode(tag, text)
    return yaml.ScalarNode(f"{_PREFIX}str", text, style=None if text.isprintable() else '"')


def _width(node: Any) -> int:
    if isinstance(node, dict):
        return sum(len(key) + 4 + _width(child) for key, child in node.items() if child)
    return sum(_width(child) + 2 for child in node) if isinstance(node, list) else len(node or "")


def _is_flat(node: Any) -> bool:
    return not isinstance(node, dict | list) or (
        isinstance(node, list) and not any(isinstance(child, dict) for child in node)
    )


def _node(node: Any, flow: bool | None = None) -> yaml.Node:
    if isinstance(node, dict):
        pairs = [
            (_scalar(key), _node(child)) for key, child in node.items() if not _is_empty(child)
        ]
        if flow is None:
            flow = all(map(_is_flat, node.values())) and _width(node) < _WIDEST_INLINE
        return yaml.MappingNode(f"{_PREFIX}map", pairs, flow_style=flow)
    if isinstance(node, list):
        children = [_node(child) for child in node]
        return yaml.SequenceNode(f"{_PREFIX}seq", children, flow_style=flow or _is_flat(node))
    return _scalar(str(node or ""))


class _Dumper(yaml.SafeDumper):
    def increase_indent(self, flow: bool = False, indentless: bool = False) -> None:
        super().increase_indent(flow, False)


def _serialised(node: yaml.Node) -> str:
    return str(yaml.serialize(node, Dumper=_Dumper, allow_unicode=True, width=_NEVER_FOLD))


def inline(node: Any) -> str:
    """`node` on one line."""
    return _serialised(_node([node], flow=True)).strip()[1:-1]


def yaml_text(tree: dict[str, Any]) -> str:
    """A file for `tree`, which holds mappings, lists and text. Empty values are left out."""
    sections = ({key: node} for key, node in tree.items() if not _is_empty(node))
    return "\n".join(_serialised(_node(section, flow=False)) for section in sections)

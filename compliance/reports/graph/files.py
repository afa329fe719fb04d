"""The traceability graph for other programs: DOT and GraphML. Edges run from provider to user."""

from xml.etree.ElementTree import Element, SubElement, indent, tostring

from compliance.assessment.assessment import Assessment
from compliance.reports.characters import legible
from compliance.reports.graph.content import Relation, graph_content

_STYLES = {Relation.CALIBRATION: "solid", Relation.USE: "dashed", Relation.STATED: "dotted"}
_KEYS = {
    "node": {"label": "string", "kind": "string", "verdict": "string"},
    "edge": {"relation": "string", "evidence": "string", "broken": "boolean", "fault": "string"},
}


def _quoted(*lines: str) -> str:
    text = legible("\n".join(filter(None, lines)))
    return '"' + text.replace("\\", "\\\\").replace('"', '\\"').replace("\n", "\\n") + '"'


def _label(*lines: str) -> str:
    # Graphviz reads entities such as &lt; in any label.
    return _quoted(*lines).replace("&", "&amp;")


def graph_dot(assessment: Assessment) -> str:
    nodes, edges = graph_content(assessment)
    lines = ["digraph traceability {", "  rankdir=LR;", "  node [shape=box];"]
    for node in nodes:
        label = _label(node.id, node.kind, node.verdict.words if node.verdict else "")
        style = ", style=rounded" if node.is_organisation else ""
        lines.append(f"  {_quoted(node.id)} [label={label}{style}];")
    for edge in edges:
        label = _label(edge.label, "BROKEN" if edge.fault else "")
        look = f"style={_STYLES[edge.relation]}"
        if edge.fault:
            look += f", color=red, fontcolor=red, penwidth=2.5, tooltip={_label(edge.fault)}"
        lines.append(f"  {_quoted(edge.provider)} -> {_quoted(edge.user)} [label={label}, {look}];")
    return "\n".join([*lines, "}", ""])


def graph_graphml(assessment: Assessment) -> str:
    nodes, edges = graph_content(assessment)
    root = Element("graphml", xmlns="http://graphml.graphdrawing.org/xmlns")
    for owner, keys in _KEYS.items():
        for name, kind in keys.items():
            SubElement(
                root, "key", {"id": name, "for": owner, "attr.name": name, "attr.type": kind}
            )
    graph = SubElement(root, "graph", edgedefault="directed")

    def add(tag: str, values: list[str], **attributes: str) -> None:
        element = SubElement(graph, tag, {key: legible(name) for key, name in attributes.items()})
        for key, value in zip(_KEYS[tag], values, strict=True):
            if value:
                SubElement(element, "data", key=key).text = legible(value)

    for node in nodes:
        add("node", [node.id, node.kind, node.verdict or ""], id=node.id)
    for edge in edges:
        values = [edge.relation, edge.label, "true" if edge.fault else "false", edge.fault]
        add("edge", values, source=edge.provider, target=edge.user)
    indent(root)
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{tostring(root, encoding="unicode")}\n'

"""The traceability graph as SVG, in plain attributes so that any renderer shows it."""

from collections import defaultdict
from itertools import pairwise
from textwrap import wrap
from xml.etree.ElementTree import Element, SubElement, tostring

from compliance.assessment.assessment import Assessment
from compliance.engine.findings import Verdict
from compliance.reports.characters import legible
from compliance.reports.graph.content import GraphEdge, Node, Relation, graph_content
from compliance.traceability.layout import Arrow, Layout, Place, layered

_WIDTH, _HEIGHT, _ROW, _GAP, _MARGIN, _LEGEND = 176, 50, 66, 96, 16, 34
_LETTERS = 20  # Of an id, on one line of a box.
_INK, _GREY, _RED = "#1f2933", "#66727f", "#b3261e"
_VERDICT_COLOURS = {
    Verdict.DOES_NOT_CONFORM: (_RED, "#fdecea"),
    Verdict.INCOMPLETE: ("#8a5300", "#fff4dc"),
    Verdict.CONFORMS: ("#1b6b3a", "#eef8f1"),
}
_LINES = {
    Relation.CALIBRATION: ("calibration", _INK, "none"),
    Relation.USE: ("check or other use", _GREY, "6 4"),
    Relation.STATED: ("stated only", _GREY, "1.5 3.5"),
}

Point = tuple[float, float]


def _add(parent: Element, tag: str, text: str = "", **attributes: str | float) -> Element:
    written = {
        name.replace("_", "-"): value if isinstance(value, str) else f"{round(value, 1):.10g}"
        for name, value in attributes.items()
    }
    element = SubElement(parent, tag, written)
    element.text = legible(text)
    return element


def _corner(place: Place) -> Point:
    return _MARGIN + place.column * (_WIDTH + _GAP), _MARGIN + _LEGEND + place.row * _ROW


def _draw_node(svg: Element, node: Node, place: Place) -> None:
    x, y = _corner(place)
    colour, fill = _VERDICT_COLOURS.get(node.verdict or Verdict.OUT_OF_SERVICE, (_GREY, "#f4f6f8"))
    group = _add(svg, "g")
    _add(group, "title", node.id)
    _add(
        group, "rect", x=x, y=y, width=_WIDTH, height=_HEIGHT, rx=18 if node.is_organisation else 3,
        fill=fill, stroke=colour, stroke_width=2.5 if colour == _RED else 1,
    )  # fmt: skip
    # Ids often differ only at their end, so a long one loses its middle.
    name = node.id if len(node.id) <= 28 else f"{node.id[:14]}…{node.id[-13:]}"
    size = 13 * min(1, _LETTERS * 0.9 / len(name))
    lines = [(name, size, "bold", _INK), (node.kind, 10.5, "normal", _GREY)]
    if node.verdict:
        lines.append((node.verdict.words, 10.5, "bold", colour))
    for index, (text, size, weight, ink) in enumerate(lines):
        _add(
            group, "text", text, x=x + _WIDTH / 2, y=y + 37 - 7 * len(lines) + 14 * index,
            font_size=size, font_weight=weight, fill=ink, text_anchor="middle",
        )  # fmt: skip


def _draw_line(parent: Element, path: str, relation: Relation, broken: bool) -> str:
    _, colour, dashes = _LINES[relation]
    colour = _RED if broken else colour
    _add(
        parent, "path", d=path, fill="none", stroke=colour, stroke_dasharray=dashes,
        stroke_width=2.4 if broken else 1.1,
    )  # fmt: skip
    return colour


def _draw_cross(parent: Element, x: float, y: float) -> None:
    _add(parent, "circle", cx=x, cy=y, r=7, fill="#ffffff", stroke=_RED, stroke_width=1.5)
    path = f"M{x - 3.5:.1f} {y - 3.5:.1f}l7 7m0 -7l-7 7"
    _add(parent, "path", d=path, stroke=_RED, stroke_width=2)


def _style(edge: GraphEdge) -> tuple[Relation, bool]:
    return edge.relation, bool(edge.fault)


def _way(start: Point, end: Point, trunk: float | None) -> str:
    """A curve, or a way along the trunk that the many lines from one box share."""
    (x0, y0), (x1, y1) = start, end
    if trunk is None or x1 < x0:
        x = (x0 + x1) / 2
        return f"C{x:.1f} {y0:.1f} {x:.1f} {y1:.1f} {x1:.1f} {y1:.1f}"
    x, turn = x0 + trunk * (x1 - x0), max(-8, min(8, (y1 - y0) / 2))
    way = f"H{x - abs(turn):.1f}Q{x:.1f} {y0:.1f} {x:.1f} {y0 + turn:.1f}"
    return f"{way}V{y1 - turn:.1f}Q{x:.1f} {y1:.1f} {x + abs(turn):.1f} {y1:.1f}"


def _draw_edge(
    svg: Element, edge: GraphEdge, route: list[Place], port: float, layout: Layout
) -> None:
    """`port` is how far below the middle of the user's box the arrow ends."""
    forwards = route[0].column < route[-1].column
    leaving, entering, sign = (_WIDTH, 0, 1) if forwards else (0, _WIDTH, -1)
    middles = [(x, y + _HEIGHT / 2) for x, y in map(_corner, route)]
    middles[-1] = middles[-1][0], middles[-1][1] + port
    path = ""
    for place, ((x0, y0), (x1, y1)) in zip(route, pairwise(middles), strict=False):
        start, end = x0 + leaving, x1 + entering - sign * 30
        if route[0] == route[-1]:
            start, y0 = x0 + _WIDTH, y0 - 18
        path += f"{'L' if path else 'M'}{start:.1f} {y0:.1f}"
        path += _way((start, y0), (end, y1), layout.trunks.get(place, {}).get(_style(edge)))
    x, y = middles[-1][0] + entering, middles[-1][1]
    group = _add(svg, "g")
    words = [f"{edge.user} relies on {edge.provider}", edge.label]
    words += wrap(f"Broken: {edge.fault}", 80) if edge.fault else []
    _add(group, "title", "\n".join(filter(None, words)))
    colour = _draw_line(group, f"{path}H{x:.1f}", edge.relation, bool(edge.fault))
    _add(group, "path", d=f"M{x:.1f} {y:.1f}l{-7 * sign} -3.5v7z", fill=colour)
    if edge.fault:
        _draw_cross(group, x - sign * 19, y)


def _draw_legend(svg: Element) -> float:
    """Returns where it ends."""
    x, y = float(_MARGIN), _MARGIN + 6
    keys = [(relation, words, False) for relation, (words, _, _) in _LINES.items()]
    for relation, words, broken in [*keys, (Relation.CALIBRATION, "broken link", True)]:
        _draw_line(svg, f"M{x} {y}h30", relation, broken)
        if broken:
            _draw_cross(svg, x + 15, y)
        _add(svg, "text", words, x=x + 36, y=y + 4, font_size=11, fill=_INK)
        x += 56 + 6 * len(words)
    return x


def _ports(edges: list[GraphEdge], routes: list[list[Place]]) -> dict[int, float]:
    """Arrows reach a box side by side, in the order in which they come."""
    arriving: dict[tuple[str, int], list[int]] = defaultdict(list)
    for index in sorted(range(len(edges)), key=lambda index: routes[index][-2].row):
        arriving[edges[index].user, routes[index][-2].column].append(index)
    return {
        index: (position - (len(group) - 1) / 2) * min(15, (_HEIGHT - 6) / len(group))
        for group in arriving.values()
        for position, index in enumerate(group)
    }


def graph_svg(assessment: Assessment) -> str:
    """One `<svg>` element with no XML declaration, ids or styles, so that a page can hold it."""
    nodes, edges = graph_content(assessment)
    edges.sort(key=lambda edge: list(Relation).index(edge.relation))
    arrows = [Arrow(edge.provider, edge.user, _style(edge)) for edge in edges]
    places, routes, _ = layout = layered([node.id for node in nodes], arrows)
    svg = Element("svg", {"xmlns": "http://www.w3.org/2000/svg", "role": "img"})
    svg.set("font-family", "Helvetica, Arial, 'Liberation Sans', 'DejaVu Sans', sans-serif")
    _add(svg, "title", f"Traceability on {assessment.on}")
    _add(svg, "rect", width="100%", height="100%", fill="#ffffff")
    corners = [_corner(place) for route in [[*places.values()], *routes] for place in route]
    loops = _GAP / 2 if any(edge.user == edge.provider for edge in edges) else 0
    width = max([_draw_legend(svg), *(x + _WIDTH + loops for x, _ in corners)]) + _MARGIN
    height = max([_LEGEND, *(y + _HEIGHT for _, y in corners)]) + _MARGIN
    ports = _ports(edges, routes)
    for index in sorted(range(len(edges)), key=lambda index: bool(edges[index].fault)):
        _draw_edge(svg, edges[index], routes[index], ports[index], layout)
    for node in nodes:
        _draw_node(svg, node, places[node.id])
    size = {"width": f"{width:.0f}", "height": f"{height:.0f}"}
    svg.attrib.update(size, viewBox=f"0 0 {width:.0f} {height:.0f}")
    return tostring(svg, encoding="unicode") + "\n"

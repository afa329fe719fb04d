"""The traceability graph as SVG, GraphML and DOT."""

from xml.etree import ElementTree

import networkx as nx
import pytest

from tests.ac_lab import ac_lab, add_system, check, written
from tests.places import ON

AWKWARD = '<b>&lt;"x\\'


@pytest.fixture
def exported(run, tmp_path):
    lab = ac_lab()
    add_system(lab, AWKWARD, reference="AC-500")
    lab["performance_checks"].append(check("REF-AC", "2026-12-10", against="AC-500"))
    path = written(lab, tmp_path)

    def export(extension):
        run("trace", path, *ON, "-o", output := tmp_path / f"graph.{extension}")
        return output.read_text(encoding="utf-8")

    return export


def test_svg_keeps_text_as_text_and_crosses_out_a_broken_link(exported):
    svg = ElementTree.fromstring(exported("svg"))
    assert AWKWARD in [text.text for text in svg.findall(".//{*}text")]
    crossed = [g.find("{*}title").text for g in svg.findall("{*}g") if g.findall("{*}circle")]
    assert [title.split("\n")[0] for title in crossed] == [f"{AWKWARD} relies on AC-500"]
    assert not any({"class", "style", "id"} & each.attrib.keys() for each in svg.iter())


def test_graphml_is_read_by_networkx(exported):
    graph = nx.parse_graphml(exported("graphml"))
    assert [(a, b) for a, b, broken in graph.edges(data="broken") if broken] == [
        ("AC-500", AWKWARD)
    ]
    assert nx.shortest_path(graph, "NMI", "AC-500") == ["NMI", "CAL", "REF-AC", "AC-500"]


def test_dot_quotes_names_and_says_broken_in_words(exported):
    (line,) = [line for line in exported("dot").splitlines() if "BROKEN" in line]
    assert line.startswith(r'  "AC-500" -> "<b>&lt;\"x\\" [')

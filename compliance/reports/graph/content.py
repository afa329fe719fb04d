"""The nodes and edges that every export of the traceability graph shows."""

from enum import StrEnum
from typing import NamedTuple

from compliance.assessment.assessment import Assessment
from compliance.assessment.explaining.chains import trace
from compliance.engine.findings import Verdict
from compliance.metrology.quantities import percent
from compliance.standards.iec60060_2.uses import UsedFor
from compliance.traceability.graph import build_graph
from compliance.traceability.links import Link, upwards

_KINDS = {
    "nmi": "national metrology institute",
    "calibration_lab": "calibration laboratory",
    "other": "organisation",
    "approved": "approved system",
    "reference": "reference system",
}


class Relation(StrEnum):
    CALIBRATION = "calibration"
    USE = "use"
    """For a check, a linearity test or a loss measurement."""
    STATED = "stated"
    """An organisation's `traceable_to`, which proves nothing."""


class Node(NamedTuple):
    id: str
    kind: str
    verdict: Verdict | None
    is_organisation: bool


class GraphEdge(NamedTuple):
    """All the links of one relation between two nodes."""

    provider: str
    user: str
    relation: Relation
    links: tuple[Link, ...]

    @property
    def fault(self) -> str:
        return "; ".join(dict.fromkeys(link.fault for link in self.links if link.fault))

    @property
    def label(self) -> str:
        """The date, document and uncertainty of each link, a line each."""
        lines = (
            [str(link.day), link.document, link.uncertainty and f"U = {percent(link.uncertainty)}"]
            for link in self.links
        )
        return "\n".join(sorted({", ".join(word for word in line if word) for line in lines}))


def graph_content(assessment: Assessment) -> tuple[list[Node], list[GraphEdge]]:
    lab, traced = assessment.lab, trace(assessment)
    chains = [chain for subject in traced for chain in subject.chains]
    graph = build_graph(lab, (chain.link for chain in chains), (each.id for each in traced))
    uses = {chain.link for chain in chains if chain.purpose is not UsedFor.CALIBRATION}
    verdicts = {subject.id: subject.verdict for subject in traced}
    losses = {subject.id for subject in assessment.losses}
    nodes = [
        Node(
            name,
            "loss record" if name in losses else _KINDS.get(kind, kind.replace("_", " ")),
            verdicts.get(name),
            name in lab.organisations,
        )
        for name, kind in graph.nodes(data="kind", default="")
    ]
    grouped: dict[tuple[str, str, Relation], list[Link]] = {}
    for user, provider, attributes in graph.edges(data=True):
        link = attributes["link"]
        relation = Relation.USE if link in uses else Relation.CALIBRATION
        key = provider, user, relation if link else Relation.STATED
        grouped.setdefault(key, []).extend([link] if link else [])
    # A record that names no provider is a break too, and needs something to point at.
    nameless = [link for link in upwards(chain.link for chain in chains) if not link.provider]
    if nameless:
        nodes.append(Node("?", "no source on record", None, True))
    for link in nameless:
        grouped.setdefault(("?", link.user, Relation.CALIBRATION), []).append(link)
    return nodes, [GraphEdge(*key, tuple(links)) for key, links in grouped.items()]

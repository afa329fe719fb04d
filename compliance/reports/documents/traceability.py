"""The traceability graph, and the links that it is drawn from."""

from collections.abc import Iterator
from dataclasses import replace

from compliance.assessment.assessment import Assessment
from compliance.assessment.explaining.chains import Chain, SubjectChains, trace
from compliance.engine.findings import Status
from compliance.records.key_words import for_reader
from compliance.reports.documents.cells import (
    NOTHING,
    day,
    mark,
    muted,
    per_cent,
    subject,
    with_note,
)
from compliance.reports.documents.model import Block, Cell, Figure, Figures, Section, Table, Text
from compliance.reports.graph.svg import graph_svg
from compliance.wording import from_to, sentence

# More than this cannot be read on one page.
_SUBJECTS_IN_A_GRAPH = 12
_TITLE = "Who relies on whom"


def _graphs(assessment: Assessment) -> Iterator[Block]:
    if len(assessment.subjects) <= _SUBJECTS_IN_A_GRAPH:
        caption = "An arrow leads from a provider to its user."
        yield Figures([Figure(graph_svg(assessment), _TITLE, caption)], wide=True)
        return
    size, systems, losses = _SUBJECTS_IN_A_GRAPH, assessment.systems, assessment.losses
    groups = [each[n : n + size] for each in (systems, losses) for n in range(0, len(each), size)]
    for part in (replace(assessment, subjects=group) for group in groups):
        title = from_to((part.subjects[0].id, part.subjects[-1].id))
        faulty = sum(not each.is_sound for each in trace(part))
        summary = f"{faulty} of {len(part.subjects)} without a sound chain" if faulty else ""
        figure = Figure(graph_svg(part), _TITLE, "With all that these rely on.")
        yield Section(
            f"Graph of {title}", [Figures([figure], wide=True)], summary=summary, folded=True
        )


def _state(chain: Chain) -> Cell:
    if broken := chain.link.broken:
        state = mark(Status.MISSING, "Unproven") if broken.unproven else mark(Status.FAIL, "Broken")
        where = "" if broken is chain.link else f"in the link {broken}, "
        return Text(mark=state), muted(sentence(for_reader(where + broken.fault)))
    state = (
        mark(Status.NOT_APPLICABLE, "Not in force") if chain.remark else mark(Status.PASS, "Sound")
    )
    return Text(mark=state), muted(for_reader(f"Ends at {chain.link.end_words}."))


def _rows(traced: SubjectChains) -> Iterator[list[Cell]]:
    name = subject(traced.id)
    for gap in traced.gaps:
        state = Text(mark=mark(Status.FAIL, "No chain")), muted(for_reader(gap))
        yield [name, NOTHING, NOTHING, NOTHING, NOTHING, state]
    for chain in traced.chains:
        link = chain.link
        what = (
            f"{chain.purpose.words} of {link.component}" if link.component else chain.purpose.words
        )
        yield [
            (name, muted(", ".join(chain.ranges))),
            with_note(what, chain.remark),
            with_note(for_reader(link.provider) or "not named", link.document),
            day(link.day),
            per_cent(link.uncertainty),
            _state(chain),
        ]


def traceability(assessment: Assessment) -> Section:
    rows = [row for traced in trace(assessment) for row in _rows(traced)]
    blocks = list(_graphs(assessment))
    if rows:
        columns = {"User": 2, "For": 2.6, "Provider": 2.2, "Used on": 1.7, ">U": 1.3, "Chain": 5}
        table = Table("Traceability", columns, rows)
        blocks.append(Section("The chains one by one", [table], folded=True))
    return Section(
        "Traceability",
        blocks,
        "traceability",
        "Each link is judged on the day on which it was used.",
    )

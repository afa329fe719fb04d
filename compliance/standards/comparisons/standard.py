"""Comparisons between laboratories, as the engine sees them. They add findings to systems."""

from collections.abc import Iterator
from dataclasses import replace

from compliance.engine.findings import Verdict, verdict_of
from compliance.engine.measures import measures_in
from compliance.engine.packs import Pack
from compliance.engine.standard import Occasion, Standard, Subject, Subjects
from compliance.standards.comparisons.own_results import OwnResults


def _judge(occasion: Occasion, pack: Pack, earlier: Subjects) -> Iterator[Subject]:
    own = OwnResults(occasion.lab, occasion.on, pack)
    for subject in earlier:
        in_service = subject.verdict is not Verdict.OUT_OF_SERVICE
        if occasion.lab.records.comparisons and subject.id in occasion.lab.systems and in_service:
            findings = (*subject.findings, *own.findings_on(subject.id, subject.links))
            subject = replace(subject, findings=findings, verdict=verdict_of(findings))
        yield subject


COMPARISONS = Standard("comparisons", measures_in(f"{__package__}.measures"), _judge)

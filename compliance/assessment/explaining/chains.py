"""The chains that each system and loss record stands on, on the day of an assessment."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date
from typing import NamedTuple

from compliance.assessment.assessment import Assessment
from compliance.engine.findings import Verdict
from compliance.standards.en60076_19.subjects import LossSubject
from compliance.standards.iec60060_2.cases import RangeCase
from compliance.standards.iec60060_2.results import SystemResult
from compliance.standards.iec60060_2.uses import UsedFor, linearity_link
from compliance.traceability.links import Link


class Chain(NamedTuple):
    """The lowest link of a chain, which holds those above it."""

    purpose: UsedFor
    link: Link
    ranges: tuple[str, ...] = ()
    remark: str = ""
    """Why the record is not in force, if it is not."""


@dataclass(frozen=True)
class SubjectChains:
    """A system or a loss record with its chains."""

    id: str
    verdict: Verdict
    chains: tuple[Chain, ...] = ()
    gaps: tuple[str, ...] = ()
    """Sentences on what has no chain at all."""
    reason: str = ""
    """Why it is out of service."""

    @property
    def is_sound(self) -> bool:
        return not self.gaps and not any(chain.link.broken for chain in self.chains)


def _chains_of(case: RangeCase) -> Iterator[Chain]:
    state = case.state
    if state.test is None:
        return
    void = "" if state.valid_test else "void"
    for link in case.evaluator.links(state.test, case.range):
        yield Chain(UsedFor.CALIBRATION, link, remark=void)
    if linearity := linearity_link(case.evaluator, state.test, case.range):
        yield Chain(UsedFor.LINEARITY_TEST, linearity, remark=void)
    checks = [(state.failed, "failed")]
    if state.valid_test:
        checks = [(state.counted, ""), (state.discounted, "does not count")]
    for check, remark in checks:
        for link in check.links if check else ():
            yield Chain(UsedFor.CHECK, link, remark=remark)


def _gap(case: RangeCase) -> str:
    state = case.state
    if state.failed:
        return f"the calibration is void since the failed check of {state.failed.day}."
    if state.test and state.changed and not state.valid_test:
        event = state.changed
        return f"the calibration is void since {event.date} ({event.kind.words})."
    return "" if state.test else "no performance test is on record."


def _content(link: Link) -> tuple[object, ...]:
    """Equal for the links by which one record serves several ranges alike."""
    above = tuple((higher.source, higher.fault) for higher in link.above)
    return link.provider, link.source, link.fault, link.uncertainty, above


def _of_system(result: SystemResult) -> SubjectChains:
    if result.reason:
        return SubjectChains(result.id, result.verdict, reason=result.reason)
    chains: dict[tuple[object, ...], Chain] = {}
    lacking: dict[str, list[str]] = {}
    for each in result.ranges:
        name = f"{each.id} ({each.polarity})" if each.case.side else each.id
        if gap := _gap(each.case):
            lacking.setdefault(gap, []).append(name)
        for chain in _chains_of(each.case):
            key = chain.purpose, chain.remark, *_content(chain.link)
            ranges = chains[key].ranges if key in chains else ()
            chains[key] = chain._replace(ranges=(*ranges, name))
    ordered = sorted(chains.values(), key=lambda chain: list(UsedFor).index(chain.purpose))
    gaps = [f"{', '.join(names)}: {gap}" for gap, names in lacking.items()]
    gaps += [] if result.ranges else ["It has no measurement range."]
    return SubjectChains(result.id, result.verdict, tuple(ordered), tuple(gaps))


def _of_losses(subject: LossSubject) -> SubjectChains:
    case = subject.case
    chains = tuple(Chain(UsedFor.MEASUREMENT, link) for link in case.links)
    gaps = [f"It names no {kind.words}." for kind in case.kinds_not_named]
    if case.record.instruments and not chains:
        gaps.append("It has no date on which to judge its instruments.")
    return SubjectChains(subject.id, subject.verdict, chains, tuple(gaps))


def trace(assessment: Assessment) -> list[SubjectChains]:
    return [*map(_of_system, assessment.systems), *map(_of_losses, assessment.losses)]


class Break(NamedTuple):
    link: Link
    below: tuple[str, ...]
    """The systems and loss records whose chains pass through it."""


def breaks(traced: list[SubjectChains]) -> list[Break]:
    """Each faulty link that is nearest to the top of some chain, once."""
    found: dict[tuple[str, str, date, str], tuple[Link, dict[str, None]]] = {}
    for subject in traced:
        for link in filter(None, (chain.link.broken for chain in subject.chains)):
            key = link.user, link.provider, link.day, link.fault
            found.setdefault(key, (link, {}))[1][subject.id] = None
    return [Break(link, tuple(below)) for link, below in found.values()]

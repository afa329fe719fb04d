"""Every occasion on which a system or a piece of equipment relied on another, past ones too."""

from bisect import bisect_right
from collections.abc import Iterable, Iterator
from datetime import date
from enum import StrEnum
from typing import NamedTuple

from compliance.records.configuration import Moment, Phase
from compliance.records.sections.checks import PerformanceCheck
from compliance.records.sections.initial_tests import EquipmentCalibration
from compliance.records.sections.performance_tests import PerformanceTest
from compliance.records.sections.systems import Range, System
from compliance.standards.iec60060_2.cases import RangeJudge
from compliance.standards.iec60060_2.timeline import Timeline
from compliance.traceability.links import Link, Reliance
from compliance.traceability.suitability import Demand, polarity_of

STILL = Moment(date.max)
"""The end of what is still in force."""


class UsedFor(StrEnum):
    """What a provider was used for."""

    CALIBRATION = "calibration"
    LINEARITY_TEST = "linearity_test"
    CHECK = "check"
    MEASUREMENT = "measurement"

    @property
    def words(self) -> str:
        return self.replace("_", " ")


class Use(NamedTuple):
    purpose: UsedFor
    link: Link
    start: Moment
    end: Moment
    """When a later record took its place. A check that never counted ends at its start."""


def linearity_link(evaluator: RangeJudge, test: PerformanceTest, range_: Range) -> Link | None:
    record = test.linearity
    if record is None or record.against is None or record.against == test.system:
        return None
    if (other := evaluator.lab.systems.get(record.against)) is None:
        return None
    link = Link(
        test.system, "", Reliance.COMPARISON, test.date, record.source, range_.id,
        document=test.document,
    )  # fmt: skip
    levels = record.voltages
    demand = Demand(
        range_.voltage_type, levels, polarity_of(test, range_), conditions=test.conditions
    )
    return evaluator.chains.with_system(link, other, demand, Moment(test.date))


def timelines(
    evaluator: RangeJudge, system: System, moment: Moment
) -> Iterator[tuple[Range, Timeline]]:
    """The timeline of every range, also of the ranges that have ended."""
    for range_ in system.ranges:
        for polarity in evaluator.polarities(system, range_, moment):
            yield range_, evaluator.timeline(system, range_, polarity)


def _next(moments: list[Moment], start: Moment) -> Moment:
    index = bisect_right(moments, start)
    return moments[index] if index < len(moments) else STILL


def _to_performer(
    user: str,
    record: PerformanceTest | PerformanceCheck | EquipmentCalibration,
    range_id: str | None,
    links: Iterable[Link] = (),
) -> Iterator[Link]:
    """Whoever did the work was relied on, also where the chain runs through a reference."""
    name, day = record.performed_by, record.date
    if name and not any((link.provider, link.day) == (name, day) for link in links):
        reliance = Reliance.CERTIFICATE
        yield Link(user, name, reliance, day, record.source, range_id, document=record.document)


def uses_of_range(
    evaluator: RangeJudge, range_: Range, timeline: Timeline, moment: Moment
) -> Iterator[Use]:
    tests = timeline.at(moment).tests
    tested = [Moment(test.date) for test in tests]
    for test, start in zip(tests, tested, strict=True):
        period = start, _next(tested, start)
        links = evaluator.links(test, range_)
        for link in (*links, *_to_performer(test.system, test, range_.id, links)):
            yield Use(UsedFor.CALIBRATION, link, *period)
        if linearity := linearity_link(evaluator, test, range_):
            yield Use(UsedFor.LINEARITY_TEST, linearity, *period)
    checks = [check for check in timeline.checks if Moment(check.day, Phase.CHECK) <= moment]
    anchors = sorted([*tested, *(Moment(c.day, Phase.CHECK) for c in checks if c.counts)])
    for check in checks:
        start = Moment(check.day, Phase.CHECK)
        period = start, _next(anchors, start) if check.counts else start
        yield from (Use(UsedFor.CHECK, link, *period) for link in check.links)
        for record in check.records:
            if record.components or record.range in (None, range_.id):
                for link in _to_performer(record.system, record, range_.id):
                    yield Use(UsedFor.CHECK, link, *period)


def uses_of_equipment(evaluator: RangeJudge, name: str, day: date) -> Iterator[Use]:
    records = [r for r in evaluator.lab.equipment_calibrations.get(name, ()) if r.date <= day]
    for index, record in enumerate(records):
        successors = (
            Moment(later.date, Phase.DAWN)
            for later in records[index + 1 :]
            if later.date > record.date and later.voltage_type in (None, record.voltage_type)
        )
        links = [evaluator.chains.of_equipment(record, None)]
        period = Moment(record.date, Phase.DAWN), next(successors, STILL)
        for link in (*links, *_to_performer(name, record, None, links)):
            yield Use(UsedFor.CALIBRATION, link, *period)

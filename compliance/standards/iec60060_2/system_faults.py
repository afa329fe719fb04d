"""The major repairs and failed comparisons of all systems, by the components they may touch."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from compliance.engine.packs import Pack, Selection
from compliance.metrology.scale_factors import change
from compliance.records.configuration import Moment, Phase
from compliance.records.laboratory import Laboratory
from compliance.records.problems import Source
from compliance.records.sections.checks import CheckByComparison, PerformanceCheck, TimeReading
from compliance.records.sections.systems import EventKind
from compliance.standards.iec60060_2.roles import MeasureRole
from compliance.traceability.providers import components_ever


class Fault(NamedTuple):
    moment: Moment
    system: str
    source: Source
    component: str | None = None
    """The one that a repair names."""
    is_superseded: bool = False
    """By a check of a later day, which may be a repeat."""
    bears_on_scale_factor: bool = True

    @property
    def is_repair(self) -> bool:
        return self.moment.phase is Phase.EVENT


def _differs(
    record: CheckByComparison | TimeReading, rules: Selection, measure: MeasureRole
) -> bool:
    if not (record.reading and record.other_reading):
        return False
    difference = change(record.reading, record.other_reading)
    return not all(limit.admits(difference) for limit in rules.limits(measure))


def _failed_comparisons(
    lab: Laboratory, pack: Pack, checks: Iterable[PerformanceCheck], *, superseded: bool
) -> Iterator[Fault]:
    for check in checks:
        record, system = check.comparison, lab.systems.get(check.system)
        if record is None or system is None:
            continue
        for range_ in system.ranges_meant(check.range, check.date)[:1]:
            rules = pack.select(system.system_class, range_.voltage_type)
            in_voltage = _differs(record, rules, MeasureRole.COMPARISON_LIMIT)
            times = record.time_parameters
            if in_voltage or any(
                _differs(time, rules, MeasureRole.TIME_COMPARISON_LIMIT) for time in times
            ):
                moment = Moment(check.date, Phase.CHECK)
                yield Fault(moment, system.id, check.source, None, superseded, in_voltage)


class SystemFaults:
    def __init__(self, lab: Laboratory, pack: Pack) -> None:
        repairs = (
            Fault(Moment(event.date, Phase.EVENT), event.system, event.source, event.component)
            for event in lab.records.events
            if event.kind is EventKind.MAJOR_REPAIR and event.system in lab.systems
        )
        self._by_part: dict[str, list[Fault]] = defaultdict(list)
        for fault in (
            *repairs,
            *_failed_comparisons(lab, pack, lab.records.performance_checks, superseded=False),
            *_failed_comparisons(lab, pack, (old for old, _ in lab.repeats), superseded=True),
        ):
            for part in (
                [fault.component] if fault.component else components_ever(lab, fault.system)
            ):
                self._by_part[part].append(fault)

    def touching(self, parts: Iterable[str]) -> list[Fault]:
        """Those that name one of `parts`, or name none and are of a system that ever held one."""
        return list(dict.fromkeys(f for part in parts for f in self._by_part.get(part, ())))

"""The period that a failed check puts in doubt: back to the last good one."""

from collections.abc import Iterator
from datetime import date
from itertools import groupby, pairwise
from typing import NamedTuple

from compliance.metrology.limits import greater_than
from compliance.metrology.quantities import percent
from compliance.metrology.scale_factors import change
from compliance.records.configuration import Moment, Phase
from compliance.records.problems import Source
from compliance.records.sections.initial_tests import EquipmentCalibration
from compliance.records.sections.record import Result
from compliance.records.sections.systems import Range
from compliance.standards.iec60060_2.cases import RangeJudge
from compliance.standards.iec60060_2.timeline import State
from compliance.standards.iec60060_2.uses import timelines
from compliance.traceability.links import Link


class Doubt(NamedTuple):
    """Nothing shows when between the two days the fault began, so both are included."""

    subject: str
    first: date
    last: date
    cause: str
    """Words that follow the subject's name."""
    source: Source
    ranges: tuple[str, ...] = ()
    """Empty for all."""
    is_as_found: bool = False
    """The fault was put right in the calibration that found it."""

    def touches(self, link: Link) -> bool:
        if link.provider != self.subject or not self.first <= link.day <= self.last:
            return False
        return not (self.ranges and link.used) or any(
            used.range.id in self.ranges for used in link.used
        )


def _as_found(evaluator: RangeJudge, range_: Range, state: State) -> Iterator[Doubt]:
    """A test that finds the scale factor further off than U_M may be is a failure too."""
    for earlier, test in pairwise(state.tests):
        if stated := next((p for p in test.parts if Result.FAIL in (p.result, p.as_found)), None):
            how = "" if stated.result is Result.FAIL else ", as found,"
            cause = f"failed its test of {stated.date}{how}"
            cause += f" and was last found good by that of {earlier.date}"
            if not any(part.result is Result.FAIL for part in earlier.parts):
                yield Doubt(
                    test.system, earlier.date, stated.date, cause, stated.source, (), bool(how)
                )
            continue
        record, assigned = test.scale_factor, evaluator.calibration(earlier).value
        if not (record and record.as_found and assigned):
            continue
        moved = change(record.as_found, assigned)
        limit = evaluator.uncertainty_limit(evaluator.lab.systems[test.system], range_)
        if greater_than(abs(moved), limit):
            cause = f"was found {percent(moved, signed=True)} off by its test of {test.date}"
            cause += f" and was last found good by that of {earlier.date}"
            yield Doubt(test.system, earlier.date, test.date, cause, record.source, (), True)


def _of_system(evaluator: RangeJudge, name: str, moment: Moment) -> Iterator[Doubt]:
    ranges: dict[Doubt, dict[str, None]] = {}
    for range_, timeline in timelines(evaluator, evaluator.lab.systems[name], moment):
        state = timeline.at(moment)
        for check in timeline.checks if state.failed or state.closed else ():
            if not check.voids or Moment(check.day, Phase.CHECK) > moment:
                continue
            before = timeline.at(Moment(check.day, Phase.DAWN))
            # Or else it had no valid test, and no use of it was sound.
            if before.failed is None and before.anchors:
                good = before.anchors[-1]
                cause = f"failed its check of {check.day} and was last found good by the"
                cause += f" {good.kind.words} of {good.day}"
                doubt = Doubt(name, good.day, check.day, cause, check.records[0].source)
                ranges.setdefault(doubt, {})[range_.id] = None
        for doubt in _as_found(evaluator, range_, state):
            ranges.setdefault(doubt, {})[range_.id] = None
    return (doubt._replace(ranges=tuple(ids)) for doubt, ids in ranges.items())


def _of_equipment(evaluator: RangeJudge, name: str, day: date) -> Iterator[Doubt]:
    records = (r for r in evaluator.lab.equipment_calibrations.get(name, ()) if r.date <= day)
    good: list[EquipmentCalibration] = []
    for calibrated, group in groupby(records, key=lambda record: record.date):
        of_the_day = list(group)
        for record in (each for each in of_the_day if each.was_found_faulty):
            # A calibration for one type of voltage vouches for no other.
            vouching = [g.date for g in good if g.voltage_type in (None, record.voltage_type)]
            if first := max(vouching, default=good[0].date if good else None):
                how = "" if record.result is Result.FAIL else ", as found,"
                cause = f"failed its calibration of {calibrated}{how}"
                cause += f" and was last found good on {first}"
                yield Doubt(name, first, calibrated, cause, record.source, (), bool(how))
        good += [each for each in of_the_day if each.result is not Result.FAIL]


def doubts_on(evaluator: RangeJudge, name: str, moment: Moment) -> list[Doubt]:
    """What the failures of one system or piece of equipment have put in doubt by `moment`."""
    if name in evaluator.lab.systems:
        return sorted(_of_system(evaluator, name, moment))
    return list(_of_equipment(evaluator, name, moment.day))

"""The calibrations of components that a performance test by the component method needs."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from datetime import date, timedelta
from typing import NamedTuple

from compliance.engine.findings import Work
from compliance.metrology.intervals import DAY
from compliance.planning.due_dates import DueDates, DueWork
from compliance.planning.ranges import RangeDueDates
from compliance.planning.subjects import PlanSubject
from compliance.planning.timing import Timing
from compliance.records.configuration import Moment

# A test waits this long for a calibration of a component that has been booked or sent.
_WORTH_WAITING = timedelta(92)


class NeededPart(NamedTuple):
    subject: PlanSubject
    turnaround: timedelta
    reference: str | None
    """What calibrates it, if the laboratory does so itself."""
    track: RangeDueDates
    """That of the test."""

    def duty(self, back: date) -> DueWork:
        """Its calibration, which is owed as the test is."""
        test, case = self.track.duty(Work.PERFORMANCE_TEST), self.track.case
        life = case.evaluator.certificate_life(case.system)
        reason = f"The test of {case.system.id} needs its certificate, no older than {life}."
        deadline = max(test.deadline, back) if test.announced else test.deadline
        return DueWork(Work.CALIBRATION, test.due, deadline, test.clauses, reason)


def active_parts(track: RangeDueDates, day: date) -> list[str]:
    """The components with a scale factor on `day`, after any announced replacement."""
    case = track.case
    return [part.id for part in case.evaluator.configuration(case.system, Moment(day)).active]


class Parts:
    def __init__(
        self,
        subjects: Mapping[str, PlanSubject],
        timing: Timing,
        settle: Callable[[PlanSubject, date], None],
    ) -> None:
        self._subjects, self._timing, self._settle = subjects, timing, settle

    def _of(self, track: DueDates, day: date) -> Iterator[PlanSubject]:
        names = active_parts(track, day) if isinstance(track, RangeDueDates) else ()
        return (self._subjects[name] for name in names if name in self._subjects)

    def awaited(self, tracks: Sequence[DueDates], target: date) -> date:
        """The first day after those calibrations of its parts that have been arranged."""
        days = (d for t in tracks for p in self._of(t, target) for d in p.arranged_certificates)
        return max((day + DAY for day in days if day <= target + _WORTH_WAITING), default=date.min)

    def needed(self, tracks: Sequence[DueDates], day: date) -> list[NeededPart]:
        """The components that have no certificate which a test on `day` could use."""
        found: dict[str, NeededPart] = {}
        for track in tracks:
            assert isinstance(track, RangeDueDates)
            case, test = track.case, track.case.state.test
            life = case.evaluator.certificate_life(case.system)
            entries = test.scale_factor.components if test and test.scale_factor else ()
            in_house = {e.component: e.certificate.reference for e in entries if e.certificate}
            for part in self._of(track, day):
                self._settle(part, day)
                # One with an interval of its own is calibrated by that, and not for each test.
                since = track.changed_on(day) if part.tracks else track.certificates_since(day)
                if not any(since <= each <= day <= life.after(each) for each in part.certificates):
                    record = case.lab.components[part.id]
                    turnaround = self._timing.part_turnaround(record, case.system.id)
                    needed = NeededPart(part, turnaround, in_house.get(part.id), track)
                    found.setdefault(part.id, needed)
        return list(found.values())

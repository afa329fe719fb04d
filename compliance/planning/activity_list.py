"""Turns bookings into activities: each with its id, its procedure and what must come first."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace

from compliance.assessment.assessment import Assessment
from compliance.engine.findings import Work
from compliance.planning.activities import Activity, Procedure, WorkMethod
from compliance.planning.due_dates import usable_from
from compliance.planning.issuers import Issuers
from compliance.planning.procedures import one_off_procedure, procedure_of
from compliance.planning.ranges import CHECK, TEST
from compliance.planning.scheduler import Booking
from compliance.planning.subjects import ONE_OFF_WORK
from compliance.progress import counted
from compliance.records.sections.systems import System

_ORDER_IN_A_DAY = (
    Work.DOCUMENTATION,
    Work.INITIAL_TEST,
    CHECK,
    Work.INVESTIGATION,
    Work.CALIBRATION,
    TEST,
)


def _in_order(bookings: Sequence[Booking]) -> list[Booking]:
    """By day. A check serves both polarities, so only the more pressing of the two is kept."""
    kept: dict[tuple[object, ...], Booking] = {}
    for booking in sorted(bookings, key=lambda b: (not b.overdue, b.duty.deadline, b.duty.due)):
        variant = (
            booking.track.variant if booking.track and booking.duty.kind is not CHECK else None
        )
        key = booking.subject.id, booking.range_id, variant, booking.duty.kind, booking.day
        kept.setdefault(key, booking)
    position = {id(booking): index for index, booking in enumerate(bookings)}
    return sorted(
        kept.values(),
        key=lambda b: (b.day, _ORDER_IN_A_DAY.index(b.duty.kind), b.subject.id, position[id(b)]),
    )


def _ids(bookings: Sequence[Booking]) -> Iterator[str]:
    """Occurrences are numbered on from those on record, so that recording one renames no other."""
    planned: Counter[str] = Counter()
    for booking in bookings:
        track, kind = booking.track, booking.duty.kind
        variant = track.variant if track and kind is not CHECK else None
        name = "/".join(filter(None, (booking.subject.id, booking.range_id, variant, kind)))
        planned[name] += 1
        if track is not None:
            tracks = [each for each in booking.subject.tracks if each.range_id == track.range_id]
            recorded = max(each.recorded(kind) for each in (tracks if kind is CHECK else [track]))
            name += f"/{recorded + planned[name]}"
        elif kind is Work.INVESTIGATION:
            name += f"/{booking.duty.due}"
        yield name


def _before(booking: Booking, named: dict[str, list[tuple[str, Booking]]]) -> Iterator[str]:
    if booking.duty.kind is TEST and booking.duty.outstanding:
        for name, other in named[booking.subject.id]:
            is_visit = other.duty.kind in ONE_OFF_WORK and other.duty.kind is not Work.DOCUMENTATION
            if is_visit and other.range_id in (None, booking.range_id):
                yield name
    for use in booking.means.uses if booking.means else ():
        # Of each calibration the latest, and whatever has put the provider back in order.
        latest = {
            (other.track, other.range_id, other.duty.kind): name
            for name, other in named[use.provider.id]
            if (other.duty.kind is not CHECK or other.duty.outstanding)
            and usable_from(other.duty.kind, other.day) <= booking.day
        }
        yield from latest.values()


class _Writer:
    def __init__(self, assessment: Assessment) -> None:
        self._assessment = assessment
        self._issuers = Issuers(assessment.lab)
        self._procedures: dict[tuple[object, ...], Procedure] = {}

    def _procedure(self, booking: Booking) -> tuple[Procedure, list[str]]:
        """With the notes on who certifies it."""
        track, means, kind = booking.track, booking.means, booking.duty.kind
        if track is None or means is None:
            return one_off_procedure(booking.duty), []
        if (key := (track, kind, means)) not in self._procedures:
            self._procedures[key] = procedure_of(track, kind, means, self._assessment.rulebook)
        procedure, notes = self._procedures[key], []
        of_components = kind is TEST and means.way is WorkMethod.COMPONENTS
        if means.way is WorkMethod.CERTIFICATE or of_components:
            organisation, note = self._issuers.choose(track, booking.day)
            procedure, notes = replace(procedure, organisation=organisation), [note]
        if of_components and isinstance(system := booking.subject.record, System):
            life = self._assessment.performance.certificate_life(system)
            notes.append(f"On that day no certificate of a component may be older than {life}.")
        return procedure, list(filter(None, notes))

    def activity(self, name: str, booking: Booking, after: tuple[str, ...]) -> Activity:
        duty, track, check = booking.duty, booking.track, booking.replaces
        procedure, notes = self._procedure(booking)
        if check is not None and check.due < duty.due:
            notes.append(f"It takes the place of the check that is due by {check.due}.")
        elif check is not None and check.deadline < duty.deadline:
            notes.append(f"If it is put off, a check is needed by {check.deadline}.")
        if duty.kind is CHECK and booking.overdue and booking.day in booking.subject.tested:
            notes.append("Make it before that day's test, to record the system as it was found.")
        return Activity(
            name,
            booking.subject.id,
            booking.range_id,
            duty.kind,
            duty.due,
            duty.deadline,
            booking.day,
            booking.overdue,
            duty.clauses,
            duty.reason,
            procedure,
            track.polarity if track and duty.kind is not CHECK else None,
            after,
            booking.leaves,
            booking.obstacle,
            tuple(notes),
            duty.findings,
            bool(duty.findings) and self._assessment.waived.issuperset(duty.findings),
        )


def activities_of(assessment: Assessment, bookings: Sequence[Booking]) -> list[Activity]:
    """The activities of a plan by day, and within a day in the order of the work."""
    ordered = _in_order(bookings)
    pairs = list(zip(_ids(ordered), ordered, strict=True))
    named = defaultdict(list)
    for name, booking in pairs:
        named[booking.subject.id].append((name, booking))
    writer = _Writer(assessment)
    return [
        writer.activity(name, booking, tuple(dict.fromkeys(_before(booking, named))))
        for name, booking in counted(pairs, "Writing the procedures")
    ]

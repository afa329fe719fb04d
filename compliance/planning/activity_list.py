"""Turns dated work into activities: each with its id, its procedure and what must come first."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from datetime import date

from compliance.assessment.assessment import Assessment
from compliance.engine.findings import Work
from compliance.planning.activities import Activity, Arranged, Procedure, WorkMethod
from compliance.planning.due_dates import usable_from
from compliance.planning.issuers import Issuers
from compliance.planning.ledger import DatedWork
from compliance.planning.parts import active_parts
from compliance.planning.procedures import one_off_procedure, part_procedure, procedure_of
from compliance.planning.ranges import CHECK, TEST, RangeDueDates
from compliance.planning.register_dates import RegisterDueDates
from compliance.planning.subjects import ONE_OFF_WORK, PlanSubject
from compliance.progress import counted

_ORDER_IN_A_DAY = (
    Work.DOCUMENTATION,
    Work.INITIAL_TEST,
    CHECK,
    Work.INVESTIGATION,
    Work.CALIBRATION,
    TEST,
)


def _in_order(entries: Sequence[DatedWork]) -> list[DatedWork]:
    """By day. A check serves both polarities, so only the more pressing of the two is kept."""
    kept: dict[tuple[object, ...], DatedWork] = {}
    for entry in sorted(entries, key=lambda b: (not b.overdue, b.duty.deadline, b.duty.due)):
        variant = entry.track.variant if entry.track and entry.duty.kind is not CHECK else None
        key = entry.subject.id, entry.range_id, variant, entry.duty.kind, entry.day
        kept.setdefault(key, entry)
    position = {id(entry): index for index, entry in enumerate(entries)}
    return sorted(
        kept.values(),
        key=lambda b: (b.day, _ORDER_IN_A_DAY.index(b.duty.kind), b.subject.id, position[id(b)]),
    )


def _stem(subject: str, range_id: str | None, variant: str | None, kind: Work) -> str:
    return "/".join(filter(None, (subject, range_id, None if kind is CHECK else variant, kind)))


def recorded_work(subjects: Iterable[PlanSubject]) -> dict[str, list[date]]:
    """The days of the occurrences on record, by the id of their activities without its number."""
    found: dict[str, list[date]] = {}
    for subject in subjects:
        if not subject.tracks:
            found[_stem(subject.id, None, None, Work.CALIBRATION)] = subject.certificates
        for track in subject.tracks:
            for kind in (TEST, CHECK) if track.range_id else (Work.CALIBRATION,):
                stem = _stem(subject.id, track.range_id, track.variant, kind)
                found[stem] = max(found.get(stem, []), track.recorded(kind), key=len)
    return found


def _ids(entries: Sequence[DatedWork], recorded: Mapping[str, list[date]]) -> Iterator[str]:
    """Occurrences are numbered on from those on record, so that recording one renames no other."""
    planned: Counter[str] = Counter()
    for entry in entries:
        track, kind = entry.track, entry.duty.kind
        name = _stem(entry.subject.id, entry.range_id, track.variant if track else None, kind)
        planned[name] += 1
        if kind not in ONE_OFF_WORK:
            name += f"/{len(recorded.get(name, ())) + planned[name]}"
        elif kind is Work.INVESTIGATION:
            name += f"/{entry.duty.due}"
        yield name


def _is_by_components(entry: DatedWork) -> bool:
    way = entry.means.way if entry.means else None
    return entry.duty.kind is TEST and way is WorkMethod.COMPONENTS


def _before(entry: DatedWork, named: dict[str, list[tuple[str, DatedWork]]]) -> Iterator[str]:
    if entry.duty.kind is TEST and entry.duty.outstanding:
        for name, other in named[entry.subject.id]:
            is_visit = other.duty.kind in ONE_OFF_WORK and other.duty.kind is not Work.DOCUMENTATION
            if is_visit and other.range_id in (None, entry.range_id):
                yield name
    if _is_by_components(entry) and isinstance(entry.track, RangeDueDates):
        for part in active_parts(entry.track, entry.day):
            yield from [name for name, other in named[part] if other.day <= entry.day][-1:]
    for use in entry.means.uses if entry.means else ():
        # Of each calibration the latest, and whatever has put the provider back in order.
        latest = {
            (other.track, other.range_id, other.duty.kind): name
            for name, other in named[use.provider.id]
            if (other.duty.kind is not CHECK or other.duty.outstanding)
            and usable_from(other.duty.kind, other.day) <= entry.day
        }
        yield from latest.values()


class _Writer:
    def __init__(self, assessment: Assessment) -> None:
        self._assessment = assessment
        self._issuers = Issuers(assessment.lab)
        self._procedures: dict[tuple[object, ...], Procedure] = {}

    def _procedure(self, entry: DatedWork) -> tuple[Procedure, list[str]]:
        """With the notes on who certifies it."""
        track, means, kind = entry.track, entry.means, entry.duty.kind
        if means is None:
            return one_off_procedure(entry.duty), []
        if track is None:
            procedure = part_procedure(means)
            if means.way is not WorkMethod.CERTIFICATE:
                return procedure, []
            name, note = self._issuers.of_part(entry.subject.id, entry.serves, entry.day)
            return replace(procedure, organisation=name), [note] if note else []
        if (key := (track, kind, means)) not in self._procedures:
            self._procedures[key] = procedure_of(track, kind, means, self._assessment.rulebook)
        procedure, notes = self._procedures[key], []
        if means.way is WorkMethod.CERTIFICATE or _is_by_components(entry):
            organisation, note = self._issuers.choose(track, entry.day)
            procedure, notes = replace(procedure, organisation=organisation), [note]
        if procedure.components and track.service.changes and isinstance(track, RangeDueDates):
            procedure = replace(procedure, components=tuple(active_parts(track, entry.day)))
        return procedure, list(filter(None, notes))

    def activity(self, name: str, entry: DatedWork, after: tuple[str, ...]) -> Activity:
        duty, track, check = entry.duty, entry.track, entry.replaces
        procedure, notes = self._procedure(entry)
        if check is not None and check.due < duty.due:
            notes.append(f"It takes the place of the check that is due by {check.due}.")
        elif check is not None and check.deadline < duty.deadline:
            notes.append(f"If it is put off, a check is needed by {check.deadline}.")
        if duty.kind is CHECK and entry.overdue and entry.day in entry.subject.tested:
            notes.append("Make it before that day's test, to record the system as it was found.")
        if isinstance(track, RegisterDueDates) and duty.due == track.entry.next_due:
            notes += filter(None, [track.entry.disagreement])
        appointment = entry.appointment
        if appointment and appointment.state is Arranged.BACK:
            notes.append("It is back: record its certificate.")
        if entry.order_by and entry.order_by < self._assessment.on:
            notes.append("If it is not ordered yet, order it at once. Then book its day.")
        return Activity(
            name,
            entry.subject.id,
            entry.range_id,
            duty.kind,
            duty.due,
            duty.deadline,
            entry.day,
            entry.overdue,
            duty.clauses,
            duty.reason,
            procedure,
            track.polarity if track and duty.kind is not CHECK else None,
            after,
            entry.leaves,
            entry.obstacle,
            tuple(notes),
            duty.findings,
            bool(duty.findings) and self._assessment.waived.issuperset(duty.findings),
            entry.starts,
            entry.order_by,
            appointment.state if appointment else None,
            entry.conflicts,
            appointment.booking if appointment else None,
        )


def activities_of(
    assessment: Assessment, entries: Sequence[DatedWork], recorded: Mapping[str, list[date]]
) -> list[Activity]:
    """The activities of a plan by day, and within a day in the order of the work."""
    ordered = _in_order(entries)
    pairs = list(zip(_ids(ordered, recorded), ordered, strict=True))
    named = defaultdict(list)
    for name, entry in pairs:
        named[entry.subject.id].append((name, entry))
    writer = _Writer(assessment)
    return [
        writer.activity(name, entry, tuple(dict.fromkeys(_before(entry, named))))
        for name, entry in counted(pairs, "Writing the procedures")
    ]

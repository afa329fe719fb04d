"""Checks that ids are unique, and that every id which a record names exists."""

from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from typing import NamedTuple

from compliance.records.configuration import Configurations
from compliance.records.laboratory import SECTIONS, Laboratory
from compliance.records.problems import MOST_SUGGESTIONS, Problem, Source, suggestion
from compliance.records.schema import Model
from compliance.records.sections.arrangements import BookedWork, MovementKind
from compliance.records.sections.checks import AIR_GAPS, INTERNAL
from compliance.records.sections.performance_tests import PerformanceTest
from compliance.records.sections.record import Polarity, Record
from compliance.records.sections.systems import LOSS_INSTRUMENTS, PARTS_OF_A_SYSTEM, System
from compliance.records.supersession import edited, keeps_id, name_of, named


class Mention(NamedTuple):
    """An id under `key` of `model`, which must be that of one of `kinds`."""

    model: Model
    key: str
    name: str | None
    kinds: tuple[str, ...]


Locator = Callable[[Model, str], Source]
_SYSTEM, _COMPONENT, _ORGANISATION = ("system",), ("component",), ("organisation",)
_CALIBRATOR = ("component", "built-in calibrator")
_INSTRUMENT = ("loss instrument",)


def mentions(lab: Laboratory) -> Iterator[Mention]:
    """Each id that a record names."""

    def field(model: Model | None, key: str, kinds: tuple[str, ...]) -> list[Mention]:
        name = None if model is None else getattr(model, key)
        return [] if model is None or name is None else [Mention(model, key, name, kinds)]

    records = lab.records
    for organisation in records.organisations:
        yield from field(organisation, "traceable_to", _ORGANISATION)
    for system in records.systems:
        yield from (Mention(system, "components", name, _COMPONENT) for name in system.components)
    for initial in records.initial_tests:
        yield from field(initial, "subject", _COMPONENT + _SYSTEM)
    for calibration in records.equipment_calibrations:
        yield from field(calibration, "component", _COMPONENT)
        yield from field(calibration, "performed_by", _ORGANISATION)
        yield from field(calibration, "reference", _SYSTEM + _COMPONENT)
    for event in records.events:
        yield from field(event, "system", _SYSTEM)
        yield from field(event, "component", _COMPONENT)
        yield from field(event, "removed", _COMPONENT)
        yield from field(event, "installed", _COMPONENT)
    for test in records.performance_tests:
        yield from field(test, "system", _SYSTEM)
        yield from field(test, "performed_by", _ORGANISATION)
        yield from field(test, "reference", _SYSTEM)
        yield from field(test.linearity, "against", _SYSTEM)
        for entry in test.scale_factor.components if test.scale_factor else ():
            yield from field(entry, "component", _COMPONENT)
            yield from field(entry.certificate, "issued_by", _ORGANISATION)
            yield from field(entry.certificate, "reference", _SYSTEM + _COMPONENT)
    for check in records.performance_checks:
        yield from field(check, "system", _SYSTEM)
        yield from field(check, "performed_by", _ORGANISATION)
        if check.comparison and not check.comparison.air_gap:
            yield from field(check.comparison, "against", (*_SYSTEM, "air gap"))
        yield from field(check.components, "calibrator", _CALIBRATOR)
        for value in check.components.values if check.components else ():
            yield from field(value, "component", _COMPONENT)
            yield from field(value, "calibrator", _CALIBRATOR)
    for users in (records.loss_measurements, records.loss_systems):
        for user in users:
            yield from (Mention(user, "instruments", n, _INSTRUMENT) for n in user.instruments)
    for measurement in records.loss_measurements:
        yield from field(measurement, "loss_system", ("loss system",))
    for comparison in records.comparisons:
        yield from field(comparison, "system", _SYSTEM)
    for arranged in (*records.equipment_movements, *records.work_bookings):
        yield from field(arranged, "subject", (*_SYSTEM, *_COMPONENT, "item of the register"))
    for block in records.bay_blocks:
        yield from (Mention(block, "systems", name, _SYSTEM) for name in block.systems)


def unknown_ids(
    lab: Laboratory, locate: Locator, unreadable: Callable[[str], bool]
) -> Iterator[Problem]:
    """An id for which `unreadable` holds may belong to a record that has an error of its own."""
    known: dict[str, Collection[str]] = {
        "system": lab.systems,
        "component": lab.components,
        "organisation": {lab.lab.id, *lab.organisations} - {""},
        "item of the register": lab.register,
        "air gap": AIR_GAPS,
        "loss system": lab.loss_systems,
        "built-in calibrator": [INTERNAL],
        "loss instrument": {c.id for c in lab.components.values() if c.kind in LOSS_INSTRUMENTS},
    }
    count = 0
    for model, key, name, kinds in mentions(lab):
        if name and not any(name in known[kind] for kind in kinds) and not unreadable(name):
            cause = f"{key}: there is no {' or '.join(kinds)} '{name}'."
            if kinds == _INSTRUMENT and name in lab.components:
                cause += f" Its kind must be one of {', '.join(LOSS_INSTRUMENTS)}."
            elif (count := count + 1) <= MOST_SUGGESTIONS:
                # What is left of a faulty record may lack its id.
                cause += suggestion(name, (each for kind in kinds for each in known[kind] if each))
            yield Problem(locate(model, key), cause)


def duplicate_ids(lab: Laboratory, locate: Locator) -> Iterator[Problem]:
    first: dict[tuple[str, str | None], Model] = {(lab.lab.id, None): lab.lab}
    for record in sorted((record for record in lab if record.id), key=lambda r: r.source):
        assert record.id
        # A correction may keep the id of the record that it supersedes.
        other = first.setdefault(
            (record.id, record.supersedes if keeps_id(record) else None), record
        )
        if other is not record:
            cause = f"Duplicate id '{record.id}'; it is also at {other.source}."
            yield Problem(locate(record, "id"), cause)


def _advice_after_edit(name: str, originals: list[Record]) -> str:
    cause = "the record that this one corrects has been edited or deleted since. Undo that, and"
    cause += " make the change with a correction."
    options = [f"'{name_of(each)}' for the record at {each.source}" for each in originals[:5]]
    if not options:
        return f"{cause} Or, if it is to stay deleted, delete the line with '{name}' here."
    cause += f" Or replace '{name}' here with {', or '.join(options)}."
    return f"{cause} The correction then counts, and the edit does not."


def faulty_corrections(
    lab: Laboratory, locate: Locator, unreadable: Callable[[str], bool]
) -> Iterator[Problem]:
    for section in SECTIONS:
        records: tuple[Record, ...] = getattr(lab.records, section)
        by_id = {n: same[0] for n, same in named(records, (r.supersedes for r in records)).items()}
        corrected: dict[int, Record] = {}
        for record in records:
            if (name := record.supersedes) is None:
                continue
            cause = ""
            if name not in by_id:
                if unreadable(name):
                    continue
                if (originals := edited(records, record)) is not None:
                    cause = _advice_after_edit(name, originals)
                else:
                    cause = f"there is no other record '{name}' in {section}."
                    cause += suggestion(name, (name_of(r) for r in records if r.id))
            elif (rival := corrected.setdefault(id(by_id[name]), record)) is not record:
                cause = f"'{name}' is already superseded at {rival.source}; supersede that one"
                cause += f", '{name_of(rival)}'."
            elif _supersedes_itself(record, by_id):
                cause = "these corrections supersede each other in a circle."
            if cause:
                yield Problem(locate(record, "supersedes"), f"supersedes: {cause}")


def _supersedes_itself(record: Record, by_id: dict[str, Record]) -> bool:
    earlier: Record | None = record
    for _ in by_id:
        if earlier is None or (earlier := by_id.get(earlier.supersedes or "")) is record:
            break
    return earlier is record


def faulty_systems(lab: Laboratory, locate: Locator) -> Iterator[Problem]:
    for system in lab.records.systems:
        for index, range_ in enumerate(system.ranges):
            if any(range_.id == other.id for other in system.ranges[:index]):
                yield Problem(range_.source, f"Duplicate id '{range_.id}' among the ranges.")
        events = lab.events.get(system.id, [])
        installed = [(event, "installed", event.installed) for event in events]
        listed = [(system, "components", name) for name in system.components]
        for model, key, name in [*listed, *installed]:
            if (part := lab.components.get(name or "")) and part.kind not in PARTS_OF_A_SYSTEM:
                cause = f"{key}: {name} is a {part.kind.words}, not a part of a measuring system."
                yield Problem(locate(model, key), cause)
        if len(set(system.components)) < len(system.components):
            yield Problem(locate(system, "components"), "components: one is listed twice.")
        all_named = {
            *system.components,
            *(n for e in events for n in (e.removed, e.installed) if n),
        }
        for event in events:
            if event.component in lab.components and event.component not in all_named:
                cause = f"component: {event.component} was never part of {system.id}."
                yield Problem(locate(event, "component"), cause)
        if all_named <= lab.components.keys():
            yield from Configurations(system, lab).problems
        yield from _faulty_ranges(system, lab, locate)
    yield from _unknown_settings(lab, locate)
    yield from _faulty_arrangements(lab, locate)


def _faulty_arrangements(lab: Laboratory, locate: Locator) -> Iterator[Problem]:
    for movement in lab.records.equipment_movements:
        if movement.kind is MovementKind.RETIRED and movement.subject in lab.systems:
            cause = "kind: a system is retired by an entry of the kind `withdrawn` in `events`."
            yield Problem(locate(movement, "kind"), cause)
    for booking in lab.records.work_bookings:
        name, system = booking.subject, lab.systems.get(booking.subject)
        if system is None and name not in lab.components and name not in lab.register:
            continue
        if (booking.work is BookedWork.CALIBRATION) == (system is not None):
            meant = "a system, so book a performance_test" if system else "booked for a calibration"
            yield Problem(locate(booking, "work"), f"work: {name} is {meant}.")
        known = [range_.id for range_ in system.ranges] if system else []
        for range_id in booking.ranges:
            if range_id not in known:
                cause = f"ranges: {name} has no range '{range_id}'.{suggestion(range_id, known)}"
                yield Problem(locate(booking, "ranges"), cause)


def _named_settings(
    lab: Laboratory,
) -> Iterator[tuple[Model, str, Sequence[str], Iterable[str | None]]]:
    """Each key that names settings: its model, the components in question, and the names."""
    for system in lab.records.systems:
        for range_ in system.ranges:
            yield range_, "settings", lab.components_ever(system.id), range_.settings
    for calibration in lab.records.equipment_calibrations:
        yield calibration, "settings", [calibration.component], calibration.settings
    for initial in lab.records.initial_tests:
        yield initial, "setting", [initial.subject], [initial.setting]
    for test in lab.records.performance_tests:
        for entry in test.scale_factor.components if test.scale_factor else ():
            yield entry, "setting", [entry.component], [entry.setting]
    for check in lab.records.performance_checks:
        for value in check.components.values if check.components else ():
            yield value, "setting", [value.component], [value.setting]


def _unknown_settings(lab: Laboratory, locate: Locator) -> Iterator[Problem]:
    for model, key, owners, names in _named_settings(lab):
        for name in filter(None, names):
            known = [s for o in owners if o in lab.components for s in lab.components[o].settings]
            if name not in known:
                cause = f"{key}: '{name}' is not among the `settings` of {' or '.join(owners)}."
                yield Problem(locate(model, key), cause + suggestion(name, known))


def _faulty_ranges(system: System, lab: Laboratory, locate: Locator) -> Iterator[Problem]:
    names = [range_.id for range_ in system.ranges]
    tests = lab.performance_tests.get(system.id, [])
    checks = lab.performance_checks.get(system.id, [])
    uses = [(t, t.range, t.date, True) for t in tests]
    for record, name, day, needed in [*uses, *((c, c.range, c.date, c.comparison) for c in checks)]:
        if name is not None and name not in names:
            cause = f"range: {system.id} has no range '{name}'.{suggestion(name, names)}"
            yield Problem(locate(record, "range"), cause)
        elif name is None and needed and len(system.ranges_meant(name, day)) > 1:
            cause = f"{system.id} has several ranges: add `range`, one of {', '.join(names)}."
            yield Problem(record.source, cause)
    for comparison in lab.records.comparisons:
        if comparison.system == system.id and (name := comparison.range) and name not in names:
            cause = f"range: {system.id} has no range '{name}'.{suggestion(name, names)}"
            yield Problem(locate(comparison, "range"), cause)
    seen: dict[tuple[object, ...], list[PerformanceTest]] = {}
    for test in tests:
        for range_ in system.ranges_meant(test.range, test.date)[:1]:
            polarity = test.polarity if range_.voltage_type.has_polarity else Polarity.BOTH
            for side in polarity.each:
                earlier = seen.setdefault((range_.id, test.date, side), [])
                if other := next((each for each in earlier if not test.completes(each)), None):
                    yield Problem(
                        test.source,
                        f"A performance test of this range and day is also at {other.source}. "
                        "Join the two, or let one supersede the other.",
                    )
                earlier.append(test)

"""The contents of the record of performance."""

import re
from collections.abc import Iterable, Iterator
from datetime import date

from compliance.engine.measures import measure
from compliance.engine.observations import Observation, Observed, absent, broken, met
from compliance.records.fields import Several, Text
from compliance.records.laboratory import day_of
from compliance.records.sections.record import Evidence
from compliance.records.sections.systems import Kind
from compliance.records.supersession import name_of
from compliance.standards.iec60060_2.cases import SystemCase
from compliance.standards.iec60060_2.roles import Scope
from compliance.wording import listed


@measure(Scope.SYSTEM)
def general_description(case: SystemCase) -> Observed:
    system = case.system
    lacking = [
        f"`{key}`"
        for key in ("description", "in_service", "rated_voltage", "components", "ranges")
        if not getattr(system, key)
    ]
    if system.ranges and all(range_.rated_voltage for range_ in system.ranges):
        lacking = [key for key in lacking if key != "`rated_voltage`"]
    if lacking:
        return absent(f"The system does not state its {listed(lacking)}.", system.source)
    return met("The system and its main data are described.", system.source, declared=True)


@measure(Scope.SYSTEM)
def components_identified(case: SystemCase) -> Iterator[Observation]:
    components = case.configuration.active
    for component in components:
        if not component.serial:
            yield absent(f"{component.id} has no serial number.", component.source)
    if not components:
        yield absent("The system lists no converting device or instrument.", case.system.source)
    elif all(component.serial for component in components):
        serials = listed(f"{component.id} ({component.serial})" for component in components)
        yield met(f"Identified by serial number: {serials}.", case.system.source, declared=True)


@measure(Scope.SYSTEM)
def checked_components_listed(case: SystemCase) -> Iterator[Observation]:
    """A component that the checks cover but the system omits would escape its rows of the table."""
    system = case.system
    listed_ever = {*system.components, *(e.installed for e in case.lab.events.get(system.id, ()))}
    strangers = {
        value.component: value.source
        for check in case.lab.performance_checks.get(system.id, ())
        if check.components and check.date <= case.day
        for value in check.components.values
        if value.component not in listed_ever
    }
    for name, source in strangers.items():
        yield absent(f"A check covers {name}, which the system does not list.", source)


def _undocumented(case: SystemCase, *, current: bool) -> Iterator[tuple[str, Evidence]]:
    """Records with no conditions and no document: those in force, or else the older ones."""
    system = case.system
    tests = [each.state.test for each in case.ranges if each.state.test]
    since = min((test.date for test in tests), default=date.min)
    for test in case.lab.performance_tests.get(system.id, ()):
        if test.is_documented or test.date > case.day:
            continue
        if any(test is part for other in tests for part in other.parts) == current:
            yield f"The performance test of {test.date}", test
    for check in case.lab.performance_checks.get(system.id, ()):
        if not check.is_documented and check.date <= case.day and (check.date > since) == current:
            yield f"The check of {check.date}", check
    for subject in [system.id, *case.configuration.ids_with_predecessors] if current else ():
        for initial in case.lab.initial_tests.get(subject, ()):
            if initial.is_documented or initial.not_applicable:
                continue
            if initial.date and initial.date <= case.day:
                yield f"The {initial.test.words} test of {subject}", initial


@measure(Scope.SYSTEM)
def conditions_recorded(case: SystemCase) -> Observed:
    found = [
        absent(f"{name} states no conditions and cites no document.", record.source)
        for name, record in _undocumented(case, current=True)
    ]
    text = "Each result in force states its conditions or cites a document."
    return found or met(text, case.system.source, declared=True)


@measure(Scope.SYSTEM)
def past_conditions_recorded(case: SystemCase) -> Observed:
    return [
        absent(f"{name} states no conditions and cites no document.", record.source)
        for name, record in _undocumented(case, current=False)
    ]


@measure(Scope.SYSTEM)
def corrections_keep_date(case: SystemCase) -> Iterator[Observation]:
    for old, new in case.lab.corrections:
        if vars(old).get("system") == case.system.id and day_of(old) <= case.day:
            text = f"The record {name_of(old)} of {day_of(old)} is superseded"
            if day_of(old) == day_of(new) and vars(new).get("system") == case.system.id:
                yield met(f"{text} by a correction.", new.source, declared=True)
            else:
                yield broken(f"{text} by one of another day or system.", new.source)


def _designation(text: str) -> str:
    """The number of a standard, whoever adopted it and whenever: 61083-1 of EN 61083-1:2001."""
    return text.split(":")[0].strip().lstrip("ABCDEFGHIJKLMNOPQRSTUVWXYZ /")


def _designations(texts: Iterable[str]) -> Iterator[str]:
    """A data sheet may print several as one: IEC 61083-1 and -2."""
    series = ""
    for text in texts:
        for name in map(_designation, re.split(r" (?:AND|UND|ET|&) |, ?|/(?=-)", text.upper())):
            yield series + name if name.startswith("-") else name
            series = name.partition("-")[0] or series


@measure(Scope.SYSTEM)
def instrument_complies(case: SystemCase, *, standards: Several[Text]) -> Iterator[Observation]:
    instruments = case.configuration.of_kind(Kind.INSTRUMENT)
    if not instruments:
        yield absent("The system lists no instrument.", case.system.source)
    for instrument in instruments:
        declared = set(_designations(instrument.complies_with))
        if lacking := [name for name in standards if _designation(name) not in declared]:
            text = f"{instrument.id} is not declared to comply with {listed(lacking)}."
            yield absent(text, instrument.source)
        else:
            text = f"{instrument.id} complies with {listed(standards)}."
            yield met(text, instrument.source, declared=True)

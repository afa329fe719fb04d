"""Holds the records of a range's history against each other.

A component's values are held among themselves, and their product against the assigned scale factor.
"""

import math
from collections.abc import Iterable, Iterator, Sequence
from datetime import date
from itertools import pairwise, product
from operator import attrgetter
from typing import NamedTuple

from compliance.metrology.scale_factors import change
from compliance.records.configuration import Moment, Phase
from compliance.records.sections.systems import EventKind, Kind
from compliance.standards.iec60060_2.cases import CalibratedCase, RangeCase
from compliance.standards.iec60060_2.settings import Setting
from compliance.standards.iec60060_2.timeline import Movement
from compliance.standards.iec60060_2.values import Origin, Value

_JUDGED = Origin.CHECK, Origin.AS_FOUND
_MEASURED = Origin.CHECK, Origin.CALIBRATION, Origin.ROUTINE_TEST


class Pair(NamedTuple):
    """Two records of one scale factor, with no repair or change between them."""

    subject: str
    earlier: Value
    later: Value

    @property
    def difference(self) -> float:
        return change(self.later.scale_factor, self.earlier.scale_factor)


class Product(NamedTuple):
    """One value of each component, against the assigned scale factor."""

    values: tuple[Value, ...]
    size: float
    difference: float
    unknown: tuple[str, ...] = ()
    """The components that have no value on record, and are taken as 1."""


class Products(NamedTuple):
    """The product of the components' values at the test, and as it was measured since."""

    at_test: Product
    since: list[Product]
    """After the last two days on which one of its values was measured, by any system."""


class RecordAgreement(NamedTuple):
    """All that is held against each other in a range's history."""

    pairs: list[Pair]
    products: Products | None
    """None if a converting device has no value."""


def values_of(case: RangeCase, setting: Setting) -> list[Value]:
    """What the records give for a setting by the day of the case, with what checks state."""
    serving = None, case.range.voltage_type
    found: list[Value] = []
    for value in setting.values:
        if value.moment > case.moment:
            break
        if value.voltage_type in serving and not value.is_superseded:
            found += (value.previous, value) if value.previous else (value,)
    return found


def _settled_by(case: CalibratedCase) -> Moment:
    """An investigation that a performance test has followed settles all that was before it."""
    days = (
        event.date
        for event in case.lab.events.get(case.system.id, ())
        if event.kind is EventKind.INVESTIGATION and event.date <= case.test.date
    )
    return Moment(max(days, default=date.min), Phase.EVENT)


def _pairs(case: CalibratedCase) -> Iterator[Pair]:
    """Each value with the one before it. Drift over many years is thus no contradiction."""
    history, since = case.history, _settled_by(case)
    series = [(case.system.id, history.assigned(case.state.series))]
    harmless = min(case.uncertainty_limit, case.check_limit)  # No closer values contradict.
    for name in case.configuration.ids:
        settings = history.used(case.system, case.range, name)
        series += [(str(s), values_of(case, s)) for s in settings if s.spread > harmless]
    for subject, values in series:
        for earlier, later in pairwise(values):
            # A check is held to its own limit, and a value as found is what it is said to be.
            if later.origin in _JUDGED or earlier.origin is Origin.AS_FOUND or later.moment < since:
                continue
            if not history.is_changed_between(later.subject, earlier.moment, later.moment):
                yield Pair(subject, earlier, later)
    yield from _with_predecessors(case)


def _with_predecessors(case: CalibratedCase) -> Iterator[Pair]:
    """An equivalent component that no check has measured, with the one that it stands in for."""
    history, parts = case.history, case.configuration
    for name in (each for each in parts.predecessors if each in parts.ids_with_predecessors):
        for setting in history.used(case.system, case.range, name):
            own, *others = history.lineage(setting, case.system, case.range, case.moment)
            theirs = [value for other in others for value in values_of(case, other)[-1:]]
            for value in values_of(case, own)[-1:] if theirs else ():
                if value.origin is not Origin.CHECK:
                    yield Pair(f"{theirs[0].subject}, with {name} in its place,", theirs[0], value)


def _at_test(case: CalibratedCase, setting: Setting) -> Value | None:
    """The last value before the test, if it held then; or else the first since."""
    tested, values = Moment(case.test.parts[-1].date), values_of(case, setting)
    before = [value for value in values if value.moment <= tested]
    if before and not case.history.is_changed_between(setting.component, before[-1].moment, tested):
        return before[-1]
    return values[len(before)] if len(before) < len(values) else None


def _product(case: RangeCase, values: tuple[Value, ...], assigned: float) -> Product:
    size = math.prod([value.scale_factor for value in values]) / (case.range.set_ratio or 1)
    return Product(values, size, change(size, assigned))


def _nearest(case: RangeCase, choices: Iterable[Sequence[Value]], assigned: float) -> Product:
    found = [_product(case, values, assigned) for values in product(*choices)]
    found.sort(key=lambda each: abs(each.difference))
    # Settings that are alike must all fit. A different one is made up for elsewhere in the system.
    far = case.evaluator.tolerances.other_setting
    return [each for each in found if abs(change(each.size, found[0].size)) <= far][-1]


def _product_at_test(case: CalibratedCase) -> Product | None:
    """The components' product at the test, or None if a converting device has no value."""
    parts = case.evaluator.configuration(case.system, Moment(case.test.date))
    choices, unknown = [], []
    for part in parts.components:
        settings = case.history.used(case.system, case.range, part.id)
        if values := [value for each in settings if (value := _at_test(case, each))]:
            choices.append(values)
        elif part.kind is not Kind.CABLE:
            unknown.append(part.id)
    assigned = case.calibration.value
    if not (assigned and parts.devices) or set(unknown) & set(parts.devices):
        return None
    return _nearest(case, choices, assigned)._replace(unknown=tuple(unknown))


def _products_since(case: CalibratedCase, first: Product) -> list[Product]:
    current, found, tested = list(first.values), {}, Moment(case.test.date)
    later = [
        (value, index)
        for index, start in enumerate(first.values)
        if start.subject in case.configuration.ids
        for setting in case.history.used(case.system, case.range, start.subject)
        if any(each.source is start.source for each in setting.values)
        for value in values_of(case, setting)
        if value.moment > tested and value.origin in _MEASURED
    ]
    for value, index in sorted(later, key=lambda pair: pair[0].moment):
        current[index] = value
        found[value.moment] = tuple(current)
    return [_product(case, each, case.calibration.value or 1) for each in [*found.values()][-2:]]


def agreement_of(case: CalibratedCase) -> RecordAgreement:
    first = _product_at_test(case)
    return RecordAgreement(
        list(_pairs(case)), Products(first, _products_since(case, first)) if first else None
    )


def routine_value_of_whole(case: CalibratedCase) -> Product | None:
    """The latest routine value of the whole system that is nearest to the assigned one."""
    tested, assigned = Moment(case.test.date), case.calibration.value
    values = [
        value
        for value in case.history.of_whole_system(case.system)
        if value.moment <= case.moment
        and value.voltage_type in (None, case.range.voltage_type)
        and not case.history.is_changed_between(case.system.id, *sorted((value.moment, tested)))
    ]
    latest = [value for value in values if value.moment == values[-1].moment]
    if not (latest and assigned):
        return None
    nearest = min(latest, key=lambda value: abs(change(value.scale_factor, assigned)))
    return Product((nearest,), nearest.scale_factor, change(nearest.scale_factor, assigned))


def uncertainty_since(case: CalibratedCase, last: Product) -> float:
    """The largest uncertainty among the values that were measured since the test."""
    later = (value for value in last.values if value.moment > Moment(case.test.date))
    return max((case.uncertainty_of(value) or 0 for value in later), default=0)


def _stated(case: CalibratedCase, system: str | None) -> float:
    """The uncertainty on another system's last certificate, or else this range's limit."""
    tests = (t for t in case.lab.performance_tests.get(system or "", ()) if t.date <= case.day)
    stated = [case.evaluator.expanded(test.scale_factor) for test in tests if test.scale_factor]
    return next(filter(None, stated[-1:]), case.uncertainty_limit)


def movement_elsewhere(case: CalibratedCase, products: Products | None) -> Movement | None:
    """How far the records of other systems, or of its components alone, show it to have moved."""
    found = []
    if products and products.since:
        first, last = products.at_test, products.since[-1]
        newest = max(last.values, key=attrgetter("moment"))
        if newest.system != case.system.id:
            uncertainty = uncertainty_since(case, last)
            found.append(Movement(change(last.size, first.size), uncertainty, newest.source, True))
    parts = {part.id for part in case.configuration.active}
    twins = {s.id: s for name in parts for s in case.lab.holders[name] if s is not case.system}
    for twin in twins.values():
        compared = [
            check.comparison
            for check in case.lab.performance_checks.get(twin.id, ())
            if Moment(case.test.date) < (made := Moment(check.date, Phase.CHECK)) <= case.moment
            and check.comparison
            and not check.comparison.air_gap
            and all(part.id in parts for part in case.evaluator.configuration(twin, made).active)
            and any(
                r.voltage_type is case.range.voltage_type
                for r in twin.ranges_meant(check.range, check.date)
            )
        ]
        for each in compared[-1:]:
            if each.difference:
                found.append(Movement(each.difference, _stated(case, each.against), each.source))
    return max(found, key=lambda each: each.excess, default=None)

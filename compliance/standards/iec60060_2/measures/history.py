"""Whether the records of a range's scale factors agree with each other."""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from operator import attrgetter

from compliance.engine.findings import Status, Work
from compliance.engine.measures import measure
from compliance.engine.observations import Observation, Observed, absent, broken, met
from compliance.metrology.limits import at_most, greater_than
from compliance.metrology.quantities import percent, show_number
from compliance.metrology.scale_factors import change
from compliance.records.configuration import Moment
from compliance.standards.iec60060_2.agreement import (
    Product,
    routine_value_of_whole,
    uncertainty_since,
)
from compliance.standards.iec60060_2.cases import RangeCase
from compliance.standards.iec60060_2.roles import Scope
from compliance.standards.iec60060_2.tested_case import TestCase
from compliance.standards.iec60060_2.values import Origin, Value
from compliance.wording import listed


def _uncertainty(case: TestCase, value: Value) -> float:
    is_computed = value.origin is Origin.PERFORMANCE_TEST and not value.standard_uncertainty
    return case.calibration_budget.expanded if is_computed else case.uncertainty_of(value) or 0


def _status(case: TestCase, difference: float, values: Iterable[Value]) -> Status:
    if greater_than(abs(difference), case.uncertainty_limit):
        return Status.MISSING
    if at_most(abs(difference), case.check_limit):
        return Status.PASS
    uncertainty = math.hypot(*(_uncertainty(case, value) for value in values))
    return Status.ADVISORY if greater_than(abs(difference), uncertainty) else Status.PASS


def _told(
    case: TestCase, status: Status, text: str, difference: float, values: Sequence[Value]
) -> Observation:
    text += (
        f" That is {percent(difference, signed=True)}, with no repair or change between them, and"
    )
    if status is Status.MISSING:
        text += f" more than the {percent(case.uncertainty_limit)} that U_M may be."
    else:
        text += f" more than their uncertainties and the {percent(case.check_limit)} of a check."
    first, *others = (value.source for value in values)
    return Observation(status, text, first, difference, evidence=tuple(others))


def _cited(value: Value) -> str:
    return f"{show_number(value.scale_factor, 7)} by {value.words} ({value.source})"


def _pairs(case: TestCase) -> Iterator[Observation]:
    for pair in case.agreement.pairs:
        if (status := _status(case, pair.difference, pair[1:])) is Status.PASS:
            continue
        # What is merely odd is told until the next test.
        is_recent = pair.later.moment >= Moment(case.test.date)
        if status is Status.MISSING or is_recent:
            text = f"{pair.subject} has {_cited(pair.earlier)}, but {_cited(pair.later)}."
            yield _told(case, status, text, pair.difference, [pair.later, pair.earlier])


def _is_another_ranges(case: TestCase, found: Product) -> bool:
    """A routine value that names no setting need agree with only one of the system's ranges."""
    devices = (case.system.id, *case.configuration.devices)
    values = [value for value in found.values if value.subject in devices]
    if case.range.settings or any(v.origin is not Origin.ROUTINE_TEST or v.setting for v in values):
        return False
    for name in case.configuration.devices:
        further = (s for s in case.history.index.of(name) if s.is_further)
        if any(s.values[0].origin is Origin.ROUTINE_TEST for s in further):
            return False  # Then a routine value is left that agrees with no range.
    others = (c for c in case.ranges if isinstance(c, TestCase) and c.range is not case.range)
    return any(
        other.calibration.value
        and all(value.voltage_type in (None, other.range.voltage_type) for value in values)
        and at_most(abs(change(found.size, other.calibration.value)), other.uncertainty_limit)
        for other in others
    )


def _against_assigned(case: TestCase, found: Product, assigned: Value) -> Iterator[Observation]:
    status = _status(case, found.difference, [assigned, *found.values])
    if status is not Status.PASS and not _is_another_ranges(case, found):
        factors = listed(f"{value.subject} has {_cited(value)}" for value in found.values)
        ratio = f" over the set ratio of {show_number(r, 7)}" if (r := case.range.set_ratio) else ""
        text = f"The assigned scale factor is {_cited(assigned)}, but {factors}"
        text += f", which gives {show_number(found.size, 7)}{ratio}." if found.values[1:] else "."
        if found.unknown:
            text += f" No scale factor of {listed(found.unknown)} is on record to explain it."
        yield _told(case, status, text, found.difference, [assigned, *found.values])


def _products(case: TestCase) -> Iterator[Observation]:
    if not (assigned := case.history.assigned([case.test])[-1:]):
        return
    index = case.history.index
    shows_volts = index.reads_directly(case.range, assigned[0].scale_factor)

    def is_comparable(found: Product) -> bool:
        return not shows_volts or index.reads_directly(case.range, found.size)

    if (whole := routine_value_of_whole(case)) and (
        not shows_volts or whole.size < case.evaluator.tolerances.least_set_ratio
    ):
        yield from _against_assigned(case, whole, assigned[0])
    if (products := case.agreement.products) is None:
        return
    first, since = products
    at_test = list(_against_assigned(case, first, assigned[0])) if is_comparable(first) else []
    yield from at_test
    *earlier, last = [first, *since]
    if not earlier or any(seen.status is Status.MISSING for seen in at_test):
        return
    # One check within its limit leaves the scale factor valid, so the one before must lean too.
    moved, before = (change(each.size, first.size) for each in (last, earlier[-1]))
    uncertainty = uncertainty_since(case, last)
    if greater_than(abs(moved) - uncertainty, case.uncertainty_limit):
        newest, own = max(last.values, key=attrgetter("moment")), case.state.movement
        if newest.system != case.system.id and abs(before) > uncertainty:
            text = f"Since the performance test of {case.test.date}, "
            text += f"the checks of {newest.system}" if newest.system else "calibrations"
            text += " have moved the product of this system's components by"
            text += (
                f" {percent(moved, signed=True)} (limit ±{percent(case.uncertainty_limit)} of U_M)."
            )
            yield broken(text, newest.source)._replace(value=moved, work=Work.PERFORMANCE_TEST)
        elif is_comparable(last) and not (own and greater_than(own.excess, case.uncertainty_limit)):
            # The previous values that the checks state have hidden the steps.
            yield from _against_assigned(case, last, assigned[0])
    elif is_comparable(last) and greater_than(abs(first.difference), case.check_limit):
        found = _against_assigned(case, last, assigned[0])
        yield from (seen for seen in found if seen.status is Status.MISSING)


@measure(Scope.TEST, formula="the later value / the earlier − 1; the components' product / F − 1")
def scale_factors_agree(case: TestCase) -> Observed:
    text = "No two records of its scale factors contradict each other."
    return [*_pairs(case), *_products(case)] or met(text, case.test.source)


@measure(Scope.RANGE)
def settings_named(case: RangeCase) -> Iterator[Observation]:
    """Values under a name that no range uses would otherwise be held against nothing."""
    named = {name for each in case.system.ranges for name in each.settings}
    for part in case.configuration.components:
        if not part.settings or not set(part.settings).isdisjoint(case.range.settings):
            continue
        papers = defaultdict(list)
        for setting in case.history.index.of(part.id):
            for value in setting.values:
                is_own = value.system == case.system.id and value.range in (None, case.range.id)
                if is_own and value.moment <= case.moment:
                    papers[value.moment].append(value.setting)
        if any(None not in names and named.isdisjoint(names) for names in papers.values()):
            text = (
                f"The records name settings of {part.id}, and the range does not say which it uses."
            )
            yield absent(text, case.range.source).about(part.id)

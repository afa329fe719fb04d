"""The history of one range's scale factors, as `explain` and the report show it."""

from collections.abc import Iterable
from operator import attrgetter
from typing import NamedTuple

from compliance.metrology.scale_factors import change
from compliance.records.sections.performance_tests import PerformanceTest
from compliance.standards.iec60060_2.agreement import values_of
from compliance.standards.iec60060_2.cases import RangeCase
from compliance.standards.iec60060_2.tested_case import with_test
from compliance.standards.iec60060_2.values import Origin, Value


class HistoryEntry(NamedTuple):
    value: Value
    uncertainty: float | None
    """Expanded and relative, if its record gives one."""
    change: float | None
    """From the value before it."""


class SettingHistory(NamedTuple):
    subject: str
    """A component, or the system for its assigned scale factor."""
    setting: str | None
    entries: list[HistoryEntry]

    def __str__(self) -> str:
        return f"{self.subject} ({self.setting})" if self.setting else self.subject


def _uncertainty(case: RangeCase, value: Value) -> float | None:
    """That of a comparison is U_cal, which only its budget gives."""
    is_computed = value.origin is Origin.PERFORMANCE_TEST and not value.standard_uncertainty
    if is_computed and isinstance(test := value.record, PerformanceTest):
        budget = with_test(case, test, test.date, case.state).calibration_budget
        return None if budget.gaps else budget.expanded
    return case.uncertainty_of(value)


def _entries(case: RangeCase, values: Iterable[Value]) -> list[HistoryEntry]:
    entries: list[HistoryEntry] = []
    for value in sorted(values, key=attrgetter("moment")):
        step = change(value.scale_factor, entries[-1].value.scale_factor) if entries else None
        # A check's `previous` that repeats the last value on record is no value of its own.
        if step != 0 or value.origin is not Origin.STATED_PREVIOUS:
            entries.append(HistoryEntry(value, _uncertainty(case, value), step))
    return entries


def history_of(case: RangeCase) -> list[SettingHistory]:
    """Every value of the system and of each setting that the range uses, by the case's day."""
    history, system = case.history, case.system
    routine = (
        value
        for value in history.of_whole_system(system)
        if value.moment <= case.moment and value.voltage_type in (None, case.range.voltage_type)
    )
    whole = _entries(case, [*routine, *history.assigned(case.state.tests)])
    found = [SettingHistory(system.id, None, whole)]
    for name in case.configuration.ids_with_predecessors:
        found += [
            SettingHistory(name, setting.name, _entries(case, values_of(case, setting)))
            for setting in history.settings(system, case.range, name)
        ]
    return [each for each in found if each.entries]

"""Claims that explain a bad result away."""

from collections.abc import Iterator

from compliance.metrology.quantities import show_number
from compliance.prequalification.claims.claim import Claim, Credit
from compliance.records.configuration import is_equivalent_swap
from compliance.records.laboratory import SECTIONS, Laboratory, day_of, owner_of
from compliance.records.sections.checks import ComponentValue, PerformanceCheck
from compliance.records.sections.initial_tests import InitialTest
from compliance.records.sections.performance_tests import PerformanceTest
from compliance.records.supersession import name_of
from compliance.standards.iec60060_2.performance_record import RecordOfPerformance

_EVIDENCE = {
    "initial_tests": "type or routine test",
    "performance_tests": "performance test",
    "performance_checks": "check",
    "events": "event",
    "equipment_calibrations": "calibration",
    "comparisons": "comparison",
}


def corrections(lab: Laboratory, _: RecordOfPerformance) -> Iterator[Claim]:
    for old, new in lab.corrections:
        section = next(name for name, model in SECTIONS.items() if isinstance(old, model))
        if section in _EVIDENCE:
            what = f"{_EVIDENCE[section]} {name_of(old)}"
            text = f"A correction supersedes the {what}."
            action = f"Send the original record of the {what}, and say why it was corrected."
            yield Claim(owner_of(old), text, action, new, superseded=old)


def equivalents(lab: Laboratory, _: RecordOfPerformance) -> Iterator[Claim]:
    for event in lab.records.events:
        if is_equivalent_swap(event, lab):
            new, old = event.installed, event.removed
            text = f"{new} replaced {old} on {event.date} as an equivalent."
            action = f"Send the data that show {new} to be equivalent to {old}."
            yield Claim(event.system, text, action, event, {"equivalent": False})


def interference(lab: Laboratory, _: RecordOfPerformance) -> Iterator[Claim]:
    records: list[PerformanceTest | PerformanceCheck] = [*lab.records.performance_tests]
    for record in (*records, *lab.records.performance_checks):
        if (found := record.interference) and found.justification:
            name = record.system
            text = f'The interference of {record.date} is excused: "{found.justification}".'
            action = f"Send the evidence that interference does not affect what {name} reads."
            yield Claim(name, text, action, found, {"justification": None})


def adjustments(lab: Laboratory, _: RecordOfPerformance) -> Iterator[Claim]:
    """A value as found turns a drift or a contradiction into an adjustment."""
    found = [
        *((test, test.scale_factor, "as_found") for test in lab.records.performance_tests),
        *((each, each, "value_as_found") for each in lab.records.equipment_calibrations),
    ]
    for record, model, key in found:
        if model and getattr(model, key):
            name = owner_of(record)
            text = f"{name} is said to have been adjusted on {day_of(record)}."
            action = f"Send the certificate of {name} with the results before and after that."
            yield Claim(name, text, action, model, {key: None}, Credit.USUAL)


def previous_values(lab: Laboratory, _: RecordOfPerformance) -> Iterator[Claim]:
    """A check's own "previous value" would hide a step from the value that is on record."""
    for check in lab.records.performance_checks:
        for value in check.components.values if check.components else ():
            name = value.component
            if value.previous and any(
                test.value and test.setting == value.setting and day_of(test) <= check.date
                for test in lab.initial_tests.get(name, ())
            ):
                text = f"The check of {check.date} takes {show_number(value.previous, 7)} for the"
                text += f" previous value of {name}."
                action = f"Send the record that the previous value of {name} comes from."
                yield Claim(name, text, action, value, {"previous": None}, Credit.USUAL)


def other_voltages(lab: Laboratory, _: RecordOfPerformance) -> Iterator[Claim]:
    """A figure for a type of voltage that no range has enters no budget."""
    for test in lab.records.initial_tests:
        name, kind = test.subject, test.voltage_type
        systems = [lab.systems[name]] if name in lab.systems else lab.holders.get(name, [])
        used = {range_.voltage_type for system in systems for range_ in system.ranges}
        if kind and test.has_figure and kind not in used:
            text = f"The {test.test.words} of {name} is said to hold only for {kind.words}."
            action = f"Send the report on the {test.test.words} of {name}."
            yield Claim(name, text, action, test, {"voltage_type": None}, Credit.USUAL)


def set_ratios(lab: Laboratory, _: RecordOfPerformance) -> Iterator[Claim]:
    """Some ratio would reconcile any scale factor with any components."""
    for system in lab.records.systems:
        for range_ in system.ranges:
            if ratio := range_.set_ratio:
                text = f"A ratio of {show_number(ratio, 7)} is said to be set in its instrument."
                action = f"Send the certificate of {system.id} that shows the set ratio."
                yield Claim(system.id, text, action, range_, {"set_ratio": None}, Credit.USUAL)


def other_settings(lab: Laboratory, _: RecordOfPerformance) -> Iterator[Claim]:
    """A paper whose values are all of settings that no range uses is held against nothing."""
    papers: dict[tuple[str, object], list[InitialTest | ComponentValue]] = {}
    for test in lab.records.initial_tests:
        if test.value:
            papers.setdefault((test.subject, test.date), []).append(test)
    for check in lab.records.performance_checks:
        for value in check.components.values if check.components else ():
            papers.setdefault((value.component, check.date), []).append(value)
    for (name, _day), values in papers.items():
        ranges = (range_ for system in lab.holders.get(name, ()) for range_ in system.ranges)
        used = {None, *(setting for range_ in ranges for setting in range_.settings)}
        for each in values if used.isdisjoint(each.setting for each in values) else ():
            text = f"A value of {name} is said to be of '{each.setting}', which no range uses."
            action = f"Send the record that shows which setting of {name} was measured."
            yield Claim(name, text, action, each, {"setting": None}, Credit.USUAL)

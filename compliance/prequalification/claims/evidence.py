"""Claims that make evidence count, or count for longer."""

from collections.abc import Iterator

from compliance.metrology.limits import greater_than
from compliance.prequalification.claims.claim import Claim, Credit
from compliance.records.laboratory import Laboratory
from compliance.records.sections.checks import INTERNAL, CheckOfComponents, ComponentValue
from compliance.records.sections.organisations import Role
from compliance.records.sections.systems import Kind
from compliance.standards.iec60060_2.performance_record import RecordOfPerformance
from compliance.standards.iec60060_2.roles import MeasureRole

# These drift, as an instrument transformer or a passive standard hardly does.
_METERS = Kind.POWER_METER, Kind.INSTRUMENT


def institutes(lab: Laboratory, _: RecordOfPerformance) -> Iterator[Claim]:
    """An institute's certificate ends a chain, whatever scope is on record for it."""
    if (own := lab.lab).role is Role.NMI:
        text = f"{own.id} says that it is itself a national metrology institute."
        action = f"Name the entry of {own.id} in the BIPM's database."
        yield Claim(own.id, text, action, own, {"role": Role.OTHER})
    for each in lab.records.organisations:
        if each.role is Role.NMI and each.accreditation:
            text = f"{each.id} is said to be a national metrology institute, and so not to be"
            text += " bound by its accreditation."
            action = f"Name the entry of {each.id} in the BIPM's database."
            yield Claim(each.id, text, action, each, {"role": Role.CALIBRATION_LAB}, Credit.USUAL)


def earlier_periods(lab: Laboratory, _: RecordOfPerformance) -> Iterator[Claim]:
    for each in lab.records.organisations:
        if (held := each.accreditation) and held.earlier:
            text = f"{each.id} is said to have been accredited for other periods than the present."
            action = f"Send the earlier accreditation certificates of {each.id}, with their scopes."
            yield Claim(each.id, text, action, held, {"earlier": ()}, Credit.USUAL)


def intervals(lab: Laboratory, performance: RecordOfPerformance) -> Iterator[Claim]:
    """The rules set no limit for equipment, so that of a reference system stands in."""
    limits = performance.pack.select().limits(MeasureRole.LONGEST_REFERENCE_INTERVAL)
    longest = min((limit.interval for limit in limits), key=lambda interval: interval.years)
    for record in lab.records.components:
        name, part = record.id, lab.components[record.id]
        if (interval := part.test_interval) is None:
            continue
        text = f"{name} is calibrated every {interval}, which is longer than the"
        action = f"Send the calibration history that supports the interval of {name}."
        if greater_than(interval.years, longest.years):
            text += f" {longest} of a reference system."
            yield Claim(name, text, action, record, {"test_interval": longest})
        usual = performance.certificate_life(part.model_copy(update={"test_interval": None}))
        days = [each.date for each in lab.equipment_calibrations.get(name, ())]
        # As for a system (4.2), an interval is stretched by no more than the history.
        is_meter = bool(days) and part.kind in _METERS
        if is_meter and interval.after(days[-1]) - usual.after(days[-1]) > days[-1] - days[0]:
            text = f"{name} is calibrated every {interval}, with no history that supports more"
            text += f" than the usual {usual}."
            yield Claim(name, text, action, record, {"test_interval": usual}, Credit.USUAL)
    for system in lab.records.systems:
        if regulation := system.national_regulation:
            text = f'The interval of {system.id} rests on a national regulation: "{regulation}".'
            action = f"Send the text of the regulation that sets the interval of {system.id}."
            yield Claim(system.id, text, action, system, {"national_regulation": None})


def descriptions(lab: Laboratory, _: RecordOfPerformance) -> Iterator[Claim]:
    """What excuses a component from tests, or a system from having one."""
    for part in lab.records.components:
        name = part.id
        if part.also:
            text = f"{name} is said to be a converting device and an instrument in one."
            action = f"Send the data sheet of {name}."
            yield Claim(name, text, action, part, {"also": None}, Credit.USUAL)
        if part.manufactured:
            text = f"{name} is said to date from {part.manufactured}, which excuses absent tests."
            action = f"Send a photograph of the rating plate of {name}."
            yield Claim(name, text, action, part, {"manufactured": None}, Credit.USUAL)


def data_sheets(lab: Laboratory, _: RecordOfPerformance) -> Iterator[Claim]:
    """A data sheet needs no date, so it must at least have a name."""
    for test in lab.records.initial_tests:
        if test.data_sheet and not (test.document or test.attachments):
            text = f"The {test.test.words} of {test.subject} is from a data sheet without a name."
            action = f"Send the data sheet of {test.subject}."
            yield Claim(test.subject, text, action, test, {"data_sheet": False}, Credit.USUAL)


def internal_calibrators(lab: Laboratory, _: RecordOfPerformance) -> Iterator[Claim]:
    """A calibrator that is built in needs no certificate."""
    for check in lab.records.performance_checks:
        name, of_parts = check.system, check.components
        parts = lab.components_ever(name)
        built_in = {INTERNAL, *(each for each in parts if each not in lab.equipment_calibrations)}
        uses: list[CheckOfComponents | ComponentValue] = (
            [of_parts, *of_parts.values] if of_parts else []
        )
        for use in uses:
            if use.calibrator in built_in:
                text = f"The check of {check.date} is said to have used a built-in calibrator."
                action = f"Send the data sheet and last calibration of the calibrator in {name}."
                otherwise = {"calibrator": None, "calibrator_uncertainty": None}
                yield Claim(name, text, action, use, otherwise, Credit.USUAL)

"""Whether a chain may end at an organisation (IEC 60060-2, 4.1)."""

from datetime import date

from compliance.metrology.limits import at_most
from compliance.metrology.quantities import volts
from compliance.records.sections.organisations import Accreditation, Organisation, Role, ScopeEntry
from compliance.records.sections.record import VoltageType
from compliance.records.sections.systems import Kind

Measurand = VoltageType | Kind
"""What a calibration is of: a type of voltage, or what one kind of loss instrument measures."""


def quantity_words(quantity: Measurand) -> str:
    return f"{quantity.words}s" if isinstance(quantity, Kind) else quantity.words


def covering_entries(
    accreditation: Accreditation, day: date, quantity: Measurand | None, level: float | None
) -> list[ScopeEntry]:
    """The lines of the scope that cover a calibration. An unknown quantity or level asks less."""
    return [
        entry
        for entry in accreditation.scope
        if entry.holds_on(day)
        and (quantity in (entry.voltage_type, entry.equipment) if quantity else entry.voltage_type)
        and (level is None or (entry.up_to is not None and at_most(level, entry.up_to)))
    ]


def accreditation_fault(
    name: str,
    accreditation: Accreditation | None,
    day: date,
    quantity: Measurand | None,
    level: float | None,
) -> str:
    """Why an accreditation does not cover a calibration, or nothing if it does."""
    if accreditation is None:
        return f"{name} is no national metrology institute and has no accreditation on record"
    if accreditation.first_day is None:
        return f"the accreditation of {name} does not state its first day"
    if day < accreditation.first_day:
        return f"the accreditation of {name} began only on {accreditation.first_day}"
    if not accreditation.holds_on(day):
        return f"the accreditation of {name} had ended on {accreditation.last_day}"
    what = quantity_words(quantity) if quantity else "any voltage"
    if not covering_entries(accreditation, day, quantity, None):
        return f"the accredited scope of {name} did not cover {what} on that day"
    if level is not None and not covering_entries(accreditation, day, quantity, level):
        return f"the accredited scope of {name} did not cover {what} at {volts(level)}"
    return ""


def authority(
    organisation: Organisation, day: date, quantity: Measurand | None, level: float | None
) -> tuple[str, str]:
    """Why the organisation's certificate ends a chain, or else the fault that it does not."""
    if organisation.role is Role.NMI:
        return "national metrology institute", ""
    accreditation = organisation.accreditation
    fault = accreditation_fault(organisation.id, accreditation, day, quantity, level)
    if fault or accreditation is None:
        return "", fault
    return f"accredited laboratory {accreditation.number or ''}".strip(), ""


def best_accredited(
    accreditation: Accreditation | None, day: date, quantity: Measurand | None, level: float | None
) -> float:
    """The smallest uncertainty that may be reported; zero if the scope gives none."""
    lines = covering_entries(accreditation, day, quantity, level) if accreditation else []
    return min((line.best_uncertainty for line in lines if line.best_uncertainty), default=0)

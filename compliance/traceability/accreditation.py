"""Whether a chain may end at an organisation (IEC 60060-2, 4.1)."""

from datetime import date
from typing import NamedTuple

from compliance.metrology.limits import at_most
from compliance.metrology.quantities import volts
from compliance.records.problems import Source
from compliance.records.sections.organisations import Accreditation, Organisation, Role, ScopeEntry
from compliance.records.sections.record import VoltageType
from compliance.records.sections.systems import Kind

Measurand = VoltageType | Kind
"""What a calibration is of: a type of voltage, or what one kind of loss instrument measures."""


def quantity_words(quantity: Measurand) -> str:
    return f"{quantity.words}s" if isinstance(quantity, Kind) else quantity.words


def covering_entries(
    accreditation: Accreditation,
    day: date,
    quantity: Measurand | None,
    level: float | None,
    tolerance: float = 0,
) -> list[ScopeEntry]:
    """The lines of the scope that cover a calibration. An unknown quantity or level asks less."""
    return [
        entry
        for entry in accreditation.scope
        if entry.holds_on(day)
        and (quantity in (entry.voltage_type, entry.equipment) if quantity else entry.voltage_type)
        and (
            level is None
            or (entry.up_to is not None and at_most(level, entry.up_to * (1 + tolerance)))
        )
    ]


class Authority(NamedTuple):
    """Whether an organisation's certificate ends a chain."""

    basis: str = ""
    """Why it does."""
    fault: str = ""
    gap: Source | None = None
    """The place to fill in, if the fault is only that something is not stated."""


def accredited(
    name: str,
    accreditation: Accreditation,
    day: date,
    quantity: Measurand | None,
    level: float | None,
    tolerance: float = 0,
) -> Authority:
    """Whether an accreditation covers a calibration. Of several faults, a proven one is told."""
    own, place = f"the accreditation of {name}", accreditation.source
    periods = [period for period in accreditation.periods if period.holds_on(day)]
    if not periods:
        if ended := [p.last_day for p in accreditation.periods if p.last_day and p.last_day < day]:
            return Authority(fault=f"{own} had ended on {max(ended)}")
        began = min(period.first_day for period in accreditation.periods if period.first_day)
        return Authority(fault=f"{own} began only on {began}, and no `earlier` period is on record")
    what = quantity_words(quantity) if quantity else "any voltage"
    if not accreditation.scope:
        return Authority(fault=f"{own} does not state its `scope`", gap=place)
    if not (lines := covering_entries(accreditation, day, quantity, None)):
        return Authority(fault=f"the accredited scope of {name} did not cover {what} on that day")
    if level is not None and not covering_entries(accreditation, day, quantity, level, tolerance):
        if line := next((line for line in lines if line.up_to is None), None):
            return Authority(fault=f"{own} does not state its `up_to` for {what}", gap=line.source)
        fault = f"the accredited scope of {name} did not cover {what} at {volts(level)}"
        return Authority(fault=fault)
    if not any(period.first_day for period in periods):
        return Authority(fault=f"{own} does not state its first day (`from`)", gap=place)
    return Authority(f"accredited laboratory {accreditation.number or ''}".strip())


def authority(
    organisation: Organisation,
    day: date,
    quantity: Measurand | None,
    level: float | None,
    tolerance: float = 0,
) -> Authority:
    if organisation.role is Role.NMI:
        return Authority("national metrology institute")
    name = organisation.id
    if organisation.accreditation is None:
        fault = f"{name} is no national metrology institute and has no accreditation on record"
        is_expected = organisation.role is Role.CALIBRATION_LAB
        return Authority(fault=fault, gap=organisation.source if is_expected else None)
    return accredited(name, organisation.accreditation, day, quantity, level, tolerance)


def best_accredited(
    accreditation: Accreditation | None, day: date, quantity: Measurand | None, level: float | None
) -> float:
    """The smallest uncertainty that may be reported; zero if the scope gives none."""
    lines = covering_entries(accreditation, day, quantity, level) if accreditation else []
    return min((line.best_uncertainty for line in lines if line.best_uncertainty), default=0)

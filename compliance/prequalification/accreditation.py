"""The supplier's own accreditation, over the test window."""

from collections.abc import Iterator
from datetime import date

from compliance.metrology.intervals import DAY
from compliance.metrology.quantities import volts
from compliance.prequalification.results import Remark, Severity, lack
from compliance.records.requirements import Need, VoltageNeed, Window
from compliance.records.sections.organisations import Accreditation, Lab
from compliance.traceability.accreditation import Authority, accredited, best_accredited


def _turning_days(accreditation: Accreditation, on: date, window: Window) -> list[date]:
    """The first day of the window, and those in it on which the cover may change."""
    periods = [accreditation, *accreditation.scope]
    first = max(on, window.first_day)
    days = {p.first_day for p in periods if p.first_day}
    days |= {p.last_day + DAY for p in periods if p.last_day and p.last_day < window.last_day}
    return sorted({first, *(day for day in days if first < day <= window.last_day)})


def least_reportable(lab: Lab, need: VoltageNeed, on: date, window: Window) -> float:
    """The uncertainty below which the supplier may not report this need under its accreditation."""
    if (accreditation := lab.accreditation) is None:
        return 0
    days = [on, *_turning_days(accreditation, on, window)]
    best = [best_accredited(accreditation, d, need.voltage_type, max(need.levels)) for d in days]
    return max(best[1:]) or best[0]


def _cover(accreditation: Accreditation, need: Need, day: date) -> Authority:
    if isinstance(need, VoltageNeed):
        return accredited("the supplier", accreditation, day, need.voltage_type, max(need.levels))
    # A scope has no line for the measurement of losses, so only the period can be judged.
    if accreditation.first_day and accreditation.holds_on(day):
        return Authority()
    return accredited("the supplier", accreditation, day, None, None)


def _what(need: Need) -> str:
    if isinstance(need, VoltageNeed):
        return f"{need.voltage_type.words} at {volts(max(need.levels))}"
    return "the measurement of transformer losses"


def accreditation_remarks(lab: Lab, need: Need, on: date, window: Window) -> Iterator[Remark]:
    """The remarks on a supplier's accreditation, for an order that requires one."""
    action = f"Send an accreditation whose scope covers {_what(need)}."
    if (accreditation := lab.accreditation) is None:
        text = "The order requires accreditation, and the supplier has none on record."
        action = "Send the accreditation certificate with its scope."
        yield lack("", text, action, lab.source)
        return
    source = accreditation.source
    # A period that is said to be past can cover no order.
    accreditation = accreditation.model_copy(update={"earlier": ()})
    if (cover := _cover(accreditation, need, on)).fault:
        text = f"The order requires accreditation. As of {on}, {cover.fault}."
        yield Remark(Severity.SHORTFALL, "", text, action, source, is_lack=cover.gap is not None)
        return
    days = _turning_days(accreditation, on, window)
    if lapse := next((day for day in days if _cover(accreditation, need, day).fault), None):
        ends = (period.last_day for period in (accreditation, *accreditation.scope))
        due = max(end for end in ends if end and end < lapse)
        if accreditation.last_day and accreditation.last_day < lapse:
            due = accreditation.last_day
        what = "accreditation" if due == accreditation.last_day else f"scope for {_what(need)}"
        text = f"The supplier's {what} ends on {due}, before the window does."
        yield Remark(
            Severity.CONDITION, "", text, f"Send proof of the renewed {what}.", source, due
        )
    if not accreditation.number:
        text = "The accreditation has no number, so it cannot be confirmed."
        action = "Send the accreditation certificate with its scope."
        yield Remark(Severity.CONDITION, "", text, action, source)
    body = accreditation.body or "the accreditation body"
    text = f"The supplier claims accreditation {accreditation.number or 'without a number'}."
    action = f"Look up its period and scope in the register of {body}."
    yield Remark(Severity.CONFIRM, "", text, action, source)
    if not isinstance(need, VoltageNeed):
        text = "A dossier cannot state an accredited scope for transformer losses."
        yield Remark(Severity.CONFIRM, "", text, f"See that the register lists {_what(need)}.")

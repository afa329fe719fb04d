"""The margins of a range against a need."""

import math
from collections.abc import Iterable, Iterator, Sequence

from compliance.engine.limits import Bound, Limit
from compliance.engine.measures import Measure
from compliance.engine.packs import Pack
from compliance.metrology.quantities import Dimension, show
from compliance.prequalification.results import Margin, Remark, Severity, lack
from compliance.records.problems import Source
from compliance.records.requirements import VoltageNeed
from compliance.records.sections.systems import Range, System, SystemClass
from compliance.records.sections.time_parameters import EPOCH_PARAMETER, Parameter
from compliance.standards.iec60060_2.measures.uncertainty import time_uncertainty
from compliance.standards.iec60060_2.roles import MeasureRole
from compliance.standards.iec60060_2.tested_case import TestCase


def against(margin: Margin) -> str:
    """`U_M is 2.1 %, and the order allows 2 %.`"""
    limit = Limit(Bound.AT_MOST, margin.needed, margin.dimension)
    offered = "not shown" if margin.offered is None else limit.beside(margin.offered)
    if margin.offered is None and margin.so_far and margin.is_missed:
        offered = f"at least {limit.beside(margin.so_far)}"
    verb = "allows" if margin.is_uncertainty else "needs"
    name = margin.quantity if margin.is_uncertainty else f"Its {margin.quantity}"
    return f"{name} is {offered}, and the order {verb} {show(margin.needed, margin.dimension, 6)}."


def unmet(margins: Iterable[Margin], name: str, action: str, source: Source) -> Iterator[Remark]:
    """A figure that is not stated is asked for; `action` is for one that is too small."""
    for margin in margins:
        if margin.is_missed:
            yield Remark(Severity.SHORTFALL, name, against(margin), action, source)
        elif not margin.is_met:
            yield lack(name, against(margin), f"State the {margin.quantity} of {name}.", source)


def _standard_limit(
    pack: Pack,
    need: VoltageNeed,
    measure: Measure | MeasureRole,
    parameter: Parameter | None = None,
) -> float:
    selection = pack.select(SystemClass.APPROVED, need.voltage_type)
    return min(limit.of(parameter).value for limit in selection.limits(measure))


def uncertainty_margins(
    need: VoltageNeed, case: TestCase | None, pack: Pack, least: float
) -> list[Margin]:
    """The margins of the voltage's uncertainty, taken as at least `least`, and the times'."""
    allowed = need.uncertainty or _standard_limit(pack, need, MeasureRole.UNCERTAINTY_LIMIT)
    offered = case.uncertainty if case else None
    so_far = max(case.budget.expanded if case and case.budget.terms else 0, least)
    margin = Margin("U_M", allowed, offered and so_far, Dimension.RATIO)
    margins = [margin._replace(so_far=so_far or None)]
    if case and need.voltage_type.is_impulse:
        needed = [EPOCH_PARAMETER[need.voltage_type], *([Parameter.T2] if need.t2_max else [])]
        for parameter in needed:
            allowed = need.time_uncertainty or _standard_limit(
                pack, need, time_uncertainty, parameter
            )
            budget = case.time_budgets.get(parameter)
            offered = budget.total if budget and not budget.measurement.gaps else None
            margin = Margin(f"U_M of {parameter}", allowed, offered, Dimension.RATIO)
            margins.append(margin._replace(so_far=budget.total if budget else None))
    return margins


def _span(
    names: tuple[str, str],
    needed: tuple[float, float],
    offered: tuple[float, float] | None,
    dimension: Dimension,
) -> Iterator[Margin]:
    yield Margin(names[0], needed[0], offered[0] if offered else None, dimension)
    yield Margin(names[1], needed[1], offered[1] if offered else None, dimension, True)


def range_margins(
    need: VoltageNeed, system: System, range_: Range, levels: Sequence[float]
) -> Iterator[Margin]:
    """`levels` are those of the need that this range is to measure."""
    names = "lowest level", "highest level"
    yield from _span(names, (min(levels), max(levels)), range_.span, Dimension.VOLTAGE)
    if need.frequency:
        names = "lowest frequency", "highest frequency"
        yield from _span(names, need.frequency, range_.frequency, Dimension.FREQUENCY)
    if need.epoch:
        parameter = EPOCH_PARAMETER[need.voltage_type]
        names = f"shortest {parameter}", f"longest {parameter}"
        yield from _span(names, need.epoch, range_.epoch, Dimension.TIME)
    if need.t2_max:
        yield Margin("longest T2", need.t2_max, range_.t2_max, Dimension.TIME, True)
    if need.duration:
        # Continuous duty serves any duration, and has no margin that a number could state.
        offered = need.duration if system.operating_time == math.inf else system.operating_time
        yield Margin("operating time", need.duration, offered, Dimension.TIME, True)

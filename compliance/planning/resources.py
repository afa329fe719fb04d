"""The means of a piece of work, and whether a provider is fit to be one."""

from collections.abc import Iterable
from datetime import date
from typing import NamedTuple

from compliance.engine.findings import Work
from compliance.metrology.limits import at_most, overlap
from compliance.planning.activities import WorkMethod
from compliance.planning.due_dates import DueDates
from compliance.planning.equipment import EquipmentDueDates
from compliance.planning.levels import can_calibrate, levels_of
from compliance.planning.ranges import CHECK, RangeDueDates, planned_test
from compliance.planning.subjects import PlanSubject
from compliance.records.sections.record import VoltageType
from compliance.records.sections.systems import Component, System, SystemClass
from compliance.standards.iec60060_2.cases import RangeCase
from compliance.standards.iec60060_2.measures.checks import calibrator_uncertainty
from compliance.standards.iec60060_2.tested_case import TestCase
from compliance.traceability.links import InForce
from compliance.traceability.suitability import Demand, suitable


class PlannedUse(NamedTuple):
    provider: PlanSubject
    demand: Demand

    def fault(self, day: date) -> str:
        if fault := self.provider.fault(day):
            return fault
        in_use = [track for track in self.provider.tracks if track.is_in_use(day)]
        if len(in_use) < len(self.provider.tracks) and not _serves(in_use, self.demand):
            return f"{self.provider.id} has no suitable range at that time"
        return ""


class Resources(NamedTuple):
    way: WorkMethod
    uses: tuple[PlannedUse, ...] = ()
    """The reference, other system or calibrator first."""
    reach: float | None = None
    """Of a test by comparison: the highest level of the reference."""


BY_CERTIFICATE, BY_AIR_GAP = Resources(WorkMethod.CERTIFICATE), Resources(WorkMethod.AIR_GAP)


def last_resort(kind: Work) -> Resources:
    """The way that needs nothing else of the laboratory's."""
    return BY_AIR_GAP if kind is CHECK else BY_CERTIFICATE


def _serves(tracks: Iterable[DueDates], demand: Demand) -> bool:
    in_force = []
    for track in tracks:
        if isinstance(track, RangeDueDates):
            test = planned_test(track.subject, track.on)
            in_force.append(InForce(track.case.range, track.case.polarity, test, None, ()))
        elif isinstance(track, EquipmentDueDates) and track.voltage_type in (
            None,
            demand.voltage_type,
        ):
            # A certificate that is in order may still not be accredited for this voltage.
            renewed = track.record is None or track.fault(track.record, track.quantity)
            if renewed or not (track.record and track.fault(track.record, demand.voltage_type)):
                return True
    return not suitable(in_force, demand)[1]


def use_of(provider: PlanSubject | None, demand: Demand) -> PlannedUse | None:
    if provider is None or provider.incurable or not _serves(provider.tracks, demand):
        return None
    return PlannedUse(provider, demand)


def is_standard(provider: PlanSubject | None) -> bool:
    """An approved system does not calibrate (3.1.4)."""
    record = provider and provider.record
    return not isinstance(record, System) or record.system_class is SystemClass.REFERENCE


def _cases(provider: PlanSubject, voltage_type: VoltageType | None = None) -> list[RangeCase]:
    cases = (track.case for track in provider.tracks if isinstance(track, RangeDueDates))
    return [case for case in cases if voltage_type in (None, case.range.voltage_type)]


def relies_on(provider: PlanSubject, name: str) -> bool:
    links = (link for c in _cases(provider) if isinstance(c, TestCase) for link in c.links)
    equipment = (track for track in provider.tracks if isinstance(track, EquipmentDueDates))
    above = [*(link.providers for link in links), *(track.providers for track in equipment)]
    return provider.id == name or any(name in providers for providers in above)


def demand_of(case: RangeCase, voltages: Iterable[float]) -> Demand:
    range_ = case.range
    polarity = case.polarity if range_.voltage_type.has_polarity else None
    return Demand(
        range_.voltage_type,
        tuple(voltages),
        polarity,
        range_.epoch,
        range_.t2_max,
        nominal=case.nominal,
    )


def calibrating(case: RangeCase, provider: PlanSubject) -> Resources | None:
    tops = {other.range.highest for other in _cases(provider, case.range.voltage_type)}
    for reach in sorted(tops, reverse=True) if is_standard(provider) else ():
        levels = levels_of(case, reach)[0] if can_calibrate(case, reach) else ()
        if levels and (use := use_of(provider, demand_of(case, levels))):
            return Resources(WorkMethod.COMPARISON, (use,), reach)
    return None


def calibrating_at_its_frequency(case: RangeCase, provider: PlanSubject) -> Resources | None:
    """At another frequency the budget would need a further contribution (5.2.1.1)."""
    own, others = case.range.frequency, _cases(provider, case.range.voltage_type)
    bands = [other.range.frequency for other in others]
    if own and not all(band is None or overlap(band, own) for band in bands):
        return None
    return calibrating(case, provider)


def comparing(
    case: RangeCase, provider: PlanSubject, level: float | None = None
) -> Resources | None:
    for other in _cases(provider, case.range.voltage_type):
        lowest = max(case.range.lowest, other.range.lowest)
        highest = min(case.range.highest, other.range.highest)
        chosen = level if level and lowest <= level <= highest else (lowest + highest) / 2
        demand = Demand(case.range.voltage_type, (chosen,))
        if lowest <= highest and (use := use_of(provider, demand)):
            return Resources(WorkMethod.COMPARISON, (use,))
    return None


def is_independent(case: RangeCase, provider: PlanSubject) -> bool:
    own = set(case.configuration.devices)
    parts = {part for other in _cases(provider) for part in other.configuration.ids}
    return provider.id != case.system.id and not own & parts


def checking_components(case: RangeCase, provider: PlanSubject) -> Resources | None:
    limits = case.rules.limits(calibrator_uncertainty)
    if not isinstance(provider.record, Component):
        return None
    uncertainty = case.certified_uncertainty(provider.record, case.day) or 0
    use = use_of(provider, Demand(case.range.voltage_type))
    if use is None or not all(at_most(uncertainty, limit.value) for limit in limits):
        return None
    return Resources(WorkMethod.COMPONENTS, (use,))

"""Finds the ranges that serve a need for a test voltage."""

from collections.abc import Iterator, Sequence
from datetime import date
from functools import cached_property
from itertools import groupby, product

from compliance.assessment.assessment import Assessment
from compliance.metrology.limits import at_least, less_than
from compliance.metrology.quantities import percent, seconds
from compliance.prequalification.accreditation import least_reportable
from compliance.prequalification.awaited_drift import drift_not_shown, with_awaited_drift
from compliance.prequalification.chain_review import ChainReview
from compliance.prequalification.choice import rank
from compliance.prequalification.dossier import Dossier
from compliance.prequalification.forecast import RangeForecast
from compliance.prequalification.margins import against, range_margins, uncertainty_margins, unmet
from compliance.prequalification.range_objections import range_objections, unavailable
from compliance.prequalification.results import Margin, Offer, Remark, Severity, in_order, lack
from compliance.records.requirements import Requirements, VoltageNeed, Window
from compliance.records.sections.record import Polarity
from compliance.records.sections.time_parameters import Parameter
from compliance.standards.iec60060_2.standard import IEC_60060_2

Point = tuple[float, Polarity]
"""One level in one polarity."""


class _Candidate:
    """One range in one polarity, held against a need."""

    def __init__(
        self, dossier: Dossier, forecast: RangeForecast, need: VoltageNeed, least: float
    ) -> None:
        self.dossier = dossier
        self.forecast = forecast
        self.need = need
        self.least = least

    def _uncertainties(self, forecast: RangeForecast, day: date) -> list[Margin]:
        case = forecast.tested(day) if forecast.is_available else None
        pack = forecast.assessment.rulebook[IEC_60060_2]
        margin, *times = uncertainty_margins(self.need, case, pack, self.least)
        if case and (least := self._awaited(margin.needed)) is not None:
            margin = margin._replace(offered=None, so_far=max(least, self.least) or None)
        return [margin, *times]

    def _awaited(self, allowed: float) -> float | None:
        case = self.forecast.tested(self.forecast.first_day)
        return with_awaited_drift(case, self.dossier, allowed)

    @cached_property
    def uncertainties(self) -> list[Margin]:
        return self._uncertainties(self.forecast, self.forecast.last_day)

    def _uncertainty_remarks(self) -> Iterator[Remark]:
        forecast, name = self.forecast, self.forecast.system.id
        case = forecast.tested(forecast.first_day)
        source = case.test.source if case else forecast.range.source
        at_first = self._uncertainties(forecast, forecast.first_day)
        for index, (first, last) in enumerate(zip(at_first, self.uncertainties, strict=True)):
            words = self.need.voltage_type.words
            if first.is_missed:
                text = against(first)
                if first.so_far == self.least:
                    text += " That is the best that the supplier is accredited for."
                action = f"Offer a smaller uncertainty for {words}."
                yield Remark(Severity.SHORTFALL, name, text, action, source)
            elif case and index == 0 and self._awaited(first.needed) is not None:
                if self._awaited(case.uncertainty_limit) is None:  # Else a finding says so.
                    yield drift_not_shown(case)
            elif first.offered is None:
                if not forecast.faults(forecast.first_day):  # They say what the budget lacks.
                    action = f"Send the evidence of its {first.quantity} for {words}."
                    yield lack(name, against(first), action, source)
            elif not last.is_met:

                def fails(day: date, index: int = index) -> bool:
                    return not self._uncertainties(forecast, day)[index].is_met

                text = f"Its drift grows with time. On {forecast.last_day}: {against(last)}"
                action = f"Make the performance test of {name}, and send its record."
                due = forecast.last_day_before(fails)
                yield Remark(Severity.CONDITION, name, text, action, source, due)
        last_case = forecast.tested(forecast.last_day)
        own = last_case.uncertainty if last_case else None
        if case and case.uncertainty and own and less_than(own, self.least):
            text = f"The records give a U_M of {percent(case.uncertainty)}. The supplier is"
            text += f" accredited for no better than {percent(self.least)}, which is taken instead."
            action = f"Say which uncertainty the test reports will state for {name}."
            yield Remark(Severity.QUESTION, name, text, action, source)

    @cached_property
    def _objections(self) -> list[Remark]:
        if not (forecast := self.forecast).is_available:
            return [unavailable(forecast)]
        objections = range_objections(forecast, self.dossier, self.uncertainties[0].needed)
        return [*objections, *self._uncertainty_remarks(), *self._uncalibrated_tail()]

    def _uncalibrated_tail(self) -> Iterator[Remark]:
        """The standard only advises that T2 be calibrated as far as a range is said to reach."""
        forecast, needed = self.forecast, self.need.t2_max
        case, name = forecast.tested(forecast.first_day), forecast.system.id
        if not (case and needed and at_least(forecast.range.t2_max or 0, needed)):
            return
        for entry in (e for e in case.test.time_parameters if e.parameter is Parameter.T2):
            times = [*entry.calibrated_at, *(point.reference for point in entry.points)]
            reach = max(times, default=needed) * (1 + forecast.assessment.performance.nominal.time)
            if not at_least(reach, needed):
                text = f"Its T2 was calibrated only up to {seconds(max(times))}, and the order"
                action = f"Have T2 of {name} calibrated that far, and send the certificate."
                text += f" needs {seconds(needed)}."
                yield Remark(Severity.CONDITION, name, text, action, entry.source)

    def _objections_by(self, assessment: Assessment) -> list[Remark]:
        own = self.forecast
        if assessment is own.assessment:
            return self._objections
        result = next(each for each in assessment.systems if each.id == own.system.id)
        range_ = next(each for each in result.system.ranges if each.id == own.range.id)
        forecast = RangeForecast(assessment, result, range_, own.polarity, own.window)
        return _Candidate(self.dossier, forecast, self.need, self.least)._objections

    @cached_property
    def remarks(self) -> tuple[Remark, ...]:
        """The remarks that hold at every level."""
        forecast, remarks = self.forecast, [*self._objections]
        if forecast.is_available and (case := forecast.tested(forecast.first_day)):
            links = (*case.links, *(case.state.counted.links if case.state.counted else ()))
            review = ChainReview(self.dossier, forecast.system.id, links, case)
            remarks += review.remarks()
            remarks += self.dossier.claims.weighed(review.ids, self._objections_by)
        return in_order(remarks)

    def offer(self, points: Sequence[Point]) -> Offer:
        system, range_, polarity = self.forecast.system, self.forecast.range, self.forecast.polarity
        margins = [*range_margins(self.need, system, range_, [level for level, _ in points])]
        action = f"Offer a system whose approved range covers the need '{self.need.id}'."
        remarks = list(unmet(margins, system.id, action, range_.source))
        if unserved := {side for _, side in points if not polarity.serves(side)}:
            text = f"It is not approved for {min(unserved)} polarity."
            remarks.append(Remark(Severity.SHORTFALL, system.id, text, action, range_.source))
        uncertainty, *times = self.uncertainties
        return Offer(
            system.id,
            range_.source,
            uncertainty,
            (*times, *margins),
            (*remarks, *self.remarks),
            range_.id,
            None if polarity is range_.polarities else polarity,
        )


def _forecasts(
    assessment: Assessment, need: VoltageNeed, window: Window
) -> Iterator[RangeForecast]:
    for result in assessment.systems:
        for range_ in result.system.ranges:
            if range_.voltage_type is need.voltage_type:
                for case in assessment.cases_of(result.system, range_):
                    yield RangeForecast(assessment, result, range_, case.polarity, window)


def _shared_out(points: Sequence[Point], candidates: Sequence[_Candidate]) -> tuple[Offer, ...]:
    """Each point goes to the candidate that serves it best."""
    shares: dict[_Candidate, list[Point]] = {}
    for point in points:
        fitting = [each for each in candidates if each.forecast.polarity.serves(point[1])]
        best = min(fitting or candidates, key=lambda each: rank([each.offer([point])]))
        shares.setdefault(best, []).append(point)
    return tuple(candidate.offer(share) for candidate, share in shares.items())


def voltage_offers(dossier: Dossier, need: VoltageNeed, order: Requirements) -> tuple[Offer, ...]:
    """One range if one will do; else those of one system; else those of several."""
    least = least_reportable(dossier.lab.lab, need, dossier.on, order.window)
    least = least if order.accreditation_required else 0
    if not (forecasts := list(_forecasts(dossier.assessment, need, order.window))):
        return ()
    # What is out of service is named only if there is nothing else.
    forecasts = [forecast for forecast in forecasts if forecast.is_available] or forecasts
    every = [_Candidate(dossier, forecast, need, least) for forecast in forecasts]
    by_system = [list(group) for _, group in groupby(every, lambda each: each.forecast.system.id)]
    groups = [*([each] for each in every), *by_system, every]
    sides = need.polarity.each if need.voltage_type.has_polarity else (Polarity.BOTH,)
    points = list(product(sorted(set(need.levels)), sides))
    return min((_shared_out(points, group) for group in groups), key=rank)

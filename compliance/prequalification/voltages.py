"""Finds the ranges that serve a need for a test voltage."""

from collections.abc import Iterator, Sequence
from datetime import date
from functools import cached_property
from itertools import groupby, product

from compliance.assessment.assessment import Assessment
from compliance.engine.findings import Status
from compliance.metrology.quantities import percent
from compliance.prequalification.accreditation import least_reportable
from compliance.prequalification.chain_review import ChainReview, weighed
from compliance.prequalification.choice import rank
from compliance.prequalification.dossier import Dossier
from compliance.prequalification.forecast import RangeForecast
from compliance.prequalification.margins import against, range_margins, uncertainty_margins
from compliance.prequalification.range_objections import range_objections, unavailable
from compliance.prequalification.results import Margin, Offer, Remark, Severity, in_order
from compliance.records.requirements import Requirements, VoltageNeed, Window
from compliance.records.sections.record import Polarity
from compliance.standards.comparisons.standard import COMPARISONS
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
        return uncertainty_margins(
            self.need, case, forecast.assessment.rulebook[IEC_60060_2], self.least
        )

    @cached_property
    def uncertainties(self) -> list[Margin]:
        return self._uncertainties(self.forecast, self.forecast.last_day)

    def _uncertainty_remarks(self) -> Iterator[Remark]:
        forecast, name = self.forecast, self.forecast.system.id
        case = forecast.tested(forecast.first_day)
        source = case.test.source if case else forecast.range.source
        at_first = self._uncertainties(forecast, forecast.first_day)
        for index, (first, last) in enumerate(zip(at_first, self.uncertainties, strict=True)):
            if first.offered is None and forecast.faults(forecast.first_day):
                continue  # Those findings say what the budget lacks.
            if not first.is_met:
                text = against(first)
                if first.offered == self.least:
                    text += " That is the best that the supplier is accredited for."
                what = "a smaller" if first.offered else "the evidence of its"
                action = f"Offer {what} uncertainty for {self.need.voltage_type.words}."
                yield Remark(Severity.SHORTFALL, name, text, action, source)
            elif not last.is_met:

                def fails(day: date, index: int = index) -> bool:
                    return not self._uncertainties(forecast, day)[index].is_met

                text = f"Its drift grows with time. On {forecast.last_day}: {against(last)}"
                action = f"Make the performance test of {name}, and send its record."
                due = forecast.last_day_before(fails)
                yield Remark(Severity.CONDITION, name, text, action, source, due)
        if case and case.uncertainty and self.uncertainties[0].offered == self.least:
            text = f"The records give a U_M of {percent(case.uncertainty)}. The supplier is"
            text += f" accredited for no better than {percent(self.least)}, which is taken instead."
            action = f"Say which uncertainty the test reports will state for {name}."
            yield Remark(Severity.QUESTION, name, text, action, source)

    def _without_claims(self) -> str:
        """How the need fails if nothing that the dossier merely asserts is believed."""
        if (assessment := self.dossier.without_claims) is None:
            return "The records cannot be judged."
        own = self.forecast
        result = next(each for each in assessment.systems if each.id == own.system.id)
        forecast = RangeForecast(assessment, result, own.range, own.polarity, own.window)
        if not forecast.is_available:
            return unavailable(forecast).text
        for day in (forecast.first_day, forecast.last_day):
            known = {finding.rule for finding in own.faults(day)}
            if fault := next((f for f in forecast.faults(day) if f.rule not in known), None):
                return fault.message
        compared = assessment.rulebook[COMPARISONS].rules
        for finding in forecast.findings:
            is_new = finding.rule in compared and finding not in own.findings
            if is_new and finding.status is Status.ADVISORY:
                return finding.message
        met = {margin.quantity for margin in self.uncertainties if margin.is_met}
        margins = self._uncertainties(forecast, forecast.last_day)
        return next((against(m) for m in margins if m.quantity in met and not m.is_met), "")

    @cached_property
    def remarks(self) -> tuple[Remark, ...]:
        """The remarks that hold at every level."""
        forecast = self.forecast
        if not forecast.is_available:
            return (unavailable(forecast),)
        remarks = [*self._uncertainty_remarks(), *range_objections(forecast, self.dossier)]
        if case := forecast.tested(forecast.first_day):
            links = (*case.links, *(case.state.counted.links if case.state.counted else ()))
            review = ChainReview(self.dossier, forecast.system.id, links, case)
            remarks += review.remarks()
            if claims := review.claims:
                remarks += weighed(claims, self._without_claims())
        return in_order(remarks)

    def offer(self, points: Sequence[Point]) -> Offer:
        system, range_, polarity = self.forecast.system, self.forecast.range, self.forecast.polarity
        margins = [*range_margins(self.need, system, range_, [level for level, _ in points])]
        misses = [against(margin) for margin in margins if not margin.is_met]
        if unserved := {side for _, side in points if not polarity.serves(side)}:
            misses.append(f"It is not approved for {min(unserved)} polarity.")
        action = f"Offer a system whose approved range covers the need '{self.need.id}'."
        remarks = [Remark(Severity.SHORTFALL, system.id, m, action, range_.source) for m in misses]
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

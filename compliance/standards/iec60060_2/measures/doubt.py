"""Calibrations and checks that were made with something that failed its own next check."""

from collections.abc import Iterator
from datetime import date

from compliance.engine.measures import measure
from compliance.engine.observations import Observation, broken, met
from compliance.standards.iec60060_2.cases import RangeCase
from compliance.standards.iec60060_2.doubts import doubts_on
from compliance.standards.iec60060_2.roles import Scope
from compliance.standards.iec60060_2.uses import STILL, uses_of_range
from compliance.traceability.links import upwards


def _in_doubt(case: RangeCase, providers: list[str]) -> Iterator[Observation]:
    evaluator = case.evaluator
    doubts = [d for name in providers for d in doubts_on(evaluator, name, case.moment)]
    if not doubts:
        return  # Which spares judging the links of all past tests.
    timeline = evaluator.timeline(case.system, case.range, case.polarity)
    for use in uses_of_range(evaluator, case.range, timeline, case.moment):
        for link in upwards([use.link]):
            for doubt in (each for each in doubts if each.touches(link)):
                way = "" if link is use.link else f", through {use.link.provider},"
                text = f"The {use.purpose.words} of {use.start.day} is in doubt: it relied{way} on"
                text += f" {doubt.subject}, which {doubt.cause}."
                if use.end not in (STILL, use.start):
                    text += f" It was in force until {use.end.day}."
                yield broken(text, use.link.source)._replace(evidence=(doubt.source,))


@measure(Scope.RANGE)
def providers_not_in_doubt(case: RangeCase) -> list[Observation]:
    providers = [
        name for name in case.evaluator.providers(case.system.id) if name != case.system.id
    ]
    if not providers or case.state.test is None:
        return []
    text = "No later failure of a reference or calibrator puts a calibration or check in doubt."
    return list(dict.fromkeys(_in_doubt(case, providers))) or [met(text, case.system.source)]


@measure(Scope.RANGE)
def sound_as_found(case: RangeCase) -> Iterator[Observation]:
    """What was measured before an adjustment is in doubt, until the next test has been made."""
    since = case.state.tests[-2].date if case.state.tests[1:] else date.min
    for name in case.subjects:
        for doubt in doubts_on(case.evaluator, name, case.moment):
            is_own = not doubt.ranges or case.range.id in doubt.ranges
            if doubt.is_as_found and is_own and doubt.last > since:
                text = f"{name} {doubt.cause}. What was measured between those days is in doubt."
                yield broken(text, doubt.source)

"""Which results of a laboratory's comparisons bear on which of its systems."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from datetime import date

from compliance.evaluation.comparisons.analysis import Point, analyse, point_key
from compliance.evaluation.findings import Finding
from compliance.evaluation.rulebook.packs import Pack
from compliance.evaluation.rulebook.registry import Scope
from compliance.metrology.comparison import Equivalence
from compliance.records.laboratory import Laboratory
from compliance.records.problems import InputError, Problem
from compliance.records.sections.comparisons import Comparison
from compliance.traceability.links import Link, upwards


@dataclass(frozen=True, eq=False)
class OwnResult:
    """The laboratory's result at one point of a comparison."""

    record: Comparison
    day: date
    point: Point
    equivalence: Equivalence


@dataclass(frozen=True)
class ComparisonCase:
    result: OwnResult
    use: Link | None = None
    """For a system further down the chain: the calibration made with the compared system."""


class OwnResults:
    def __init__(self, lab: Laboratory, on: date, pack: Pack) -> None:
        self._rules = pack.of_scope(Scope.COMPARISON)
        self._series: dict[str, dict[tuple[str | None, str], list[OwnResult]]] = {}
        problems: list[Problem] = []
        for record in lab.records.comparisons:
            try:
                points = analyse(record, settings=lab.records.settings).points
            except InputError as error:
                problems += error.problems
                continue
            if record.system and record.date and record.date <= on:
                series = self._series.setdefault(record.system, {})
                for point in points:
                    for each in point.consensus.equivalences:
                        if record.is_own(each.result.name):
                            result = OwnResult(record, record.date, point, each)
                            key = record.range, point_key(point.name)
                            series.setdefault(key, []).append(result)
        if problems:
            raise InputError(problems)

    def _around(self, system: str, day: date) -> Iterator[OwnResult]:
        """For each range and point: the last results by `day`, and the first ones after it."""
        for results in self._series.get(system, {}).values():
            before = max((r.day for r in results if r.day <= day), default=None)
            after = min((r.day for r in results if r.day > day), default=None)
            yield from (result for result in results if result.day in (before, after))

    def _apply(self, case: ComparisonCase, subject: str, range_id: str | None) -> Iterator[Finding]:
        for rule in self._rules:
            yield from rule.apply(case, subject, range_id)

    def of_system(self, system: str) -> Iterator[Finding]:
        for result in self._around(system, date.max):
            yield from self._apply(ComparisonCase(result), system, result.record.range)

    def handed_down(self, system: str, range_id: str, links: Iterable[Link]) -> Iterator[Finding]:
        """What the comparisons of every system above `links` say of a range that stands on them."""
        for link in upwards(links) if self._series else ():
            ranges = {None, *(used.range.id for used in link.used)}
            for result in self._around(link.provider, link.day):
                if result.record.range in ranges:
                    yield from self._apply(ComparisonCase(result, link), system, range_id)

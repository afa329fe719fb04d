"""Which results of a laboratory's comparisons bear on which of its systems."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from datetime import date
from enum import StrEnum
from itertools import groupby

from compliance.engine.findings import Finding
from compliance.engine.packs import Pack
from compliance.metrology.comparison import Equivalence
from compliance.records.laboratory import Laboratory
from compliance.records.problems import InputError, Problem
from compliance.records.sections.comparisons import Comparison
from compliance.standards.comparisons.analysis import ComparisonPoint, analyse, point_key
from compliance.traceability.links import Link, upwards


class ComparisonScope(StrEnum):
    RESULT = "comparison"
    """The laboratory's result at one point of a comparison with others."""


@dataclass(frozen=True, eq=False)
class OwnResult:
    """The laboratory's result at one point of a comparison."""

    record: Comparison
    day: date
    point: ComparisonPoint
    equivalence: Equivalence


@dataclass(frozen=True)
class ComparisonCase:
    result: OwnResult
    use: Link | None = None
    """For a system further down the chain: the calibration made with the compared system."""


class OwnResults:
    def __init__(self, lab: Laboratory, on: date, pack: Pack) -> None:
        self._rules = pack.select().rules
        self._series: dict[str, dict[tuple[str | None, str], list[OwnResult]]] = {}
        problems: list[Problem] = []
        for record in lab.records.comparisons:
            try:
                points = analyse(record, settings=lab.records.settings).points
            except InputError as error:
                problems += error.problems
                continue
            # A reference laboratory agrees with itself, which shows nothing.
            if record.reference and record.is_own(record.reference):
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

    def findings_on(self, system: str, links: Iterable[Link]) -> list[Finding]:
        """What its own comparisons say of a system, and those of each system above its `links`."""
        found: list[Finding] = []
        for result in self._around(system, date.max):
            found += self._apply(ComparisonCase(result), system, result.record.range)
        for range_id, own in groupby(links if self._series else (), lambda link: link.range):
            for link in upwards(own):
                ranges = {None, *(used.range.id for used in link.used)}
                for result in self._around(link.provider, link.day):
                    if result.record.range in ranges:
                        found += self._apply(ComparisonCase(result, link), system, range_id)
        return list(dict.fromkeys(found))

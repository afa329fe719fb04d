"""A comparison's results, grouped by point and analysed."""

import math
import re
from collections.abc import Iterator
from dataclasses import dataclass
from enum import StrEnum

from compliance.metrology.comparison import (
    COVERAGE_FACTOR,
    Consensus,
    ParticipantResult,
    against_laboratory,
    dersimonian_laird,
    weighted_mean,
)
from compliance.metrology.limits import at_most
from compliance.metrology.quantities import Dimension
from compliance.records.problems import InputError, Problem, suggestion, unusable
from compliance.records.schema import Settings
from compliance.records.sections.comparisons import Comparison, ComparisonResult, read_results
from compliance.standards.comparisons.certificates import StandardOnTheDay, on_the_day

_LEVEL = re.compile(r"([-+]?\d+(?:\.\d+)?)(k?)([va])(.*)")


def point_key(name: str) -> str:
    """One spelling for `1 kV`, `1KV`, `+1.0 kV` and `1000 V`, lest a point fall into two."""
    folded = "".join(name.casefold().split())
    if (level := _LEVEL.fullmatch(folded)) is None:
        return folded
    return f"{float(level[1]) * (1000 if level[2] else 1):.12g}{level[3]}{level[4]}"


class ConsensusMethod(StrEnum):
    WEIGHTED_MEAN = "weighted_mean"
    DERSIMONIAN_LAIRD = "dersimonian_laird"


@dataclass(frozen=True)
class ComparisonPoint:
    name: str
    unit: str
    """That of the point's first result, in which all its figures are given."""
    method: ConsensusMethod
    consensus: Consensus

    @property
    def has_reference(self) -> bool:
        """False where the weighted mean found no consistent results to stand on."""
        excludes = self.method is ConsensusMethod.WEIGHTED_MEAN and not self.consensus.reference
        return not excludes or self.consensus.consistent

    @property
    def is_weak(self) -> bool:
        """Whether the reference value stands on no more than half of the results."""
        return 2 * len(self.consensus.excluded) >= len(self.consensus.equivalences)

    @property
    def remarks(self) -> tuple[str, ...]:
        return tuple(self._remarks())

    @property
    def best_excluded(self) -> str | None:
        """The participant with the smallest uncertainty, if its result was excluded."""
        results = self.consensus.equivalences
        best_kept = min(each.result.uncertainty for each in results if each.included)
        best = min(results, key=lambda each: each.result.uncertainty).result
        return None if at_most(best_kept, best.uncertainty) else best.name

    def _remarks(self) -> Iterator[str]:
        consensus, count = self.consensus, len(self.consensus.equivalences)
        if count == 2 and not consensus.reference:
            yield (
                "With two participants E_n tests only their difference: "
                "it cannot show which of them is right."
            )
        if not self.has_reference:
            cause = "The two disagree" if count == 2 else "Exclusion finds no consistent subset"
            yield (
                f"{cause}, so the mean of all results is shown, and it is no valid reference "
                "value. Look for the cause, or use --method dersimonian-laird."
            )
        if self.is_weak:
            yield "Half or more of the results are excluded, so the reference value is weak."
        if best := self.best_excluded:
            yield (
                f"{best} is excluded although it has the smallest uncertainty. The others may "
                "share a bias. If it is the reference laboratory, name it with --reference."
            )
        if consensus.tied:
            yield (
                f"{', '.join(consensus.tied)} lay exactly as far out as an excluded result. "
                "The choice between them was alphabetical."
            )
        if consensus.dark_uncertainty:
            yield (
                "The results scatter more than their uncertainties explain. The excess, τ, is "
                "added to each, so a small E_n here does not confirm a claimed uncertainty."
            )


@dataclass(frozen=True)
class Analysis:
    record: Comparison
    standards: tuple[StandardOnTheDay, ...]
    points: tuple[ComparisonPoint, ...]


def _standard_uncertainty(row: ComparisonResult, standards: tuple[StandardOnTheDay, ...]) -> float:
    """In the own unit of the value's dimension."""
    # Per cent beside a value that is itself relative is a difference, not a share of it.
    whole = 1.0 if row.value.dimension is Dimension.RATIO else abs(row.value.value)
    size = row.uncertainty or row.standard_uncertainty or row.type_a
    assert size is not None
    uncertainty = size.value * (whole if size.dimension is Dimension.RATIO else 1.0)
    uncertainty /= 1.0 if row.standard_uncertainty else row.k
    if uncertainty == 0:
        raise unusable(row.source, "A share of a value of zero is no uncertainty.")
    if row.type_a is None:
        return uncertainty
    for standard in standards:
        if standard.participant.casefold() == row.participant.casefold():
            return math.hypot(uncertainty, whole * standard.uncertainty / COVERAGE_FACTOR)
    cause = f"`type_a` needs the certificates of '{row.participant}' under `standards`."
    raise unusable(row.source, cause)


def _problems(rows: list[ComparisonResult], has_points: bool) -> Iterator[Problem]:
    first, seen = rows[0], set()
    if has_points and not first.point:
        yield Problem(first.source, "'point' is required here, since other results have one.")
    elif len(rows) < 2:
        where = f" at '{first.point}'" if first.point else ""
        yield Problem(first.source, f"This is the only result{where}: a comparison needs two.")
    for row in rows:
        if row.participant.casefold() in seen:
            yield Problem(row.source, f"'{row.participant}' has a result at this point already.")
        seen.add(row.participant.casefold())
        if row.value.dimension is not first.value.dimension:
            own, other = (each.value.unit or "no unit" for each in (row, first))
            cause = f"The value ({own}) is not of the same kind as the point's first ({other})."
            yield Problem(row.source, cause)


def _point(
    rows: list[ComparisonResult],
    standards: tuple[StandardOnTheDay, ...],
    method: ConsensusMethod,
    reference: str | None,
) -> ComparisonPoint:
    unit, size = rows[0].value.unit, rows[0].value.unit_size
    results = [
        ParticipantResult(
            row.participant, row.value.value / size, _standard_uncertainty(row, standards) / size
        )
        for row in rows
    ]
    if reference is not None:
        names = [result.name for result in results]
        for result in results:
            if result.name.casefold() == reference.strip().casefold():
                return ComparisonPoint(
                    rows[0].point, unit, method, against_laboratory(results, result)
                )
        where = f" at '{rows[0].point}'" if rows[0].point else ""
        cause = f"The reference laboratory '{reference}' has no result{where}."
        raise unusable(rows[0].source, cause + suggestion(reference, names))
    estimator = weighted_mean if method is ConsensusMethod.WEIGHTED_MEAN else dersimonian_laird
    return ComparisonPoint(rows[0].point, unit, method, estimator(results))


def analyse(
    record: Comparison,
    method: ConsensusMethod = ConsensusMethod.WEIGHTED_MEAN,
    settings: Settings | None = None,
    reference: str | None = None,
) -> Analysis:
    """The analysis of `record`, or an InputError. `settings` are for its file of results.

    The result of the laboratory `reference` takes the place of the mean that `method` would find.
    That of the record's own reference laboratory takes the place of the weighted mean.
    """
    if reference is None and method is ConsensusMethod.WEIGHTED_MEAN:
        reference = record.reference
    day = record.date
    standards = tuple(on_the_day(each, record, day) for each in record.standards) if day else ()
    rows = read_results(record.file.path, record.file.name, settings) if record.file else None
    by_point: dict[str, list[ComparisonResult]] = {}
    for row in rows or record.results:
        by_point.setdefault(point_key(row.point), []).append(row)
    problems = [
        problem for group in by_point.values() for problem in _problems(group, len(by_point) > 1)
    ]
    names = {row.participant for group in by_point.values() for row in group}
    if record.participant and not any(map(record.is_own, names)):
        cause = f"participant: '{record.participant}' has no result."
        problems.append(Problem(record.source, cause + suggestion(record.participant, names)))
    if problems:
        raise InputError(problems)
    points = tuple(_point(group, standards, method, reference) for group in by_point.values())
    return Analysis(record, standards, points)

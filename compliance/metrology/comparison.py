"""The reference value of a comparison, and each result's degree of equivalence with it.

The weighted mean follows EURAMET.EM-S46, 6.3. An uncertainty is standard unless named expanded.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from compliance.metrology.limits import at_least, at_most, same

COVERAGE_FACTOR = 2.0
SIGNIFICANCE = 0.05
"""Results are consistent unless a χ² as large as theirs is less probable than this (step 3)."""


class ParticipantResult(NamedTuple):
    name: str
    value: float
    uncertainty: float


@dataclass(frozen=True)
class Equivalence:
    """One result against the reference value."""

    result: ParticipantResult
    included: bool
    deviation: float
    deviation_uncertainty: float

    @property
    def expanded_uncertainty(self) -> float:
        return COVERAGE_FACTOR * self.result.uncertainty

    @property
    def expanded_deviation_uncertainty(self) -> float:
        return COVERAGE_FACTOR * self.deviation_uncertainty

    @property
    def en(self) -> float:
        """Zero for a reference laboratory, whose deviation from itself has no uncertainty."""
        return self.deviation and self.deviation / self.expanded_deviation_uncertainty

    @property
    def agrees(self) -> bool:
        """Whether the deviation lies within its own expanded uncertainty."""
        return at_most(abs(self.deviation), self.expanded_deviation_uncertainty)


@dataclass(frozen=True)
class Consensus:
    value: float
    uncertainty: float
    chi_squared: float
    """Of the included results about their weighted mean, with their own uncertainties."""
    equivalences: tuple[Equivalence, ...]
    excluded: tuple[str, ...] = ()
    """In the order of their exclusion."""
    tied: tuple[str, ...] = ()
    """Results that were kept though they lay exactly as far out as one that was excluded."""
    dark_uncertainty: float = 0.0
    """The spread τ between laboratories that their own uncertainties do not explain."""
    reference: str | None = None
    """The laboratory whose result is the reference value, if that is no mean."""

    @property
    def expanded_uncertainty(self) -> float:
        return COVERAGE_FACTOR * self.uncertainty

    @property
    def dof(self) -> int:
        return len(self.equivalences) - len(self.excluded) - 1

    @property
    def probability(self) -> float:
        from scipy.special import chdtrc

        return float(chdtrc(self.dof, self.chi_squared))

    @property
    def consistent(self) -> bool:
        return at_least(self.probability, SIGNIFICANCE)


def _consensus(
    results: Sequence[ParticipantResult], excluded: tuple[str, ...] = (), dark: float = 0.0
) -> Consensus:
    """Steps 1, 2, 4 and 5 for one choice of results, with `dark` added to each uncertainty."""
    if len(results) - len(excluded) < 2:
        raise ValueError("a comparison needs the results of two participants or more")
    variances = [result.uncertainty**2 + dark**2 for result in results]
    weights = [
        0.0 if r.name in excluded else 1 / v for r, v in zip(results, variances, strict=True)
    ]
    total = math.fsum(weights)
    # Offsets from the best result, and the sum of the other weights below, keep their digits
    # where one participant is far better than the rest.
    origin = results[weights.index(max(weights))].value
    offsets = [result.value - origin for result in results]
    mean = math.fsum(w * offset for w, offset in zip(weights, offsets, strict=True)) / total
    equivalences = []
    for result, variance, weight, offset in zip(results, variances, weights, offsets, strict=True):
        # u²(e) − u²(y) for a result that is part of the mean, u²(e) + u²(y) for one that is not.
        spread = (
            variance * math.fsum([*weights, -weight]) / total if weight else variance + 1 / total
        )
        equivalences.append(Equivalence(result, weight > 0, offset - mean, math.sqrt(spread)))
    chi_squared = math.fsum(w * e.deviation**2 for w, e in zip(weights, equivalences, strict=True))
    return Consensus(origin + mean, total**-0.5, chi_squared, tuple(equivalences), excluded)


def weighted_mean(results: Sequence[ParticipantResult]) -> Consensus:
    """The weighted mean, without the worst results in turn until the rest are consistent.

    Of two results that disagree neither can be blamed. If exclusion comes down to such a pair,
    nothing is excluded, and the consensus of all results says that it is not `consistent`.
    """
    current = everyone = _consensus(results)
    tied: set[str] = set()
    while not current.consistent:
        if current.dof == 1:
            return everyone
        included = [each for each in current.equivalences if each.included]
        largest = max(abs(each.en) for each in included)
        worst, *others = sorted(e.result.name for e in included if same(abs(e.en), largest))
        tied.update(others)
        current = _consensus(results, (*current.excluded, worst))
    return replace(current, tied=tuple(sorted(tied.difference(current.excluded))))


def against_laboratory(
    results: Sequence[ParticipantResult], reference: ParticipantResult
) -> Consensus:
    """One of `results` as the reference value, and the others as independent of it (ISO 13528)."""
    equivalences = tuple(
        Equivalence(
            result,
            included=True,
            deviation=result.value - reference.value,
            deviation_uncertainty=(
                0.0
                if result is reference
                else math.hypot(result.uncertainty, reference.uncertainty)
            ),
        )
        for result in results
    )
    chi_squared = _consensus(results).chi_squared
    return Consensus(
        reference.value, reference.uncertainty, chi_squared, equivalences, reference=reference.name
    )


def dersimonian_laird(results: Sequence[ParticipantResult]) -> Consensus:
    """The random-effects mean of all results, with τ² by the method of moments."""
    fixed = _consensus(results)
    # Σw − Σw²/Σw, as Σ w²·(u² − u²(y)).
    scale = math.fsum(
        (each.deviation_uncertainty / each.result.uncertainty**2) ** 2
        for each in fixed.equivalences
    )
    dark = math.sqrt(max(0.0, (fixed.chi_squared - fixed.dof) / scale))
    random = _consensus(results, dark=dark)
    return replace(random, chi_squared=fixed.chi_squared, dark_uncertainty=dark)

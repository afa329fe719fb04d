"""An uncertainty budget from a model equation and its inputs (IEC 60060-2, A.6 to A.9)."""

import math
from collections.abc import Sequence
from enum import StrEnum
from typing import NamedTuple

from compliance.metrology import annex_h
from compliance.metrology.combination import (
    COVERAGE_PROBABILITY,
    coverage_factor,
    effective_dof,
    student_cdf,
)
from compliance.metrology.correlations import Group
from compliance.metrology.distributions import Distribution
from compliance.metrology.equation import Equation

# Beyond this, a contribution's square would overflow.
_LARGEST = 1e150


class Method(StrEnum):
    ANNEX_A = "annex_a"
    ANNEX_H = "annex_h"


class Evaluation(StrEnum):
    TYPE_A = "A"
    POOLED = "A, pooled"
    TYPE_B = "B"


class Input(NamedTuple):
    name: str
    value: float
    standard_uncertainty: float
    dof: float = math.inf
    distribution: Distribution = Distribution.NORMAL
    evaluation: Evaluation = Evaluation.TYPE_B
    beta: float = 0.0
    """A trapezoid's top over its base."""


class Line(NamedTuple):
    """A row of Table A.2."""

    input: Input
    sensitivity: float
    contribution: float
    share: float
    """Of the variance, with half of each covariance. Shares add up to 1, and may be negative."""


class Budget(NamedTuple):
    equation: Equation
    groups: Sequence[Group]
    lines: tuple[Line, ...]
    value: float
    standard_uncertainty: float
    dof: float
    k: float
    probability: float = COVERAGE_PROBABILITY
    by_type: annex_h.Expanded | None = None
    """U_A and U_B, when the method is Annex H."""

    @property
    def expanded_uncertainty(self) -> float:
        return self.k * self.standard_uncertainty  # (A.12)


def propagate(equation: Equation, inputs: Sequence[Input], groups: Sequence[Group] = ()) -> Budget:
    """The budget by Annex A; `inputs` are in the order of the equation's names.

    Welch–Satterthwaite holds for independent terms only. So each correlated group enters it as
    one term, with the fewest degrees of freedom among its members.
    """
    value, sensitivities = equation.evaluate([item.value for item in inputs])
    contributions = []
    for item, sensitivity in zip(inputs, sensitivities, strict=True):
        contribution = (
            item.standard_uncertainty and sensitivity * item.standard_uncertainty
        )  # (A.8)
        if not abs(contribution) < _LARGEST:
            raise ValueError(f"the model has no finite sensitivity to {item.name} at these values")
        contributions.append(contribution)

    variances = [contribution * contribution for contribution in contributions]  # (A.10)
    terms = {at: (contributions[at], item.dof) for at, item in enumerate(inputs)}
    for members, matrix in groups:
        for at, row in zip(members, matrix, strict=True):
            partners = (r * contributions[other] for r, other in zip(row, members, strict=True))
            variances[at] = contributions[at] * math.fsum(partners)  # GUM equation 16
            del terms[at]
        terms[members[0]] = (
            math.sqrt(max(math.fsum(variances[at] for at in members), 0)),
            min((inputs[at].dof for at in members if contributions[at]), default=math.inf),
        )
    combined = math.hypot(*[contribution for contribution, _ in terms.values()])  # (A.11)
    total = combined * combined
    shares = [variance / total if total else 0.0 for variance in variances]
    dof = effective_dof(terms.values())
    lines = tuple(map(Line, inputs, sensitivities, contributions, shares))
    return Budget(equation, groups, lines, value, combined, dof, coverage_factor(dof))


def with_fixed_k(budget: Budget, k: float) -> Budget:
    """`budget` with a chosen coverage factor, and the probability that this one really covers."""
    return budget._replace(k=k, probability=2 * student_cdf(k, budget.dof) - 1)


def with_probability(budget: Budget, probability: float) -> Budget:
    """`budget` with Student's t for a chosen coverage probability (GUM G.4.1)."""
    return budget._replace(k=coverage_factor(budget.dof, probability), probability=probability)


def by_annex_h(budget: Budget) -> Budget:
    """`budget` expanded as in Annex H. Its k is then only the quotient of U and u."""
    if budget.groups:
        raise ValueError("Annex H has no method for correlated inputs")
    type_a, type_b = [], []
    for item, _, contribution, _ in budget.lines:
        if item.evaluation is Evaluation.TYPE_B:
            type_b.append(contribution)
        elif item.evaluation is Evaluation.POOLED and item.dof >= annex_h.ESTABLISHED_DOF:
            type_a.append((contribution, math.inf))  # (H.7)
        else:
            type_a.append((contribution, item.dof))
    expanded = annex_h.expand(type_a, type_b)
    combined = budget.standard_uncertainty
    k = expanded.overall / combined if combined else annex_h.K
    return budget._replace(k=k, probability=annex_h.CONFIDENCE_LEVEL, by_type=expanded)


def gain_of_halving(own: float, covariances: float = 0) -> float:
    """The fraction by which u falls if a line with these shares of the variance is halved."""
    # Halving removes three quarters of its own variance, and half of its covariances.
    return 1 - math.sqrt(max(1 - 0.75 * own - covariances, 0))


def most_worth_reducing(budget: Budget) -> tuple[Line, float] | None:
    """The line with the largest share, and the fraction by which halving it would lower u."""
    line = max(budget.lines, key=lambda line: line.share)
    if line.share <= 0:
        return None
    own = (line.contribution / budget.standard_uncertainty) ** 2
    gain = gain_of_halving(own, line.share - own)
    return (line, gain) if gain > 0 else None

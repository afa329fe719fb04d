"""An uncertainty budget of a measuring system, and its terms."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple

from compliance.caching import cached_property
from compliance.metrology import annex_h
from compliance.metrology.combination import (
    COVERAGE_PROBABILITY,
    coverage_factor,
    effective_dof,
    rectangular,
)
from compliance.metrology.limits import at_least
from compliance.records.problems import Source
from compliance.records.sections.record import Influence
from compliance.records.sections.uncertainties import Contribution
from compliance.standards.iec60060_2.manifest import BudgetEntry, TermEntry

NORMAL, RECTANGULAR = "normal", "rectangular"
# Those of a normal distribution at 99 % and 99.9 %. Whole numbers are taken as normal too (A.5).
_NORMAL_FACTORS = (2.576, 3.291)


class TermFigures(NamedTuple):
    """The figures whose largest relative deviation from their mean is a term's half-width."""

    what: str
    values: tuple[float, ...]
    centre: str = ""
    """What takes the place of the mean if they all lie to one side of it."""


class Term(NamedTuple):
    """A relative standard uncertainty: `given` divided by `divisor`."""

    symbol: str
    clause: str
    name: str
    given: float
    divisor: float
    distribution: str
    source: Source
    dof: float = math.inf
    type_a: bool = False
    series: TermFigures | None = None
    why: str = ""
    """Why it is as large as it is, in words that follow "as"."""

    @property
    def standard(self) -> float:
        return self.given / self.divisor


def bounded(entry: TermEntry, name: str, half_width: float, source: Source) -> Term:
    divisor = 1 / rectangular(1)
    return Term(entry.symbol, entry.clause, name, abs(half_width), divisor, RECTANGULAR, source)


def expanded(
    entry: TermEntry, name: str, uncertainty: float, k: float, dof: float, source: Source
) -> Term:
    return Term(entry.symbol, entry.clause, name, uncertainty, k, NORMAL, source, dof)


def certified(
    method: BudgetEntry, kind: str, name: str, uncertainty: float, k: float, source: Source
) -> Term:
    """What a certificate states. A k such as 2.87 is Student's t, and so tells its dof (A.10)."""
    dof: float = method.certificate_dof
    is_normal = k.is_integer() or any(abs(k - each) < 0.005 for each in _NORMAL_FACTORS)
    if k > method.coverage_factor and not is_normal:
        from scipy.special import stdtridf

        dof = min(dof, float(stdtridf((1 + COVERAGE_PROBABILITY) / 2, k)))
    return expanded(method.terms[kind], name, uncertainty, k, dof, source)


def scatter(entry: TermEntry, name: str, std_dev: float, readings: int, source: Source) -> Term:
    divisor = math.sqrt(readings)
    return Term(
        entry.symbol, entry.clause, name, std_dev, divisor, NORMAL, source, readings - 1, True
    )


def further(entry: TermEntry, contribution: Contribution, of: float = 1) -> Term:
    """A term that the record itself adds; an absolute one is taken relative to `of`."""
    name, source = contribution.name, contribution.source
    dof = contribution.dof or math.inf
    if contribution.half_width is not None:
        return bounded(entry, name, contribution.half_width.relative(of), source)._replace(dof=dof)
    k = contribution.k or 1
    term = expanded(entry, name, contribution.standard.relative(of) * k, k, dof, source)
    return term._replace(type_a=contribution.dof is not None and contribution.k is None)


@dataclass(frozen=True)
class SystemBudget:
    terms: tuple[Term, ...]
    gaps: tuple[str, ...]
    """The required contributions that the records lack."""
    method: BudgetEntry
    notes: tuple[str, ...] = ()
    """What is on record but not counted, and why."""
    by_annex_h: bool = False

    @cached_property
    def standard(self) -> float:
        return math.hypot(*(term.standard for term in self.terms))

    @cached_property
    def dof(self) -> float:
        return effective_dof((term.standard, term.dof) for term in self.terms)

    @property
    def by_type(self) -> annex_h.Expanded | None:
        """U_A and U_B, if the method is Annex H."""
        if not self.by_annex_h:
            return None
        type_a = [(term.standard, term.dof) for term in self.terms if term.type_a]
        return annex_h.expand(type_a, [term.standard for term in self.terms if not term.type_a])

    def terms_of(self, influence: Influence) -> list[Term]:
        symbols = [each.symbol for each in self.method.influences if each.influence is influence]
        return [term for term in self.terms if term.symbol in symbols]

    @cached_property
    def k(self) -> float:
        """The conventional factor, unless too few degrees of freedom ask for a larger (A.10)."""
        if self.by_type and self.standard:
            return self.by_type.overall / self.standard
        if at_least(self.dof, self.method.coverage_factor_holds_from_dof):
            return self.method.coverage_factor
        return coverage_factor(self.dof)

    @cached_property
    def expanded(self) -> float:
        return self.k * self.standard


def largest_scatter(terms: Iterable[Term]) -> list[Term]:
    """The type A term of the poorest level, if any; of equal ones, that with the fewest dof."""
    largest = max(terms, key=lambda term: (term.standard, -term.dof), default=None)
    return [largest] if largest else []

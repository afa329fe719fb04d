"""A rule, and how it turns what was observed into a finding."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property, partial
from typing import Any, TypeVar

from compliance.engine.findings import UNMET, Finding, Status, Work
from compliance.engine.limits import Limit
from compliance.engine.measures import Measure
from compliance.engine.observations import Observation, Observed
from compliance.metrology.decision_rules import (
    DecisionRule,
    Outcome,
    decide,
    probability_of_conformity,
)
from compliance.metrology.quantities import percent, show
from compliance.records.fields import Keyword
from compliance.records.problems import Source
from compliance.records.sections.record import Polarity


class Force(Keyword):
    SHALL = "shall"
    SHOULD = "should"


class Effect(Keyword):
    """What it means for a performance check not to meet a rule."""

    VOIDS = "voids"
    """The assigned scale factor is no longer valid."""
    DISCOUNTS = "discounts"
    """The check does not count."""


K = TypeVar("K", bound=Keyword)


@dataclass(frozen=True)
class Applicability:
    """The cases that a rule or a table is for. A trait of which it names no word is left open."""

    words: tuple[Keyword, ...] = ()

    def _named(self, trait: type[K]) -> list[K]:
        return [word for word in self.words if isinstance(word, trait)]

    def of(self, trait: type[K]) -> tuple[K, ...]:
        return tuple(self._named(trait) or trait)

    def admits(self, *traits: Keyword) -> bool:
        return all(word in (self._named(type(word)) or [word]) for word in traits)

    def within(self, outer: "Applicability") -> "Applicability":
        """These words, and those of `outer` for the traits that are left open."""
        own = {type(word) for word in self.words}
        return Applicability((*self.words, *(w for w in outer.words if type(w) not in own)))


@dataclass(frozen=True, eq=False)
class Rule:
    id: str
    standard: str
    clauses: tuple[str, ...]
    requirement: str
    measure: Measure
    remedy: str
    source: Source
    force: Force = Force.SHALL
    limit: Limit | None = None
    parameters: Mapping[str, Any] = field(default_factory=dict)
    applies_to: Applicability = field(default_factory=Applicability)
    clauses_for: Mapping[Keyword, tuple[str, ...]] = field(default_factory=dict)
    """The clauses that stand before `clauses` for one kind of case."""
    effect: Effect | None = None
    work: Work | None = None
    loosened: str = ""
    """How a laboratory's own rules have made it ask less."""
    decision_rule: DecisionRule = DecisionRule.SIMPLE

    @cached_property
    def _limit_text(self) -> str | None:
        return self.limit and str(self.limit)

    @cached_property
    def is_binding(self) -> bool:
        """Whether breaking it changes a verdict by itself."""
        return self.force is Force.SHALL and self.effect is not Effect.DISCOUNTS

    @cached_property
    def _has_guard_band(self) -> bool:
        return self.decision_rule is not DecisionRule.SIMPLE

    @cached_property
    def _measured(self) -> Callable[[object], Observed]:
        limit = {"limit": self.limit} if self.measure.takes_limit else {}
        arguments = {**limit, **self.parameters}
        return partial(self.measure.function, **arguments) if arguments else self.measure.function

    def citing(self, *clauses: str) -> "Rule":
        return self if clauses == self.clauses else replace(self, clauses=clauses)

    def observe(self, case: object) -> Sequence[Observation]:
        if (observed := self._measured(case)) is None:
            return ()
        return (observed,) if type(observed) is Observation else tuple(observed)

    def apply(
        self, case: object, subject: str, range_id: str | None = None, side: Polarity | None = None
    ) -> list[Finding]:
        """The findings on `case`; `side` is its polarity, if the two are judged apart."""
        return [self.finding(seen, subject, range_id, side) for seen in self.observe(case)]

    def to_do(
        self,
        observed: Sequence[Observation],
        subject: str,
        range_id: str | None = None,
        side: Polarity | None = None,
    ) -> list[Finding]:
        """Only the findings that call for something. The others are not even worded."""
        found = []
        for seen in observed:
            if seen.status in UNMET or (seen.status is None and not self._surely_passes(seen)):
                finding = self.finding(seen, subject, range_id, side)
                found += [finding] if finding.status in UNMET else []
        return found

    def _limit_on(self, seen: Observation) -> Limit:
        assert self.limit is not None, self.id
        limit = self.limit.of(seen.facts.parameter)
        return limit if seen.limit is None else limit._replace(value=seen.limit)

    def _surely_passes(self, seen: Observation) -> bool:
        if seen.value is None or seen.lacking or self._has_guard_band:
            return False
        return self._limit_on(seen).admits(seen.value)

    def finding(
        self, seen: Observation, subject: str, range_id: str | None, side: Polarity | None
    ) -> Finding:
        status, message, limit_text = seen.status, seen.text or self.requirement, self._limit_text
        probability = None
        if status is None:
            assert seen.value is not None, self.id
            if (limit := self._limit_on(seen)) is not self.limit:
                limit_text = str(limit)
            message = f"{seen.text} {limit.beside(seen.value)} (limit {limit_text})."
            status, message = _against(limit, seen.value, seen, message)
            if self._has_guard_band:
                status, remark, probability = _guarded(limit, seen, status, self)
                message += remark
        if (to_do := status in UNMET) and not self.is_binding:
            status = Status.ADVISORY
        return Finding(
            subject,
            range_id,
            self.id,
            self.standard,
            self.clauses,
            status,
            f"{side.capitalize()} polarity: {message}" if side else message,
            seen.source,
            self.remedy if to_do else "",
            ("declared" if seen.declared else "computed") if status is Status.PASS else None,
            seen.value,
            limit_text,
            seen.due,
            seen.work or self.work,
            seen.evidence,
            probability,
            self.loosened and f"This rule is loosened: {self.loosened}.",
            side,
            seen.facts,
        )


def _against(limit: Limit, value: float, seen: Observation, message: str) -> tuple[Status, str]:
    if not limit.admits(value):
        if seen.excuse:
            return Status.ADVISORY, f"{message} {seen.excuse}"
        return Status.FAIL, " ".join(filter(None, [message, seen.cause, seen.lacking]))
    if seen.lacking:
        return Status.MISSING, f"{message} {seen.lacking}"
    return Status.PASS, message


def _guarded(
    limit: Limit, seen: Observation, status: Status, rule: Rule
) -> tuple[Status, str, float | None]:
    """The status under a guard band, which can only take a pass away; a remark; the probability."""
    if seen.value is None or seen.uncertainty is None:
        remark = " It has no uncertainty on record, so no guard band is applied."
        return status, remark if rule.effect is Effect.VOIDS else "", None
    outcome = decide(seen.value, seen.uncertainty, *limit.tolerance, rule.decision_rule)
    probability = probability_of_conformity(seen.value, seen.uncertainty / 2, *limit.tolerance)
    if status is Status.PASS and outcome is not Outcome.PASS:
        status = Status.ADVISORY if outcome is Outcome.CONDITIONAL_PASS else Status.FAIL
    remark = f" With a guard band of {show(seen.uncertainty, limit.dimension, 2)}:"
    remark += f" {outcome.replace('_', ' ')}; the probability of conformity is"
    shown = "over 99.9 %" if probability > 0.999 else percent(round(probability, 3))
    return status, f"{remark} {shown}.", probability

"""What a prequalification finds. Every format is drawn from these objects."""

from collections.abc import Collection, Hashable, Iterable
from dataclasses import dataclass, field
from datetime import date
from enum import StrEnum
from typing import NamedTuple

from compliance.assessment.assessment import Assessment
from compliance.engine.findings import Finding
from compliance.engine.rulebook import Rulebook
from compliance.engine.rules import Rule
from compliance.metrology.decision_rules import DecisionRule
from compliance.metrology.limits import at_least, at_most, same
from compliance.metrology.quantities import Dimension
from compliance.records.problems import Problem, Source
from compliance.records.requirements import Need, Requirements
from compliance.records.sections.record import Polarity


class Outcome(StrEnum):
    """How a supplier meets a need, in order of gravity."""

    NOT_QUALIFIED = "not_qualified"
    QUALIFIED_ON_CONDITIONS = "qualified_on_conditions"
    QUALIFIED = "qualified"

    @property
    def words(self) -> str:
        return self.replace("_", " ")


class Severity(StrEnum):
    """What a remark means for the outcome, in order of gravity."""

    SHORTFALL = "shortfall"
    """The need is not met, or is not shown to be: not qualified."""
    CONTRADICTION = "contradiction"
    """The dossier disagrees with itself: at best qualified on conditions."""
    CONDITION = "condition"
    QUESTION = "question"
    """For the supplier. It has no effect on the outcome."""
    CONFIRM = "confirm"
    """For the buyer, who must find out from others than the supplier. It has no effect either."""


class Topic(StrEnum):
    """What a remark is about. The packs give the clauses on each."""

    TRACEABILITY = "traceability"
    LOSS_TRACEABILITY = "loss_traceability"
    TEST_INTERVAL = "test_interval"
    OLD_EQUIPMENT = "old_equipment"
    INFLUENCES = "influences"
    USE_OF_REFERENCES = "use_of_references"


class Remark(NamedTuple):
    severity: Severity
    subject: str
    """The id of a system, an instrument or an organisation; empty for the supplier as a whole."""
    text: str
    """What the dossier shows."""
    action: str
    """What the supplier is asked for; with `confirm`, what the buyer should do."""
    source: Source | None = None
    """In the dossier."""
    due: date | None = None
    clauses: tuple[str, ...] = ()
    topic: Topic | None = None
    finding: Finding | None = None
    """The one that it passes on, if any."""
    is_lack: bool = False
    """A shortfall that says only that evidence is absent."""

    @property
    def bears_on_outcome(self) -> bool:
        return self.severity not in (Severity.QUESTION, Severity.CONFIRM)

    @property
    def gist(self) -> Hashable:
        """What stays the same when it is made on another version of the records."""
        found = self.finding
        point = (found.rule, found.range, found.polarity, found.facts) if found else self.action
        return self.severity, self.is_lack, self.subject, point

    def citing(self, rulebook: Rulebook) -> "Remark":
        """The remark with the clauses that the editions in force have on its topic."""
        return self._replace(clauses=rulebook.clauses_on(self.topic)) if self.topic else self


def remark_on(finding: Finding, severity: Severity, action: str) -> Remark:
    remark = Remark(severity, finding.subject, finding.message, action, finding.source)
    return remark._replace(clauses=finding.clauses, finding=finding)


def lack(subject: str, text: str, action: str, source: Source | None = None) -> Remark:
    """The remark that something is not shown."""
    return Remark(Severity.SHORTFALL, subject, text, action, source, is_lack=True)


def in_order(remarks: Iterable[Remark]) -> tuple[Remark, ...]:
    """Sort the remarks by gravity and then by date, without repeats."""
    order = list(Severity)
    unique = dict.fromkeys(remarks)
    return tuple(sorted(unique, key=lambda r: (order.index(r.severity), r.due or date.max)))


def outcome_of(remarks: Iterable[Remark]) -> Outcome:
    severities = {remark.severity for remark in remarks}
    if Severity.SHORTFALL in severities:
        return Outcome.NOT_QUALIFIED
    if severities & {Severity.CONTRADICTION, Severity.CONDITION}:
        return Outcome.QUALIFIED_ON_CONDITIONS
    return Outcome.QUALIFIED


def lack_only_evidence(remarks: Collection[Remark]) -> bool:
    """Whether something is not shown, but nothing is missed and nothing contradicted."""
    grave = [r for r in remarks if r.severity in (Severity.SHORTFALL, Severity.CONTRADICTION)]
    return bool(grave) and all(remark.is_lack for remark in grave)


class Margin(NamedTuple):
    """What is offered against what is needed, in SI units; a relative value is a fraction."""

    quantity: str
    needed: float
    offered: float | None
    """None if the dossier does not show it."""
    dimension: Dimension
    more_is_better: bool = False
    so_far: float | None = None
    """What an incomplete budget adds up to. The uncertainty is no less than that."""

    @property
    def is_uncertainty(self) -> bool:
        return self.dimension is Dimension.RATIO

    @property
    def is_met(self) -> bool:
        meets = at_least if self.more_is_better else at_most
        return self.offered is not None and meets(self.offered, self.needed)

    @property
    def is_missed(self) -> bool:
        """Whether it is shown not to be met."""
        if self.offered is None:
            return self.so_far is not None and not at_most(self.so_far, self.needed)
        return not self.is_met

    @property
    def spare(self) -> float | None:
        """By how much the need is surpassed; negative if it is missed."""
        if self.offered is None:
            return None
        if same(self.offered, self.needed):
            return 0.0
        return self.offered - self.needed if self.more_is_better else self.needed - self.offered


@dataclass(frozen=True)
class Offer:
    """A range of a system, or a set of loss instruments, held against a need."""

    system: str
    source: Source
    uncertainty: Margin
    """Of the voltage or the loss, on the last day of the window."""
    other_margins: tuple[Margin, ...] = ()
    remarks: tuple[Remark, ...] = ()
    range: str | None = None
    polarity: Polarity | None = None
    """Given if the two polarities of the range are calibrated apart."""

    @property
    def margins(self) -> tuple[Margin, ...]:
        return (self.uncertainty, *self.other_margins)

    @property
    def name(self) -> str:
        return " ".join(filter(None, [self.system, self.range, self.polarity]))


@dataclass(frozen=True)
class NeedResult:
    need: Need
    offers: tuple[Offer, ...]
    """What serves the need best, or else the nearest miss. Several share its levels among them."""
    remarks: tuple[Remark, ...]
    """Those of the offers, and those on the supplier's accreditation."""

    @property
    def outcome(self) -> Outcome:
        return outcome_of(self.remarks)

    @property
    def lacks_only_evidence(self) -> bool:
        return lack_only_evidence(self.remarks)

    @property
    def reasons(self) -> tuple[Remark, ...]:
        """The remarks that stand between this need and an outright qualification."""
        return tuple(r for r in self.remarks if r.bears_on_outcome)


@dataclass(frozen=True)
class Qualification:
    """One supplier against the whole order."""

    dossier: str
    """The file or folder, as the buyer named it."""
    supplier: str
    needs: tuple[NeedResult, ...]
    notes: tuple[str, ...]
    """What the dossier holds that was given no weight."""
    remarks: tuple[Remark, ...]
    """Those of all needs, and those on the dossier as a whole."""
    assessment: Assessment = field(repr=False, compare=False)
    """Of the records as they were taken: known on the day, and with claims recomputed."""
    sent: object = field(default=None, repr=False, compare=False)
    """Keeps the files of a zip, which a report reads again."""

    @property
    def outcome(self) -> Outcome:
        return outcome_of(self.remarks)

    @property
    def lacks_only_evidence(self) -> bool:
        """It is not qualified, but would be, at least on conditions, if it sent what is lacking."""
        return lack_only_evidence(self.remarks)

    @property
    def requests(self) -> tuple[Remark, ...]:
        """The documents and questions to send back."""
        return tuple(r for r in self.remarks if r.severity is not Severity.CONFIRM)

    @property
    def to_confirm(self) -> tuple[Remark, ...]:
        return tuple(r for r in self.remarks if r.severity is Severity.CONFIRM)


class Unreadable(NamedTuple):
    dossier: str
    problems: tuple[Problem, ...]


@dataclass(frozen=True)
class Prequalification:
    """Several suppliers against one order, in the order in which the buyer named them."""

    requirements: Requirements
    on: date
    suppliers: tuple[Qualification, ...]
    unreadable: tuple[Unreadable, ...]
    rulebook: Rulebook = field(repr=False, compare=False)

    @property
    def decision_rule(self) -> DecisionRule:
        return self.rulebook.decision_rule

    @property
    def loosened(self) -> list[Rule]:
        """The rules that the buyer's own overlays have loosened."""
        return self.rulebook.loosened

    @property
    def needs_action(self) -> bool:
        return any(supplier.outcome is not Outcome.QUALIFIED for supplier in self.suppliers)

"""A plan: its activities, the procedure of each, and the lapses that it cannot prevent."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import date
from typing import NamedTuple

from compliance.assessment.assessment import Assessment
from compliance.engine.findings import Finding, Work
from compliance.records.fields import Keyword
from compliance.records.sections.arrangements import WorkBooking
from compliance.records.sections.record import Polarity, VoltageType
from compliance.records.sections.time_parameters import Parameter


class WorkMethod(Keyword):
    """How a test, check or calibration is made."""

    COMPARISON = "comparison"
    COMPONENTS = "components"
    CERTIFICATE = "certificate"
    AIR_GAP = "air_gap"


class Arranged(Keyword):
    """Why the day of an activity is fixed."""

    BOOKED = "booked"
    AWAY = "away"
    BACK = "back"
    """It has returned, and its certificate is not on record yet."""


class Waveform(NamedTuple):
    """An impulse at one end of the nominal epoch, in seconds."""

    parameter: Parameter
    time: float
    time_to_half_value: float | None


class Acceptance(NamedTuple):
    """A rule of the pack that the result must meet."""

    rule: str
    requirement: str
    limit: str
    clauses: tuple[str, ...]
    binding: bool


@dataclass(frozen=True)
class Procedure:
    way: WorkMethod | None = None
    """None for an investigation, an initial test and documentation."""
    voltage_type: VoltageType | None = None
    reference: str | None = None
    """The reference system, the other system of a check, or the calibrator."""
    organisation: str | None = None
    """Who issues the certificates, if any on record may."""
    air_gap: str | None = None
    tests: tuple[str, ...] = ()
    """The rows that the system's table has for this kind of work."""
    levels: tuple[float, ...] = ()
    """Of the comparison, in volts."""
    linearity_levels: tuple[float, ...] = ()
    readings: int | None = None
    """At each level."""
    components: tuple[str, ...] = ()
    """Those that are calibrated or checked one by one."""
    waveforms: tuple[Waveform, ...] = ()
    frequencies: tuple[float, float] | None = None
    """The span of the amplitude-frequency response, in hertz."""
    limits: tuple[Acceptance, ...] = ()
    steps: tuple[str, ...] = ()


@dataclass(frozen=True)
class Activity:
    """One piece of work on one range, or on one piece of equipment."""

    id: str
    """It stays the same when the plan is made again."""
    subject: str
    range: str | None
    kind: Work
    due: date
    """The laboratory's own target."""
    deadline: date
    """The last day that the standard allows."""
    day: date
    """The working day proposed; if the work does not fit, the first that is possible."""
    overdue: bool
    """The deadline has passed, or the work cures a `fail` or `missing` finding."""
    clauses: tuple[str, ...]
    reason: str
    procedure: Procedure
    polarity: Polarity | None = None
    """Given if the polarities are calibrated apart."""
    after: tuple[str, ...] = ()
    """The ids of the activities that must come first."""
    leaves: date | None = None
    """When the subject is sent away, to be back with its certificate on `day`."""
    obstacle: str = ""
    """Why the work does not fit by its deadline."""
    notes: tuple[str, ...] = ()
    findings: tuple[Finding, ...] = field(default=(), repr=False)
    """Those that it cures."""
    waived: bool = False
    """A waiver covers each of them."""
    starts: date | None = None
    """The first day of work that takes several."""
    order_by: date | None = None
    """When to order it from another laboratory."""
    arranged: Arranged | None = None
    conflicts: tuple[str, ...] = ()
    """What speaks against the day that was arranged."""
    booking: WorkBooking | None = field(default=None, repr=False)

    @property
    def first_day(self) -> date:
        """From when the subject is out of use for it."""
        return self.leaves or self.starts or self.day

    @property
    def scheduled(self) -> date | None:
        """The day of the work, or None if it does not fit."""
        return None if self.obstacle else self.day


class Lapse(NamedTuple):
    """Days on which a subject is not in order, even if the plan is followed."""

    subject: str
    range: str | None
    first_day: date
    last_day: date | None
    """None if no work of the plan ends it."""
    cause: str


class Proposal(NamedTuple):
    """Intervals for one range from its recorded stability (4.2, 4.3)."""

    subject: str
    range: str
    polarity: Polarity | None
    test_months: int | None
    """None if the laboratory's own interval stays; so for `check_months`."""
    check_months: int | None
    reasoning: str
    drift: float | None = None
    """Relative, per year."""
    drift_uncertainty: float | None = None
    """Expanded."""
    uncertainty_limit_on: date | None = None
    """When U_M would reach its limit; None if that is out of sight."""
    check_limit_on: date | None = None


@dataclass(frozen=True)
class Plan:
    on: date
    first_day: date
    last_day: date
    policy: str
    """Its title."""
    activities: tuple[Activity, ...]
    """The overdue ones first, then by day."""
    assessment: Assessment = field(repr=False, compare=False)
    lapses: tuple[Lapse, ...] = ()
    proposals: tuple[Proposal, ...] = ()
    notes: tuple[str, ...] = ()
    reminder_days: int = 0
    done: Mapping[str, date] = field(default_factory=dict, repr=False)
    """The day of each activity of earlier plans that is on record, by its id."""
    left_out: tuple[Activity, ...] = field(default=(), repr=False, compare=False)
    """Work that has a day too, but lies just outside the period or is on other subjects."""

    def covers(self, day: date) -> bool:
        """Whether the plan speaks for `day`: it lies in its period, or has passed."""
        return day < self.on or self.first_day <= day <= self.last_day

    @property
    def needs_action(self) -> bool:
        """Whether anything is overdue without a waiver."""
        return any(activity.overdue and not activity.waived for activity in self.activities)

    @property
    def beyond_cure(self) -> list[str]:
        """The subjects that have a lapse which no work of the plan ends."""
        return list(dict.fromkeys(each.subject for each in self.lapses if each.last_day is None))

    @property
    def visits(self) -> list[tuple[Activity, ...]]:
        """The activities, with those of one kind on one subject and day taken together."""
        visits: dict[tuple[str, Work, date], list[Activity]] = {}
        for activity in self.activities:
            visits.setdefault((activity.subject, activity.kind, activity.day), []).append(activity)
        return [tuple(visit) for visit in visits.values()]

"""A plan laid out for its page: a row for each subject, a column for each month."""

from calendar import monthrange
from collections.abc import Iterator, Mapping, Sequence
from datetime import date
from typing import Literal, NamedTuple

from compliance.engine.findings import Status, Work
from compliance.metrology.intervals import DAY
from compliance.planning.activities import Activity, Arranged, Plan
from compliance.planning.arrangements import Arrangements
from compliance.planning.policies import Policy
from compliance.reports.documents.cells import mark
from compliance.reports.documents.model import Mark
from compliance.reports.documents.plan_words import means_of, month_of, range_of, state_of

BAY = ""
"""The row of what concerns every system."""

_SHORT = {
    Work.PERFORMANCE_CHECK: "Check",
    Work.PERFORMANCE_TEST: "Test",
    Work.CALIBRATION: "Calib.",
    Work.INVESTIGATION: "Cause",
    Work.INITIAL_TEST: "Type",
    Work.DOCUMENTATION: "Papers",
}


class TimelineEntry(NamedTuple):
    """The activities of one kind on one subject and day."""

    activities: tuple[Activity, ...]

    @property
    def first(self) -> Activity:
        """The one that stands for all: one that is late, if any is."""
        return max(self.activities, key=lambda a: bool(a.overdue or a.obstacle or a.conflicts))

    @property
    def state(self) -> Literal["late", "arranged", "planned"]:
        if self.first.overdue or self.first.obstacle or self.first.conflicts:
            return "late"
        return "arranged" if self.first.arranged else "planned"

    @property
    def mark(self) -> Mark:
        words = state_of(self.first).capitalize()
        if self.state == "late":
            return mark(Status.FAIL, words)
        return Mark("manual", "●", words) if self.first.arranged else Mark("none", "○", words)

    @property
    def title(self) -> str:
        return f"{self.first.kind.words.capitalize()} of {self.first.subject}"

    @property
    def short(self) -> str:
        return _SHORT[self.first.kind]

    @property
    def ranges(self) -> str:
        return ", ".join(dict.fromkeys(filter(None, map(range_of, self.activities))))

    @property
    def means(self) -> str:
        names = (means_of(each.procedure) for each in self.activities)
        return ", ".join(dict.fromkeys(filter(None, names)))

    @property
    def next_step(self) -> tuple[date, str]:
        """The first thing that someone must do for it, and by when."""
        first = self.first
        if first.arranged in (Arranged.AWAY, Arranged.BACK):
            is_back = first.arranged is Arranged.BACK
            return first.day, "Enter its certificate" if is_back else "Expected back"
        if first.order_by:
            return first.order_by, "Order it"
        return first.first_day, "Send it away" if first.leaves else ""


class _Span(NamedTuple):
    kind: Literal["away", "blocked", "lapse"]
    first: date
    last: date


class MonthBand(NamedTuple):
    """The part of a span that lies in one month, in per cent of that month."""

    kind: str
    start: float
    width: float


class MonthColumn(NamedTuple):
    name: str
    year: str
    """Given where it changes."""
    first: date
    last: date

    @property
    def is_month(self) -> bool:
        return (self.first.year, self.first.month) == (self.last.year, self.last.month)

    def band(self, kind: str, first: date, last: date) -> list[MonthBand]:
        first, last = max(first, self.first), min(last, self.last)
        if last < first or not self.is_month:
            return []
        share = 100 / self.last.day
        return [MonthBand(kind, (first.day - 1) * share, (last.day - first.day + 1) * share)]


class MonthCell(NamedTuple):
    visits: list[TimelineEntry]
    bands: list[MonthBand]


class PlanTimeline(NamedTuple):
    columns: list[MonthColumn]
    rows: dict[str, list[MonthCell]]
    kinds: set[str]
    """The states and kinds of band that it shows, for its legend."""


def visits_of(plan: Plan) -> list[TimelineEntry]:
    """By day."""
    return sorted(map(TimelineEntry, plan.visits), key=lambda visit: visit.first.day)


def _columns(plan: Plan, visits: Sequence[TimelineEntry]) -> list[MonthColumn]:
    first, columns = plan.first_day.replace(day=1), list[MonthColumn]()
    if visits and visits[0].first.day < first:
        columns.append(MonthColumn("Before", "", date.min, first - DAY))
    while first <= plan.last_day:
        name, year = month_of(first).split()
        is_new_year = first.month == 1 or first <= plan.first_day
        last = first.replace(day=monthrange(first.year, first.month)[1])
        columns.append(MonthColumn(name[:3], year * is_new_year, first, last))
        first = last + DAY
    if visits and visits[-1].first.day >= first:
        columns.append(MonthColumn("Later", "", first, date.max))
    return columns


def _spans(plan: Plan, arranged: Arrangements, policy: Policy) -> Iterator[tuple[str, _Span]]:
    for shutdown in policy.shutdowns:
        yield BAY, _Span("blocked", shutdown.first_day, shutdown.last_day)
    for block in arranged.blocks:
        for name in block.systems or (BAY,):
            yield name, _Span("blocked", block.first_day, block.last_day)
    for name, absences in arranged.absences.items():
        yield from ((name, _Span("away", each.first, each.last)) for each in absences)
    for activity in plan.activities:
        if activity.leaves:
            yield activity.subject, _Span("away", activity.leaves, activity.day)
    for lapse in plan.lapses:
        yield lapse.subject, _Span("lapse", lapse.first_day, lapse.last_day or date.max)


def _cell(
    column: MonthColumn, visits: Sequence[TimelineEntry], spans: Mapping[_Span, None], on: date
) -> MonthCell:
    bands = [band for span in spans for band in column.band(*span)]
    own = [visit for visit in visits if column.first <= visit.first.day <= column.last]
    return MonthCell(own, bands + column.band("today", on, on))


def timeline_of(plan: Plan, arranged: Arrangements, policy: Policy) -> PlanTimeline:
    """The bay comes first, then the systems, then other equipment."""
    visits = visits_of(plan)
    columns = _columns(plan, visits)
    work: dict[str, list[TimelineEntry]] = {}
    for visit in visits:
        work.setdefault(visit.first.subject, []).append(visit)
    spans: dict[str, dict[_Span, None]] = {}
    for name, span in _spans(plan, arranged, policy):
        if span.first <= plan.last_day and plan.first_day <= span.last:
            spans.setdefault(name, {})[span] = None
    systems = plan.assessment.lab.systems
    names = sorted({*work, *spans}, key=lambda name: (name != BAY, name not in systems, name))
    rows = {
        name: [_cell(each, work.get(name, ()), spans.get(name, {}), plan.on) for each in columns]
        for name in names
    }
    kinds: set[str] = {span.kind for own in spans.values() for span in own}
    return PlanTimeline(columns, rows, kinds | {visit.state for visit in visits})

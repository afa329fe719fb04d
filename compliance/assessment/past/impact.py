"""What relied on a system, a component or a laboratory, directly or through others."""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from datetime import date
from functools import cached_property
from typing import NamedTuple

from compliance.assessment.assessment import Assessment
from compliance.metrology.intervals import DAY
from compliance.progress import counted
from compliance.records.configuration import Moment, Phase
from compliance.records.problems import Source
from compliance.standards.iec60060_2.doubts import Doubt, doubts_on
from compliance.standards.iec60060_2.uses import (
    STILL,
    Use,
    UsedFor,
    timelines,
    uses_of_equipment,
    uses_of_range,
)


class Days(NamedTuple):
    """Both are included."""

    first: date
    last: date

    def overlaps(self, other: "Days") -> bool:
        return self.first <= other.last and other.first <= self.last


@dataclass(frozen=True)
class DependentRecord:
    """A record that relied on the suspect."""

    purpose: UsedFor | None
    """None where the suspect was a part of the system."""
    day: date
    days: Days
    """While it was in force."""
    in_force: bool
    source: Source
    through: str | None = None
    """The provider that stands between, if the suspect was not used directly."""
    document: str | None = None
    ranges: tuple[str, ...] = ()


class Affected(NamedTuple):
    id: str
    kind: str
    """`system`, `equipment` or `loss_record`."""
    occasions: tuple[DependentRecord, ...]

    @property
    def periods(self) -> list[Days]:
        """The periods in doubt, with those that meet or overlap made one."""
        periods: list[Days] = []
        for days in sorted(occasion.days for occasion in self.occasions):
            if periods and (days.first - periods[-1].last).days <= 1:
                periods[-1] = Days(periods[-1].first, max(periods[-1].last, days.last))
            else:
                periods.append(days)
        return periods


class Impact:
    """Follows each use down to the uses of its user while it was in force.

    It goes by dates alone, since a link that is broken hands its doubt down all the same.
    """

    def __init__(self, assessment: Assessment) -> None:
        self._assessment = assessment
        self._evaluator = assessment.evaluator
        self._lab = assessment.lab
        self._on = assessment.on

    def _uses(self) -> Iterator[Use]:
        evaluator, moment = self._evaluator, Moment(self._on)
        for system in counted(self._lab.records.systems, "Following the uses"):
            for range_, timeline in timelines(evaluator, system, moment):
                yield from uses_of_range(evaluator, range_, timeline, moment)
        for name in self._lab.equipment_calibrations:
            yield from uses_of_equipment(evaluator, name, self._on)
        for link in self._assessment.equipment_links:
            yield Use(UsedFor.MEASUREMENT, link, Moment(link.day), Moment(link.day))

    @cached_property
    def _by_provider(self) -> dict[str, list[Use]]:
        found = defaultdict(list)
        for use in sorted(self._uses(), key=_used_at):
            found[use.link.provider].append(use)
        return dict(found)

    @cached_property
    def _position(self) -> dict[str, int]:
        return {subject.id: index for index, subject in enumerate(self._assessment.subjects)}

    def _uses_of(self, name: str, start: Moment, end: Moment) -> list[Use]:
        uses = self._by_provider.get(name, [])
        return uses[bisect_left(uses, start, key=_used_at) : bisect_left(uses, end, key=_used_at)]

    def _days(self, start: Moment, end: Moment) -> Days:
        last = self._on if end == STILL else end.day - DAY
        return Days(start.day, max(start.day, last))

    def _followed(
        self, direct: Iterable[Use], through_others: Iterable[Use] = ()
    ) -> Iterator[tuple[str, DependentRecord]]:
        first = dict.fromkeys(through_others, True) | dict.fromkeys(direct, False)
        pending, seen = list(first.items()), set(first)
        for use, indirect in pending:
            link = use.link
            occasion = DependentRecord(
                use.purpose, link.day, self._days(use.start, use.end), use.end == STILL,
                link.source, link.provider if indirect else None, link.document,
                (link.range,) if link.range else (),
            )  # fmt: skip
            yield link.user, occasion
            for lower in self._uses_of(link.user, use.start, use.end):
                ranges = [used.range.id for used in lower.link.used]
                if lower not in seen and (link.range in ranges or not (link.range and ranges)):
                    seen.add(lower)
                    pending.append((lower, True))

    def _grouped(
        self, found: Iterable[tuple[str, DependentRecord]], suspect: str
    ) -> list[Affected]:
        merged: dict[str, dict[DependentRecord, dict[str, None]]] = defaultdict(dict)
        for name, occasion in found:
            if name != suspect:
                ranges = merged[name].setdefault(replace(occasion, ranges=()), {})
                ranges.update(dict.fromkeys(occasion.ranges))
        affected = []
        for name in sorted(merged, key=lambda name: (self._position.get(name, -1), name)):
            occasions = [replace(each, ranges=tuple(ids)) for each, ids in merged[name].items()]
            occasions.sort(key=lambda occasion: (occasion.days, occasion.source))
            kind = "equipment" if name in self._lab.components else "loss_record"
            kind = "system" if name in self._lab.systems else kind
            affected.append(Affected(name, kind, tuple(occasions)))
        return affected

    def _installed(self, component: str) -> Iterator[tuple[str, Moment, Moment, Source]]:
        """Each period in which the component was part of a system."""
        for system in self._lab.records.systems:
            if component not in self._lab.components_ever(system.id):
                continue
            events = [e for e in self._lab.events.get(system.id, ()) if e.date <= self._on]
            # It may have been calibrated, and relied on, before it entered service.
            tested = [test.date for test in self._lab.performance_tests.get(system.id, ())]
            first = min([self._lab.first_day(system), *tested])
            marks = [(Moment(first, Phase.DAWN), system.source)]
            marks += [(Moment(e.date, Phase.EVENT), e.source) for e in events if e.removed]
            opened = None
            for moment, source in marks:
                if component in self._evaluator.configuration(system, moment).ids:
                    opened = opened or (moment, source)
                elif opened:
                    yield system.id, opened[0], moment, opened[1]
                    opened = None
            if opened and opened[0].day <= self._on:
                yield system.id, opened[0], STILL, opened[1]

    def _laboratories_below(self, name: str) -> list[str]:
        """Those that say they are traceable to it: that proves nothing, but hands a doubt down."""
        found, organisations = [name], self._lab.organisations.values()
        for higher in found:
            found += [o.id for o in organisations if o.traceable_to == higher and o.id not in found]
        return found[1:]

    def of(self, suspect: str, since: date | None = None) -> list[Affected]:
        """All that relied on `suspect` on or after `since`."""
        earliest = Moment(since or date.min, Phase.DAWN)
        direct = self._uses_of(suspect, earliest, STILL)
        parts: list[tuple[str, DependentRecord]] = []
        below = self._laboratories_below(suspect)
        indirect = [use for name in below for use in self._uses_of(name, earliest, STILL)]
        for system, start, end, source in self._installed(suspect):
            if (begin := max(start, earliest)) < end:
                days = self._days(begin, end)
                parts.append((system, DependentRecord(None, start.day, days, end == STILL, source)))
                indirect += self._uses_of(system, begin, end)
        return self._grouped([*parts, *self._followed(direct, indirect)], suspect)

    def of_doubt(self, doubt: Doubt) -> list[Affected]:
        period = Moment(doubt.first, Phase.DAWN), Moment(doubt.last + DAY, Phase.DAWN)
        direct = (use for use in self._uses_of(doubt.subject, *period) if doubt.touches(use.link))
        return self._grouped(self._followed(direct), doubt.subject)

    def doubts(self) -> list[tuple[Doubt, list[Affected]]]:
        """Each failure on record, with what it puts in doubt beside its own subject."""
        return [
            (doubt, self.of_doubt(doubt))
            for name in [*self._lab.systems, *self._lab.equipment_calibrations]
            for doubt in doubts_on(self._evaluator, name, Moment(self._on))
        ]


def _used_at(use: Use) -> Moment:
    """A component's certificate may be older than the test that cites it."""
    is_of_the_day = use.link.day == use.start.day and use.start.phase is not Phase.DAWN
    return use.start if is_of_the_day else Moment(use.link.day)


def concerning(
    doubts: Iterable[tuple[Doubt, list[Affected]]], names: Iterable[str]
) -> list[tuple[Doubt, list[Affected]]]:
    """The doubts on these subjects, and those that reach them."""
    wanted = set(names)
    return [
        (doubt, affected if doubt.subject in wanted else reached)
        for doubt, affected in doubts
        if (reached := [each for each in affected if each.id in wanted]) or doubt.subject in wanted
    ]


class Shadow(NamedTuple):
    """Days on which a system is in doubt in hindsight, whatever its verdict was then."""

    days: Days
    doubt: Doubt


def shadows(
    doubts: Iterable[tuple[Doubt, list[Affected]]], within: Days
) -> dict[str, list[Shadow]]:
    """Each system's own and inherited periods of doubt that overlap `within`."""
    found: dict[str, list[Shadow]] = defaultdict(list)
    for doubt, affected in doubts:
        periods = [(doubt.subject, Days(doubt.first, doubt.last))]
        periods += [(each.id, days) for each in affected for days in each.periods]
        for name, days in periods:
            if days.overlaps(within):
                found[name].append(Shadow(days, doubt))
    return {name: sorted(each) for name, each in found.items()}

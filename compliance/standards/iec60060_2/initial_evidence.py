"""Which type and routine test records govern a range on a given day."""

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterable, Sequence
from datetime import date
from itertools import product
from typing import NamedTuple

from compliance.records.laboratory import Laboratory, day_of
from compliance.records.sections.initial_tests import InitialTest, Stage, TestName
from compliance.records.sections.record import Polarity, Result, VoltageType

WITHSTAND_TESTS = (TestName.DRY_WITHSTAND, TestName.WET_WITHSTAND)


class Governing(NamedTuple):
    records: tuple[InitialTest, ...] = ()
    """The latest result of each stage, voltage type and polarity."""
    untested: tuple[Polarity, ...] = ()
    """A polarity that those results leave out."""
    excuse: InitialTest | None = None
    unusable: InitialTest | None = None
    """A record that has no date or no result."""
    figures: tuple[InitialTest, ...] = ()
    """Those whose figure enters the budget. A later bare `pass` takes no figure away."""
    earlier: tuple[InitialTest, ...] = ()
    """Those whose figure a later one has displaced."""

    @property
    def is_complete(self) -> bool:
        return bool(self.records) and not self.untested


NOTHING = Governing()
_SHARED_SIDES = {
    (one, other): tuple(side for side in one.each if side in other.each)
    for one, other in product(Polarity, repeat=2)
}


_Result = tuple[InitialTest, tuple[Polarity, ...]]
"""A record, and the polarities of the range that it was made at."""


def _has_result(record: InitialTest) -> bool:
    if record.test in WITHSTAND_TESTS:
        return record.result is Result.FAIL or None not in (record.result, record.voltage)
    if record.result is not None:
        return True
    return bool(record.value if record.test is TestName.SCALE_FACTOR else record.has_figure)


def _serves(record: InitialTest, voltage_type: VoltageType) -> bool:
    if record.voltage_type in (None, voltage_type):
        return True
    # A full lightning impulse stresses a device more than one that is chopped on the front.
    harsher = record.test in WITHSTAND_TESTS and voltage_type is VoltageType.FRONT_CHOPPED
    return harsher and record.voltage_type is VoltageType.LIGHTNING


def _precedence(record: InitialTest) -> tuple[date | None, bool, float, float]:
    """The later record governs, and of one day's the less favourable."""
    failed = record.result is Result.FAIL
    figure = abs(record.change or record.temperature_coefficient or 0)
    return record.counts_from, failed, figure, record.voltage or 0


class InitialEvidence:
    def __init__(self, lab: Laboratory) -> None:
        self._days = {name: [*map(day_of, own)] for name, own in lab.initial_tests.items()}
        self.records: dict[tuple[str, TestName], list[InitialTest]] = defaultdict(list)
        self.failures: dict[str, list[InitialTest]] = {}
        """By subject, whether or not a later test has made them good."""
        # Of several reasons the last one is quoted, whichever file it stands in.
        for record in sorted(lab.records.initial_tests, key=lambda r: r.not_applicable or ""):
            self.records[record.subject, record.test].append(record)
            if record.result is Result.FAIL:
                self.failures.setdefault(record.subject, []).append(record)

    def count_by(self, day: date, subjects: Iterable[str]) -> int:
        """How many of the subjects' records count on `day`."""
        return sum([bisect_right(self._days.get(subject, ()), day) for subject in subjects])


def _latest(results: list[_Result], stages: Sequence[Stage]) -> list[InitialTest]:
    """The result that governs for each polarity, stage and type of voltage."""
    held: dict[tuple[Polarity, Stage, VoltageType | None], InitialTest] = {}
    for record, sides in results:
        shared = [stage for stage in stages if stage in record.stage]
        for key in product(sides, shared, [record.voltage_type]):
            if key not in held or _precedence(record) > _precedence(held[key]):
                held[key] = record
    return list({id(record): record for record in held.values()}.values())


def governing_among(
    on_record: Iterable[InitialTest],
    stages: Sequence[Stage],
    use: tuple[VoltageType, Polarity],
    period: tuple[date, date],
) -> Governing:
    """What governs among the records of one subject and one kind of test, from within `period`."""
    voltage_type, polarity = use
    results, undated = [], []
    wanted, excuse, unusable = set(stages), None, None
    for record in on_record:
        if wanted.isdisjoint(record.stage) or not _serves(record, voltage_type):
            continue
        if (day := record.counts_from) is not None and not period[0] <= day <= period[1]:
            continue
        tested = record.polarity if voltage_type.has_polarity else Polarity.BOTH
        if record.not_applicable:
            excuse = record if tested.serves(polarity) else excuse
        elif day is None or not _has_result(record):
            unusable = record
            undated += [record] if day is None and record.has_figure else []
        elif sides := _SHARED_SIDES[polarity, tested]:
            results.append((record, sides))
    if not results:
        found = Governing((), (), excuse, unusable, tuple(undated))
        return found if excuse or unusable else NOTHING
    only, sides = results[0]
    if len(results) == 1 and sides == polarity.each:  # The usual case.
        own = (only,) if only.has_figure else ()
        return Governing((only,), (), excuse, unusable, (*own, *undated))
    records, covered = _latest(results, stages), {side for _, sides in results for side in sides}
    untested = tuple([side for side in polarity.each if side not in covered])
    if not (measured := [(record, sides) for record, sides in results if record.has_figure]):
        return Governing(tuple(records), untested, excuse, unusable, tuple(undated))
    passed = _latest([(r, sides) for r, sides in measured if r.result is not Result.FAIL], stages)
    figures = {id(each): each for each in (*records, *passed, *undated) if each.has_figure}
    earlier = tuple([record for record, _ in measured if id(record) not in figures])
    return Governing(tuple(records), untested, excuse, unusable, tuple(figures.values()), earlier)

"""Which setting of a component each value is of, and which settings each range uses (5.2.1.1).

Records may name both. Where they do not, two ranges are taken to use one setting unless the figures
show otherwise, so that a slip in a single figure is never explained away as a further setting.
"""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from datetime import date
from itertools import groupby, islice, product
from typing import NamedTuple

from compliance.caching import cached_property
from compliance.metrology.limits import at_most, greater_than
from compliance.metrology.scale_factors import change
from compliance.records.laboratory import Laboratory
from compliance.records.sections.systems import Kind, Range, System
from compliance.standards.iec60060_2.manifest import OwnTolerances
from compliance.standards.iec60060_2.values import Value

RangeKey = tuple[str, str]
"""The ids of a system and of one of its ranges."""


@dataclass(eq=False)
class Setting:
    """One low-voltage arm, number of stages, attenuator, channel or input range."""

    component: str
    name: str | None = None
    ranges: list[RangeKey] = field(default_factory=list)
    values: list[Value] = field(default_factory=list)
    """In order of time."""
    is_further: bool = False
    """A record measures it beside those that the ranges are known to use."""

    @cached_property
    def by_record(self) -> dict[int, list[Value]]:
        """Its values by the identity of their record, once all have been shared out."""
        found: dict[int, list[Value]] = {}
        for value in self.values:
            found.setdefault(id(value.record), []).append(value)
        return found

    @cached_property
    def spread(self) -> float:
        """The largest relative difference among its values, and those that checks state."""
        sizes = [value.scale_factor for value in self.values]
        sizes += [value.previous.scale_factor for value in self.values if value.previous]
        return change(max(sizes), min(sizes)) if sizes else 0

    def __str__(self) -> str:
        return f"{self.component} ({self.name})" if self.name else self.component


class _Expected(NamedTuple):
    """The scale factors that a range expects of its components."""

    values: dict[str, float]
    is_borne_out: bool
    """Their product is about the assigned scale factor."""
    assigned: float | None
    first_checks: dict[str, Value]
    """Of the checks that name the range."""


def _distance(first: float, second: float) -> float:
    return abs(math.log(first / second))


def _start(value: Value) -> float:
    return (value.previous or value).scale_factor


class SettingsIndex:
    def __init__(
        self,
        lab: Laboratory,
        values: Mapping[str, list[Value]],
        tolerances: OwnTolerances,
        check_limit: float,
        assigned: Callable[[System, Range], float | None],
    ) -> None:
        """`assigned` gives a range's first scale factor, and `check_limit` is that of 7.4.3."""
        self._lab, self._values, self._assigned = lab, values, assigned
        self._tolerances, self._check_limit = tolerances, check_limit
        self._far = math.log1p(tolerances.other_setting)
        self._of_component: dict[str, list[Setting]] = {}
        self._expected: dict[RangeKey, _Expected] = {}

    def of(self, component: str) -> list[Setting]:
        if component not in self._of_component:
            settings = self._of_component[component] = self._used(component)
            for _, group in groupby(self._values.get(component, ()), _paper):
                self._share_out(list(group), settings)
            self._adopt_named(settings)
        return self._of_component[component]

    def reads_directly(self, range_: Range, assigned: float) -> bool:
        """Whether the instrument shows the high voltage by a ratio that is not on record."""
        return not range_.set_ratio and at_most(abs(assigned - 1), self._tolerances.direct_reading)

    def _adopt_named(self, settings: list[Setting]) -> None:
        """A range that names no setting, where all values name one, uses the one that fits best."""
        spare = [each for each in settings if each.name and each.values and not each.ranges]
        for setting in settings if spare else ():
            if setting.name is None and not setting.values:
                for key in setting.ranges:
                    expected = self._expects(key).values.get(setting.component, 1)
                    fit = min(spare, key=lambda s: _distance(s.values[0].scale_factor, expected))
                    fit.ranges.append(key)
                setting.ranges = []

    def _range(self, key: RangeKey) -> Range:
        return self._lab.systems[key[0]].ranges_meant(key[1], date.min)[0]

    def _expects(self, key: RangeKey) -> _Expected:
        if key not in self._expected:
            self._expected[key] = self._work_out(self._lab.systems[key[0]], self._range(key))
        return self._expected[key]

    def _choices(self, name: str, system: System, range_: Range) -> tuple[list[float], list[Value]]:
        """The distinct sizes that a component may have on a range, and the range's own values."""
        values = [v for v in self._values.get(name, ()) if v.setting in (None, *range_.settings)]
        own = [v for v in values if (v.system, v.range) == (system.id, range_.id)]
        sizes: list[float] = []
        for size in map(_start, own or values):
            if all(_distance(size, other) > self._far for other in sizes):
                sizes.append(size)
        return sizes, own

    def _work_out(self, system: System, range_: Range) -> _Expected:
        """Of the sizes on record, those whose product is nearest to the assigned scale factor."""
        found = {name: self._choices(name, system, range_) for name in system.components}
        sizes = {name: each for name, (each, _) in found.items() if each}
        checks = {n: v for n, (_, own) in found.items() for v in reversed(own) if v.entry}
        assigned = self._assigned(system, range_)
        if assigned is None or self.reads_directly(range_, assigned):
            own = {name: each[0] for name, (each, own) in found.items() if own}
            return _Expected(own, assigned is not None, None, checks)
        wanted = assigned * (range_.set_ratio or 1)
        best = min(
            islice(product(*sizes.values()), _MOST_COMBINATIONS),
            key=lambda c: _distance(math.prod(c), wanted),
        )
        values = dict(zip(sizes, best, strict=True))
        is_borne_out = _distance(math.prod(best), wanted) <= self._far
        for name in () if is_borne_out else self._devices(system)[:1]:
            values[name] = values.get(name, 1) * wanted / math.prod(best)
        return _Expected(values, is_borne_out, wanted, checks)

    def _devices(self, system: System) -> list[str]:
        parts = map(self._lab.components.__getitem__, system.components)
        return [part.id for part in parts if Kind.CONVERTING_DEVICE in (part.kind, part.also)]

    def _differ(self, component: str, one: RangeKey, other: RangeKey) -> bool:
        """Whether the figures show that two ranges use different settings of a component."""
        first, second = self._expects(one), self._expects(other)
        checks = [each.first_checks.get(component) for each in (first, second)]
        if one[0] == other[0] and checks[0] and checks[1]:
            apart = _start(checks[0]) / _start(checks[1])
            # Either may be a failure, unless it was so before or the assigned factors say the same.
            is_known = bool(checks[0].previous and checks[1].previous)
            if first.assigned and second.assigned:
                is_known |= _distance(apart, first.assigned / second.assigned) <= self._check_limit
            if is_known and greater_than(abs(apart - 1), self._check_limit):
                return True
        sizes = [each.values.get(component) for each in (first, second)]
        if not (sizes[0] and sizes[1]) or _distance(sizes[0], sizes[1]) <= self._far:
            return False
        if first.is_borne_out and second.is_borne_out:
            return True
        # Arms are changed to suit the instrument, so the larger ratio goes with the higher range.
        higher = self._range(one).highest - self._range(other).highest
        return bool(first.assigned and second.assigned) and (sizes[0] - sizes[1]) * higher > 0

    def _used(self, component: str) -> list[Setting]:
        """The named settings, and one for each group of ranges that name none."""
        settings = [Setting(component, name) for name in self._lab.components[component].settings]
        unnamed = []
        for system in self._lab.holders.get(component, ()):
            for range_ in system.ranges:
                named = [setting for setting in settings if setting.name in range_.settings]
                for setting in named:
                    setting.ranges.append((system.id, range_.id))
                unnamed += [] if named else [(system.id, range_.id)]
        if unnamed[1:]:
            # A group goes by its first range, and one that expects nothing would join all others.
            unnamed.sort(key=lambda key: component not in self._expects(key).values)
        for key in unnamed:
            alike = (
                s for s in settings if s.ranges and not self._differ(component, s.ranges[0], key)
            )
            if (shared := next(alike, None)) is None:
                settings.append(shared := Setting(component))
            shared.ranges.append(key)
        return settings

    def _meant(self, value: Value) -> list[RangeKey]:
        """The ranges that a value's record is about: all, for a record of the component alone."""
        systems = self._lab.holders.get(value.subject, ())
        if all(system.id != value.system for system in systems):
            value = value._replace(system=None, range=None)
        return [
            (system.id, range_.id)
            for system in systems
            if value.system in (None, system.id)
            for range_ in system.ranges
            if value.range in (None, range_.id)
            and value.voltage_type in (None, range_.voltage_type)
        ]

    def _remoteness(self, value: Value, setting: Setting) -> float:
        """How far a value is from what the setting has last shown, or is expected to show."""
        known = [each.scale_factor for each in setting.values[-1:]]
        if not setting.is_further:
            known += filter(None, [self._expects(setting.ranges[0]).values.get(setting.component)])
        sizes = value.scale_factor, _start(value)
        return min((_distance(size, other) for size in sizes for other in known), default=0)

    def _share_out(self, values: list[Value], settings: list[Setting]) -> None:
        """Give each value of one paper to its setting, and to a further one if it fits none."""
        for value in values:
            for setting in settings if value.setting else ():
                setting.values += [value] if setting.name == value.setting else []
        if not (values := [value for value in values if value.setting is None]):
            return
        meant = self._meant(values[0])
        used = [s for s in settings if not s.is_further and any(key in meant for key in s.ranges)]
        free = used + [setting for setting in settings if setting.is_further]
        if len(values) == 1 == len(free) and not values[0].previous:
            free[0].values += values
            return
        pairs = [(self._remoteness(v, s), v, s) for v in values for s in free]
        pairs.sort(key=lambda pair: pair[0])
        chosen: dict[int, Setting] = {}
        for remoteness, value, setting in pairs:
            if (
                id(value) not in chosen
                and setting not in chosen.values()
                and remoteness <= self._far
            ):
                chosen[id(value)] = setting
        for value in (each for each in values if id(each) not in chosen):
            chosen[id(value)] = self._left_over(value, pairs, chosen) or Setting(
                value.subject, is_further=True
            )
        for value in values:
            setting = chosen[id(value)]
            setting.values.append(value)
            settings += [] if setting in settings else [setting]
            if setting.is_further and value.entry:
                setting.ranges += [key for key in meant if key not in setting.ranges]

    def _left_over(
        self,
        value: Value,
        pairs: list[tuple[float, Value, Setting]],
        chosen: dict[int, Setting],
    ) -> Setting | None:
        """The setting of a value that is near none that is free. None stands for a further one."""
        nearest = [(remoteness, s) for remoteness, each, s in pairs if each is value]
        unmeasured = (s for _, s in nearest if not s.is_further and s not in chosen.values())
        beside = {id(each): each for _, each, _ in pairs if id(each) in chosen}
        repeated = (
            chosen[key]
            for key, each in beside.items()
            if _distance(each.scale_factor, value.scale_factor) <= self._far
        )
        # A steady value beside one of the setting in use is that of another input range.
        is_steady = value.previous and _distance(value.scale_factor, _start(value)) <= self._far
        return next(unmeasured, None) or (None if is_steady else next(repeated, None))


_MOST_COMBINATIONS = 10_000


def _paper(value: Value) -> tuple[object, ...]:
    """Equal for the values that stand side by side: in one check, or in one day's routine tests."""
    record = id(value.record) if value.system else None
    return value.moment, value.origin, record, value.range, value.voltage_type

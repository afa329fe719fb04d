"""The incidents that bear on each range, with the changed values that the history shows."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from operator import attrgetter

from compliance.engine.limits import Limit
from compliance.engine.packs import Pack
from compliance.metrology.scale_factors import change
from compliance.records.configuration import Configuration, Moment
from compliance.records.laboratory import Laboratory
from compliance.records.sections.systems import Component, Range, System
from compliance.standards.iec60060_2.incidents import (
    Incident,
    IncidentKind,
    calibration_incidents,
    system_incidents,
)
from compliance.standards.iec60060_2.roles import MeasureRole
from compliance.standards.iec60060_2.scale_factor_history import (
    ScaleFactorHistory,
    counterparts,
    farthest,
)
from compliance.standards.iec60060_2.settings import Setting
from compliance.standards.iec60060_2.values import Origin
from compliance.wording import sentence


class IncidentIndex:
    def __init__(
        self,
        lab: Laboratory,
        pack: Pack,
        history: ScaleFactorHistory,
        configuration: Callable[[System, Moment], Configuration],
    ) -> None:
        self._lab, self._pack = lab, pack
        self._history, self._configuration = history, configuration
        self._incidents: dict[str, list[Incident]] = {}
        self._of_range: dict[tuple[str, str, int], list[Incident]] = {}

    def of_range(self, system: System, range_: Range, parts: Configuration) -> list[Incident]:
        """All that shows one of `parts` to have changed, as the range uses it, on whatever day."""
        if (key := (system.id, range_.id, id(parts))) not in self._of_range:
            self._of_range[key] = self._gathered(system, range_, parts.components)
        return self._of_range[key]

    def _gathered(
        self, system: System, range_: Range, parts: Iterable[Component]
    ) -> list[Incident]:
        found: dict[int, Incident] = {}
        limits = self._pack.select(system.system_class, range_.voltage_type).limits(
            MeasureRole.COMPONENT_LIMIT
        )
        for part in parts:
            own = [*calibration_incidents(part, self._lab)]
            for holder in self._lab.holders.get(part.id, ()):
                if holder.id not in self._incidents:
                    every = system_incidents(holder, self._lab, self._pack, self._configuration)
                    self._incidents[holder.id] = list(every)
                own += [each for each in self._incidents[holder.id] if part in each.suspects]
            for setting in self._history.settings(system, range_, part.id):
                own += self._changed_values(setting, range_, limits)
            found |= {id(each): each for each in own if each.concerns(range_)}
        return sorted(found.values(), key=attrgetter("moment"))

    def _changed_values(
        self, setting: Setting, range_: Range, limits: Sequence[Limit]
    ) -> Iterator[Incident]:
        """A value is held to the limit of a check. A certificate may be older than its test."""
        if all(limit.admits(setting.spread) and limit.admits(-setting.spread) for limit in limits):
            return
        history, voltage_type = self._history, range_.voltage_type
        for value in setting.values:
            if value.origin is Origin.CERTIFICATE or value.voltage_type not in (None, voltage_type):
                continue
            before = history.before([setting], value.moment, voltage_type)
            latest = counterparts(before, value, setting)
            earlier = [each for each in latest if not history.is_outdated(each, value)]
            if (stated := value.previous) and (not earlier or history.gives_way(earlier[0], value)):
                earlier = [stated]
            if (previous := farthest(earlier, value.scale_factor)) is None:
                continue
            step = change(value.scale_factor, previous.scale_factor)
            if limit := next((limit for limit in limits if not limit.admits(step)), None):
                words = (
                    f"{value.words} finds {setting} changed by {limit.beside(step)} (limit {limit})"
                )
                suspects = (self._lab.components[value.subject],)
                yield Incident(
                    IncidentKind.CHANGED_VALUE, value.moment, suspects,
                    sentence(words)[:-1], value.record, value.source, value.system,
                    is_superseded=value.is_superseded,
                )  # fmt: skip

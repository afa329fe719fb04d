"""The earlier value with which a check's value of a component is compared."""

from functools import partial

from compliance.records.configuration import Moment, Phase
from compliance.standards.iec60060_2.cases import RangeCase
from compliance.standards.iec60060_2.scale_factor_history import counterparts, farthest
from compliance.standards.iec60060_2.settings import Setting
from compliance.standards.iec60060_2.timeline import ComponentStep
from compliance.standards.iec60060_2.values import Origin, Value


def _bears_on_range(case: RangeCase, value: Value) -> bool:
    """Whether the range's scale factor rests on this value, or was checked with it."""
    test = case.state.test
    is_since_test = test is not None and value.moment.day > test.date
    if is_since_test and (value.system != case.system.id or value.moment.phase is not Phase.CHECK):
        return False
    if not case.configuration.predecessors:
        return True
    held = value.moment if is_since_test else Moment(test.date) if test else case.moment
    return value.subject in case.evaluator.configuration(case.system, held).ids_with_predecessors


def _still_holds(case: RangeCase, earlier: Value, found: Value) -> bool:
    """Whether an earlier value says what the component should now show."""
    state, day = case.state, earlier.moment.day
    if state.test is None and earlier.system is None:
        return False  # A routine test assigns no scale factor.
    for check, tested in state.mended:
        # Whether the change stayed is shown by the test that made it good, not by a check.
        is_older = day < check.day or (earlier.moment.phase is Phase.CHECK and day <= tested)
        if is_older and check.has_failed(found.subject):
            return False
    is_stated = found.previous and earlier.subject == found.subject
    if is_stated and case.history.gives_way(earlier, found):
        return False
    return not case.history.is_outdated(earlier, found)


def _comparable(
    case: RangeCase, earlier: list[Value], setting: Setting, found: Value
) -> list[Value]:
    return [v for v in counterparts(earlier, found, setting) if _still_holds(case, v, found)]


def component_step(case: RangeCase, setting: Setting, value: Value) -> ComponentStep:
    """A value is held to the range's own last one, and to any later one from elsewhere."""
    lineage = case.history.lineage(setting, case.system, case.range, value.moment)
    asked = lineage, value.moment, case.range.voltage_type
    latest, is_own = case.history.before(*asked), partial(_bears_on_range, case)
    own, elsewhere = _comparable(case, latest, setting, value), []
    if lineage[1:] or not all(map(is_own, latest)):
        latest = case.history.before(*asked, is_own)
        own, elsewhere = _comparable(case, latest, setting, value), own
    if not own and (stated := value.previous):
        own = [stated]
    elif not own and value.entry and value.entry.deviation is not None:
        own = [value._replace(scale_factor=1, origin=Origin.STATED_PREVIOUS)]
    return ComponentStep(setting, value, farthest(own + elsewhere, value.scale_factor), lineage[-1])

"""The performance tests of a range, and a test that was made in parts (5.1)."""

from collections.abc import Sequence
from typing import Any

from compliance.records.laboratory import Laboratory
from compliance.records.sections.performance_tests import SINGLE_RESULTS, PerformanceTest
from compliance.records.sections.scale_factors import ScaleFactor
from compliance.records.sections.systems import Range, System
from compliance.records.sections.time_parameters import Parameter, TimeParameter


class JoinedTest(PerformanceTest):
    """What the parts give together. Its date is that of the first."""

    joined: tuple[PerformanceTest, ...] = ()

    @property
    def parts(self) -> tuple[PerformanceTest, ...]:
        return self.joined


def tests_of(lab: Laboratory, system: System, range_: Range) -> list[PerformanceTest]:
    name = range_.id
    return [
        test
        for test in lab.performance_tests.get(system.id, ())
        if test.range == name
        or (test.range is None and any(r is range_ for r in system.ranges_meant(None, test.date)))
    ]


def _scale_factor(parts: Sequence[PerformanceTest]) -> ScaleFactor | None:
    if len(found := [part.scale_factor for part in parts if part.scale_factor]) < 2:
        return next(iter(found), None)
    contributions = {each.name: each for factor in found for each in factor.contributions}
    return found[0].model_copy(
        update={
            "levels": tuple(level for factor in found for level in factor.levels),
            "components": tuple(entry for factor in found for entry in factor.components),
            "contributions": tuple(contributions.values()),
        }
    )


def _time_parameters(parts: Sequence[PerformanceTest]) -> tuple[TimeParameter, ...]:
    found: dict[Parameter, tuple[TimeParameter, str | None]] = {}
    for part in parts:
        for record in part.time_parameters:
            earlier, reference = found.get(record.parameter, (None, None))
            if earlier and earlier.points and record.points and reference == part.reference:
                record = record.model_copy(update={"points": (*earlier.points, *record.points)})
            found[record.parameter] = record, part.reference
    return tuple(record for record, _ in found.values())


def join_parts(parts: Sequence[PerformanceTest]) -> JoinedTest:
    """Lists are taken together. Of anything else that two parts give, the later counts."""
    main = next((part for part in parts if part.scale_factor), parts[0])
    keys: dict[str, Any] = dict(vars(main))
    for key in ("impulses", "epoch_scale_factors", "influences", "contributions"):
        keys[key] = tuple(entry for part in parts for entry in getattr(part, key))
    for key in SINGLE_RESULTS:
        given = (getattr(part, key) for part in reversed(parts))
        keys[key] = next((each for each in given if each is not None), None)
    keys |= {"scale_factor": _scale_factor(parts), "time_parameters": _time_parameters(parts)}
    keys["independent_errors"] = any(part.independent_errors for part in parts)
    keys |= {"date": parts[0].date, "joined": tuple(parts)}
    return JoinedTest.model_construct(**keys)

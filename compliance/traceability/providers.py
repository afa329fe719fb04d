"""Whom a system's records name as providers, on any day and however that link is judged."""

from collections.abc import Iterable, Iterator

from compliance.records.laboratory import Laboratory


def _calibrated_with(lab: Laboratory, name: str) -> Iterator[str | None]:
    for test in lab.performance_tests.get(name, ()):
        yield test.reference
        for entry in test.scale_factor.components if test.scale_factor else ():
            yield entry.certificate.reference if entry.certificate else None
    for calibration in lab.equipment_calibrations.get(name, ()):
        yield calibration.reference


def _compared_with(lab: Laboratory, name: str) -> Iterator[str | None]:
    for test in lab.performance_tests.get(name, ()):
        yield test.linearity.against if test.linearity else None
    for check in lab.performance_checks.get(name, ()):
        yield check.comparison.against if check.comparison else None
        yield from check.components.calibrators if check.components else ()


def _closure(lab: Laboratory, first: Iterable[str | None], *, comparisons: bool) -> list[str]:
    found: dict[str, None] = {}
    pending = list(first)
    for name in pending:
        if name and name not in found and (name in lab.systems or name in lab.components):
            found[name] = None
            pending += _calibrated_with(lab, name)
            pending += _compared_with(lab, name) if comparisons else ()
    return list(found)


def providers_of(lab: Laboratory, system: str) -> list[str]:
    """The systems and equipment that it was calibrated or checked with, and their references."""
    first = [*_calibrated_with(lab, system), *_compared_with(lab, system)]
    return _closure(lab, first, comparisons=False)


def bearing_on(lab: Laboratory, system: str, among: Iterable[str]) -> list[str]:
    """The systems and components whose records could change the verdict on `system`."""
    names = set(_closure(lab, [system], comparisons=True))
    names.update(*[lab.components_ever(name) for name in names if name in lab.systems])
    return [
        name
        for name in among
        if name in names or (name in lab.systems and names.intersection(lab.components_ever(name)))
    ]

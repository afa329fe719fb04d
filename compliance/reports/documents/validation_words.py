"""The wording that all formats of the validation report share."""

import math
from collections.abc import Iterator
from typing import Any

from compliance.engine.rules import Rule
from compliance.metrology.quantities import show_number
from compliance.validation.examples import Example
from compliance.validation.figures import ExampleResult, RecomputedFigure
from compliance.validation.installation import Installation
from compliance.validation.selftest import Validation

METHOD = (
    "Each published example is computed from its printed inputs by the code that the commands "
    "use. A figure passes if it lies within the tolerance of the printed value. That is half a "
    "unit of the last digit (“rounding”), unless a note says why not. Where a source has a "
    "misprint, works with rounded steps or prints no value, the figure is held to a value that "
    "was recomputed without hvcheck.",
    "A scenario changes the records of an invented laboratory and states the findings that must "
    "follow. Each rule is tried on records that meet it and on records that do not, and on its "
    "limit if it has one. A rule passes if it has scenarios and all of them pass.",
)
SCOPE = (
    "This report holds for the installation that it names: repeat it after any update. It does "
    "not cover a laboratory's own rules, its recorder's files, plans or prequalification, and it "
    "is no validation of impulse software to IEC 61083-2. Whether hvcheck is fit for its use is "
    "for the laboratory to decide."
)
REMEDY = (
    "Do not rely on this installation. Install hvcheck again in a fresh environment and repeat "
    "the test; if it still fails, send this report to the maintainers."
)
NO_SCENARIO = "No scenario tries this rule."
NOTHING = "–"


def summary(result: Validation) -> str:
    figures, scenarios, rules = (f"{c.passed} of {c.total}" for c in result.counts.values())
    return f"{figures} figures, {scenarios} scenarios and {rules} rules are as expected."


def facts(installed: Installation) -> list[tuple[str, str]]:
    libraries = (f"{name} {number or 'absent'}" for name, number in installed.libraries.items())
    return [
        ("Software", f"hvcheck {installed.version}"),
        ("Python", installed.python),
        ("System", installed.system),
        ("Libraries", ", ".join(libraries)),
    ]


def _with_unit(text: str | None, figure: RecomputedFigure) -> str:
    return NOTHING if text is None else f"{text} {figure.unit}".replace(" °", "°").rstrip()


def _computed(figure: RecomputedFigure) -> str | None:
    """With one digit more than the tolerance needs."""
    value, tolerance = figure.computed, figure.tolerance
    if value is None or isinstance(value, str):
        return value
    decimals = max(0, -math.floor(math.log10(tolerance)) + 1) if tolerance else 6
    return f"{value:z.{decimals}f}"


def figure_cells(figure: RecomputedFigure, result: ExampleResult) -> list[str]:
    """Name, printed, recomputed, computed, tolerance, and its reason with the note's number."""
    tolerance = figure.tolerance and f"±{show_number(float(f'{figure.tolerance:.2g}'), 2)}"
    values = (figure.printed, figure.recomputed, _computed(figure), tolerance or None)
    note = f"note {result.notes.index(figure.note) + 1}" if figure.note else ""
    reason = ", ".join(filter(None, [figure.reason, note]))
    return [figure.name, *(_with_unit(value, figure) for value in values), reason]


def _written(value: Any) -> str:
    if isinstance(value, dict):
        return ", ".join(f"{key} → {each}" for key, each in value.items())
    return ", ".join(value) if isinstance(value, list) else str(value)


def inputs(example: Example) -> str:
    given = (
        f"examples/{value}" if key == "file" else f"{key}: {_written(value)}"
        for key, value in example.inputs.items()
    )
    return f"Inputs: {'; '.join(given) or 'the rule pack'}."


def remarks(result: ExampleResult) -> Iterator[str]:
    if result.error:
        yield f"It could not be computed. {result.error}"
    yield from (f"Note {number}: {note}" for number, note in enumerate(result.notes, start=1))
    yield from (f"On the source: {remark}" for remark in result.example.remarks)


def clauses(rule: Rule) -> list[str]:
    by_type = (clause for each in rule.clauses_for.values() for clause in each)
    return list(dict.fromkeys([*by_type, *rule.clauses]))

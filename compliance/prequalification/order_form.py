"""The form on which a buyer states an order, as a page or as a worksheet."""

from collections import Counter
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

from compliance.forms.answers import Answers
from compliance.forms.binder import plain
from compliance.forms.model import (
    Field,
    Form,
    Part,
    choice,
    day,
    number,
    optional,
    span,
    table,
    text,
)
from compliance.forms.papers.common import words_of
from compliance.forms.submission import FieldError, FormError
from compliance.forms.worksheet import FilledPaper, is_worksheet, read_paper
from compliance.metrology.quantities import Dimension, show, show_number
from compliance.prequalification.typed_trees import TreeBuilder
from compliance.records.key_words import in_words, problem_for_reader
from compliance.records.problems import InputError, Problem, Source, unusable
from compliance.records.requirements import Need, Requirements, VoltageNeed, read_requirements
from compliance.records.schema import FORMAT
from compliance.records.sections.record import Polarity, VoltageType
from compliance.records.sections.time_parameters import EPOCH_PARAMETER
from compliance.records.syntax.spreadsheet import is_workbook, parse_workbook
from compliance.records.syntax.text import read_bytes
from compliance.records.syntax.yaml_writing import yaml_text
from compliance.records.validating import validate_document
from compliance.wording import from_to

YES_OR_NO = {"yes": "yes", "no": "no"}
_LOSSES = "losses"
_USUAL = VoltageType.AC, VoltageType.LIGHTNING
_EXAMPLES = {
    VoltageType.DC: "200; 400 kV, negative, for 1 h",
    VoltageType.RIPPLE: "5 kV at 50 to 100 Hz",
    VoltageType.AC: "applied, 275 kV at 50 Hz for 1 min",
    VoltageType.LIGHTNING: "325; 650 kV, negative, T1 0.84 to 1.56 µs, T2 up to 60 µs",
    VoltageType.FRONT_CHOPPED: "650 kV, negative, Tc 0.5 to 2 µs",
    VoltageType.SWITCHING: "425; 850 kV, negative, Tp 200 to 300 µs, T2 up to 4000 µs",
}
_DIMENSIONS = {
    "levels": Dimension.VOLTAGE,
    "voltage": Dimension.VOLTAGE,
    "current": Dimension.CURRENT,
    "frequency": Dimension.FREQUENCY,
    "uncertainty": Dimension.RATIO,
    "time_uncertainty": Dimension.RATIO,
    **dict.fromkeys(("epoch", "t2_max", "duration"), Dimension.TIME),
}


def _voltage_row(kind: VoltageType) -> Iterator[Field]:
    at = f"{kind}.+."
    if not kind.is_impulse:  # A worksheet has no seventh column.
        yield text("Name", f"{at}id").optional()
    yield number("Test levels", f"{at}levels", "kV").several()
    if kind.has_polarity:
        yield choice("Polarity", f"{at}polarity", words_of(Polarity)).optional()
    else:
        yield span("Frequency", f"{at}frequency", "Hz")
    if kind.is_impulse:
        yield span(f"{EPOCH_PARAMETER[kind]} from … to", f"{at}epoch", "µs")
        if kind is not VoltageType.FRONT_CHOPPED:
            yield number("Longest T2", f"{at}t2_max", "µs")
    else:
        yield number("Duration", f"{at}duration", "min").optional()
    yield number("Largest uncertainty", f"{at}uncertainty", "%").optional()
    if kind.is_impulse:
        yield number("Largest uncertainty of times", f"{at}time_uncertainty", "%").optional()


def _voltage_part(kind: VoltageType) -> Part:
    hint = "One row for each test, with its reduced levels too. With no uncertainty, that of the"
    hint += f" standard holds. Example: {_EXAMPLES[kind]}."
    return Part(kind.words.capitalize(), [hint, table([*_voltage_row(kind)])], kind not in _USUAL)


def _parts() -> Iterator[Part]:
    hint = "Yes, if the supplier's own accreditation must cover the tests."
    yield Part(
        "The order",
        [
            text("What is to be tested", "order", "Example: three 145 kV power transformers."),
            day("First day of the tests", "window.from", "As YYYY-MM-DD."),
            day("Last day of the tests", "window.until", "As YYYY-MM-DD."),
            choice("The supplier must be accredited", "accreditation_required", YES_OR_NO, hint),
        ],
    )
    yield from map(_voltage_part, _USUAL)
    at = f"{_LOSSES}.+."
    row = [
        text("Name", f"{at}id").optional(),
        number("Lowest power factor", f"{at}power_factor"),
        number("Largest uncertainty", f"{at}uncertainty", "%"),
        *optional(
            number("Test voltage", f"{at}voltage", "kV"),
            number("Test current", f"{at}current", "A"),
            choice("Single-phase", f"{at}single_phase", YES_OR_NO),
        ),
    ]
    hint = "The supplier's instruments must reach the voltage, line to line, and the current."
    yield Part("Losses", [f"{hint} Example: load-loss, 0.02, 3 %, 18 kV, 250 A.", table(row)])
    yield from (_voltage_part(kind) for kind in VoltageType if kind not in _USUAL)


ORDER = Form("order", "Order for a supplier's laboratory", tuple(_parts()))


def _needs(answers: Answers, table_name: str, taken: Counter[str]) -> Iterator[dict[str, Any]]:
    start = f"{table_name}.+."
    names = [name.removeprefix(start) for name in ORDER.fields if name.startswith(start)]
    for row in answers.rows(table_name):
        keys = row.pick(*names)
        taken[table_name] += not keys.get("id")
        count = taken[table_name]
        own = table_name.replace("_", "-") + f"-{count}" * (count > 1)
        yield keys | {"id": keys.get("id") or own}


def _keys(answers: Answers) -> dict[str, Any]:
    taken: Counter[str] = Counter()
    return {
        "format": str(FORMAT),
        **answers.pick("order"),
        "window": answers.within("window").pick("from", "until"),
        **answers.pick("accreditation_required"),
        "voltages": [
            {"voltage_type": kind.value, **keys}
            for kind in VoltageType
            for keys in _needs(answers, kind.value, taken)
        ],
        _LOSSES: list(_needs(answers, _LOSSES, taken)),
    }


def _stated(paper: FilledPaper, name: str) -> tuple[Requirements, dict[str, Any]]:
    """The order with its keys, or a FormError that has each cause at its field."""
    answers, whole = Answers(ORDER, paper.texts), Source(name)
    keys = _keys(answers)
    places = {field: Source(name, 0, "form", field) for field in (*paper.texts, *answers.faults)}
    places |= paper.places
    fields = {source: field for field, source in places.items()}
    faults: dict[str | None, str] = dict(answers.faults.items())
    builder = TreeBuilder(places, whole)
    if not (keys["voltages"] or keys[_LOSSES]):
        faults[None] = "Enter at least one test voltage or loss."
    try:
        order = validate_document(Requirements, builder.mapping(keys), Path())
        if not faults:
            return order, keys
    except InputError as error:
        for source, cause in error.problems:
            words = problem_for_reader(Problem(source, cause)).cause
            faults.setdefault(None if builder.is_of_a_group(source) else fields.get(source), words)
    found = []
    for field, cause in faults.items():
        asked = answers.field(field or "")
        words = cause if asked is None or cause.startswith("“") else f"{asked.label}: {cause}"
        problem = Problem(places.get(field or "", whole), in_words(words))
        found.append((problem, FieldError(field if asked else None, cause)))
    raise FormError(found)


def order_file(texts: Mapping[str, str]) -> str:
    """The requirements file for what was typed on a page."""
    _, keys = _stated(FilledPaper(ORDER.kind, dict(texts), {}), ORDER.title)
    return yaml_text(plain(keys))


def read_order(path: Path) -> Requirements:
    """A requirements file, or the filled-in worksheet of the order."""
    data = read_bytes(path, name := str(path))
    if not (is_workbook(data) and is_worksheet(sheets := parse_workbook(data, name))):
        return read_requirements(path)
    paper = read_paper([next(sheet for sheet in sheets if is_worksheet([sheet]))], name)
    if paper is None or paper.kind != ORDER.kind:
        raise unusable(Source(name), "This is not the form of an order. `hvcheck form order` is.")
    return _stated(paper, name)[0]


def _text(need: Need, key: str) -> str:
    value = getattr(need, key)
    if isinstance(value, bool):
        return "yes" * value
    if not value or isinstance(value, str):
        return str(value or "")

    def words(size: float) -> str:
        return show(size, _DIMENSIONS[key], 12) if key in _DIMENSIONS else show_number(size, 12)

    if key == "levels":
        return "; ".join(map(words, value))
    if key == "epoch":
        return " to ".join(map(words, value))
    return from_to(value, words) if isinstance(value, tuple) else words(value)


def texts_of(order: Requirements) -> dict[str, str]:
    """An order as it would be typed on the form."""
    texts = {
        "order": order.order or "",
        "window.from": str(order.window.first_day),
        "window.until": str(order.window.last_day),
        "accreditation_required": "yes" if order.accreditation_required else "no",
    }
    rows: Counter[str] = Counter()
    for need in order.needs:
        name = need.voltage_type.value if isinstance(need, VoltageNeed) else _LOSSES
        for field in (each for key, each in ORDER.fields.items() if key.startswith(f"{name}.+")):
            texts[field.in_row(rows[name])] = _text(need, field.name.rpartition(".")[2])
        rows[name] += 1
    return texts

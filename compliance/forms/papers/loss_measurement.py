"""The form of a loss measurement. Its loss system gives every figure but the readings."""

from collections.abc import Iterator
from typing import Any

from compliance.forms import questions
from compliance.forms.answers import Answers
from compliance.forms.binder import Binder, Draft
from compliance.forms.model import Field, Part, choice, day, number, optional, table, text
from compliance.forms.papers import common
from compliance.forms.papers.common import SUBJECT, Paper
from compliance.records.adding.content import file_stem
from compliance.records.laboratory import Laboratory
from compliance.records.sections.losses import WATTMETERS, Circuit, Conductor, LossKind
from compliance.records.sections.systems import Kind

ANALYSER_FILE = "readings"
"""The field that names the analyser's table."""

_KINDS = {LossKind.LOAD.value: "load loss", LossKind.NO_LOAD.value: "no-load loss"}
_CIRCUITS = {
    Circuit.THREE_WATTMETER.value: "three wattmeters",
    Circuit.TWO_WATTMETER.value: "two wattmeters",
    Circuit.SINGLE_PHASE.value: "single phase",
}
_OBJECTS = {"no": "a transformer", "yes": "a reactor"}
_WINDINGS = {"yes": "line to line", "no": "a single-phase winding"}
_READINGS = ("voltage", "current", "power")
_WINDING_METERS = Kind.RESISTANCE_METER, Kind.THERMOMETER
_STANDARD = "Standard uncertainty (k = 1)."


def _readings(prefix: str, whose: str = "") -> list[Field]:
    return [
        number(f"{whose}voltage".capitalize(), f"{prefix}.voltage", "kV"),
        number(f"{whose}current".capitalize(), f"{prefix}.current", "A"),
        number("Total power" if whose else "Power", f"{prefix}.power", "kW"),
        number("Mean voltage, for no-load", f"{prefix}.mean_voltage", "kV").optional(),
    ]


def _stated(label: str, name: str, unit: str, of_uncertainty: str, hint: str = "") -> list[Field]:
    return optional(
        number(label, f"{name}.value", unit, hint),
        number(f"{label}: uncertainty", f"{name}.standard_uncertainty", of_uncertainty, _STANDARD),
    )


def _load_parts(lab: Laboratory) -> Iterator[Part]:
    meters = common.equipment_options(lab, *_WINDING_METERS)
    meters = {name: words for name, words in meters.items() if name in lab.components}
    hint = "The resistance meter and the thermometer, once their certificates are entered."
    yield Part(
        "For a load loss",
        optional(
            number("Rated current", "rated_current", "A", "Of the winding that is supplied."),
            choice("Conductor", "conductor", common.words_of(Conductor)),
            number("Reference temperature", "reference_temperature", "°C", "Such as 75."),
            *_stated("Winding temperature", "winding_temperature", "°C", "K", "During the test."),
            *_stated("I²R loss", "i2r_loss", "kW", "%", "Of all windings, at that temperature."),
            choice("The object is", "reactor", _OBJECTS),
            choice("Instruments", "instruments", meters, hint).several(),
        ),
    )
    winding = [
        text("Winding", "windings.+.name").optional(),
        number("Rated line current", "windings.+.rated_current", "A"),
        number("Resistance", "windings.+.resistance", "Ω"),
        number("Standard uncertainty", "windings.+.standard_uncertainty", "%").optional(),
        choice("Measured across", "windings.+.between_terminals", _WINDINGS),
    ]
    measured_at = _stated("Temperature of the resistances", "resistance_temperature", "°C", "K")
    yield Part("Resistances, in place of the I²R loss", [table(winding), *measured_at], True)


def _parts(binder: Binder, subject: str) -> Iterator[Part]:
    systems = binder.lab.loss_systems
    names = {name: name for name in systems}
    circuit = systems[subject].circuit if subject in systems else None
    yield Part(
        "The test",
        [
            common.subject_field("Loss measuring system", subject, names),
            choice("Loss", "kind", _KINDS),
            day("Day of the test", "date", "As YYYY-MM-DD. The certificates of that day count."),
            text("Transformer", "transformer", "Its serial or order number."),
            *optional(
                text("Description", "description"),
                choice(
                    "Circuit",
                    "circuit",
                    _CIRCUITS,
                    f"If not {_CIRCUITS[circuit]}." if circuit else "",
                ),
            ),
        ],
    )
    hint = (
        "A CSV of repeated readings as the analyser shows them, with units: U1, I1, P1 and so on."
    )
    yield Part(
        "Readings",
        [
            "Primary values, with a row for each wattmeter.",
            table(_readings("phases.+"), more=max(WATTMETERS.values())),
            text("Or the analyser's file", ANALYSER_FILE, hint).optional(),
        ],
    )
    totals = optional(*_readings("three_phase", "line "))
    yield Part("Totals of three phases, in place of the rows", totals, is_seldom=True)
    yield from _load_parts(binder.lab)
    yield Part(
        "For a no-load loss",
        optional(
            number("Rated voltage", "rated_voltage", "kV", "Of the winding that is supplied."),
            number("Exponent", "exponent", hint="With which the loss grows; 2 if empty."),
            number("Uncertainty of the exponent", "exponent_uncertainty", hint=_STANDARD),
        ),
    )
    yield Part(
        "The order",
        optional(
            number("Guaranteed loss", "guaranteed_loss", "kW"),
            number("Tolerance", "tolerance", "%", "A figure, or the words IEC 60076-1."),
            number("Uncertainty that is required", "required_uncertainty", "%", "Expanded."),
            text("Name of this measurement", "id", "Needed only for a second one on that day."),
        ),
    )
    yield questions.remarks()


def _phase(own: Answers) -> dict[str, Any]:
    return {name: own.need(name) for name in _READINGS} | own.pick("mean_voltage")


def _readings_given(answers: Answers) -> dict[str, Any]:
    """What is typed is a primary value, whatever the analyser shows."""
    totals = answers.within("three_phase")
    ways = {
        "phases": [_phase(row) for row in answers.rows("phases")],
        "three_phase": _phase(totals) if totals.has(*_READINGS, "mean_voltage") else None,
        ANALYSER_FILE: answers[ANALYSER_FILE],
    }
    given = {key: value for key, value in ways.items() if value}
    if len(given) > 1:
        field = ANALYSER_FILE if ANALYSER_FILE in given else "three_phase.power"
        answers.fault(field, "The readings are given twice. Keep the rows, the totals or the file.")
    if ANALYSER_FILE in given:
        return {ANALYSER_FILE: given[ANALYSER_FILE]}
    key, readings = next(iter(given.items()), None) or (
        "phases",
        [_phase(answers.within("phases.0"))],
    )
    return {key: readings, "primary_values": "yes"}


def _with_value(answers: Answers, name: str) -> dict[str, Any]:
    keys = answers.group(name)
    return keys and keys | {"value": answers.within(name).need("value")}


def _of_load_loss(answers: Answers) -> dict[str, Any]:
    keys = answers.pick("rated_current", "conductor", "reference_temperature", "reactor")
    keys["instruments"] = answers["instruments"]
    for name in ("winding_temperature", "i2r_loss", "resistance_temperature"):
        keys[name] = _with_value(answers, name)
    keys["windings"] = [
        row.pick("name", "rated_current", "between_terminals")
        | {"resistance": {"value": row["resistance"], **row.pick("standard_uncertainty")}}
        for row in answers.rows("windings")
    ]
    return keys


def _drafts(binder: Binder, answers: Answers) -> Iterator[Draft]:
    kind, name = answers.text("kind"), answers.text("transformer")
    keys = {"id": answers["id"] or answers.typed("id", file_stem(name, kind, answers.text("date")))}
    keys |= answers.pick("kind", "date", "transformer", "description", "circuit", "note")
    keys |= {"loss_system": answers[SUBJECT]} | _readings_given(answers) | _of_load_loss(answers)
    keys |= answers.pick("rated_voltage", "exponent", "exponent_uncertainty")
    keys |= answers.pick("guaranteed_loss", "tolerance", "required_uncertainty")
    if kind:
        rating = "rated_current" if kind == LossKind.LOAD else "rated_voltage"
        keys[rating] = answers.need(rating)
    yield Draft("loss_measurements", keys)


LOSS_MEASUREMENT = Paper(
    "loss-measurement", "Loss measurement on a transformer", "a loss system", _parts, _drafts
)

"""The forms of a calibration certificate: on a whole system, and on one piece of equipment."""

import re
from collections.abc import Iterator
from typing import Any

from compliance.forms import questions
from compliance.forms.answers import Answers
from compliance.forms.binder import Binder, Draft
from compliance.forms.model import (
    Field,
    FieldTable,
    Part,
    choice,
    number,
    optional,
    span,
    table,
    text,
)
from compliance.forms.papers import common
from compliance.forms.papers.common import SUBJECT, VOLTAGE_TYPES, Paper
from compliance.records.adding.content import digest_of, file_stem
from compliance.records.laboratory import Laboratory
from compliance.records.sections.record import Influence, Polarity, Result, VoltageType
from compliance.records.sections.scale_factors import LinearityMethod
from compliance.records.sections.systems import Kind, Range, System
from compliance.records.sections.time_parameters import EPOCH_PARAMETER, Parameter

_UNCERTAINTY_OF = {"calibration": "the calibration", "measurement": "a measurement in use"}
_LINEARITY = common.words_of(LinearityMethod) | {"generator_input": "charging or input voltage"}
_TIMES = ("calibrated_at", "errors", "uncertainty")


def _named_ranges(system: System) -> dict[str, Range]:
    """By the start of their fields' names: the type of voltage, if that tells them apart."""
    types = [range_.voltage_type for range_ in system.ranges]
    return {
        r.voltage_type.value
        if types.count(r.voltage_type) == 1
        else f"{re.sub('[^0-9A-Za-z]', '_', r.id)[:24]}_{digest_of(r.id)}": r
        for r in system.ranges
    }


def _impulse_lines(at: str, kind: VoltageType) -> Iterator[Field | FieldTable | str]:
    parameters = [EPOCH_PARAMETER[kind]]
    parameters += [] if kind is VoltageType.FRONT_CHOPPED else [Parameter.T2]
    if kind is VoltageType.LIGHTNING:
        parameters.append(Parameter.TC)
        yield common.ratio("Chopped on the tail: scale factor", f"{at}chopped.value").optional()
        yield number("Chopped on the tail: uncertainty", f"{at}chopped.uncertainty", "%").optional()
    row = [
        choice("Time parameter", f"{at}times.+.parameter", {p.value: p.value for p in Parameter}),
        *optional(
            number("Calibrated at", f"{at}times.+.calibrated_at", "µs").several(),
            number("Error", f"{at}times.+.errors", "%").several(),
            number("Uncertainty", f"{at}times.+.uncertainty", "%"),
        ),
    ]
    yield "Separate several times, and their errors, with semicolons: 0.84; 1.56"
    yield table(row, [[parameter.value] for parameter in parameters], more=1)


def _range_parts(name: str, kind: VoltageType, title: str) -> Iterator[Part]:
    at = f"{name}."
    hint = "Or true value / reading, if the instrument shows kilovolts."
    lines: list[Field | FieldTable | str] = [
        *optional(
            common.ratio("Scale factor", f"{at}value", hint),
            number("Expanded uncertainty", f"{at}uncertainty", "%"),
            span("Valid from … to", f"{at}calibrated_range", "kV", "As in 100 to 2000."),
            common.ratio("Scale factor before adjustment", f"{at}as_found"),
        )
    ]
    if kind.has_polarity:
        lines.append(
            choice(
                "Polarity", f"{at}polarity", common.words_of(Polarity), "Empty: both."
            ).optional()
        )
    if kind.is_impulse:
        lines += _impulse_lines(at, kind)
    yield Part(title, lines)
    method = choice("Compared with", f"{at}linearity.method", _LINEARITY)
    other = text("The other system, if it is yours", f"{at}linearity.against")
    row = [number("Voltage", f"{at}levels.+.voltage", "kV"), number("Ratio", f"{at}levels.+.ratio")]
    yield Part(f"{title}: linearity", [*optional(method, other), table(row, more=6)], True)
    if kind.is_impulse:
        row = [
            number(EPOCH_PARAMETER[kind].value, f"{at}epoch.+.time", "µs"),
            common.ratio("Scale factor", f"{at}epoch.+.scale_factor"),
        ]
        yield Part(f"{title}: scale factor by waveform", [table(row)], True)
    elif kind is not VoltageType.DC:
        band = span("Covered from … to", f"{at}response.span", "Hz", "If it lists no points.")
        mask = choice(
            "Within Figure 6 or 7", f"{at}response.within_mask", {"yes": "yes", "no": "no"}
        )
        limits = span(
            "Fallen by 15 % at", f"{at}response.limit_frequencies", "Hz", "Lower to upper."
        )
        row = [
            number("Frequency", f"{at}points.+.frequency", "Hz"),
            number("Deviation", f"{at}points.+.deviation", "%"),
        ]
        fields = optional(band, mask) if kind is VoltageType.AC else optional(limits)
        yield Part(f"{title}: frequency response", [*fields, table(row, more=5)], True)


def _system_parts(binder: Binder, subject: str) -> Iterator[Part]:
    lab = binder.lab
    hint = "Only if the certificate says so."
    yield Part(
        "The certificate",
        [
            common.system_field(lab, subject),
            *common.certificate_fields(lab),
            *optional(
                choice(
                    "The uncertainties are those of",
                    "uncertainty_of",
                    _UNCERTAINTY_OF,
                    "Empty: the calibration.",
                ),
                choice("They include", "includes", common.words_of(Influence), hint).several(),
                number("Interference", "interference", "%", "The largest, for impulses."),
                text("Result", "result", "If the certificate states one.", Result),
            ),
        ],
    )
    if system := lab.systems.get(subject):
        for name, range_ in _named_ranges(system).items():
            kind = range_.voltage_type
            yield from _range_parts(name, kind, f"{kind.words.capitalize()} ({range_.id})")
    else:
        for kind in VoltageType:
            yield from _range_parts(kind.value, kind, kind.words.capitalize())
    yield questions.remarks()


def _time_parameter(row: Answers, k: Any) -> dict[str, Any]:
    keys = row.pick("parameter", *_TIMES) | {"k": k}
    if len(errors := keys["errors"] or ()) == 1:
        keys["error"] = keys.pop("errors")[0]
    elif errors and len(errors) != len(keys["calibrated_at"] or ()):
        row.fault("errors", "Give one error, or one for each time at which it was calibrated.")
        del keys["errors"]
    return keys


def _results(own: Answers, whole: Answers) -> dict[str, Any]:
    """What a certificate says of one range."""
    k, keys = whole["k"], {}
    if own.has("value", "uncertainty", "calibrated_range", "as_found"):
        keys["scale_factor"] = {
            "value": own.need("value"),
            "method": "certificate",
            **own.pick("uncertainty", "calibrated_range", "as_found"),
            **whole.pick("k", "uncertainty_of", "includes"),
        }
    if chopped := own.group("chopped"):
        keys["tail_chopped"] = chopped | {"value": own.need("chopped.value"), "k": k}
    levels = [row.pick("voltage", "ratio") for row in own.rows("levels")]
    points = [row.pick("frequency", "deviation") for row in own.rows("points")]
    found = keys | {
        "linearity": own.group("linearity") | ({"levels": levels} if levels else {}),
        "frequency_response": own.group("response") | ({"points": points} if points else {}),
        "epoch_scale_factors": [row.pick("time", "scale_factor") for row in own.rows("epoch")],
        "time_parameters": [_time_parameter(row, k) for row in own.rows("times", *_TIMES)],
    }
    return {key: value for key, value in found.items() if value}


def _system_drafts(binder: Binder, answers: Answers) -> Iterator[Draft]:
    head, issuer = common.certificate_head(binder.lab, answers)
    system = binder.lab.systems.get(answers.text(SUBJECT))
    ranges = _named_ranges(system) if system else {}
    tests = {name: keys for name in ranges if (keys := _results(answers.within(name), answers))}
    impulses = [name for name in tests if ranges[name].voltage_type.is_impulse]
    for name, keys in tests.items():
        if name in (impulses or tests):
            keys["interference"] = {"ratio": answers["interference"]}
        identity = {"system": answers[SUBJECT], "range": ranges[name].id, **answers.pick("result")}
        polarity = answers.within(name).pick("polarity")
        yield Draft("performance_tests", identity | head | polarity | keys)
    yield from issuer if tests else ()


def _ranges_served(lab: Laboratory, component: str) -> dict[str, tuple[str, str]]:
    systems = lab.holders.get(component, ())
    return {f"{s.id} {r.id}": (s.id, r.id) for s in systems for r in s.ranges}


def _component_parts(binder: Binder, subject: str) -> Iterator[Part]:
    lab = binder.lab
    known = lab.components.get(subject)
    listed = common.equipment_options(lab)
    item = [*common.equipment_fields(Kind), text("Calibrated every", "test_interval").optional()]
    yield Part(
        "The item",
        [
            common.subject_field("Asset number", subject, listed, is_closed=False),
            *common.known_as(
                item, common.listed_keys(lab, subject) | (binder.written(known) if known else {})
            ),
        ],
    )
    yield Part("The certificate", common.certificate_fields(lab))
    settings = {name: name for name in known.settings} if known else {}
    yield Part(
        "Results",
        [
            number(
                "Expanded uncertainty",
                "uncertainty",
                "%",
                "The largest. A thermometer: as in 0.2 K.",
            ),
            *optional(
                number("Expanded uncertainty of times", "time_uncertainty", "%", "Of a recorder."),
                choice(
                    "Channels or settings", "settings", settings, "Empty: all.", False
                ).several(),
                choice("Type of voltage", "voltage_type", VOLTAGE_TYPES, "Empty: every type."),
                number("Highest level", "up_to", "kV"),
                common.ratio("Scale factor", "value"),
                common.ratio("Scale factor before adjustment", "value_as_found"),
                text("Result", "result", "If the certificate states one.", Result),
                text("Result before adjustment", "as_found", "", Result),
                text("Calibrated against", "reference", "In-house: your own reference."),
            ),
        ],
    )
    if served := _ranges_served(lab, subject):
        hint = "Only if the system's scale factor is the product of those of its components."
        ranges = choice("It serves the ranges", "ranges", {name: name for name in served}, hint)
        levels = span("Valid from … to", "calibrated_range", "kV")
        yield Part(
            "Calibration of a system by its components", optional(ranges.several(), levels), True
        )
    yield questions.remarks()


def _by_components(lab: Laboratory, answers: Answers, head: dict[str, Any]) -> Iterator[Draft]:
    served = _ranges_served(lab, answers.text(SUBJECT))
    if answers.has("calibrated_range"):
        answers.need("ranges")
    for typed in answers["ranges"] or ():
        if typed.text in served:
            system, range_ = served[typed.text]
            paper = {key: head[key] for key in ("date", "document")}
            entry = {
                "component": answers[SUBJECT],
                "value": answers.need("value"),
                **answers.pick("uncertainty", "k", "calibrated_range"),
                "certificate": paper
                | {"issued_by": head["performed_by"]}
                | answers.pick("reference"),
            }
            factor = {"method": "components", "components": [entry]}
            # Each component's part of the test may be of the same day.
            paper["id"] = file_stem(system, range_, answers.text(SUBJECT), answers.text("date"))
            yield Draft(
                "performance_tests",
                {"system": system, "range": range_, **paper, "scale_factor": factor},
            )


def _component_drafts(binder: Binder, answers: Answers) -> Iterator[Draft]:
    head, issuer = common.certificate_head(binder.lab, answers)
    in_kelvin = answers.text("uncertainty").endswith(("K", "°C"))
    size = answers["uncertainty"]
    if size.text.endswith("°C"):  # A difference of 1 °C is one of 1 K.
        size = size._replace(text=size.text.replace("°C", "K"))
    yield Draft(
        "equipment_calibrations",
        {
            "component": answers[SUBJECT],
            **head,
            "temperature_uncertainty" if in_kelvin else "uncertainty": size,
            **answers.pick(
                "k", "time_uncertainty", "settings", "voltage_type", "up_to", "reference"
            ),
            **answers.pick("value", "value_as_found", "result", "as_found"),
        },
    )
    yield from _by_components(binder.lab, answers, head)
    yield from common.equipment(binder, answers, SUBJECT, test_interval=answers["test_interval"])
    yield from issuer


CERTIFICATE = Paper(
    "certificate",
    "Calibration certificate of a measuring system",
    "a system",
    _system_parts,
    _system_drafts,
)
COMPONENT_CERTIFICATE = Paper(
    "component-certificate",
    "Calibration certificate of a component or calibrator",
    "a piece of equipment, which may be new",
    _component_parts,
    _component_drafts,
)

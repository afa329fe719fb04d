"""The form of a loss measuring system, with the certificate of its instruments."""

from collections.abc import Iterator
from typing import Any

from compliance.forms import questions
from compliance.forms.answers import Answers
from compliance.forms.binder import Binder, Draft
from compliance.forms.model import (
    Field,
    FieldTable,
    FieldUse,
    Part,
    choice,
    number,
    optional,
    table,
    text,
)
from compliance.forms.papers import common
from compliance.forms.papers.common import SUBJECT, Paper
from compliance.records.laboratory import Laboratory
from compliance.records.sections.losses import Circuit, LossSystem
from compliance.records.sections.systems import Kind

_INSTRUMENTS = {
    Kind.CURRENT_TRANSFORMER: ("Current transformers", "CT"),
    Kind.VOLTAGE_TRANSFORMER: ("Voltage transformers", "VT"),
    Kind.POWER_METER: ("Power analyser", "PA"),
}
_SHOWS = {"yes": "primary values", "no": "secondary values"}
_SHARE_OF = {"yes": "the apparent power", "no": "the reading"}
_FIGURES = ("uncertainty", "ratio_error", "phase_displacement", "phase_uncertainty")


def _system_id(lab: Laboratory, subject: str) -> str:
    """An equipment list may give the whole set one number, which then names a component."""
    return f"{subject}-system" if subject in lab.components else subject


def _instrument(lab: Laboratory, system: LossSystem | None, kind: Kind) -> str | None:
    own = [n for n in system.instruments if lab.components[n].kind is kind] if system else []
    return own[0] if len(own) == 1 else None


def _transformer_lines(kind: Kind) -> list[Field | FieldTable | str]:
    unit, example = ("A", "2000/5") if kind is Kind.CURRENT_TRANSFORMER else ("kV", "100 kV/100 V")
    point = [
        number("Share of the rated value", f"{kind}.points.+.level", "%"),
        number("Burden", f"{kind}.points.+.burden", "VA").optional(),
        number("Ratio error", f"{kind}.points.+.ratio_error", "%"),
        number("Phase displacement", f"{kind}.points.+.phase_displacement", "min"),
    ]
    fields = optional(
        number("Rated primary value", f"{kind}.rated_primary", unit),
        text("Ratio", f"{kind}.ratio", f"As in {example}. Needed with secondary values."),
        number("Burden in use", f"{kind}.burden", "VA", "If the certificate has several."),
        number("Ratio error", f"{kind}.ratio_error", "%"),
        number("Uncertainty of the ratio error", f"{kind}.uncertainty", "%"),
        number("Phase displacement", f"{kind}.phase_displacement", "min"),
        number("Uncertainty of the phase", f"{kind}.phase_uncertainty", "min"),
    )
    return [*fields, "Or the errors at each point of the certificate:", table(point, more=3)]


def _parts(binder: Binder, subject: str) -> Iterator[Part]:
    lab = binder.lab
    system = lab.loss_systems.get(_system_id(lab, subject))
    shows = choice("The analyser shows", "primary_values", _SHOWS)
    names = {each.id: each.id for each in lab.records.loss_systems if each.id}
    yield Part(
        "The system",
        [
            common.subject_field("Asset number or short name", subject, names, is_closed=False),
            shows.optional(system is not None),
            *optional(
                choice("Circuit", "circuit", common.words_of(Circuit)),
                text("Manufacturer", "manufacturer"),
                text("Serial number", "serial"),
                text("Calibrated every", "test_interval", "Such as 2 years."),
                number("Lowest power factor", "power_factor"),
                number("Uncertainty that you require", "required_uncertainty", "%"),
            ),
        ],
    )
    hint = "If the instruments have certificates of their own, fill in one form for each."
    yield Part("The certificate", [hint, *common.certificate_fields(lab)])
    for kind, (title, _) in _INSTRUMENTS.items():
        listed = common.equipment_options(lab, kind)
        asset = choice("Asset number", f"{kind}.id", listed, "If it has one of its own.", False)
        own = asset.optional().holding(_instrument(lab, system, kind), FieldUse.GIVEN)
        meter = optional(
            number("Expanded uncertainty", f"{kind}.uncertainty", "%"),
            choice("As a share of", f"{kind}.of_apparent_power", _SHARE_OF),
        )
        yield Part(title, [own, *(meter if kind is Kind.POWER_METER else _transformer_lines(kind))])
    yield questions.remarks()


def _calibration(own: Answers, kind: Kind) -> dict[str, Any]:
    levels = "level", "burden", "ratio_error", "phase_displacement"
    points = [row.pick(*levels) for row in own.rows("points")]
    if not (points or own.has(*_FIGURES)):
        return {}
    keys = own.pick(*_FIGURES) | {"uncertainty": own.need("uncertainty"), "points": points}
    if kind is Kind.POWER_METER:
        keys["of_apparent_power"] = own.need("of_apparent_power")
    return keys


def _drafts(binder: Binder, answers: Answers) -> Iterator[Draft]:
    lab, subject = binder.lab, answers.text(SUBJECT)
    system = lab.loss_systems.get(name := _system_id(lab, subject))
    old = binder.written(system) if system else {}
    head, others = common.certificate_head(lab, answers)
    keys = answers.pick("primary_values", "circuit", "power_factor", "required_uncertainty")
    instruments = list(system.instruments) if system else []
    whole = lab.components.get(subject)
    for kind, (title, letters) in _INSTRUMENTS.items():
        own = answers.within(kind)
        figures, rating = _calibration(own, kind), own.pick("rated_primary", "ratio", "burden")
        if not (figures or own.has("id", *rating)):
            continue
        before = _instrument(lab, system, kind)
        usual = subject if whole and whole.kind is kind else f"{subject}-{letters}"
        item = own["id"] or own.typed("id", before or usual)
        if item.text not in lab.components:
            about = answers.pick("manufacturer", "serial", "test_interval")
            listed = common.listed_keys(lab, item.text) or common.listed_keys(lab, subject)
            listed |= binder.written(whole) if whole else {}
            about = {key: value or listed.get(key) for key, value in about.items()}
            others.append(Draft("components", {"id": item, "kind": kind, "model": title, **about}))
        elif lab.components[item.text].kind is not kind:
            own.fault(
                "id", f"{item.text} is on record as a {lab.components[item.text].kind.words}."
            )
        instruments = [n for n in instruments if n not in (before, item.text)] + [item.text]
        if kind is not Kind.POWER_METER:
            keys[kind] = old.get(kind, {}) | {key: value for key, value in rating.items() if value}
        if figures:
            yield Draft(
                "equipment_calibrations", figures | head | {"component": item, "k": answers["k"]}
            )
    if not instruments:
        return
    if system is None:
        keys |= {"id": answers.typed(SUBJECT, name), "instruments": instruments}
        yield Draft("loss_systems", keys)
    else:
        keys["instruments"] = instruments if {*instruments} != {*system.instruments} else None
        yield from binder.revised(system, keys, "Details from a certificate of its instruments.")
    yield from others


LOSS_SYSTEM = Paper(
    "loss-system",
    "Loss measuring system and its certificate",
    "a loss system, which may be new",
    _parts,
    _drafts,
)

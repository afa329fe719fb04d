"""The form of a measuring system: its components, ratings and ranges."""

from collections import Counter
from collections.abc import Iterator
from typing import Any

from compliance.forms.answers import Answers
from compliance.forms.binder import Binder, Draft
from compliance.forms.model import (
    Field,
    FieldUse,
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
from compliance.records.sections.record import Polarity, VoltageType
from compliance.records.sections.systems import PARTS_OF_A_SYSTEM, Kind, SystemClass

LABORATORY = "laboratory"
"""The field for the name of the laboratory, where the folder has none yet."""
_RANGE_IDS = {"lightning": "li", "front_chopped": "fc", "switching": "si"}


def rating_fields() -> list[Field]:
    """The operating conditions, which a data sheet states too."""
    return optional(
        span("Ambient temperature", "temperature", "°C", "As in 5 to 40."),
        span("Relative humidity", "humidity", "%", "As in 20 to 80."),
        number("Smallest clearance", "min_clearance", "m", "To earthed or live structures."),
        text("Operating time", "operating_time", "Direct and alternating: 1 h, or continuous."),
        number("Impulses per minute", "application_rate", "/min"),
    )


def _own_fields(kind: VoltageType) -> list[Field]:
    """What only the ranges of one type of voltage have."""
    frequency = span("Frequency", f"{kind}.frequency", "Hz", "50, or a band such as 50 to 200.")
    tail = number("Longest time to half-value", f"{kind}.t2_max", "µs")
    epoch = f"{kind}.epoch", "µs", "The nominal epoch: shortest to longest."
    fields = {
        VoltageType.DC: [number("Time constant", f"{kind}.time_constant", "s")],
        VoltageType.RIPPLE: [
            frequency,
            number("Lowest mean voltage", f"{kind}.direct_voltage", "kV"),
        ],
        VoltageType.AC: [frequency],
        VoltageType.LIGHTNING: [
            span("Front times T1", *epoch),
            tail,
            span(
                "Times to chopping", f"{kind}.chopping", "µs", "If used for tail-chopped impulses."
            ),
        ],
        VoltageType.FRONT_CHOPPED: [span("Times to chopping Tc", *epoch)],
        VoltageType.SWITCHING: [span("Times to peak Tp", *epoch), tail],
    }[kind]
    if kind.has_polarity:
        fields.append(
            choice("Polarity", f"{kind}.polarity", common.words_of(Polarity), "Empty: both.")
        )
    return optional(*fields)


def _parts(binder: Binder, subject: str) -> Iterator[Part]:
    lab = binder.lab
    role = choice(
        "Class", "class", common.words_of(SystemClass), "A reference system calibrates others."
    )
    name = text("Name of your laboratory", LABORATORY).optional()
    yield Part(
        "The system",
        [
            *([] if lab.lab.id else [name]),
            text("Short name", SUBJECT, "Yours to choose, such as AC-600.").holding(subject),
            role.holding(SystemClass.APPROVED.value, FieldUse.CARRIED),
            text("Description", "description", "Such as: impulse measuring system of bay 2."),
            *optional(
                text("In service since", "in_service", "A year, or a day as YYYY-MM-DD."),
                text(
                    "Calibrated every",
                    "test_interval",
                    "Such as 2 years. Empty: as the equipment list says.",
                ),
                text("Checked every", "check_interval", "Such as 1 year."),
            ),
        ],
    )
    listed = common.equipment_options(lab, *PARTS_OF_A_SYSTEM)
    row = [
        choice("Asset number", "components.+.id", listed, is_closed=False),
        *common.equipment_fields(PARTS_OF_A_SYSTEM, "components.+."),
        text("Channels or settings", "components.+.settings").several().optional(),
    ]
    yield Part(
        "Components",
        [
            "Divider, cable and instrument. If it is in your equipment list, its number is enough.",
            table(row, more=5),
            *optional(
                number("Year in which the divider was made", "manufactured"),
                text("Firmware of the instrument", "firmware"),
                text(
                    "The instrument complies with",
                    "complies_with",
                    "As in IEC 61083-1; IEC 61083-2.",
                ).several(),
            ),
        ],
    )
    row = [
        choice("Type of voltage", "ranges.+.voltage_type", VOLTAGE_TYPES),
        span("Used from … to", "ranges.+.span", "kV"),
        *optional(
            number("Rated voltage", "ranges.+.rated_voltage", "kV"),
            text("Channel or settings used", "ranges.+.settings").several(),
            common.ratio("Ratio set in the instrument", "ranges.+.set_ratio"),
            text("Name, if you have one", "ranges.+.id"),
        ),
    ]
    hint = "One row for each type of voltage and setting. Chopped on the tail counts as lightning."
    yield Part("Measuring ranges", [hint, table(row, more=4)])
    for kind in VoltageType:
        yield Part(f"If it measures {kind.words}", _own_fields(kind), is_seldom=True)
    hint = "Leave these empty if you enter them with the data sheet."
    yield Part("Operating conditions", [hint, *rating_fields()])


def _kind(binder: Binder, row: Answers) -> Kind | None:
    return (
        Kind(row.text("kind")) if row.text("kind") else common.kind_of(binder.lab, row.text("id"))
    )


def _listed_interval(binder: Binder, answers: Answers) -> str | None:
    """That of the divider in the equipment list."""
    rows = (r for r in answers.rows("components") if _kind(binder, r) is Kind.CONVERTING_DEVICE)
    return next(
        (common.listed_keys(binder.lab, r.text("id")).get("test_interval") for r in rows), None
    )


def _components(binder: Binder, answers: Answers) -> Iterator[Draft]:
    details = {
        Kind.CONVERTING_DEVICE: answers.pick("manufactured"),
        Kind.INSTRUMENT: answers.pick("firmware", "complies_with"),
    }
    for row in answers.rows("components"):
        kind = _kind(binder, row)
        own = details.pop(kind, {}) if kind else {}
        known = binder.lab.components.get(row.text("id"))
        settings = list(known.settings) if known and row.has("settings") else []
        settings += [typed for typed in row["settings"] or () if typed.text not in settings]
        yield from common.equipment(binder, row, "id", settings=settings, **own)
    for kind, keys in details.items():
        for name in filter(keys.get, keys):
            answers.fault(name, f"None of the components is a {kind.words}.")


def _ranges(answers: Answers) -> Iterator[dict[str, Any]]:
    seen: Counter[str] = Counter()
    for row in answers.rows("ranges"):
        seen[kind := row.text("voltage_type")] += 1
        name = _RANGE_IDS.get(kind, kind or "range") + (f"-{seen[kind]}" if seen[kind] > 1 else "")
        ends = row["span"]
        lowest, highest = ends if isinstance(ends, list) else (ends, ends)
        yield {
            "from": lowest,
            "to": highest,
            **row.pick("voltage_type", "rated_voltage", "settings", "set_ratio"),
            **(answers.group(kind) if kind else {}),
            "id": row["id"] or name,
        }
    for other in VoltageType:
        for name in () if other in seen or "" in seen else answers.group(other):
            answers.fault(
                f"{other}.{name}", f"No range is for {other.words}. Add one, or clear this."
            )
    if not seen:
        answers.fault("ranges.0.voltage_type", "Enter at least one range.")


def _drafts(binder: Binder, answers: Answers) -> Iterator[Draft]:
    parts = [row["id"] for row in answers.rows("components")]
    if not parts:
        answers.fault("components.0.id", "Enter the components of the system.")
    yield Draft(
        "systems",
        {
            "id": answers[SUBJECT],
            **answers.pick("class", "description", "in_service", "check_interval"),
            "test_interval": answers["test_interval"] or _listed_interval(binder, answers),
            "components": parts,
            **answers.pick("operating_time", "application_rate", "min_clearance"),
            "environment": answers.pick("temperature", "humidity"),
            "ranges": list(_ranges(answers)),
        },
    )
    yield from _components(binder, answers)


SYSTEM = Paper("system", "Measuring system", "a new system", _parts, _drafts)

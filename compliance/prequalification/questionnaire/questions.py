"""The sheets of the questionnaire. Those that decide most cases come first."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from compliance.forms.model import Field, FieldTable, Part, choice, day, number, text
from compliance.prequalification.order_form import YES_OR_NO
from compliance.prequalification.questionnaire.blocks import (
    BUILT_IN,
    DIVIDER,
    LABORATORIES,
    LOSSES,
    PARTS,
    REPORTS,
    SUPPLIER,
    Block,
    matrix,
)
from compliance.records.requirements import Requirements
from compliance.records.sections.checks import AIR_GAPS
from compliance.records.sections.record import VoltageType
from compliance.records.sections.systems import Kind
from compliance.records.sections.time_parameters import EPOCH_PARAMETER, Parameter

Line = Field | FieldTable | str

LOSS_KINDS = Kind.CURRENT_TRANSFORMER, Kind.VOLTAGE_TRANSFORMER, Kind.POWER_METER
_FIRST_LABORATORY = "Empty: the first on the sheet Laboratories."
_OWN_K = "Empty: as on the sheet Laboratories."
_TIMES = {
    Parameter.T1: "0.84; 1.56",
    Parameter.T2: "60",
    Parameter.TC: "0.5; 2",
    Parameter.TP: "200; 300",
}
_RANGE = {
    "frequency": "50 to 200",
    "time_constant": "0.1",
    "direct_voltage": "100",
    "t2_max": "60",
    "polarity": "both",
}


class QuestionSheet(NamedTuple):
    name: str
    title: str
    parts: Sequence[Part]


def parameters_of(kind: VoltageType) -> list[Parameter]:
    if not kind.is_impulse:
        return []
    return [EPOCH_PARAMETER[kind], *[Parameter.T2] * (kind is not VoltageType.FRONT_CHOPPED)]


def _title(kind: VoltageType, words: str) -> str:
    return f"{kind.words.capitalize()}: {words}"


def _issuer(block: Block, label: str = "Issued by") -> Field:
    return block.own(text(label, "performed_by", _FIRST_LABORATORY), "Example Calibration Ltd")


def _impulse_results(block: Block, kind: VoltageType) -> Iterator[Line]:
    columns = "calibrated_at", "errors", "uncertainty"
    rows = [
        (
            f"{parameter}, as in {_TIMES[parameter]} µs, +1.5 %, 3 %",
            [block.ask(f"{kind}.times.{row}.{name}", needed=True) for name in columns],
        )
        for row, parameter in enumerate(parameters_of(kind))
    ]
    yield block.ask("interference", "0.4", needed=True, hint="The largest.")
    yield "Separate several times, and their errors, with semicolons."
    yield matrix(("Calibrated at (µs)", "Error (%)", "Uncertainty (%)"), rows)
    yield "The scale factor by waveform, if the certificate has it. Example: 0.84 µs, 1501."
    yield block.rows(2, f"{kind}.epoch.+.time", f"{kind}.epoch.+.scale_factor")


def _response(block: Block, kind: VoltageType) -> Iterator[Line]:
    examples = {"span": "50 to 1400", "within_mask": "yes", "limit_frequencies": "10 to 2000"}
    for name, example in examples.items():
        if block.has(f"{kind}.response.{name}"):
            field = block.ask(f"{kind}.response.{name}", example)
            yield field._replace(label=f"Frequency response: {field.label.lower()}")
    yield "The frequency response, if the certificate lists it. Example: 350 Hz, 0.4 %."
    yield block.rows(4, f"{kind}.points.+.frequency", f"{kind}.points.+.deviation")


def _certificate(kind: VoltageType) -> Iterator[Part]:
    block = Block(f"{kind}_certificate", "certificate")
    lines: list[Line] = [
        block.ask("document", "K-26-110", needed=True),
        block.ask("date", "2026-09-14", needed=True),
        block.ask(f"{kind}.value", "2003.1", needed=True),
        block.ask(f"{kind}.uncertainty", "0.7", needed=True),
        block.ask(f"{kind}.calibrated_range", "40 to 400", needed=True, hint=""),
        _issuer(block),
        block.ask("k", "2", hint=_OWN_K),
        block.ask("conditions.temperature", "21"),
        block.ask("uncertainty_of", "the calibration"),
        block.ask("includes", "linearity; dynamic behaviour"),
    ]
    if kind.has_polarity:
        lines.append(block.ask(f"{kind}.polarity", "negative"))
    if kind.is_impulse:
        lines += _impulse_results(block, kind)
    elif kind is not VoltageType.DC:
        lines += _response(block, kind)
    lines += [
        "The linearity test, if the comparison ends below the top of your range. "
        "Example: 800 kV, 0.922.",
        block.ask(
            f"{kind}.linearity.method", "charging or input voltage", label="Linearity against"
        ),
        block.rows(6, f"{kind}.levels.+.voltage", f"{kind}.levels.+.ratio"),
    ]
    yield Part(_title(kind, "the last certificate of the whole system"), lines)
    block = Block(f"{kind}_earlier", "certificate")
    yield Part(
        _title(kind, "the certificate before that, if there is one"),
        [
            block.ask("document", "K-24-087"),
            block.ask("date", "2024-09-10"),
            block.ask(f"{kind}.value", "2002.4", hint="The two show the drift."),
            block.ask(f"{kind}.uncertainty", "0.7"),
            _issuer(block),
        ],
    )


def _losses() -> Iterator[Part]:
    whole = Block(LOSSES, "loss-system")
    blocks = [Block(f"{LOSSES}_{kind}", "loss-system") for kind in LOSS_KINDS]
    pairs = list(zip(blocks, LOSS_KINDS, strict=True))

    def head(name: str, *, needed: bool = False) -> list[Field | None]:
        return [block.ask(name, needed=needed and block is blocks[0]) for block in blocks]

    def figure(name: str, *, needed: bool = False) -> list[Field | None]:
        return [
            block.ask(f"{kind}.{name}", needed=needed) if block.has(f"{kind}.{name}") else None
            for block, kind in pairs
        ]

    def with_meter(name: str) -> list[Field | None]:
        return [*figure(name, needed=True)[:-1], blocks[-1].own(number("", name, "min"))]

    classes = [*(block.own(text("", "class")) for block in blocks[:-1]), None]
    rows = [
        ("Certificate number, as in L-26-131", head("document", needed=True)),
        ("Day of the calibration, as in 2026-06-03", head("date", needed=True)),
        ("Calibrated every, as in 2 years", head("test_interval", needed=True)),
        ("Serial number, as in 1301", head("serial")),
        ("Issued by, if not by the first laboratory", head("performed_by")),
        ("Coverage factor k, if not its usual one", head("k")),
        ("Rated primary value (A, kV), as in 600", figure("rated_primary", needed=True)),
        ("Ratio, with secondary values, as in 600/5", figure("ratio")),
        ("Ratio error (%), as in +0.02", figure("ratio_error", needed=True)),
        ("Expanded uncertainty (%), as in 0.01", figure("uncertainty", needed=True)),
        ("Phase displacement (min), as in -1.2", with_meter("phase_displacement")),
        ("Its uncertainty (min), as in 0.5", with_meter("phase_uncertainty")),
        ("Or only a class, as in 0.1", classes),
    ]
    specified = "From its data sheet, unless the uncertainty is of the apparent power."
    direct = "Only if it is connected without a transformer."
    yield Part(
        "Losses: the instruments and their certificates",
        [
            whole.ask("primary_values", "primary values", needed=True),
            whole.ask("circuit", "three wattmeter", needed=True),
            "If one certificate covers them all, fill in the first six rows in one column only. "
            "Leave out the column of a transformer that you do not use.",
            matrix(("Current transformers", "Voltage transformers", "Power analyser"), rows),
            blocks[-1].ask(
                f"{Kind.POWER_METER}.of_apparent_power",
                "the apparent power",
                needed=True,
                label="The analyser's uncertainty is a share of",
            ),
            whole.own(number("Accuracy of power", "power.accuracy", "%", specified), "0.1"),
            whole.own(number("Accuracy of phase", "power.phase_accuracy", "min"), "0.01 crad"),
            whole.own(number("Accuracy of current", "current.accuracy", "%"), "0.05"),
            whole.own(number("Highest current range", "current.range", "A", direct), "30"),
            whole.own(number("Highest voltage range", "voltage.range", "V", direct), "1000"),
        ],
    )


def _check(kind: VoltageType) -> Part:
    block = Block(f"{kind}_check", "check")
    rows = [
        (
            part.capitalize() + (", as in 2001" if part == DIVIDER else ", as in +0.1 %"),
            [
                block.ask(f"values.{row}.found", needed=True),
                block.ask(f"values.{row}.previous"),
                block.own(text("", f"{part}.document"), needed=True),
                block.own(day("", f"{part}.date"), needed=True),
                block.own(number("", f"{part}.uncertainty", "%"), needed=True),
            ],
        )
        for row, part in enumerate(PARTS)
    ]
    headings = (
        "Ratio found, or error with %",
        "Ratio before",
        "Calibrator's certificate number",
        "Its day",
        "Its uncertainty (%)",
    )
    gaps = {gap.value: gap.words for gap in AIR_GAPS}
    other = "For another measuring system, send its records as well."
    lines: list[Line] = [
        block.ask("date", "2026-11-02", needed=True, label="Day of the check", hint=""),
        block.ask("conditions.temperature", "21", needed=True, hint="Or the report number."),
        block.ask("document", "C-26-17"),
        "Each component against a calibrator, bridge or multimeter, as in B-26-7, 2026-01-14, 0.05."
        f" If its certificate is named above already, the number is enough. Write '{BUILT_IN}' for"
        " the instrument's own.",
        matrix(headings, rows),
        _issuer(block, "Those certificates were issued by"),
        block.own(text("The calibrators are calibrated every", "test_interval"), "2 years"),
        block.own(choice("Or a comparison with", "comparison.against", gaps, other), "sphere gap"),
        block.ask("comparison.reading", "301", hint=""),
        block.ask("comparison.other_reading", "300"),
    ]
    if kind.is_impulse:
        hint = "Against the reference record."
        lines += [
            block.ask("fingerprint.result", "pass", needed=True, label="Fingerprint", hint=hint),
            block.ask("interference.ratio", "0.4", needed=True, hint=""),
        ]
    return Part(_title(kind, "the last performance check"), lines)


def _system(kind: VoltageType) -> Part:
    block = Block(f"{kind}_system", "system")
    hint = "Empty: as far as the certificate is valid."
    lines: list[Line] = [
        block.ask("ranges.0.span", "40 to 400", needed=True, hint=hint),
        block.ask("ranges.0.rated_voltage", "400", needed=True),
    ]
    examples = _RANGE | ({"t2_max": "4000"} if kind is VoltageType.SWITCHING else {})
    if kind.is_impulse:
        examples = {"epoch": _TIMES[EPOCH_PARAMETER[kind]].replace(";", " to")} | examples
    lines += (
        block.ask(f"{kind}.{name}", example, needed=name != "polarity")
        for name, example in examples.items()
        if block.has(f"{kind}.{name}")
    )
    duty = ("application_rate", "2") if kind.is_impulse else ("operating_time", "continuous")
    lines += [
        block.ask(*duty, needed=True, hint=""),
        block.ask("temperature", "5 to 40", needed=True, hint=""),
        block.ask("min_clearance", "3", needed=True),
        block.ask("in_service", "2019", needed=True),
        block.ask("test_interval", "2 years", hint="Empty: every year."),
        *(
            block.ask(
                f"components.{row}.serial", "1101", needed=True, label=f"Serial of the {part}"
            )
            for row, part in enumerate(PARTS)
        ),
    ]
    if kind.is_impulse:
        lines.append(block.ask("complies_with", "IEC 61083-1; IEC 61083-2", needed=True, hint=""))
    return Part(_title(kind, "the measuring system"), lines)


def _reports(kind: VoltageType) -> Part:
    blocks = [Block(f"{kind}_{part}_{stage}", "test-report") for part, stage in REPORTS]
    blocks.append(sheet := Block(f"{kind}_data", "data-sheet"))
    # Each row with the columns that have it: divider routine and type, instrument both, data sheet.
    asked = [
        ("Number of the paper, as in M-11", "document", "xxxxx"),
        ("Day of the test, as in 2023-09-04", "date", "xxxx "),
        ("Ratio or scale factor, as in 2000", "ratios.0.value", "xxxx "),
        ("Dry withstand passed at (kV), as in 440", "withstand.0.voltage", "xx   "),
        ("Wet withstand passed at (kV), as in 440", "withstand.1.voltage", " x   "),
        ("Or for use: indoor", "use", "    x"),
        *[("Time parameters: pass or fail", "time_parameters", "xxxx ")] * kind.is_impulse,
        ("Dynamic behaviour: pass or fail", "dynamic_behaviour", " x   "),
        ("Non-linearity (%), as in 0.2", "linearity", "x    "),
        ("Short-term stability (%), as in 0.2", "short_term_stability", "x    "),
        ("Long-term stability (% a year), as in 0.3", "long_term_stability", " x  x"),
        ("Effect of temperature (%), as in 0.3", "ambient_temperature", " x  x"),
        ("Or its coefficient (%/K), as in 0.01", "temperature_coefficient", " x  x"),
        ("Proximity effect (%), as in 0.2", "proximity", " x  x"),
        ("Effect of the software (%), as in 0.05", "software", "   x "),
    ]
    rows = [
        (label, [b.ask(name) if x == "x" else None for b, x in zip(blocks, columns, strict=True)])
        for label, name, columns in asked
    ]
    headings = [f"{part.capitalize()}: {stage} test" for part, stage in REPORTS]
    proximity = text("Why no proximity test applies", "no_proximity")
    software = text("Why no software test applies", "no_software")
    return Part(
        _title(kind, "the manufacturers' papers"),
        [
            matrix([*headings, "Divider: data sheet"], rows),
            sheet.own(proximity, "Shielded divider"),
            sheet.own(software, "The reading is not processed by software"),
        ],
    )


def _accreditation(block: Block, kinds: Sequence[VoltageType], needed: bool) -> Iterator[Line]:
    yield block.ask("number", "K-0001", needed=needed)
    yield block.ask("body", "UKAS")
    yield block.ask("from", "2022-06-01", needed=needed, hint="")
    yield block.ask("until", "2029-05-31")
    rows = [
        (
            f"Scope for {kind.words}, as in 600 and 0.5",
            [
                block.own(number("", f"{kind}.up_to", "kV"), needed=needed),
                block.own(number("", f"{kind}.best_uncertainty", "%")),
            ],
        )
        for kind in kinds
    ]
    if rows:
        yield matrix(("Up to (kV)", "Best uncertainty (%)"), rows)


def _laboratory(name: str, kinds: Sequence[VoltageType], has_losses: bool) -> Part:
    block, needed = Block(name, "accreditation"), name == LABORATORIES[0]
    covers = [("low-voltage quantities", "calibrators")] * bool(kinds)
    covers += [("instrument transformers and power meters", LOSSES)] * has_losses
    return Part(
        "The laboratory that calibrates for you" if needed else "A second one, if there is one",
        [
            block.ask("subject", "Example Calibration Ltd", needed=needed, hint=""),
            block.own(number("Coverage factor k of its certificates", "k"), "2", needed=needed),
            block.ask("role", "calibration laboratory"),
            *_accreditation(block, kinds, needed),
            *(
                block.own(choice(f"Its scope covers {what}", key, YES_OR_NO), "yes", needed=needed)
                for what, key in covers
            ),
            block.ask("first", "2012-06-01"),
        ],
    )


def voltage_types(order: Requirements) -> list[VoltageType]:
    return list(dict.fromkeys(need.voltage_type for need in order.voltages))


def supplier_part(order: Requirements) -> Part:
    """The questions on the first sheet, under the order."""
    block = Block(SUPPLIER, "accreditation")
    lines: list[Line] = [
        block.ask("subject", "Alder Transformers", needed=True, label="Your company", hint="")
    ]
    if order.accreditation_required:
        accredited = choice("Your laboratory is accredited", "accredited", YES_OR_NO)
        lines.append(block.own(accredited, "yes", needed=True))
        lines += _accreditation(block, voltage_types(order), needed=True)
    return Part("You", lines)


def question_sheets(order: Requirements) -> list[QuestionSheet]:
    """Those that follow the first. One that the order has no question for is left out."""
    kinds = voltage_types(order)
    certificates = [part for kind in kinds for part in _certificate(kind)]
    laboratories = [_laboratory(name, kinds, bool(order.losses)) for name in LABORATORIES]
    sheets = [
        QuestionSheet(
            "Your certificates",
            "Calibration certificates",
            [*certificates, *(_losses() if order.losses else ())],
        ),
        QuestionSheet("Last check", "The last performance check", [*map(_check, kinds)]),
        QuestionSheet("Equipment", "The measuring systems", [*map(_system, kinds)]),
        QuestionSheet("Laboratories", "Who issued the certificates", laboratories),
        QuestionSheet("Test reports", "Type and routine tests", [*map(_reports, kinds)]),
    ]
    return [sheet for sheet in sheets if sheet.parts]

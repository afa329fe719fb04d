"""Dossiers that must not qualify, and everything that their suppliers could merely declare."""

from copy import deepcopy

import yaml

from compliance.prequalification.qualify import qualify
from compliance.records.laboratory import InputFile
from compliance.records.loading import laboratory_from
from compliance.records.problems import Source
from compliance.records.requirements import Requirements
from compliance.records.syntax.tree import placed
from compliance.records.validating import validate_document
from tests.places import SUPPLIERS, TODAY

# fmt: off
AC = {"voltage_type": "ac", "levels": "275 kV", "frequency": "50 Hz"}
LI = {"voltage_type": "lightning", "levels": "650 kV", "epoch": ["0.84 us", "1.56 us"],
      "t2_max": "60 us", "uncertainty": "2 %"}
LOSS = {"power_factor": "0.02", "uncertainty": "3 %"}

_HOT = "ambient_temperature, stage: type, date: 2020-09-07, change: 0.2 %"
_LAST = "equipment_calibrations:\n"
_CHECK = """performance_checks:
  - {system: AC-400, date: 2026-11-02, document: C, components: {calibrator: BRIDGE,
     calibrator_uncertainty: 0.1 %, values: [{component: DIV-AC, scale_factor: FOUND},
     {component: DVM, scale_factor: 1.0}]}}
"""
_BRIDGE = {"  - {id: CT,": "  - {id: BRIDGE, kind: calibrator}\n  - {id: CT,"}
_CERTIFIED = ("  - {component: BRIDGE, date: 2026-10-01, performed_by: NMI, document: N,"
              " uncertainty: 0.1 %, k: 2}\n")
_EARLIER = """performance_tests:
  - {system: AC-400, date: 2025-09-14, performed_by: CAL, document: K-25, scale_factor: {
     method: certificate, value: 1965, uncertainty: 0.7 %, k: 2, calibrated_range: [40 kV, 400 kV]}}
"""

# Each is the sound example with one thing wrong: the need, and the changes to its text.
UNFIT = {
    "an influence breaks the standard": (LI, {_HOT: _HOT.replace("0.2", "2.9")}),
    "an influence breaks only the order": (LI, {_HOT: _HOT.replace("0.2", "1.7")}),
    "the influences together miss the order": (LI | {"uncertainty": "1.22 %"}, {}),
    "a large temperature coefficient": (
        LI, {_HOT: _HOT.replace("change: 0.2 %", "temperature_coefficient: 0.2 %/K"),
             "document: K-26-120": "document: K-26-120\n    conditions: {temperature: 20 °C}"}),
    "a large error of the front time": (LI, {"error: 0.01 µs": "error: 0.06 µs"}),
    "interference": (LI, {"ratio: 0.3 %": "ratio: 4 %"}),
    "a tail that is too short": (LI | {"t2_max": "100 us"}, {}),
    "a range that is too small": (AC | {"levels": "500 kV"}, {}),
    "another frequency": (AC | {"frequency": "200 Hz"}, {}),
    "a scale factor against its components": (
        AC, {"value: 2003.1": "value: 20031", '"1101"': '"1101", settings: [arm]'}),
    "a large drift": (AC | {"uncertainty": "2 %"}, {"performance_tests:\n": _EARLIER}),
    "an issuer that was not accredited": (AC, {"until: 2029-06-30": "until: 2026-06-30"}),
    "a supplier that is no longer accredited": (AC, {"until: 2029-03-31": "until: 2026-03-31"}),
    "a failed check": (
        AC, _BRIDGE | {'"1101"': '"1101", settings: [arm]',
                       _LAST: _CHECK.replace("FOUND", "2050") + _LAST + _CERTIFIED}),
    "an old test, and a check that is not traceable": (
        AC, _BRIDGE | {"2026-09-14": "2025-11-14", _LAST: _CHECK.replace("FOUND", "2001") + _LAST}),
    "transformers whose phase is poorly known": (LOSS, {"y: 0.5 min": "y: 3 min"}),
    "the same, with certificates that do not say": (
        LOSS, {", phase_uncertainty: 0.5 min": "", "1.2 min, uncertainty: 0.5":
               "1.2 min, uncertainty: 4"}),
    "a poor power meter": (
        LOSS, {"0.01 crad": "0.2 crad", "0.005 crad": "0.1 crad"}),
    "a power meter out of calibration": (LOSS, {"date: 2026-10-05": "date: 2025-10-05"}),
    "one channel only": (LOSS | {"uncertainty": "1 %"}, {"    circuit: three_wattmeter\n": ""}),
}

_TINY = {"value": "0 min", "uncertainty": "0.01 min", "k": "2"}
_TRANSFORMER = {"class": ["0.1"], "advanced": ["true"], "phase_limit": ["0.01 min"],
                "phase_displacement": [_TINY, None]}
_INFLUENCES = ["linearity", "dynamic_behaviour", "short_term_stability", "long_term_stability",
               "ambient_temperature", "proximity", "software"]
_EVER = [{"from": "2000-01-01", "until": "2035-01-01"}]

# By the key that a mapping stands under: each declaration with its values. None removes it.
DECLARATIONS = {
    "lab": {"role": ["nmi"]},
    "accreditation": {"earlier": [_EVER]},
    "organisations": {"role": ["nmi"], "traceable_to": ["NMI"]},
    "components": {"also": ["instrument"], "manufactured": ["1980"], "calibrator": ["internal"],
                   "test_interval": ["4 years", "40 years"]},
    "systems": {"class": ["reference"], "test_interval": ["1 month", "5 years"],
                "check_interval": ["5 years"], "national_regulation": ["Decree 7"],
                "in_service": ["2026-12-01"], "rated_voltage": ["2000 kV"],
                "min_clearance": ["20 m"]},
    "environment": {"temperature": [["19 °C", "21 °C"]]},
    "ranges": {"set_ratio": ["0.1"], "settings": ["arm"], "to": ["2000 kV"], "t2_max": ["500 us"],
               "frequency": [["45 Hz", "200 Hz"]], "valid_from": ["2026-12-01"]},
    "initial_tests": {"justification": ["Better"], "data_sheet": ["true"], "setting": ["arm"],
                      "voltage_type": ["dc"], "polarity": ["positive"]},
    "performance_tests": {
        "uncertainty_method": ["annex_h"],
        "influences": [[{"influence": name, "change": "0.01 %", "justification": "Better"}]
                       for name in ("ambient_temperature", "long_term_stability")]},
    "scale_factor": {"includes": [_INFLUENCES, ["ambient_temperature"], ["long_term_stability"]],
                     "uncertainty_of": ["measurement"], "k": ["6"], "as_found": ["1965", "2000"]},
    "frequency_response": {"span": [["10 Hz", "5000 Hz"]]},
    "time_parameters": {"corrected": ["true"], "uncertainty_of": ["measurement"], "k": ["6"]},
    "interference": {"justification": ["Harmless"]},
    "values": {"setting": ["arm"], "previous": ["2050"], "calibrator": ["internal"]},
    "equipment_calibrations": {"k": ["12"]},
    "loss_systems": {"circuit": ["three_wattmeter"], "primary_values": ["true"],
                     "power_factor": ["1"], "required_uncertainty": ["50 %"],
                     "current_transformer": [None], "voltage_transformer": [None],
                     "instruments": [["CT", "VT"], ["ANALYSER"]]},
    "power": {"phase_accuracy": ["0.001 crad"], "accuracy": ["0.03 %"]},
    "phase_displacement": {"uncertainty": ["0.01 min"], "k": ["12"]},
    "current_transformer": _TRANSFORMER,
    "voltage_transformer": _TRANSFORMER,
}
_LATER = {"subject": "DIV-LI", "test": "ambient_temperature", "stage": "type",
          "date": "2021-01-01", "change": "0.1 %", "document": "X"}
ADDITIONS = [
    ("initial_tests", _LATER),
    ("initial_tests", _LATER | {"justification": "Better"}),
    ("initial_tests", _LATER | {"data_sheet": "true"}),
    ("initial_tests", _LATER | {"change": None, "not_applicable": "Air-conditioned"}),
    ("events", {"system": "AC-400", "date": "2026-01-05", "kind": "investigation"}),
    ("events", {"system": "AC-400", "date": "2026-01-05", "kind": "major_repair"}),
    ("events", {"system": "AC-400", "date": "2026-01-05", "kind": "minor_repair",
                "component": "DIV-AC"}),
]
# fmt: on
_OWN = {
    "ac": {"AC-400", "DIV-AC", "DVM", "BRIDGE"},
    "lightning": {"LI-1000", "DIV-LI", "REC"},
    None: {"LOSS-BENCH", "CT", "VT", "ANALYSER"},
}


def _owner(record):
    return next(record[key] for key in ("system", "subject", "component", "id") if key in record)


def records_of(need, changes):
    """The example with `changes`, less the systems that the need has no use for."""
    text = (SUPPLIERS / "alder" / "records.yaml").read_text(encoding="utf-8")
    for old, new in changes.items():
        assert old in text, old
        text = text.replace(old, new)
    own = _OWN[need.get("voltage_type")] | {"NMI", "CAL"}
    return {
        name: [each for each in node if _owner(each) in own] if isinstance(node, list) else node
        for name, node in yaml.load(text, yaml.BaseLoader).items()
    }


def _mappings(node, path=()):
    if isinstance(node, dict):
        yield path, node
    if isinstance(node, dict | list):
        for step, child in node.items() if isinstance(node, dict) else enumerate(node):
            yield from _mappings(child, (*path, step))


def declarations_in(records):
    """Every single change, as the path of a key and its new value."""
    found = [
        ((*path, key), value)
        for path, mapping in _mappings(records)
        for under in [step for step in path if isinstance(step, str)][-1:]
        for key, values in DECLARATIONS.get(under, {}).items()
        for value in values
        if mapping.get(key) != value and (key != "calibrator" or "kind" not in mapping)
    ]
    owners = {each["id"] for each in (*records["systems"], *records["components"])}
    return found + [
        ((section,), [*records.get(section, ()), added])
        for section, added in ADDITIONS
        if _owner(added) in owners
    ]


def declaring(records, path, value):
    node = changed = deepcopy(records)
    for step in path[:-1]:
        node = node[step]
    node[path[-1]] = value
    return changed


def _tree(node, name):
    """Each mapping has a line of its own, as in a file."""
    tree = placed(node, Source(name))
    for line, (_, mapping) in enumerate(_mappings(tree), 1):
        mapping.source = Source(name, line)
    return tree


def judged(need, records):
    order = {
        "window": {"from": "2027-02-01", "until": "2027-03-31"},
        "accreditation_required": "true",
        "voltages" if "levels" in need else "losses": [{"id": "need", **need}],
    }
    file = InputFile("records.yaml", SUPPLIERS / "records.yaml")
    lab = laboratory_from([(file, _tree(records, file.name))], SUPPLIERS)
    return qualify(lab, validate_document(Requirements, _tree(order, "order"), SUPPLIERS), TODAY)

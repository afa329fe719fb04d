"""Writes records of good results, and laboratories from them. All of it is invented."""

import json
from datetime import date
from pathlib import Path

from compliance.assessment.assessment import assess
from compliance.planning.plan import make_plan
from compliance.planning.policies import default_policy, load_policy
from compliance.records.laboratory import InputFile
from compliance.records.loading import laboratory_from
from compliance.records.syntax.yaml_tree import parse_yaml

MADE = {"conditions": {"temperature": "21 °C"}, "document": "D-1"}
SPAN = (100e3, 500e3)
FIVE_LEVELS = (100e3, 200e3, 300e3, 400e3, 500e3)


def volts(value):
    return f"{value} V"


def response(span=(50, 350)):
    points = [{"frequency": f"{hertz} Hz", "deviation": "0 %"} for hertz in span]
    return {"within_mask": True, "limit_frequencies": ["1 Hz", "9 kHz"], "points": points}


def by_certificate(issuer, value=1000, span=SPAN, uncertainty="0.4 %", of="calibration"):
    factor = {"method": "certificate", "value": value, "uncertainty": uncertainty, "k": 2}
    factor |= {"calibrated_range": [*map(volts, span)], "uncertainty_of": of}
    return {"performed_by": issuer, "scale_factor": factor}


def by_comparison(reference, value=1000, levels=FIVE_LEVELS, linearity=(), readings=10):
    level = {"scale_factor": value, "std_dev": "0.05 %", "n": readings}
    entries = [{"voltage": volts(each), **level} for each in levels]
    record = {"reference": reference, "scale_factor": {"method": "comparison", "levels": entries}}
    if linearity:
        ratios = [{"voltage": volts(each), "ratio": 1} for each in linearity]
        record["linearity"] = {"method": "generator_input", "levels": ratios}
    return record


def against(other, level=300e3, off=0.0):
    readings = {"reading": volts(level * (1 + off)), "other_reading": volts(level)}
    return {"comparison": {"against": other, **readings}}


def with_calibrator(calibrator, values):
    entries = [{"component": c, "scale_factor": v, "previous": v} for c, v in values.items()]
    return {"components": {"calibrator": calibrator, "values": entries}}


class Records:
    """A laboratory that knows a national institute and an accredited laboratory, and grows."""

    has_room = True
    """If not, it plans with no margin and no lead time, so that a day is the due date."""

    def __init__(self, accredited_until="2099-12-31", folder=None):
        self.folder, self.sections = folder, {}
        if folder is None:
            scope = [{"voltage_type": each, "up_to": "1 MV"} for each in ("ac", "dc")]
            accreditation = {"from": "2000-01-01", "until": accredited_until, "scope": scope}
            self.sections["lab"] = {"id": "LAB"}
            self.add("organisations", id="NMI", role="nmi")
            self.add("organisations", id="CAL", accreditation=accreditation)

    def add(self, section, **record):
        record = {key: value for key, value in record.items() if value is not None}
        self.sections.setdefault(section, []).append(record)
        return record

    def enter(self, new):
        """Add the result of one of the functions in `arranging`."""
        for section, records in new.items():
            self.sections.setdefault(section, []).extend(records)

    def system(self, name, kind="approved", ranges=("ac",), span=SPAN, drift="0.1 %", **more):
        """`ranges` are named after their type of voltage; a dict adds keys to each."""
        self.add(
            "components", id=f"{name}-DIV", kind="converting_device", serial=f"{name}-1", model="D"
        )
        self.add("components", id=f"{name}-DVM", kind="instrument", serial=f"{name}-2", model="V")
        more.setdefault("in_service", "2015-01-01")
        entries = []
        for id_ in ranges:
            entry = {
                "id": id_,
                "voltage_type": id_[:2],
                "from": volts(span[0]),
                "to": volts(span[1]),
            }
            entry |= {"frequency": "50 Hz"} if id_[:2] == "ac" else {"time_constant": "0.1 s"}
            entries.append(entry | (ranges[id_] if isinstance(ranges, dict) else {}))
        self.add(
            "systems", id=name, description="Invented", components=[f"{name}-DIV", f"{name}-DVM"],
            rated_voltage="500 kV", operating_time="8 h", min_clearance="3 m", ranges=entries,
            environment={"temperature": ["10 °C", "30 °C"]}, **{"class": kind}, **more,
        )  # fmt: skip
        passed = {"stage": ["type", "routine"], "result": "pass", "document": "M-1"}
        passed["date"] = "2014-01-01"
        changes = dict.fromkeys(
            ["linearity", "short_term_stability", "ambient_temperature"], "0.1 %"
        )
        changes |= {"long_term_stability": drift, "dynamic_behaviour": None, "proximity": "0.1 %"}
        for test, change in changes.items() if kind == "approved" else ():
            self.add("initial_tests", subject=f"{name}-DIV", test=test, change=change, **passed)
        for part, test, figure in (
            ("DIV", "scale_factor", {"value": 1000}),
            ("DVM", "scale_factor", {"value": 1}),
            ("DVM", "software", {"change": "0.01 %"}),
            ("DIV", "dry_withstand", {"voltage": "550 kV"}),
            ("DIV", "wet_withstand", {"voltage": "550 kV"}),
        ):
            self.add("initial_tests", subject=f"{name}-{part}", test=test, **figure, **passed)

    def test(self, system, day, how, range_="ac", **more):
        more |= {"frequency_response": response()} if range_[:2] == "ac" else {}
        self.add("performance_tests", system=system, range=range_, date=day, **MADE, **how, **more)

    def check(self, system, day, how, range_="ac"):
        self.add("performance_checks", system=system, range=range_, date=day, **MADE, **how)

    def event(self, system, day, kind, **more):
        self.add("events", system=system, date=day, kind=kind, **more)

    def reference(self, name, day, issuer="NMI", ranges=("ac",), span=SPAN, **more):
        self.system(name, "reference", ranges, span, **more)
        for range_ in ranges:
            self.test(name, day, by_certificate(issuer, span=span, of="measurement"), range_)

    def calibration(self, name, day, issuer="NMI", **more):
        stated = {"uncertainty": "0.05 %", "k": 2, "performed_by": issuer, **MADE, **more}
        self.add("equipment_calibrations", component=name, date=day, **stated)

    def calibrator(self, name, day, interval="5 years", issuer="NMI", **more):
        self.add("components", id=name, kind="calibrator", test_interval=interval)
        self.calibration(name, day, issuer, **more)

    @property
    def text(self):
        return json.dumps(self.sections, default=str, indent=1)

    def load(self):
        trees = [(InputFile("lab.yaml", Path()), parse_yaml(self.text, "lab.yaml", [])[0])]
        for path in sorted(self.folder.rglob("*.yaml")) if self.folder else ():
            file = InputFile(path.relative_to(self.folder).as_posix(), path)
            trees += [(file, tree) for tree in parse_yaml(path.read_text("utf-8"), file.name, [])]
        return laboratory_from(trees, self.folder or Path())

    def plan(self, on, policy=None, rulebook=None, **horizon):
        on = date.fromisoformat(str(on))
        policy = load_policy(policy) if isinstance(policy, str | Path) else policy
        if not self.has_room:
            tight = {"margin": None, "lead_time": None}
            policy = (policy or default_policy()).model_copy(update=tight)
        return make_plan(assess(self.load(), on, rulebook), policy, **horizon)


def sound_lab():
    """SYS is tested every 3 years against REF and checked against it; all is well on 2026-12-18."""
    records = Records()
    records.calibrator("CALIB", "2025-06-02")
    records.reference("REF", "2024-06-03", "CAL")
    records.system("SYS", test_interval="3 years")
    records.test("SYS", "2025-09-15", by_comparison("REF"))
    records.check("SYS", "2026-09-14", against("REF"))
    return records


def work(plan, subject, kind=None):
    return [a for a in plan.activities if a.subject == subject and kind in (None, a.kind)]


def dates(activities):
    """Kind, due, deadline and scheduled day of each."""
    return [
        (a.kind.split("_")[-1], *map(str, (a.due, a.deadline, a.scheduled))) for a in activities
    ]

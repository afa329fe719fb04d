"""Large laboratories for the benchmarks: the reference laboratory repeated, and made older."""

import re
from datetime import date
from pathlib import Path

import yaml

from compliance.metrology.intervals import Interval
from compliance.records.shipped import shipped

REFERENCE_LAB = shipped("examples") / "reference-lab"
ON = date(2026, 12, 18)
SYSTEMS_PER_COPY = 7
_OWN_IDS = re.compile(r"\b(?:(?:DIV|CAB|DVM|DMM|REC|LINK|REF)-[A-Z-]+|(?:AC|DC|LI|IMP)-\d+)\b")
_Loader = getattr(yaml, "CBaseLoader", yaml.BaseLoader)


def repeated(source: Path, copies: int, folder: Path) -> Path:
    """The systems of `source`, `copies` times under new ids. All share its one calibrator."""
    folder.mkdir()
    (folder / "lab.yaml").write_bytes((source / "lab.yaml").read_bytes())
    for path in sorted(source.glob("systems/*.yaml")):
        text = path.read_text("utf-8")
        for copy in range(copies):
            renamed = _OWN_IDS.sub(rf"\g<0>.{copy}", text)
            renamed = re.sub("serial: ['\"]?", rf"\g<0>{copy}-", renamed)
            (folder / f"{copy}-{path.name}").write_text(renamed, "utf-8")
    return folder


def _dated(record: dict, day: date) -> dict:
    """`record` and the certificates in it, moved to `day`."""
    text = re.sub(r"\d{4}-\d\d-\d\d", str(day), yaml.safe_dump(record))
    return yaml.load(text, _Loader)


def _latest(records: list[dict]) -> list[dict]:
    return list({(record["system"], record.get("range")): record for record in records}.values())


def aged(years: int, folder: Path) -> Path:
    """The reference laboratory with a test and a check of each system in each of `years`."""
    (folder / "systems").mkdir(parents=True)
    starts = [date(ON.year - years + year + 1, 1, 10) for year in range(years)]
    for path in [REFERENCE_LAB / "lab.yaml", *REFERENCE_LAB.glob("systems/*.yaml")]:
        file = yaml.load(path.read_text("utf-8"), _Loader)
        if "lab" in file:
            file["organisations"][1]["accreditation"]["from"] = str(starts[0])
            calibration = file["equipment_calibrations"][-1]
            file["equipment_calibrations"] = [_dated(calibration, day) for day in starts]
        else:
            tested = Interval(0 if path.stem == "references" else 1)
            file.pop("events", None)
            file["initial_tests"] = [_dated(r, starts[0]) for r in file.get("initial_tests", [])]
            for system in file["systems"]:
                system["in_service"] = str(tested.after(starts[0]))
            for section, delay in (
                ("performance_tests", tested),
                ("performance_checks", Interval(7)),
            ):
                latest = _latest(file[section])
                file[section] = [_dated(r, delay.after(day)) for day in starts for r in latest]
            for check in file["performance_checks"]:
                for value in check.get("components", {}).get("values", []):
                    value["previous"] = value["scale_factor"]
        text = yaml.safe_dump(file, default_flow_style=None, sort_keys=False, allow_unicode=True)
        (folder / path.relative_to(REFERENCE_LAB)).write_text(text, "utf-8")
    return folder

"""The binder of an invented test bay, as a person would type it into the forms."""

import re

from openpyxl import load_workbook

ISSUER = "Example Calibration Services"


def rows(name, columns, *lines):
    """The cells of a table. A line's number is its row; None leaves a cell as it is."""
    return {
        f"{name}.{number}.{column}": text
        for number, line in enumerate(lines)
        for column, text in zip(columns.split(), line, strict=False)
        if text is not None
    }


def under(name, **texts):
    return {f"{name}.{key.replace('__', '.')}": text for key, text in texts.items()}


def certificate(number, day, **texts):
    return {"document": number, "date": day, "performed_by": ISSUER, "k": "2", **texts}


def calibrator(model, serial, number, day, uncertainty):
    return certificate(
        number,
        day,
        kind="calibrator",
        model=model,
        serial=serial,
        uncertainty=uncertainty,
        test_interval="1 y",
    )


PART = "id kind manufacturer model serial settings"
RANGE = "voltage_type span rated_voltage settings set_ratio"
TIMES = "calibrated_at errors uncertainty"
VALUE = "found previous calibrator"
DIVIDERS, INSTRUMENTS = "Example Dividers", "Example Instruments"

# fmt: off
PAPERS = [
    ("accreditation", ISSUER, {
        "number": "K-0002", "from": "2022-06-01", "until": "2027-05-31", "first": "2012-06-01",
        **rows("scope", "what up_to best_uncertainty",
               ("alternating voltage", "800", "0.3"), ("lightning impulse", "2500", "0.8"),
               ("switching impulse", "2500", "0.8"), ("current transformer",),
               ("voltage transformer",), ("power meter",), ("low-voltage quantities",)),
    }),
    ("system", "IMPULSE", {
        "laboratory": "Test bay 2 (invented)", "description": "Impulse system",
        "in_service": "2015", "test_interval": "5 y",
        **rows("components", PART,
               ("HV-001", "divider", DIVIDERS, "D2400", "150231"),
               ("HV-002", "cable", None, "30 m"),
               ("HV-003", "instrument", INSTRUMENTS, "Analyser", "178802", "channel-1; channel-2")),
        "manufactured": "2015", "firmware": "3.2", "complies_with": "IEC 61083-1; IEC 61083-2",
        **rows("ranges", RANGE,
               ("lightning impulse", "100-2400", "2400", "channel-1"),
               ("switching impulse", "100 to 1400", "1400", "channel-1")),
        **under("lightning", epoch="0.84 to 1.56", t2_max="60", chopping="3-6 µs"),
        "switching.t2_max": "2500",
    }),
    ("test-report", "HV-001", {
        "document": "RT-150231", "date": "2015-06-12", "stage": "routine test",
        "ratios.0.value": "2412:1",
        **rows("withstand", "voltage result", ("±2640", "OK"), ("1540", "OK")),
        **under("step", response_time="38", partial_response_time="72", settling_time="180",
                overshoot="12"),
    }),
    ("data-sheet", "HV-001", {
        "use": "indoor", "temperature": "5-40 °C", "temperature_coefficient": "<0.02",
        "long_term_stability": "<0.5 %/yr", "application_rate": "2", "min_clearance": "7",
    }),
    ("certificate", "IMPULSE", {
        **certificate("K-2026-0311", "2026-03-11", interference="0.3"),
        "conditions.temperature": "19",
        **under("lightning", value="2418", uncertainty="1.2", calibrated_range="100 to 2000",
                chopped__value="2418", chopped__uncertainty="1.4",
                linearity__method="charging or input voltage"),
        **rows("lightning.times", TIMES, ("0.84; 1.56", "+2.1; +1.2", "4.0"),
               ("60", "−0.6", "2.5"), ("3 to 6", "+0.8", "3.0")),
        **rows("lightning.levels", "voltage ratio", ("500", "0.921"), ("800", "0.922"),
               ("1200", "0.924"), ("1600", "0.925"), ("2000", "0.927")),
        **under("switching", value="2411", uncertainty="1.1", calibrated_range="100 to 1400"),
        **rows("switching.times", TIMES, ("250", "+1.5", "4.0"), ("2500", "-0.4", "2.5")),
    }),
    ("certificate", "IMPULSE", {
        **certificate("K-2021-0315", "2021-03-15"),
        **under("lightning", value="2415", uncertainty="1.2"),
        **under("switching", value="2409", uncertainty="1.1"),
    }),
    ("certificate", "HV-003",
     certificate("A-26-0220", "2026-02-20", uncertainty="0.5", time_uncertainty="2",
                 test_interval="1 y")),
    ("component-certificate", "HV-030",
     calibrator("Bridge", "0417", "B-26-0114", "2026-01-14", "0.05")),
    ("component-certificate", "HV-031",
     calibrator("Calibrator", "0923", "C-26-0115", "2026-01-15", "0.4")),
    ("component-certificate", "HV-032",
     calibrator("Multimeter", "55120", "M-26-0116", "2026-01-16", "0.06")),
    ("check", "IMPULSE", {
        "date": "2026-09-15", "conditions.temperature": "22",
        **rows("values", VALUE, ("2414", "2412", "HV-030"), ("+0.2 %", None, "HV-031")),
    }),
    ("system", "AC", {
        "description": "AC system",
        "test_interval": "2 y", "operating_time": "continuous", "manufactured": "2015",
        **rows("components", PART,
               ("HV-010", "divider", DIVIDERS, "Capacitive divider", "150410"),
               ("HV-011", "instrument", INSTRUMENTS, "Peak voltmeter", "88123")),
        **rows("ranges", RANGE, ("ac", "120 to 600", "600", None, "6000")),
        "ac.frequency": "50-200 Hz",
    }),
    ("test-report", "HV-010", {
        "document": "RT-150410", "date": "2015-05-20", "stage": "routine",
        "ratios.0.value": "6000:1", **rows("withstand", "voltage result", ("660", "OK")),
    }),
    ("certificate", "AC", {
        **certificate("K-2025-1104", "2025-11-04"),
        **under("ac", value="1.0005", uncertainty="0.9", calibrated_range="120 to 600 kV"),
    }),
    ("check", "AC", {
        "date": "2026-10-06", "conditions.temperature": "20",
        **rows("values", VALUE, ("6008", "6003", "HV-030"), ("+0.1 %", None, "HV-032")),
    }),
    ("loss-system", "HV-020", {
        **certificate("L-25-0917", "2025-09-17", primary_values="primary values"),
        "circuit": "three wattmeter", "manufacturer": INSTRUMENTS, "serial": "2291",
        "test_interval": "2 y",
        **under("current_transformer", rated_primary="2000", ratio_error="+0.008",
                uncertainty="0.005", phase_displacement="+0.3", phase_uncertainty="0.2"),
        **under("voltage_transformer", rated_primary="100", ratio_error="-0.02",
                uncertainty="0.01", phase_displacement="-0.4", phase_uncertainty="0.3"),
        **under("power_meter", uncertainty="0.03", of_apparent_power="the apparent power"),
    }),
]
# fmt: on


def fill(path, texts):
    """Types `texts` into the workbook of a form. Returns the cell of each."""
    book = load_workbook(path)
    cells, seen = {}, {}
    for row in book.active.iter_rows():
        for column, use, name in re.findall(r"([A-F]) (\w+) 0\.([\w.+]+)", row[6].value or ""):
            if use != "label":
                seen[name] = seen.get(name, -1) + 1
                cells[name.replace("+", str(seen[name]))] = f"{column}{row[0].row}"
    for name, text in texts.items():
        book.active[cells[name]] = (
            float(text) if re.fullmatch(r"[1-9]\d*(\.\d+)?|0\.\d+", text) else text
        )
    book.save(path)
    return cells


LOAD_LOSS = {
    "subject": "HV-020",
    "kind": "load",
    "date": "2026-12-10",
    "transformer": "T-4711",
    "rated_current": "216.5",
    "conductor": "copper",
    "reference_temperature": "75",
    **under("winding_temperature", value="22", standard_uncertainty="1"),
    **under("i2r_loss", value="190", standard_uncertainty="0.35"),
    "guaranteed_loss": "270",
}
LOSS_READINGS = rows(
    "phases",
    "voltage current power",
    ("17.02", "216.1", "73.9"),
    ("17.05", "216.8", "72.6"),
    ("16.99", "216.4", "75.1"),
)
ANALYSER_TABLE = (
    "U1 (kV),I1 (A),P1 (kW),U2 (kV),I2 (A),P2 (kW),U3 (kV),I3 (A),P3 (kW)\n"
    "17.02,216.1,73.8,17.05,216.8,72.5,16.99,216.4,75.0\n"
    "17.02,216.1,74.0,17.05,216.8,72.7,16.99,216.4,75.2\n"
)

"""What two invented suppliers type into the questionnaire for the example order."""

import re
from datetime import date

from openpyxl import load_workbook


def under(block, **texts):
    """Two underscores stand for a point."""
    return {f"{block}.{key.strip('_').replace('__', '.')}": text for key, text in texts.items()}


def rows(name, columns, *lines):
    return {
        f"{name}.{number}.{column}": text
        for number, line in enumerate(lines)
        for column, text in zip(columns.split(), line, strict=True)
    }


# fmt: off
TIMES = "calibrated_at errors uncertainty"
# All that the binder of examples/factory-bay answers.
FACTORY_BAY = {
    **under("supplier", subject="Test bay 2", accredited="no"),
    **under("laboratory_1", subject="Example Calibration Services", k="2", number="K-0002",
            from_="2022-06-01", until="2027-05-31", first="2012-06-01", ac__up_to="800",
            ac__best_uncertainty="0.3", lightning__up_to="2500", lightning__best_uncertainty="0.8",
            calibrators="yes", losses="yes"),
    **under("ac_certificate", document="K-2025-1104", date="2025-11-04", ac__value="1.0005",
            ac__uncertainty="0.9", ac__calibrated_range="120 to 600"),
    **under("lightning_certificate", document="K-2026-0311", date="2026-03-11", interference="0.3",
            conditions__temperature="19", lightning__value="2418", lightning__uncertainty="1.2",
            lightning__calibrated_range="100 to 2000",
            lightning__linearity__method="charging or input voltage"),
    **rows("lightning_certificate.lightning.times", TIMES,
           ("0.84; 1.56", "+2.1; +1.2", "4.0"), ("60", "-0.6", "2.5")),
    **rows("lightning_certificate.lightning.levels", "voltage ratio", ("500", "0.921"),
           ("800", "0.922"), ("1200", "0.924"), ("1600", "0.925"), ("2000", "0.927")),
    **under("lightning_earlier", document="K-2021-0315", date="2021-03-15",
            lightning__value="2415", lightning__uncertainty="1.2"),
    **under("losses", primary_values="primary values", circuit="three wattmeter"),
    **under("losses_current_transformer", document="L-25-0917", date="2025-09-17",
            test_interval="2 years", serial="2291"),
    **under("losses_current_transformer.current_transformer", rated_primary="2000",
            ratio_error="+0.008", uncertainty="0.005", phase_displacement="+0.3",
            phase_uncertainty="0.2"),
    **under("losses_voltage_transformer.voltage_transformer", rated_primary="100",
            ratio_error="-0.02", uncertainty="0.01", phase_displacement="-0.4",
            phase_uncertainty="0.3"),
    **under("losses_power_meter.power_meter", uncertainty="0.03",
            of_apparent_power="the apparent power"),
    **under("ac_check", date="2026-10-06", conditions__temperature="20", values__0__found="6008",
            values__0__previous="6003", values__1__found="+0.1 %", divider__document="B-26-0114",
            divider__date="2026-01-14", divider__uncertainty="0.05",
            instrument__document="M-26-0116", instrument__date="2026-01-16",
            instrument__uncertainty="0.06"),
    **under("lightning_check", date="2026-09-15", conditions__temperature="22",
            values__0__found="2414", values__0__previous="2412", values__1__found="+0.2 %",
            divider__document="B-26-0114", instrument__document="C-26-0115",
            instrument__date="2026-01-15", instrument__uncertainty="0.4"),
    **under("ac_system", ranges__0__span="120 to 600", ranges__0__rated_voltage="600",
            ac__frequency="50-200", operating_time="continuous", test_interval="2 years",
            components__0__serial="150410", components__1__serial="88123"),
    **under("lightning_system", ranges__0__span="100 to 2000", ranges__0__rated_voltage="2400",
            lightning__epoch="0.84 to 1.56", lightning__t2_max="60", application_rate="2",
            temperature="5-40", min_clearance="7", in_service="2015", test_interval="5 years",
            components__0__serial="150231", components__1__serial="178802",
            complies_with="IEC 61083-1; IEC 61083-2"),
    **under("ac_divider_routine", document="RT-150410", date="2015-05-20",
            ratios__0__value="6000:1", withstand__0__voltage="660"),
    **under("lightning_divider_routine", document="RT-150231", date="2015-06-12",
            ratios__0__value="2412:1", withstand__0__voltage="±2640"),
    **under("lightning_data", use="indoor", temperature_coefficient="<0.02",
            long_term_stability="<0.5"),
}

# The records of examples/prequalification/alder: first without the manufacturers' papers.
_TRANSFORMER = {"uncertainty": "0.01", "phase_uncertainty": "0.5"}
ALDER_CERTIFICATES = {
    **under("supplier", subject="Alder Transformers", accredited="yes", number="T-1001",
            from_="2019-04-01", until="2029-03-31", ac__up_to="400", ac__best_uncertainty="0.8",
            lightning__up_to="1000", lightning__best_uncertainty="1"),
    **under("laboratory_1", subject="Example calibration laboratory", k="2", number="K-0001",
            from_="2015-01-01", until="2029-06-30", ac__up_to="600", ac__best_uncertainty="0.5",
            lightning__up_to="1200", lightning__best_uncertainty="0.8", losses="yes"),
    **under("laboratory_2", subject="Example institute", k="2",
            role="national metrology institute"),
    **under("ac_certificate", document="K-26-110", date="2026-09-14", ac__value="2003.1",
            ac__uncertainty="0.7", ac__calibrated_range="40 to 400",
            ac__response__within_mask="yes"),
    **rows("ac_certificate.ac.points", "frequency deviation", ("50", "0"), ("350", "0.4")),
    **under("lightning_certificate", document="K-26-120", date="2026-09-16", interference="0.3",
            lightning__value="1504", lightning__uncertainty="1.0",
            lightning__calibrated_range="120 to 1000"),
    **rows("lightning_certificate.lightning.times", TIMES,
           ("0.8; 1.6", "0.01 µs", "0.03 µs"), ("60", "0.5", "2")),
    **rows("lightning_certificate.lightning.epoch", "time scale_factor",
           ("0.8", "1501"), ("1.6", "1507")),
    **under("losses", primary_values="secondary values", circuit="three wattmeter",
            power__accuracy="0.1", power__phase_accuracy="0.01 crad", current__accuracy="0.05"),
    **under("losses_current_transformer", document="N-24-131", date="2024-06-03",
            test_interval="5 years", performed_by="Example institute"),
    **under("losses_current_transformer.current_transformer", ratio="600/5", ratio_error="0.02",
            phase_displacement="1.2", **_TRANSFORMER),
    **under("losses_voltage_transformer.voltage_transformer", ratio="30000/100",
            ratio_error="-0.03", phase_displacement="0.8", **_TRANSFORMER),
    **under("losses_power_meter", document="K-26-133", date="2026-10-05", test_interval="1 year",
            performed_by="Example calibration laboratory", phase_uncertainty="0.005 crad",
            power_meter__uncertainty="0.02", power_meter__of_apparent_power="the reading"),
    **under("ac_system", ranges__0__span="40 to 400", ranges__0__rated_voltage="400",
            ac__frequency="50", operating_time="1 h", temperature="10 to 35", min_clearance="3",
            in_service="2024-01-15", components__0__serial="1101", components__1__serial="1102"),
    **under("lightning_system", ranges__0__span="120 to 1000", ranges__0__rated_voltage="1000",
            lightning__epoch="0.8 to 1.6", lightning__t2_max="60", application_rate="2",
            temperature="10 to 35", min_clearance="4", in_service="2024-01-15",
            components__0__serial="1201", components__1__serial="1202",
            complies_with="IEC 61083-1; IEC 61083-2"),
}
ALDER_REPORTS = {
    **under("ac_divider_routine", document="M-11", date="2023-09-04", ratios__0__value="2000",
            withstand__0__voltage="440", linearity="0.2", short_term_stability="0.2"),
    **under("ac_divider_type", document="T-11", date="2020-05-18", ratios__0__value="2000",
            withstand__0__voltage="440", dynamic_behaviour="pass", long_term_stability="0.3",
            ambient_temperature="0.3", proximity="0.2"),
    **under("ac_instrument_routine", document="M-12", date="2023-08-21", ratios__0__value="1"),
    **under("ac_instrument_type", document="T-12", date="2022-02-14", ratios__0__value="1",
            software="0.05"),
    **under("lightning_divider_routine", document="M-13", date="2023-10-09",
            ratios__0__value="1500", withstand__0__voltage="1100", time_parameters="pass",
            linearity="0.3", short_term_stability="0.2"),
    **under("lightning_divider_type", document="T-13", date="2020-09-07", ratios__0__value="1500",
            withstand__0__voltage="1100", time_parameters="pass", dynamic_behaviour="pass",
            long_term_stability="0.3", ambient_temperature="0.2", proximity="0.3"),
    **under("lightning_instrument_routine", document="M-14", date="2023-10-02",
            ratios__0__value="1", time_parameters="pass"),
    **under("lightning_instrument_type", document="T-14", date="2023-03-06", ratios__0__value="1",
            time_parameters="pass", software="0.2"),
    "ac_data.use": "indoor",
    "lightning_data.use": "indoor",
}
ALDER = ALDER_CERTIFICATES | ALDER_REPORTS

ORDER = {
    "order": "Three transformers", "window.from": "2027-02-01", "window.until": "2027-03-31",
    "accreditation_required": "yes",
    **rows("ac", "id levels frequency duration", ("applied", "275", "50", "1")),
    **rows("lightning", "levels polarity epoch t2_max uncertainty",
           ("325; 650", "negative", "0.84 to 1.56", "60", "2")),
    **rows("losses", "id power_factor uncertainty voltage current",
           ("load-loss", "0.02", "3", "18", "250")),
}
# fmt: on


def _as_typed(text, cell):
    """As a spreadsheet program stores what is typed into that cell."""
    if text and cell.number_format != "@":
        if re.fullmatch(r"[+-]?\d+(\.\d+)?", text):
            return float(text)
        if re.fullmatch(r"\d{4}-\d\d-\d\d", text):
            return date.fromisoformat(text)
    return text or None


def fill(blank, texts, path):
    """Types `texts` into a copy of a workbook. Returns the cell of each field."""
    book, cells, seen = load_workbook(blank), {}, {}
    for sheet in book:
        for row in sheet.iter_rows():
            for column, use, name in re.findall(r"([A-F]) (\w+) 0\.([\w.+]+)", row[6].value or ""):
                if use != "label":
                    seen[name] = seen.get(name, -1) + 1
                    cells[name.replace("+", str(seen[name]))] = sheet[f"{column}{row[0].row}"]
    for name, text in texts.items():
        cells[name].value = _as_typed(text, cells[name])
    book.save(path)
    return {name: f"{cell.parent.title}!{cell.coordinate}" for name, cell in cells.items()}

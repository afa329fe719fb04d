"""Records that name traces. The findings on the example itself are scenarios of the rule pack."""

import json
import math
import shutil
import subprocess
import sys

import numpy as np
import pytest
import yaml

from compliance.assessment.assessment import assess
from compliance.engine.findings import Status
from compliance.records.loading import load_laboratory
from compliance.records.problems import InputError
from compliance.standards.iec60060_2.traces.figures import step_curve
from compliance.waveforms.trace import Trace
from tests.places import ON, TODAY, TRACES_LAB
from tests.results import case_of
from tests.waveforms.signals import (
    NS,
    US,
    as_csv,
    double_exponential,
    first_order,
    recorded,
    sampled,
)


class Lab:
    """A copy of the example, whose records a test may change."""

    def __init__(self, folder):
        self.folder = shutil.copytree(TRACES_LAB, folder / "lab")
        self.records = yaml.load((self.folder / "lab.yaml").read_bytes(), yaml.BaseLoader)
        self.reference_test, self.test = self.records["performance_tests"]

    def save(self):
        (self.folder / "lab.yaml").write_text(yaml.safe_dump(self.records), encoding="utf-8")
        return self.folder

    def assess(self):
        return assess(load_laboratory(self.save()), TODAY)

    def pairs(self, name, shots, serves, front=0.405 * US, top=None):
        """A file for each (voltage, true scale factor); the system under test is 2 % slow."""
        files = []
        for number, (voltage, factor) in enumerate(shots):
            true, slow = (
                sampled(double_exponential(k * 82 * US, k * front), 80 * NS, 85 * US)
                for k in (1, 1.02)
            )
            files.append(f"{name}-{number}.csv")
            own = recorded(slow, voltage / factor, top=top)
            as_csv(self.folder / files[-1], own, recorded(true, voltage / 100_000))
        keys = {"reference_channel": 2, "reference_scale_factor": 100_000}
        self.test.setdefault("impulses", []).append({"serves": serves, "file": files} | keys)

    def compare(self):
        self.test |= {"reference": "REF", "scale_factor": {"method": "comparison"}}
        del self.test["time_parameters"], self.test["step_response"]


@pytest.fixture
def lab(tmp_path):
    return Lab(tmp_path)


def findings(assessment, rule):
    return [finding for finding in assessment.findings if finding.rule == rule]


def test_the_example_is_what_its_generator_writes(lab):
    shutil.rmtree(lab.folder / "traces")
    subprocess.run([sys.executable, lab.folder / "make_traces.py"], check=True)
    for path in (TRACES_LAB / "traces").iterdir():
        fresh = lab.folder / "traces" / path.name
        assert path.read_text(encoding="utf-8").startswith("Synthetic trace")
        old, new = (np.loadtxt(file, delimiter=",", skiprows=3) for file in (path, fresh))
        assert new == pytest.approx(old, abs=1)


def test_pairs_of_impulses_calibrate_a_system(lab):
    lab.compare()
    lab.records["systems"][0]["ranges"][0]["epoch"] = ["0.9 µs", "1.5 µs"]
    voltages = [119e3, 121e3, 239e3, 241e3, 359e3, 361e3, 479e3, 481e3, 598e3, 600.5e3]
    lab.pairs("level", zip(voltages, [199_900, 200_300] * 5, strict=True), "levels")
    lab.pairs("short", [(300e3, 200_500), (301e3, 200_700)], "epoch", 0.28 * US)
    lab.pairs("long", [(300e3, 199_700), (301e3, 199_900)], "epoch", 0.53 * US)
    assessment = lab.assess()
    case = case_of(assessment, "LI-600")

    assert case.calibration.value == pytest.approx(200_100, rel=1e-4)
    assert [level.n for level in case.calibration.levels] == [2] * 5
    assert case.calibration.levels[0].relative_std_dev == pytest.approx(
        400 / math.sqrt(2) / 200_100, rel=1e-3
    )
    factors = [entry.scale_factor for entry in case.test.epoch_scale_factors]
    assert factors == pytest.approx([200_600, 199_800], rel=1e-4)
    for record in case.test.time_parameters:
        ratios = [point.measured / point.reference for point in record.points]
        assert ratios == pytest.approx([1.02, 1.02], abs=0.002)
    assert [f.message for f in assessment.findings if f.status.needs_action] == []
    again = case_of(assess(assessment.lab, TODAY), "LI-600")
    assert again.test.epoch_scale_factors == case.test.epoch_scale_factors


def test_the_epoch_is_proven_by_the_fronts_that_were_recorded(lab):
    lab.compare()
    lab.pairs("short", [(300e3, 200_000)], "epoch", 0.38 * US)
    lab.pairs("long", [(300e3, 200_000)], "epoch", 0.55 * US)
    assert findings(lab.assess(), "impulse-dynamic-behaviour")[0].status is Status.FAIL


def test_a_clipped_impulse_is_missing_and_gives_no_scale_factor(lab):
    lab.compare()
    lab.pairs("level", [(300e3, 200_000)], "levels", top=0.95)
    assessment = lab.assess()
    (finding,) = [f for f in findings(assessment, "traces-read") if f.status is Status.MISSING]
    assert "level-0.csv" in finding.message and "clipped" in finding.message
    assert case_of(assessment, "LI-600").calibration.value is None


def test_an_impulse_cannot_be_counted_twice(lab):
    lab.compare()
    lab.pairs("level", [(300e3, 200_000)], "levels")
    lab.pairs("level", [(300e3, 200_000)], "levels")
    with pytest.raises(InputError, match="listed twice"):
        lab.assess()


def test_a_copy_of_a_file_is_no_second_impulse(lab):
    lab.compare()
    lab.pairs("level", [(300e3, 200_000)] * 2, "levels")
    assessment = lab.assess()
    assert any("an earlier file" in f.message for f in findings(assessment, "traces-read"))
    assert [level.n for level in case_of(assessment, "LI-600").calibration.levels] == [1]


def test_two_waveforms_cannot_even_out_in_one_entry(lab):
    lab.compare()
    lab.pairs("short", [(300e3, 204_000)], "epoch", 0.28 * US)
    lab.pairs("long", [(300e3, 196_000)], "epoch", 0.45 * US)
    lab.test["impulses"][0]["file"] += lab.test["impulses"].pop()["file"]
    (finding,) = [f for f in findings(lab.assess(), "traces-read") if f.status is Status.MISSING]
    assert "not of one waveform" in finding.message


def test_convolution_enters_both_budgets(lab):
    """A droop of 2 % with τ = 30 µs, against the same system's closed-form output."""
    share, tau = 0.02, 30 * US
    shape = first_order(5 * NS)
    trace = sampled(lambda t: shape(t) * (1 - share + share * np.exp(-t / tau)), 5 * NS, 125 * US)
    lab.test["step_response"]["file"] = as_csv(lab.folder / "step.csv", trace).name
    case = case_of(lab.assess(), "LI-600")

    times = np.arange(0, 100 * US, 2 * NS)
    rates = {1 / (83.7 * US): 1, 1 / (0.275 * US): -1}
    applied = sum(sign * np.exp(-rate * times) for rate, sign in rates.items())
    lost = sum(
        sign * (np.exp(-rate * times) - np.exp(-times / tau)) / (1 - rate * tau)
        for rate, sign in rates.items()
    )
    true, seen = (times[u > u.max() / 2][-1] for u in (applied, applied - share * lost))
    (term,) = [t for t in case.time_budgets["T2"].measurement.terms if "convolution" in t.name]
    assert term.standard == pytest.approx((1 - seen / true) / math.sqrt(3), rel=0.03)
    assert [t.symbol for t in case.budget.terms if "convolution" in t.name] == ["u_B2"]


def test_a_reference_system_that_never_settles_fails(lab):
    trace = sampled(lambda t: first_order(5 * NS)(t) * np.exp(-t / (500 * US)), 4 * NS, 62 * US)
    lab.reference_test["step_response"] = {"file": as_csv(lab.folder / "step.csv", trace).name}
    lab.reference_test["time_parameters"][0]["calibrated_at"] = "1.2 µs"
    (finding,) = findings(lab.assess(), "reference-settling-time-lightning")
    assert (finding.status, finding.value) == (Status.FAIL, None)


def test_a_changed_file_is_read_again(lab):
    before = findings(lab.assess(), "interference")[0].value
    times = np.arange(2000) * 5 * NS
    as_csv(lab.folder / "traces/interference.csv", Trace(times, 0.06 * (np.arange(2000) == 900)))
    assert before < 0.01
    assert findings(lab.assess(), "interference")[0].value == pytest.approx(0.02)


def test_an_unreadable_trace_is_an_input_error_until_its_key_is_given(lab, run):
    path = lab.folder / "traces/interference.csv"
    path.write_text("\n".join(path.read_text(encoding="utf-8").splitlines()[3:]), encoding="utf-8")
    result = run("check", lab.save(), *ON)
    assert result.exit_code == 2
    for words in ("traces/interference.csv", "`interval: 10 ns`", "named at lab.yaml:"):
        assert words in result.stderr
    lab.test["interference"] |= {"interval": "5 ns", "unit": "mV"}
    result = run("check", lab.save(), *ON, "--format", "json")
    assert json.loads(result.stdout)["verdict"] == "conforms"


def test_the_curve_for_a_report_is_the_unit_response(lab):
    assessment = lab.assess()
    times, values = step_curve(case_of(assessment, "LI-600"))
    assert times[0] == 0 and times[-1] > 120 * US
    assert values[(times > 0.42 * US) & (times < 3.12 * US)].mean() == pytest.approx(1, abs=1e-4)
    assert step_curve(case_of(assessment, "REF")) is None

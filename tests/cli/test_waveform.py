import json

import pytest

from tests.waveforms.signals import (
    NS,
    US,
    as_csv,
    double_exponential,
    first_order,
    recorded,
    ringing,
    sampled,
)

EPOCH = ("--t-min", "0.84us", "--t-max", "1.56us", "--t2-max", "60us")


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("traces")
    step, impulse = first_order(20 * NS), sampled(double_exponential(), 20 * NS, 90 * US)
    as_csv(folder / "fast.csv", sampled(step, NS, 8 * US))
    as_csv(folder / "slow.csv", sampled(step, 100 * NS, 130 * US))
    as_csv(folder / "pair.csv", recorded(impulse, -250), recorded(impulse, -500))
    as_csv(folder / "clipped.csv", recorded(impulse, top=0.9))
    as_csv(folder / "ringing.csv", sampled(ringing(0.15, 0.6e6, 4 * US), 20 * NS, 90 * US))
    return folder


@pytest.fixture
def fields(run, folder, monkeypatch):
    monkeypatch.chdir(folder)

    def of(*arguments, status=0):
        result = run("waveform", *arguments, "--format", "json")
        assert result.exit_code == status, result.output
        return json.loads(result.stdout)

    return of


@pytest.mark.parametrize("command", ["step", "convolve"])
def test_a_calibration_outside_the_epoch_proves_nothing(run, folder, command):
    result = run("waveform", command, folder / "fast.csv", *EPOCH, "--calibration-time", "2us")
    assert result.exit_code == 2
    assert "between --t-min and --t-max" in result.stderr


def test_a_response_too_slow_for_a_chop_says_so(run, tmp_path):
    path = as_csv(tmp_path / "step.csv", sampled(first_order(US), 5 * NS, 5 * US))
    epoch = ("--voltage-type", "front-chopped", "--t-min", "0.5us", "--t-max", "0.9us")
    result = run("waveform", "convolve", path, *epoch)
    assert result.exit_code == 1
    assert "too slow" in result.output


def test_read(fields):
    found = fields("read", "pair.csv", "--channel", "2", "--unit", "mV")
    assert (found["samples"], found["channel"], found["max"]) == (4726, "CH2 (V)", 0)
    assert (found["interval_s"], found["min"]) == pytest.approx((20 * NS, -0.5), rel=1e-4)


def test_step_from_two_records(fields):
    found = fields("step", "fast.csv", "slow.csv", *EPOCH)
    assert found["response_time_ns"] == pytest.approx(20, rel=0.01)
    assert found["deviation_in_tail_percent"] == pytest.approx(0, abs=1e-3)
    assert found["missing"] == {}


def test_a_figure_that_is_not_shown_is_null_with_its_reason(fields, run):
    found = fields("step", "fast.csv", *EPOCH, status=1)
    assert found["deviation_in_tail_percent"] is None
    assert "too short" in found["missing"]["deviation_in_tail_percent"]
    assert "The record is too short" in run("waveform", "step", "fast.csv", *EPOCH).stdout
    assert fields("impulse", "clipped.csv", status=1)["test_voltage"] is None


def test_the_limits_are_those_of_the_class(fields, run):
    arguments = ("step", "fast.csv", "slow.csv", *EPOCH, "--calibration-time", "1.2us")
    approved = {each["limit"]: each["status"] for each in fields(*arguments)["limits"]}
    assert approved == {"±1 %": "pass", "±2 %": "pass", "±5 %": "pass"}
    reference = fields(*arguments, "--class", "reference", status=1)["limits"]
    assert [each["figure"] for each in reference if each["status"] == "fail"] == ["response_time"]
    assert "FAIL" in run("waveform", *arguments, "--class", "reference").stdout


def test_impulse_against_a_reference_channel(fields):
    found = fields(
        "impulse", "pair.csv", "--reference-channel", 2, "--reference-scale-factor", 1000
    )
    assert (found["test_voltage"], found["t1_us"], found["t2_us"]) == pytest.approx(
        (-250, 1.2, 50), rel=2e-3
    )
    assert found["comparison"]["scale_factor"] == pytest.approx(2000, rel=1e-6)


def test_the_constants_can_be_overridden(fields, tmp_path):
    (tmp_path / "own.yaml").write_text("test_voltage_function: 0.0001\n", encoding="utf-8")
    standard = fields("impulse", "ringing.csv")
    unfiltered = fields("impulse", "ringing.csv", "--method-file", tmp_path / "own.yaml")
    assert standard["test_voltage"] < 0.98 * standard["extreme_value"]
    assert unfiltered["test_voltage"] == pytest.approx(standard["extreme_value"], rel=1e-4)


def test_convolve(fields):
    found = fields("convolve", "fast.csv", "slow.csv", *EPOCH)
    assert [round(impulse["time_us"], 2) for impulse in found["impulses"]][::4] == [0.84, 1.56]
    assert abs(found["scale_factor_change_percent"]) < 0.01


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (("read", "pair.csv"), "4726, every 20 ns"),
        (("impulse", "ringing.csv"), "Full lightning impulse"),
        (("step", "fast.csv", "slow.csv", *EPOCH), "0.42 µs to 3.12 µs"),
        (("convolve", "fast.csv", "slow.csv", *EPOCH), "Change of scale factor"),
    ],
)
def test_text_and_plot(run, folder, monkeypatch, tmp_path, arguments, words):
    monkeypatch.chdir(folder)
    result = run("waveform", *arguments, "--plot", tmp_path / "plot.svg")
    assert words in result.stdout
    assert b"<svg" in (tmp_path / "plot.svg").read_bytes()


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (("read", "absent.csv"), "No such file"),
        (("read", "pair.csv", "--interval", "0ns"), "greater than zero"),
        (("read", "pair.csv", "--plot", "plot.gif"), "must end in"),
        (("step", "fast.csv", "--t-min", "2us", "--t-max", "1us"), "reversed"),
        (("step", "fast.csv", "--t-min", "2", "--t-max", "3"), "has no unit"),
        (("impulse", "pair.csv", "--reference-channel", "2"), "--reference-scale-factor"),
        (("impulse", "pair.csv", "--reference=pair.csv", "--reference-scale-factor=2"), "same"),
    ],
)
def test_unusable_input(run, folder, monkeypatch, arguments, message):
    monkeypatch.chdir(folder)
    result = run("waveform", *arguments)
    assert result.exit_code == 2
    assert message in result.stderr

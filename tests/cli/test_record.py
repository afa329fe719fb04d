import json

import pytest

from compliance.records.adding import filing
from compliance.records.loading import load_laboratory
from compliance.records.problems import Source, unusable
from tests.files import replace_in, small_lab
from tests.places import EXAMPLES, ON

CERTIFICATE = EXAMPLES / "certificate-ref-ac.xml"
IN_USE = ("--uncertainty-of", "measurement")


def check(day="2026-12-17", reading="301 kV", system="AC-500"):
    return (
        f"  - system: {system}\n    date: {day}\n    conditions: {{temperature: 21 °C}}\n"
        f"    comparison:\n      against: REF-AC\n      reading: {reading}\n"
        "      other_reading: 300 kV\n"
    )


@pytest.fixture
def lab(tmp_path):
    return small_lab(tmp_path)


@pytest.fixture
def new(tmp_path):
    def write(*checks, text=""):
        path = tmp_path / "new.yaml"
        path.write_text(text or "performance_checks:\n" + "".join(checks), "utf-8")
        return path

    return write


def contents(folder):
    return {path: path.is_file() and path.read_bytes() for path in folder.rglob("*")}


def test_a_record_is_one_new_file_and_nothing_else_changes(run, lab, new):
    before = contents(lab)
    done = json.loads(run("record", lab, new(check()), *ON, "--format", "json").stdout)
    after = contents(lab)
    assert before.items() <= after.items()
    assert after.keys() - before.keys() == {lab / "recorded", lab / done["file"]}
    assert done["systems"] == [{"id": "AC-500", "verdict": "conforms"}]


def test_of_a_file_that_grows_only_the_new_records_are_added(run, lab, new):
    count = len(load_laboratory(lab).records.performance_checks)
    run("record", lab, new(check("2026-12-16")), *ON)
    run("record", lab, new(check("2026-12-16"), check()), *ON)
    run("record", lab, lab / "lab.yaml", *ON)
    assert len(load_laboratory(lab).records.performance_checks) == count + 2
    assert len(list(lab.glob("recorded/*"))) == 2


def test_the_notation_that_a_file_showed_goes_with_its_new_records(run, lab, new):
    first = check("13/11/2026", "300,5 kV")
    run("record", lab, new(first), *ON)
    assert run("record", lab, new(first, check("10/12/2026", "300,125 kV")), *ON).exit_code == 0
    last = load_laboratory(lab).performance_checks["AC-500"][-1]
    assert (str(last.date), last.comparison.reading) == ("2026-12-10", 300_125)


def test_a_recorded_file_that_was_edited_is_left_alone(run, lab, new):
    run("record", lab, new(check()), *ON)
    (path,) = lab.glob("recorded/*")
    replace_in(path, "301 kV", "302 kV")
    before = contents(lab)
    done = run("record", lab, new(check()), *ON)
    assert contents(lab) == before
    assert done.exit_code == 2
    assert "has been changed since" in done.stderr


def test_another_systems_failure_is_not_this_records(run, lab, new):
    assert run("check", lab, "--on", "2027-04-25").exit_code == 1
    assert run("record", lab, new(check("2027-04-25")), "--on", "2027-04-25").exit_code == 0


def test_a_good_check_does_not_hide_an_earlier_failure(run, lab, new):
    assert run("record", lab, new(check("2026-12-16", "320 kV")), *ON).exit_code == 1
    done = run("record", lab, new(check()), *ON)
    assert done.exit_code == 1
    assert "AC-500 on 2026-12-18: does not conform" in done.stdout


def test_a_check_that_no_rule_judged_is_no_pass(run, lab, new):
    done = run("record", lab, new(check("2026-01-05")), *ON)
    assert done.exit_code == 1
    assert "No rule has judged it" in done.stdout


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (
            "performance_checks:\n" + check() + check(system="AC-5"),
            "new.yaml:9: system: there is no",
        ),
        ("performance_check:\n" + check(), "Did you mean 'performance_checks'"),
        ("performance_checks: 3", "expected a list"),
        ("format: 1", "holds no records"),
        ("lab: {id: OTHER}", "only records are added"),
        ("systems: [{id: AC-500, class: approved}]", "Duplicate id"),
        ("%PDF-1.7", "A PDF cannot be read"),
    ],
)
def test_unusable_input_records_nothing(run, lab, new, text, cause):
    before = contents(lab)
    done = run("record", lab, new(text=text), *ON)
    assert (done.exit_code, contents(lab)) == (2, before)
    assert cause in done.stderr


def test_a_single_file_takes_a_dry_run_only(run, tmp_path, new):
    (path := tmp_path / "one.yaml").write_text(
        "systems: [{id: S, class: approved}]", encoding="utf-8"
    )
    event = new(text="events: [{system: S, date: 2026-01-01, kind: minor_repair}]")
    before = contents(tmp_path)
    done = run("record", path, event, *ON)
    assert done.exit_code == 2
    assert "folder of its own" in done.stderr
    assert "minor repair of 2026-01-01" in run("record", path, event, *ON, "--dry-run").stdout
    assert contents(tmp_path) == before


def test_a_certificate_is_recorded_once_and_kept(run, lab):
    before = contents(lab)
    dry = run("record", lab, CERTIFICATE, *ON, "--dry-run")
    assert (dry.exit_code, contents(lab)) == (1, before)
    assert "--uncertainty-of measurement" in dry.stdout
    for _ in range(2):
        done = run("record", lab, CERTIFICATE, *ON, *IN_USE)
        assert done.exit_code == 0
        assert "not verified" in done.stdout
    assert [p.read_bytes() for p in lab.glob("recorded/*/*")] == [CERTIFICATE.read_bytes()]
    systems = json.loads(run("check", lab, *ON, "--format", "json").stdout)["systems"]
    range_ = next(system for system in systems if system["id"] == "REF-AC")["ranges"][0]
    assert (range_["scale_factor"], range_["next_test"]) == (1.0252, "2029-12-15")


def test_a_certificate_outside_the_accreditation_fails(run, lab):
    done = run("record", lab, CERTIFICATE, *ON, *IN_USE, "--span", "10kV", "700kV")
    assert done.exit_code == 1
    assert "accredited scope" in done.stdout


def test_a_failed_write_leaves_nothing_behind(run, lab, monkeypatch):
    create = filing.create

    def full_disk(path, content):
        if path.suffix == ".yaml":
            raise unusable(Source(str(path)), "No space is left.")
        return create(path, content)

    monkeypatch.setattr(filing, "create", full_disk)
    before = contents(lab)
    assert (run("record", lab, CERTIFICATE, *ON).exit_code, contents(lab)) == (2, before)


def test_the_verdict_goes_to_a_file_and_an_unusable_one_records_nothing(run, lab, tmp_path):
    before = contents(lab)
    for output in (tmp_path / "absent" / "verdict.json", tmp_path / "verdict.pdf"):
        assert run("record", lab, CERTIFICATE, *ON, *IN_USE, "-o", output).exit_code == 2
    over_a_record = "--format", "json", "-o", lab / "lab.yaml"
    assert run("record", lab, CERTIFICATE, *ON, *IN_USE, *over_a_record).exit_code == 2
    assert contents(lab) == before
    done = run("record", lab, CERTIFICATE, *ON, *IN_USE, "-o", path := tmp_path / "verdict.json")
    assert (done.exit_code, done.stdout) == (0, "")
    assert json.loads(path.read_text(encoding="utf-8"))["records"][0]["outcome"] == "passes"

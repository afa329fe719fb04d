"""`hvcheck selftest` on a part of the packs; tests/rules runs every scenario."""

import json
import shutil
from dataclasses import replace
from functools import cache
from importlib.metadata import version

import numpy
import pytest

from compliance.engine.loading import load_pack
from compliance.engine.provenance import joint_digest, pack_digests
from compliance.engine.rulebook import Rulebook
from compliance.metrology import comparison, simultaneous
from compliance.metrology.losses import power
from compliance.standards.iec60060_2.standard import IEC_60060_2
from compliance.standards.shipped import shipped_rulebook
from compliance.validation import examples, selftest
from compliance.validation.scenarios.running import shipped_scenarios
from tests.reports.reading_back import text_of

RULE = "check-by-comparison"
EXAMPLES = ("table-b1", "loss-annex-a", "s46-levels")


@cache
def one_rule():
    return [each for each in shipped_scenarios() if each.rule_ids == {RULE}]


@pytest.fixture
def use(monkeypatch):
    """Makes the command validate one rule of `pack`, with the scenarios that name only that."""

    def use(pack=None, scenarios=None):
        whole = Rulebook({**shipped_rulebook().packs, **({IEC_60060_2: pack} if pack else {})})
        own = whole[IEC_60060_2]
        listed = Rulebook({IEC_60060_2: replace(own, rules={RULE: own.rules[RULE]})})
        run = selftest._run
        monkeypatch.setattr(selftest, "shipped_rulebook", lambda: listed)
        monkeypatch.setattr(selftest, "_run", lambda scenario, _: run(scenario, whole))
        chosen = one_rule() if scenarios is None else scenarios
        monkeypatch.setattr(selftest, "shipped_scenarios", lambda: chosen)
        few = {name: examples.published_examples()[name] for name in EXAMPLES}
        monkeypatch.setattr(selftest, "published_examples", lambda: few)

    return use


def report_of(run, exit_code):
    result = run("selftest", "--format", "json")
    assert result.exit_code == exit_code, result.output
    return json.loads(result.stdout)


def failed(entries, key="id"):
    return [each[key] for each in entries if not each["passed"]]


def test_a_sound_installation_passes_and_says_what_it_is(run, use):
    use()
    report = report_of(run, 0)
    assert report["passed"]
    digest = joint_digest(pack_digests(shipped_rulebook()[IEC_60060_2]))
    assert report["installation"]["sha256"]["iec-60060-2-2010"] == digest
    assert report["installation"]["libraries"]["numpy"] == numpy.__version__
    mean = report["examples"][0]["figures"][0]
    assert (mean["printed"], mean["tolerance"], mean["reason"]) == ("1004.2", 0.05, "rounding")


@pytest.mark.parametrize("limit", ["within: 3.1 %", "within: 2.9 %", "at_most: 3 %"])
def test_it_fails_when_a_limit_in_a_pack_is_altered(run, use, tmp_path, limit):
    shipped = shipped_rulebook()[IEC_60060_2]
    path = shutil.copytree(shipped.folder, tmp_path / shipped.folder.name) / "checks.yaml"
    before, rule, after = path.read_text(encoding="utf-8").partition(f"id: {RULE}\n")
    path.write_text(before + rule + after.replace("within: 3 %", limit, 1), encoding="utf-8")
    use(load_pack(path.parent, IEC_60060_2))
    report = report_of(run, 1)
    assert (failed(report["rules"]), failed(report["examples"])) == ([RULE], [])
    assert report["installation"]["sha256"]["iec-60060-2-2010"] != joint_digest(
        pack_digests(shipped)
    )


@pytest.mark.parametrize(
    ("module", "name", "altered", "example"),
    [
        (power, "at_rated_current", lambda p, i, rated: p * rated / i, "loss-annex-a"),
        (power, "phase_correction", lambda *_: 1 / 0, "loss-annex-a"),
        (comparison, "SIGNIFICANCE", 0.25, "s46-levels"),
        (simultaneous, "series_of", lambda v, of=simultaneous.series_of: of(v[1:]), "table-b1"),
    ],
)
def test_it_fails_when_a_formula_is_altered(run, use, monkeypatch, module, name, altered, example):
    use(scenarios=one_rule()[:1])
    monkeypatch.setattr(module, name, altered)
    assert failed(report_of(run, 1)["examples"]) == [example]
    text = run("selftest").stdout
    assert "Do not rely on this installation" in text
    assert examples.published_examples()[example].source in text.partition("Failures")[2]


def test_lost_scenarios_are_no_pass(run, use):
    use(scenarios=[])
    result = run("selftest")
    assert result.exit_code == 1
    assert "No scenario tries this rule" in result.stdout


def test_lost_published_values_are_no_pass(run, monkeypatch, tmp_path):
    monkeypatch.setattr(examples, "FILES", [tmp_path / "li.yaml"])
    monkeypatch.setattr(selftest, "published_examples", examples.published_examples.__wrapped__)
    result = run("selftest")
    assert result.exit_code == 2
    assert "Install hvcheck again" in result.stderr


@pytest.mark.parametrize("extension", ["txt", "html", "xlsx"])
def test_a_file_holds_the_figures_the_notes_and_the_digests(run, use, tmp_path, extension):
    use(scenarios=one_rule()[:1])
    result = run("selftest", "-o", path := tmp_path / f"validation.{extension}")
    assert (result.exit_code, "Passed" in result.stderr) == (0, True)
    digest = joint_digest(pack_digests(shipped_rulebook()[IEC_60060_2]))
    text = text_of(path)
    wanted = [
        "86997 W",
        "87022 W",
        "±0.5 W",
        "annex simplifies",
        RULE,
        digest,
        version("pydantic"),
    ]
    assert [words for words in wanted if words not in text] == []


def test_a_failed_report_is_written_too(run, use, tmp_path):
    use(scenarios=[])
    result = run("selftest", "-o", path := tmp_path / "validation.pdf")
    assert (result.exit_code, "FAILED" in result.stderr) == (1, True)
    assert path.read_bytes().startswith(b"%PDF")


def test_a_wrong_file_name_is_refused_before_the_run(run, monkeypatch, tmp_path):
    monkeypatch.setattr(selftest, "shipped_rulebook", lambda: pytest.fail("It ran."))
    assert run("selftest", "-o", tmp_path / "validation.docx").exit_code == 2

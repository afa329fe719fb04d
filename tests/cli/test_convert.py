import openpyxl
import pytest

from compliance.records.loading import load_laboratory
from tests.places import EXAMPLES, ON
from tests.results import without_sources


def result_of(run, *arguments):
    return without_sources(run(*arguments, "--format", "json"))


@pytest.mark.parametrize(
    ("source", "command"),
    [
        ("cases/loss-three-phase.yaml", ("loss", *ON)),
        ("loss-and-comparison-lab", ("check", *ON)),
        ("cases/budget-b1.yaml", ("budget",)),
    ],
)
def test_there_and_back_gives_the_same_result(run, tmp_path, source, command):
    book, back = tmp_path / "a.xlsx", tmp_path / "other" / "b.yaml"
    assert run("convert", EXAMPLES / source, book).exit_code == 0
    assert run("convert", book, "-o", back).exit_code == 0
    expected = result_of(run, *command, EXAMPLES / source)
    assert result_of(run, *command, book) == expected == result_of(run, *command, back)


@pytest.fixture
def folder(tmp_path):
    (folder := tmp_path / "lab").mkdir()
    (folder / "results.csv").write_text("", encoding="utf-8")
    (folder / "a.yaml").write_text(
        "comparisons:\n  - {id: C, file: results.csv}  # see binder 4", encoding="utf-8"
    )
    return folder


def test_named_files_stay_reachable_and_comments_are_kept(run, folder, tmp_path):
    result = run("convert", folder, target := tmp_path / "far" / "away" / "lab.xlsx")
    assert "'# Comments'" in result.stderr
    file = load_laboratory(target).records.comparisons[0].file
    assert file == ("../../lab/results.csv", (folder / "results.csv").resolve())
    assert list(openpyxl.load_workbook(target)["# Comments"].values) == [
        ("a.yaml:2", "see binder 4")
    ]


@pytest.mark.parametrize("suffix", ["xlsx", "yaml"])
@pytest.mark.parametrize("shared", ["{}", "{decimal: comma}", "{decimal: point}"])
def test_files_in_different_notations_keep_their_meaning(run, folder, tmp_path, shared, suffix):
    (folder / "a.yaml").write_text(
        f"settings: {shared}\ncomponents: [{{id: A, kind: cable}}]\nlab: {{id: L}}",
        encoding="utf-8",
    )
    test = "[{subject: A, test: scale_factor, stage: type, value: '1,025', date: 03/04/2026}]"
    for name, settings in [("b", "comma, dates: day_first"), ("c", "point, dates: month_first")]:
        (folder / f"{name}.yaml").write_text(
            f"settings: {{decimal: {settings}}}\ninitial_tests: {test}", encoding="utf-8"
        )
    target = tmp_path / f"lab.{suffix}"
    assert run("convert", folder, target).exit_code == 0
    tests = load_laboratory(target).records.initial_tests
    assert [(str(t.date), t.value) for t in tests] == [("2026-03-04", 1025), ("2026-04-03", 1.025)]


def test_nothing_is_overwritten_or_read_twice(run, folder, tmp_path):
    (target := tmp_path / "mine.xlsx").write_text("mine", encoding="utf-8")
    result = run("convert", folder, target)
    assert (result.exit_code, target.read_text(encoding="utf-8")) == (2, "mine")
    assert "never overwritten" in result.stderr
    assert "read twice" in run("convert", folder, folder / "lab.xlsx").stderr


def test_what_a_workbook_cannot_hold_is_refused_and_not_cut(run, folder, tmp_path):
    (folder / "a.yaml").write_text(
        f"components: [{{id: A, kind: cable, note: {'a' * 40_000}}}]", encoding="utf-8"
    )
    result = run("convert", folder, target := tmp_path / "lab.xlsx")
    assert (result.exit_code, target.exists()) == (2, False)
    assert "exactly the same records" in result.stderr

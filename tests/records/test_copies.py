import pytest

from compliance.records.conversion import convert
from compliance.records.laboratory import Sections
from compliance.records.loading import load_laboratory
from compliance.records.notes import notes_to
from compliance.records.problems import InputError

LAB = "lab: {id: L}\nsystems: [{id: A, class: approved}, {id: B, class: reference}]\n"


def checks(*readings):
    return "performance_checks:\n" + "".join(
        f"- {{system: A, date: 2026-0{month}-01, "
        f"comparison: {{against: B, reading: {reading} kV, other_reading: 300 kV}}}}\n"
        for month, reading in enumerate(readings, start=1)
    )


@pytest.fixture
def load(tmp_path):
    def with_files(files):
        for name, text in {"lab.yaml": LAB, **files}.items():
            (tmp_path / name).write_text(text, encoding="utf-8")
        notes = []
        with notes_to(notes.append):
            lab = load_laboratory(tmp_path)
        return len(lab.records.performance_checks), [note.source.file for note in notes]

    return with_files


@pytest.mark.parametrize("name", ["Copy of checks.yaml", "checks - Kopie.yaml", "from_anna.yaml"])
@pytest.mark.parametrize(
    ("copy", "count"), [((301, 302), 2), (("301.0",), 2), ((301, 320), 3), ((301, 302, 303), 3)]
)
def test_what_a_copy_repeats_counts_once_and_what_differs_is_kept(load, name, copy, count):
    assert load({"checks.yaml": checks(301, 302), name: checks(*copy)}) == (count, [name])


def test_other_results_of_the_same_day_are_no_copy(load):
    assert load({"checks.yaml": checks(301), "checks 2.yaml": checks(302)}) == (2, [])


@pytest.mark.parametrize("copy", [LAB, LAB.replace("approved", "reference")])
def test_a_copy_that_defines_the_same_ids_is_one_error(load, copy):
    with pytest.raises(InputError, match=r"looks like a copy of lab\.yaml") as error:
        load({"lab-DESKTOP.yaml": copy})
    assert [problem.source.file for problem in error.value.problems] == ["lab-DESKTOP.yaml"]


def test_a_folder_with_a_copy_is_converted_without_it(load, tmp_path):
    load({"checks.yaml": checks(301), "checks (2).yaml": checks(301)})
    assert convert(Sections, tmp_path, tmp_path / "all.yaml").content.count(b"301 kV") == 1

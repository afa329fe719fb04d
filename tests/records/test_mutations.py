"""A damaged laboratory ends in a result or in a located error, never in a traceback."""

import io
import re
import shutil
import zipfile
from datetime import date, time

import openpyxl
import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from compliance.records.laboratory import Sections
from compliance.records.syntax.yaml_tree import parse_yaml
from compliance.records.syntax.yaml_writing import yaml_text
from compliance.records.workbook.writing import workbook_bytes
from tests.places import CASES, ON, REFERENCE_LAB

mutating = settings(max_examples=25, suppress_health_check=[HealthCheck.function_scoped_fixture])

WORDS = ["0", "-1", "1e29", "1e-29", "1", "nan", "1,025", "", "[]", "{}", "*a", "'", "x", "\0"]
WORDS += ["1900-01-01", "2200-12-31", "REF-AC", "AC-500", "dc", "switching", "reference"]
VALUE = re.compile(r"(?<=[ \[])(?:\d{4}-\d\d-\d\d|-?[\d.]+|[\w-]+)(?=[ ,\]}\n])")
PLACE = st.integers(0, 10**6)


@pytest.fixture(scope="module")
def tree():
    merged = {}
    for name in ("lab.yaml", "systems/references.yaml", "systems/ac-500.yaml"):
        for key, node in parse_yaml((REFERENCE_LAB / name).read_text("utf-8"), name, [])[0].items():
            merged[key] = [*merged.get(key, ()), *node] if isinstance(node, list) else node
    return merged


@pytest.fixture(scope="module")
def workbook(tree):
    return workbook_bytes(Sections, tree, only=())


def assert_result_or_located_error(run, path):
    result = run("check", path, *ON)
    if result.exit_code == 2:
        assert re.search(r"\.(yaml|xlsx|csv)\b.*: |nothing to check", result.stderr)
    else:
        assert "Verdict" in result.stdout


def mutated(text, changes):
    for place, word in changes:
        if word is None:
            lines = text.split("\n")
            del lines[place % len(lines)]
            text = "\n".join(lines)
        else:
            values = list(VALUE.finditer(text))
            start, end = values[place % len(values)].span()
            text = text[:start] + word + text[end:]
    return text


CHANGES = st.lists(st.tuples(PLACE, st.sampled_from([*WORDS, None])), min_size=1, max_size=2)


@mutating
@given(CHANGES)
def test_mutated_yaml(run, tmp_path, tree, changes):
    (path := tmp_path / "lab.yaml").write_text(mutated(yaml_text(tree), changes), encoding="utf-8")
    assert_result_or_located_error(run, path)


@mutating
@given(CHANGES)
def test_mutated_losses(run, tmp_path, changes):
    path = shutil.copy(CASES / "loss-three-phase.yaml", tmp_path / "losses.yaml")
    path.write_text(mutated(path.read_text(encoding="utf-8"), changes), encoding="utf-8")
    assert_result_or_located_error(run, path)


@settings(mutating, max_examples=8)
@given(PLACE, st.sampled_from([None, 0, -1, 1e300, True, "=A1", "x", date(1900, 1, 5), time(1)]))
def test_mutated_cells(run, tmp_path, workbook, place, value):
    book = openpyxl.load_workbook(io.BytesIO(workbook))
    cells = [cell for sheet in book.worksheets[1:] for row in sheet[3:12] for cell in row]
    filled = [cell for cell in cells if cell.value is not None]
    filled[place % len(filled)].value = value
    book.save(path := tmp_path / "lab.xlsx")
    assert_result_or_located_error(run, path)


@settings(mutating, max_examples=15)
@given(PLACE, PLACE, st.sampled_from([b"", b"9", b"-", b"<", b"\xff", b"1e999"]))
def test_mutated_xml(run, tmp_path, workbook, part, place, insert):
    path = tmp_path / "lab.xlsx"
    with zipfile.ZipFile(io.BytesIO(workbook)) as old, zipfile.ZipFile(path, "w") as new:
        for number, name in enumerate(names := old.namelist()):
            data = old.read(name)
            if number == part % len(names):
                digits = [match.start() for match in re.finditer(rb"\d", data)]
                at = digits[place % len(digits)]
                data = data[:at] + insert + data[at + 1 :]
            new.writestr(name, data)
    assert_result_or_located_error(run, path)

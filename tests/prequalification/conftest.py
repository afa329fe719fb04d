"""Judges an example laboratory, after changes to its text, against a few needs."""

import shutil

import pytest

from compliance.prequalification.qualify import qualify
from compliance.records.loading import load_laboratory
from compliance.records.requirements import read_requirements
from tests.places import EXAMPLES, TODAY


@pytest.fixture
def judge(tmp_path):
    """`changes` maps a text, which must occur, to its replacement; `added` is a further file."""

    def invoke(
        need,
        changes=None,
        added="",
        *,
        lab="prequalification/alder",
        window=("2027-02-01", "2027-03-31"),
        accredited=False,
    ):
        folder = tmp_path / "dossier"
        shutil.rmtree(folder, ignore_errors=True)
        shutil.copytree(EXAMPLES / lab, folder)
        texts = {path: path.read_text(encoding="utf-8") for path in folder.rglob("*.yaml")}
        for old, new in (changes or {}).items():
            assert any(old in text for text in texts.values()), old
            texts = {path: text.replace(old, new) for path, text in texts.items()}
        for path, text in (texts | ({folder / "added.yaml": added} if added else {})).items():
            path.write_text(text, encoding="utf-8")
        order = tmp_path / "order.yaml"
        order.write_text(
            f"window: {{from: {window[0]}, until: {window[1]}}}\n"
            f"accreditation_required: {accredited}\n"
            f"{'losses' if 'power_factor' in need else 'voltages'}: [{{id: need, {need}}}]\n",
            encoding="utf-8",
        )
        return qualify(load_laboratory(folder, confined=True), read_requirements(order), TODAY)

    return invoke

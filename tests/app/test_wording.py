"""A page names no command."""

import shutil

from tests.app.visitor import FOR_PROGRAMMERS, Visitor
from tests.places import EXAMPLES


def test_the_plan_tells_of_findings_on_losses_without_a_command(tmp_path):
    folder = shutil.copytree(EXAMPLES / "factory-bay", tmp_path / "lab")
    text = Visitor(folder, tmp_path / "scratch").get("/plan?on=2030-01-01").text
    assert "The assessment has findings on HV-020" in text
    assert not FOR_PROGRAMMERS.search(text)

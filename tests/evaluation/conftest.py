import shutil

import pytest

from tests.places import ON, REFERENCE_LAB


@pytest.fixture
def lab(tmp_path):
    return shutil.copytree(REFERENCE_LAB, tmp_path / "lab")


@pytest.fixture
def check(run, lab, tmp_path):
    """Runs `check` on `lab`. `rules` are the entries of an overlay."""

    def invoke(*options, rules=None, output="json"):
        if rules is not None:
            (tmp_path / "own.yaml").write_text(f"rules:\n{rules}", encoding="utf-8")
            options = (*options, "--rules", tmp_path / "own.yaml")
        return run("check", lab, *ON, "--format", output, *options)

    return invoke

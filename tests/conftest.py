import os
import shutil

import pytest
from click.testing import CliRunner
from hypothesis import settings

from compliance.cli.main import hvcheck
from tests.places import ON, REFERENCE_LAB

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=40, database=None)
settings.load_profile("seeded")

# Some CI services set these, and rich then colours even the output that a test captures.
for name in ("FORCE_COLOR", "TTY_COMPATIBLE"):
    os.environ.pop(name, None)


@pytest.fixture(scope="session")
def run():
    """Runs hvcheck in this process. A traceback fails the test."""

    def invoke(*arguments):
        return CliRunner().invoke(hvcheck, [str(a) for a in arguments], catch_exceptions=False)

    return invoke


@pytest.fixture
def policy(tmp_path):
    """Writes a planning policy."""

    def write(text):
        (path := tmp_path / "policy.yaml").write_text(text, encoding="utf-8")
        return path

    return write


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

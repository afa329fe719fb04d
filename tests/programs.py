"""Finds the other programs, and other people's files, that some tests need."""

import os
import shutil
import subprocess

import pytest

from tests.places import REAL_FILES

needs_real_files = pytest.mark.skipif(not REAL_FILES.is_dir(), reason="the real files are not here")


def program(*names):
    """Where it is missing the test is skipped, but not under .ci/run, which installs them all."""
    if (path := next(filter(None, map(shutil.which, names)), None)) is None:
        give_up = pytest.fail if os.environ.get("HVCHECK_ALL_PROGRAMS") else pytest.skip
        give_up(f"{names[0]} is not on PATH")
    return path


def saved_by_libreoffice(workbook, folder):
    """A profile of its own keeps it apart from a LibreOffice that is already running."""
    profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"
    options = ["--headless", "--convert-to", "xlsx", "--outdir", folder / "saved"]
    command = [program("soffice", "libreoffice"), profile, *options, workbook]
    subprocess.run(command, check=True, capture_output=True, timeout=240)
    return folder / "saved" / workbook.name

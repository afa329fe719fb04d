"""Makes and changes the files that a test gives to hvcheck."""

import shutil

import pytest

from compliance.engine.overlays import with_overlays
from compliance.standards.shipped import shipped_rulebook
from tests.places import DEMO_LAB, REFERENCE_LAB


def replace_in(path, old, new):
    """`old` must occur, so that a reworded example cannot leave a test with nothing changed."""
    text = path.read_text(encoding="utf-8")
    assert old in text
    path.write_text(text.replace(old, new), encoding="utf-8")


def changed(folder, *replacements, lab=DEMO_LAB):
    """A copy of `lab` with each (file, old, new) carried out."""
    copy = shutil.copytree(lab, folder / lab.name)
    for name, old, new in replacements:
        replace_in(copy / name, old, new)
    return copy


def link(path, target):
    try:
        path.symlink_to(target)
    except OSError:
        pytest.skip("This account cannot make symbolic links.")


def rulebook_under(overlay, folder):
    """The shipped packs with a laboratory's own rules laid over them."""
    (path := folder / "own.yaml").write_text(overlay, encoding="utf-8")
    return with_overlays(shipped_rulebook(), [path])


def small_lab(folder):
    """A copy of the reference laboratory, without the two systems that take longest to judge."""
    slow = shutil.ignore_patterns("dc-400.yaml", "imp-800.yaml")
    return shutil.copytree(REFERENCE_LAB, folder / "lab", ignore=slow)

from runpy import run_path

import pytest

from compliance.records.laboratory import SECTIONS
from tests.places import ROOT


def test_the_page_has_every_section_and_its_nested_keys():
    pytest.importorskip("mkdocs")
    page = run_path(str(ROOT / "tools" / "docs_hooks" / "record_keys.py"))["key_tables"]()
    assert all(f"\n## `{section}`\n" in page for section in SECTIONS)
    assert "\n## `shutdowns` (policy)\n" in page
    levels = page.partition("### `performance_tests.scale_factor.levels`")[2].partition("###")[0]
    assert "| **`voltage`** | such as -300 kV | The level, as it was aimed at or" in levels

"""The pages that the manual generates from the packs."""

import pytest

from compliance.standards.shipped import shipped_rulebook
from tests.places import ROOT


def test_the_pages_build_strictly_and_hold_every_rule(tmp_path):
    build = pytest.importorskip("mkdocs.commands.build").build
    from mkdocs.config import load_config

    (tmp_path / "docs").mkdir()
    (tmp_path / "docs" / "interpretations.md").write_text("# Interpretations\n", "utf-8")
    (tmp_path / "docs" / "rules.md").write_text("# Rules\n\nWritten by hand.\n", "utf-8")
    (tmp_path / "mkdocs.yml").write_text("site_name: Test\n", "utf-8")
    hooks, links = [str(ROOT / "tools" / "docs_hooks" / "rules.py")], {"anchors": "warn"}
    build(load_config(str(tmp_path / "mkdocs.yml"), hooks=hooks, strict=True, validation=links))
    rules, tables, coverage = (
        (tmp_path / "site" / name / "index.html").read_text("utf-8")
        for name in ("rules", "tables", "coverage")
    )
    names = [name for pack in shipped_rulebook().packs.values() for name in pack.rules]
    assert [name for name in names if f'id="{name}"' not in rules] == []
    assert "Written by hand." in rules
    assert tables.count("<th>Type test</th>") == 5
    assert "<td>out of scope</td>" in coverage

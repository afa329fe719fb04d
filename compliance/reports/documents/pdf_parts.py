"""Keeps the memory for a long PDF small, by typesetting its sections a few at a time.

Typst holds some 20 MB for each system until it ends. The finished pages of a part cost little when
the whole takes them in, and there they get their footers, bookmarks and entries in the contents.
"""

import json
import os
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from compliance.progress import counted
from compliance.records.problems import Source, unusable
from compliance.reports.documents import pdf_typesetter
from compliance.reports.documents.templating import asset

Plain = dict[str, Any]
"""A document or a block, as the template gets it."""

# In characters of JSON, of which a system has about 90 000.
LARGEST_WHOLE = 1_400_000
LARGEST_PART = 700_000


def _json(value: object) -> str:
    return json.dumps(value, ensure_ascii=False)


def _typeset(document: Plain, path: Path) -> str:
    """Writes the PDF beside `path`, and returns what the typesetter prints."""
    path.write_text(_json(document), encoding="utf-8")
    result = subprocess.run(
        [sys.executable, "-P", pdf_typesetter.__file__, str(path)],
        stdin=subprocess.DEVNULL,
        capture_output=True,
        encoding="utf-8",
        errors="replace",
        # Each thread reserves memory of its own.
        env={"RAYON_NUM_THREADS": "2", "MALLOC_ARENA_MAX": "2", **os.environ, "PYTHONUTF8": "1"},
        check=False,
    )
    if result.returncode == 0:
        return result.stdout
    if result.returncode == pdf_typesetter.REFUSED:
        raise unusable(Source("PDF"), f"It cannot be typeset: {result.stderr.strip()}")
    raise unusable(
        Source("PDF"),
        "The typesetter was stopped, most likely for lack of memory. Close other programs, write "
        "extracts with --system, or write an .html file.",
    )


def _batches(blocks: list[Plain]) -> Iterator[list[Plain]]:
    """The subsections at the end of `blocks`. The first block stays on the page of its heading."""
    start = max((at for at, block in enumerate(blocks) if block["type"] != "Section"), default=0)
    sizes = [(block, len(_json(block))) for block in blocks[start + 1 :]]
    if sum(size for _, size in sizes) < LARGEST_PART / 4:
        return
    batch: list[Plain] = []
    filled = 0
    for block, size in sizes:
        if batch and filled + size > LARGEST_PART:
            yield batch
            batch, filled = [], 0
        batch.append(block)
        filled += size
    if batch:
        yield batch


def _sections(blocks: list[Plain], level: int = 2) -> Iterator[Plain]:
    """The headings of `blocks`, in the order in which the template draws them."""
    for block in blocks:
        if block["type"] == "Section":
            yield block | {"blocks": [], "level": level}
            yield from _sections(block["blocks"], level + 1)


def _as_pages(document: Plain, batch: list[Plain], path: Path) -> Plain:
    found = json.loads(_typeset(document | {"sections": batch, "is_part": True}, path))
    pages: list[list[Plain]] = [[] for _ in range(found["count"])]
    for section, page in zip(_sections(batch), found["starts"], strict=True):
        if section["anchor"] or section["subject"]:
            pages[page - 1].append(section)
    return {"type": "Pages", "file": path.with_suffix(".pdf").name, "pages": pages}


def typeset(document: Plain) -> bytes:
    """The PDF of a document, or an InputError if memory for it cannot be had."""
    with TemporaryDirectory(prefix="hvcheck-", ignore_cleanup_errors=True) as name:
        folder = Path(name)
        (folder / "document.typ").write_text(asset("document.typ"), encoding="utf-8")
        sections = document["sections"] if len(_json(document)) > LARGEST_WHOLE else []
        batches = [
            (each["blocks"], batch) for each in sections for batch in _batches(each["blocks"])
        ]
        for number, (blocks, batch) in enumerate(counted(batches, "Typesetting the parts")):
            start = next(at for at, block in enumerate(blocks) if block is batch[0])
            pages = _as_pages(document, batch, folder / f"{number}.json")
            blocks[start : start + len(batch)] = [pages]
        _typeset(document, folder / "whole.json")
        return (folder / "whole.pdf").read_bytes()

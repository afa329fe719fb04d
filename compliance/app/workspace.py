"""What lasts from one page to the next: the open folder, and the terms on which it is open."""

import secrets
import threading
from dataclasses import dataclass, field
from datetime import date
from pathlib import Path
from typing import NamedTuple

from compliance.app.snapshot import Snapshot
from compliance.engine.rulebook import Rulebook
from compliance.records.adding.content import digest_of
from compliance.records.problems import Source, unusable
from compliance.records.shipped import shipped
from compliance.records.storage import create_folder
from compliance.reports.documents.model import Block
from compliance.standards.shipped import shipped_rulebook

DEMO_DAY = date(2026, 12, 18)
"""The day for which the invented laboratory was written."""


class Notice(NamedTuple):
    """What the next page says of something that was just done."""

    text: str
    blocks: tuple[Block, ...] = ()
    draft: str = ""
    """The key of an unsaved form that the browser may now forget."""


@dataclass
class Workspace:
    scratch: Path
    """For uploads and the demo. It is removed when the application ends."""
    folder: Path | None = None
    read_only: bool = False
    rulebook: Rulebook = field(default_factory=shipped_rulebook)
    policy: str | None = None
    """The name or file of the plan's policy; None for the default."""
    fixed_day: date | None = None
    """Taken for today, in place of the clock."""
    recent_list: Path | None = None
    """The file that lists the folders which were opened lately."""
    token: str = field(default_factory=lambda: secrets.token_urlsafe(24))
    notices: list[Notice] = field(default_factory=list)
    turn: threading.Lock = field(default_factory=threading.Lock)
    """Held by the request that is served, as an assessment works its figures out lazily."""
    ended: threading.Event = field(default_factory=threading.Event)
    _snapshot: Snapshot | None = None

    @property
    def is_demo(self) -> bool:
        return self.folder is not None and self.folder.is_relative_to(self.scratch)

    @property
    def today(self) -> date:
        return self.fixed_day or (DEMO_DAY if self.is_demo else date.today())

    @property
    def folder_key(self) -> str:
        """Tells the open folder from any other, for a tab that was left open."""
        return digest_of(str(self.folder))

    def open(self, folder: Path) -> None:
        self.folder, self._snapshot = folder, None

    def open_demo(self) -> None:
        folder = self.scratch / f"demo-{secrets.token_hex(3)}"
        create_folder(folder, shipped("examples") / "demo-lab")
        self.open(folder)

    def snapshot(self) -> Snapshot:
        """The records as they are now."""
        assert self.folder is not None
        if self._snapshot and self._snapshot.binder.trees and not self.folder.is_dir():
            cause = "The folder is gone. If it is on a network drive, connect that again."
            raise unusable(Source(str(self.folder)), cause)
        if self._snapshot is None or not self._snapshot.is_current():
            self._snapshot = Snapshot(self.folder)
        return self._snapshot

"""Serves the application on this computer alone, until it is told to quit."""

import gc
import logging
import mimetypes
import socket
import threading
import time
import webbrowser
from collections.abc import Callable
from contextlib import suppress
from datetime import date
from pathlib import Path
from tempfile import TemporaryDirectory

import click
from waitress.server import create_server

from compliance.app.application import create_app
from compliance.app.workspace import Workspace
from compliance.engine.rulebook import Rulebook
from compliance.records.problems import Source, unusable
from compliance.standards.shipped import shipped_rulebook

LOOPBACK = "127.0.0.1"
USUAL_PORT = 8660
"""A browser keeps unsaved forms by port, so on this one they outlast a restart."""
_MUCH_GARBAGE = 500_000  # objects
_LAST_PAGE = 0.5  # seconds, for the page that says that it has ended


def _listening(port: int | None) -> socket.socket:
    if port is None:
        with suppress(OSError):
            return socket.create_server((LOOPBACK, USUAL_PORT))
    try:
        return socket.create_server((LOOPBACK, port or 0))
    except OSError:
        cause = "It is taken, or not yours to use. Give another, or --port 0 for any free one."
        raise unusable(Source(f"Port {port}"), cause) from None


def _wait_for_the_end(workspace: Workspace) -> None:
    """Earlier assessments are cleared away in the user's pauses, where that delays no page."""
    gc.set_threshold(10 * _MUCH_GARBAGE, 1, 1)
    idle = 0
    while not workspace.ended.wait(0.5):  # Windows delivers Ctrl+C only between waits.
        idle = 0 if workspace.turn.locked() else idle + 1
        if idle > 4 and gc.get_count()[0] > _MUCH_GARBAGE:
            gc.collect()


def serve(
    folder: Path | None = None,
    *,
    port: int | None = None,
    browser: bool = True,
    read_only: bool = False,
    demo: bool = False,
    today: date | None = None,
    rulebook: Rulebook | None = None,
    policy: str | None = None,
    announce: Callable[[str], None] = print,
) -> None:
    """Run until the page is told to quit, or Ctrl+C. `announce` is given the address."""
    if folder and folder.is_file():
        cause = "This is a file. Keep it in a folder of its own, and name that folder."
        raise unusable(Source(str(folder)), cause)
    if folder and read_only and not folder.exists():
        raise unusable(Source(str(folder)), "No such folder.")
    # Windows takes these from its registry, where another program may have changed them.
    mimetypes.add_type("text/javascript", ".js")
    mimetypes.add_type("text/css", ".css")
    logging.getLogger("waitress.queue").setLevel(logging.ERROR)
    listening = _listening(port)
    with TemporaryDirectory(prefix="hvcheck-", ignore_cleanup_errors=True) as scratch:
        workspace = Workspace(
            Path(scratch).resolve(),
            folder and folder.resolve(),
            read_only,
            rulebook or shipped_rulebook(),
            policy,
            today,
            Path(click.get_app_dir("hvcheck")) / "recent.txt",
        )
        if demo:
            workspace.open_demo()
        server = create_server(create_app(workspace), sockets=[listening], ident="hvcheck")
        threading.Thread(target=server.run, daemon=True).start()
        address = f"http://{LOOPBACK}:{listening.getsockname()[1]}/?token={workspace.token}"
        with suppress(KeyboardInterrupt):
            announce(address)
            if browser:
                threading.Thread(target=webbrowser.open, args=[address], daemon=True).start()
            _wait_for_the_end(workspace)
            time.sleep(_LAST_PAGE)
        with suppress(KeyboardInterrupt):
            workspace.turn.acquire(timeout=30)  # A save that has begun is finished.

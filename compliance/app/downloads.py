"""Files that leave the application. None is ever served as one of its pages."""

from collections.abc import Callable
from importlib.util import find_spec
from io import BytesIO
from pathlib import Path

from flask import Response, abort, send_file

from compliance.app import current
from compliance.records.adding.content import file_stem
from compliance.reports.documents.model import Document

_INERT = "default-src 'none'; sandbox"
# A browser's own viewer shows a PDF apart from our pages, and does not start in a sandbox.
_POLICIES = {"application/pdf": "default-src 'none'; object-src 'self'; style-src 'unsafe-inline'"}
_SIGNATURES = {
    b"%PDF-": "application/pdf",
    b"\x89PNG\r\n\x1a\n": "image/png",
    b"\xff\xd8\xff": "image/jpeg",
    b"GIF8": "image/gif",
}
_TYPES = {
    "pdf": "application/pdf",
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
    "csv": "text/csv",
    "ics": "text/calendar",
    "json": "application/json",
    "txt": "text/plain",
}
_UNKNOWN = "application/octet-stream"


def can_write_pdf() -> bool:
    return find_spec("typst") is not None


def download(content: str | bytes, suffix: str, *words: object) -> Response:
    """A file to save, named from `words`."""
    data = content.encode() if isinstance(content, str) else content
    name = f"{file_stem(*words)}.{suffix}"
    response = send_file(BytesIO(data), _TYPES.get(suffix, _UNKNOWN), True, name)
    response.headers.update({"Content-Security-Policy": _INERT, "Cache-Control": "no-store"})
    return response


def document_download(build: Callable[[], Document], suffix: str, about: str = "") -> Response:
    """A document as `pdf`, `html` or `xlsx`."""
    write: Callable[[Document], str | bytes]
    if suffix == "pdf":
        if not can_write_pdf():
            abort(404, "The part that writes PDF is not installed. Print the web page instead.")
        from compliance.reports.documents.pdf import pdf_of as write
    elif suffix == "html":
        from compliance.reports.documents.html import html_of as write
    elif suffix == "xlsx":
        from compliance.reports.documents.workbook import workbook_of as write
    else:
        abort(404)
    document = build()
    current.held().close()  # A long PDF must not keep the other pages waiting.
    return download(write(document), suffix, document.kind, about, document.on)


def scan_type(path: Path) -> str:
    """The media type of a PDF or a picture, by its content and never its name; else empty."""
    try:
        with path.open("rb") as stream:
            head = stream.read(8)
    except OSError:
        return ""
    return next((kind for start, kind in _SIGNATURES.items() if head.startswith(start)), "")


def attachment(path: Path) -> Response:
    """A user's file: shown if it is a PDF or a picture, and otherwise only saved."""
    kind = scan_type(path)
    name = "".join(filter(str.isprintable, path.name))
    response = send_file(path, kind or _UNKNOWN, not kind, name, conditional=False)
    policy = _POLICIES.get(kind, _INERT)
    response.headers["Content-Security-Policy"] = f"{policy}; frame-ancestors 'self'"
    response.headers["Cache-Control"] = "no-store"
    return response

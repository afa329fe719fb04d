"""Reads a trace from a file of any kind."""

import io
from pathlib import Path

from compliance.records.problems import suggestion
from compliance.records.syntax.encodings import text_of
from compliance.records.syntax.spreadsheet import Sheet, is_workbook, parse_workbook
from compliance.records.syntax.text import decode, read_bytes
from compliance.waveforms.readers.binary import EXTENSIONS, read_binary
from compliance.waveforms.readers.foreign import refuse_foreign
from compliance.waveforms.readers.recording import recording_in
from compliance.waveforms.readers.request import (
    FEWEST_SAMPLES,
    LARGEST_TRACE,
    ReadOptions,
    Recording,
    Request,
)
from compliance.waveforms.readers.table import read_table

_HEAD = 8192
_SIGNATURES = (b"WAVEDESC", b":CURV", b":WFM#", b"TDSm")
_NO_OPTIONS = ReadOptions()


def _pick_sheet(sheets: tuple[Sheet, ...], request: Request) -> Sheet:
    if (wanted := request.options.sheet) is not None:
        for sheet in sheets:
            if sheet.name.casefold() == wanted.casefold():
                return sheet
        names = [sheet.name for sheet in sheets]
        raise request.error(f"There is no sheet '{wanted}'.{suggestion(wanted, names)}")
    longest = max((len(sheet.rows) for sheet in sheets), default=0)
    long = [s for s in sheets if len(s.rows) >= max(FEWEST_SAMPLES, min(longest, 100))]
    if len(long) > 1:
        raise request.error(
            f"Several sheets may hold the trace: {', '.join(sheet.name for sheet in long)}. "
            f"Choose one, as with {request.option('sheet', long[0].name)}."
        )
    if not long:
        raise request.error(f"No sheet holds {FEWEST_SAMPLES} samples or more.")
    return long[0]


def _sheet_as_text(data: bytes, request: Request) -> str:
    """A line for each row, so that a sheet is read just as a text file is."""
    sheet = _pick_sheet(parse_workbook(data, request.name), request)
    request.sheet = sheet.name
    lines = [""] * sheet.rows[-1].source.line if sheet.rows else []
    for row in sheet.rows:
        cells = [""] * (max(row.cells) + 1)
        for column, cell in row.cells.items():
            if cell.fault:
                raise request.error(cell.fault, row.source.line)
            cells[column] = " ".join(cell.text.split())
        lines[row.source.line - 1] = "\t".join(cells)
    return "\n".join(lines)


def _as_text(data: bytes, name: str) -> str:
    """Lines end in LF or CRLF: to translate those of a long record would take much of the time."""
    if b"\0" in data or b"\x1a" in data or b"\r\r" in data[:_HEAD]:
        return decode(data, name)
    # A header in another code page does no harm: a unit that is garbled is asked for.
    text = text_of(data, name, is_trace=True)
    if (
        "\r" not in text[: text.rfind("\n", 0, _HEAD) + 1].replace("\r\n", "")
        and "\n" in text[:_HEAD]
    ):
        return text
    return io.IncrementalNewlineDecoder(None, translate=True).decode(text, final=True)


def read_trace(
    path: Path, name: str | None = None, options: ReadOptions = _NO_OPTIONS
) -> Recording:
    """One channel of the file at `path`, in seconds and volts. Errors call the file `name`."""
    request = Request(name or str(path), options)
    data = read_bytes(path, request.name, LARGEST_TRACE)
    head = data[:_HEAD]
    refuse_foreign(head, path.suffix.lower(), request)
    if is_workbook(data):
        text = _sheet_as_text(data, request)
    elif path.suffix.lower() in EXTENSIONS or any(mark in head[:512] for mark in _SIGNATURES):
        return read_binary(path, data, request)
    else:
        text = _as_text(data, request.name)
    del data  # A long record is held in one form at a time.
    table = read_table(text, request)
    del text
    return recording_in(table, request)

"""Ways to read a report back."""

import io
import subprocess
from html.parser import HTMLParser
from xml.etree.ElementTree import parse

import openpyxl
from markdown_it import MarkdownIt

from tests.programs import program


def pdf_text(path):
    command = [program("pdftotext"), "-enc", "UTF-8", "-raw", path, "-"]
    return " ".join(
        subprocess.run(command, capture_output=True, check=True).stdout.decode().split()
    )


def sheets(path):
    """The rows of each sheet, as dictionaries by heading."""
    found = {}
    for sheet in openpyxl.load_workbook(io.BytesIO(path.read_bytes()), read_only=True):
        headings, *rows = sheet.values
        found[sheet.title] = [dict(zip(headings, row, strict=True)) for row in rows]
    return found


class Page(HTMLParser):
    def __init__(self, html):
        super().__init__()
        self.tags, self._parts = [], []
        self.feed(html)
        self.text = " ".join(" ".join(self._parts).split())

    def handle_starttag(self, tag, attributes):
        self.tags.append((tag, dict(attributes)))

    def handle_data(self, data):
        self._parts.append(data)


def text_of(path):
    if path.suffix == ".pdf":
        return pdf_text(path)
    if path.suffix == ".xlsx":
        rows = (row for sheet in openpyxl.load_workbook(path) for row in sheet.values)
        return " ".join(str(value) for row in rows for value in row if value is not None)
    content = path.read_text("utf-8")
    if path.suffix == ".txt":
        return content
    if path.suffix == ".md":
        content = MarkdownIt("commonmark").enable(["table", "strikethrough"]).render(content)
    if path.suffix == ".xml":
        elements = parse(path).iter()
        return " ".join(word for e in elements for word in (*e.attrib.values(), e.text or ""))
    return Page(content).text

"""Turns XML into elements that know their line, within limits that bound time and memory."""

import codecs
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any
from xml.parsers.expat import ErrorString

from compliance.records.problems import Source, unusable
from compliance.records.syntax.encodings import encoding_of, text_of
from compliance.records.syntax.text import MEGABYTE

LARGEST_XML = 32 * MEGABYTE  # A certificate may carry its own PDF.
DEEPEST_NESTING = 64
MOST_TAGS = 100_000
MOST_ATTRIBUTES = 50_000
LONGEST_ATTRIBUTE = 500

_DECLARATION = re.compile(r"\s*<\?xml\s[^>]{0,200}\?>")
_DECLARED = re.compile(rb"\s*<\?xml\s[^>]{0,100}encoding\s*=\s*[\"']([\w.:-]{1,40})")
# A namespace is copied into every name that uses it, so a long one multiplies.
_LONG_ATTRIBUTE = re.compile(
    rf"""=\s*(?:"[^"<]{{{LONGEST_ATTRIBUTE}}}|'[^'<]{{{LONGEST_ATTRIBUTE}}})"""
)
_NO_CHARACTER_SETS = ("idna", "punycode", "unicode-escape", "raw-unicode-escape", "undefined")


@dataclass(eq=False, slots=True)
class Element:
    """Names are without their namespace, since DCC and D-SI never need it to tell two apart."""

    name: str
    attributes: dict[str, str]
    source: Source
    text: str = ""
    children: list["Element"] = field(default_factory=list)

    def all(self, path: str) -> list["Element"]:
        """The elements at `path`, such as `items/item`."""
        found = [self]
        for step in path.split("/"):
            found = [child for each in found for child in each.children if child.name == step]
        return found

    def first(self, *paths: str) -> "Element | None":
        return next((element for path in paths for element in self.all(path)), None)

    def text_at(self, *paths: str) -> str:
        return element.text if (element := self.first(*paths)) else ""

    def descendants(self) -> Iterator["Element"]:
        waiting = self.children[::-1]
        while waiting:
            yield (element := waiting.pop())
            waiting += element.children[::-1]


class _Builder:
    def __init__(self, name: str) -> None:
        self.name = name
        self.expat: Any = None
        self.open: list[tuple[Element, list[str]]] = [(Element("", {}, Source(name)), [])]

    @property
    def here(self) -> Source:
        return Source(self.name, self.expat.CurrentLineNumber)

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        if len(self.open) > DEEPEST_NESTING:
            raise unusable(self.here, f"The nesting is deeper than {DEEPEST_NESTING} levels.")
        element = Element(tag.rpartition("}")[2], attributes, self.here)
        self.open[-1][0].children.append(element)
        self.open.append((element, []))

    def data(self, text: str) -> None:
        self.open[-1][1].append(text)

    def end(self, _: str) -> None:
        element, pieces = self.open.pop()
        element.text = "".join(pieces).strip()

    def close(self) -> Element:
        return self.open[0][0].children[0]


def _decoded(data: bytes, name: str) -> str:
    """The bytes tell the kinds of Unicode apart better than a declaration, which editors keep."""
    declared = match[1].decode() if (match := _DECLARED.match(data[:400])) else "utf-8"
    try:
        encoding = codecs.lookup(declared).name
        if encoding in _NO_CHARACTER_SETS:
            raise LookupError
        unicode = encoding.startswith(("utf-8", "utf-16", "utf-32"))
        return text_of(data, name) if unicode else data.decode(encoding)
    except LookupError:
        raise unusable(Source(name, 1), f"The encoding '{declared}' is not known.") from None
    except UnicodeDecodeError as error:
        source = Source(name, data.count(b"\n", 0, error.start) + 1)
        raise unusable(source, f"This is not text in the encoding {declared}.") from None


def is_xml(data: bytes) -> bool:
    head = data[:256]
    return head.decode(encoding_of(head), "ignore").lstrip().startswith("<")


def parse_xml(data: bytes, name: str) -> Element:
    """The root element. A document type is refused, and with it all entities."""
    from defusedxml import DefusedXmlException
    from defusedxml.ElementTree import DefusedXMLParser, ParseError

    text = _decoded(data, name)
    if declaration := _DECLARATION.match(text):
        text = "\n" * declaration[0].count("\n") + text[declaration.end() :]
    for sign, most, what in (("<", MOST_TAGS, "tags"), ("=", MOST_ATTRIBUTES, "attributes")):
        if text.count(sign) > most:
            raise unusable(Source(name), f"The file has more than {most} {what}.")
    if long := _LONG_ATTRIBUTE.search(text):
        source = Source(name, text.count("\n", 0, long.start()) + 1)
        raise unusable(source, f"An attribute has {LONGEST_ATTRIBUTE} characters or more.")
    builder = _Builder(name)
    parser = DefusedXMLParser(target=builder, forbid_dtd=True)
    builder.expat = parser.parser
    try:
        parser.feed(text)
        parser.close()
    except DefusedXmlException:
        cause = "A certificate must not have a DOCTYPE or declare entities."
        raise unusable(builder.here, cause) from None
    except ParseError as error:
        cause = f"This is not well-formed XML: {ErrorString(error.code)}."
        raise unusable(Source(name, error.position[0]), cause) from None
    except UnicodeError:
        raise unusable(Source(name), "This is not text in the encoding that it declares.") from None
    return builder.close()

"""The names that a certificate gives to its parts."""

import re

from compliance.records.dcc.elements import Element

LONGEST_NAME = 200


def one_line(text: str) -> str:
    words = text[:LONGEST_NAME].split()
    return "".join(sign for sign in " ".join(words) if sign.isprintable())


def names_of(element: Element) -> tuple[str, ...]:
    """Its name in each language, English first."""
    contents = element.all("name/content")[:10] or element.all("name")[:1]
    contents.sort(key=lambda content: content.attributes.get("lang") != "en")
    return tuple(one_line(content.text) for content in contents if content.text)


def wording_of(element: Element, *more: str) -> str:
    """All that names it, in every language and by its refType."""
    ref_types = re.sub("(?<=[a-z])(?=[A-Z])|_", " ", element.attributes.get("refType", ""))
    return " | ".join(filter(None, [*names_of(element), *more, ref_types]))

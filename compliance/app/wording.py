"""Words a message for a page, whose reader has neither keys nor options nor commands."""

import re
from collections.abc import Mapping

from compliance.records.key_words import for_reader, problem_for_reader
from compliance.records.problems import Problem

_ON_A_TERMINAL = re.compile(r"(?<![\w'-])--[a-z]{2}|[`“]hvcheck ")
_OPTION = re.compile(r"(give )?(?<![\w'-])(--[a-z][a-z-]+)(?: ID\b)?", re.IGNORECASE)
_ALTERNATIVE = re.compile(r"(?:, or give --[a-z]|; [`“]hvcheck ).*(?=\.$)")
_CHECK_AS_SUBJECT = re.compile(r"^[`“]hvcheck check[`”]")
_SENTENCE_END = re.compile(r"(?<=\.) (?=[A-Z`“])")


def on_a_page(text: str, fields: Mapping[str, str] | None = None) -> str:
    """`text` without its advice for a terminal. `fields` label the options that a page asks for."""

    if not ("--" in text or "`" in text or "_" in text or "hvcheck " in text):
        return for_reader(text)

    def field(match: re.Match[str]) -> str:
        if (label := (fields or {}).get(match[2])) is None:
            return match[0]
        verb = {"give ": "fill in ", "Give ": "Fill in "}.get(match[1], "")
        return f"{verb}“{label}”"

    sentences = _SENTENCE_END.split(_OPTION.sub(field, for_reader(text)))
    shortened = [
        _CHECK_AS_SUBJECT.sub("The assessment", _ALTERNATIVE.sub("", each)) for each in sentences
    ]
    return " ".join([each for each in shortened if not _ON_A_TERMINAL.search(each)] or shortened)


def cause_of(problem: Problem, fields: Mapping[str, str] | None = None) -> str:
    return on_a_page(problem_for_reader(problem).cause, fields)

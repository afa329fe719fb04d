"""Drafts the buyer's letter to a supplier: what to send, and what else stands in the way."""

from collections.abc import Iterable, Iterator

from compliance.prequalification.results import Outcome, Prequalification, Qualification, Severity
from compliance.prequalification.second_answers import progress_of
from compliance.records.adding.content import file_stem
from compliance.records.key_words import for_reader, without_keys
from compliance.reports.documents.qualification_words import (
    items,
    remark_words,
    standards_words,
    to_send,
)
from compliance.reports.letters import Letter, wrapped
from compliance.wording import count_of

_HEADINGS = {
    Severity.SHORTFALL: "These points do not meet the order:",
    Severity.CONTRADICTION: "On these points your records disagree:",
    Severity.CONDITION: "These conditions must be met before the tests:",
    Severity.QUESTION: "We also have these questions:",
}
_OUTCOMES = {
    Outcome.NOT_QUALIFIED: "They do not meet what the order needs.",
    Outcome.QUALIFIED_ON_CONDITIONS: "They meet what the order needs, on the conditions below.",
    Outcome.QUALIFIED: "They meet what the order needs.",
}
_LACKING = (
    "The result is: evidence lacking. Nothing in them falls short of the order, but we can "
    "qualify you only when we have the evidence below."
)


def _lists(supplier: Qualification) -> Iterator[tuple[str, list[tuple[str, Iterable[str]]]]]:
    """Each heading with its points. What the buyer is to confirm stays with the buyer."""
    yield "Please obtain and send this evidence:", [(e.what, e.details) for e in to_send(supplier)]
    requests = items(supplier, (remark for remark in supplier.requests if not remark.is_lack))
    for severity, heading in _HEADINGS.items():
        points: list[tuple[str, Iterable[str]]] = []
        for item in (each for each in requests if each.severity is severity):
            due = min((remark.due for remark in item.remarks if remark.due), default=None)
            action = for_reader(item.action) + f" The date is {due}." * bool(due)
            points.append((action, dict.fromkeys(map(remark_words, item.remarks))))
        yield heading, points


def _text(result: Prequalification, supplier: Qualification) -> str:
    order, window = result.requirements.order or "our order", result.requirements.window
    head = f"To: {supplier.supplier}", f"Date: {result.on}", f"Subject: Prequalification: {order}"
    opening = f"We have held your records against {standards_words(result)}, for tests from"
    opening += f" {window.first_day} to {window.last_day}. "
    opening += _LACKING if supplier.lacks_only_evidence else _OUTCOMES[supplier.outcome]
    if (progress := progress_of(result, supplier)) and progress.settled:
        opening += f" Your last answer has settled {count_of(len(progress.settled), 'point')}."
    parts, number = ["\n".join(map(wrapped, head)), "Dear Sir or Madam,", wrapped(opening)], 0
    for heading, points in _lists(supplier):
        parts += [heading] if points else []
        for action, details in points:
            number += 1
            lines = (f"   {wrapped(f'- {line}', 5)}" for line in details)
            parts.append("\n".join([wrapped(f"{number}. {action}", 3), *lines]))
    closing = "Please add your answers to the file that you sent, and return the whole of it with"
    parts += [wrapped(f"{closing} copies of the papers."), "Yours faithfully,", "[Your name]"]
    return "\n\n".join(parts) + "\n"


def letter_to(result: Prequalification, supplier: Qualification) -> Letter | None:
    """The draft, numbered as the report numbers the supplier. None if nothing is asked."""
    if not supplier.requests:
        return None
    number = next(n for n, each in enumerate(result.suppliers, 1) if each is supplier)
    with without_keys(supplier.assessment.lab.full_names):
        text = _text(result, supplier)
    return Letter(f"{file_stem(f'{number:02}', supplier.supplier)}.txt", text)


def supplier_letters(result: Prequalification) -> list[Letter]:
    """A letter on each supplier's last answer."""
    earlier = [p.earlier for each in result.suppliers if (p := progress_of(result, each))]
    latest = (each for each in result.suppliers if not any(each is old for old in earlier))
    return list(filter(None, (letter_to(result, each) for each in latest)))

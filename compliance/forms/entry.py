"""Takes a filled-in form: shows what it would do to the verdicts, and saves it."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple

from compliance.assessment.additions import Judgement, judge
from compliance.engine.rulebook import Rulebook
from compliance.forms.binder import Binder, open_binder
from compliance.forms.submission import (
    FieldError,
    FormError,
    Signature,
    Submission,
    signed,
    typed_in,
)
from compliance.records.adding.addition import Addition, prepare
from compliance.records.adding.filing import destination, file_addition
from compliance.records.adding.incoming import Incoming
from compliance.records.adding.locking import records_locked
from compliance.records.problems import InputError, inaccessible
from compliance.records.schema import FORMAT
from compliance.records.storage import create
from compliance.records.syntax.yaml_writing import yaml_text


class Preview(NamedTuple):
    """Either errors, or the records with the verdicts before and after them."""

    errors: tuple[FieldError, ...] = ()
    judgement: Judgement | None = None
    file: str | None = None
    """The one that was added, named from the folder."""


@contextmanager
def binder_to_add_to(folder: Path) -> Iterator[Binder]:
    """The records in `folder`, to which nobody else adds until the block ends."""
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise inaccessible(folder, "written", error) from None
    with records_locked(folder):
        yield open_binder(folder)


def addition_of(
    handed: Submission | Incoming, binder: Binder, signature: Signature, keys: dict[str, str]
) -> Addition:
    """`keys` are the `id` and `supersedes` of a single record."""
    if isinstance(handed, Submission):
        return handed.prepared(signature, keys)
    return prepare(signed(handed, signature), binder.loaded, binder.folder, signature.on, keys)


def name_laboratory(binder: Binder, keys: Mapping[str, str]) -> None:
    """Gives a folder the id and name of its laboratory, unless it has them."""
    if not binder.lab.lab.id:
        text = yaml_text({"format": str(FORMAT), "lab": dict(keys)})
        create(binder.folder / "recorded" / "laboratory.yaml", text.encode())


def store(handed: Submission | Incoming, addition: Addition, binder: Binder) -> str | None:
    """The file that was added; None if it is on record. Call it inside `binder_to_add_to`."""
    if not (addition.new and file_addition(addition, binder.folder)):
        return None
    if isinstance(handed, Submission) and handed.laboratory:
        name_laboratory(binder, handed.laboratory)
    return destination(addition)


def _previewed(
    submission: Submission, signature: Signature, rulebook: Rulebook, name: str | None
) -> tuple[Preview, Addition | None]:
    try:
        addition = submission.prepared(signature, {"id": name} if name else {})
        return Preview(judgement=judge(addition, signature.on, rulebook)), addition
    except FormError as error:
        return Preview(error.errors), None
    except InputError as error:  # A scan cannot be read, or a standard cannot use the figures.
        return Preview(tuple(submission.reworded(each)[1] for each in error.problems)), None


def preview(
    binder: Binder,
    kind: str,
    texts: Mapping[str, str],
    signature: Signature,
    rulebook: Rulebook,
    name: str | None = None,
) -> Preview:
    """What saving would do. `texts` are by the names of the fields; nothing is written.

    `name` is an id for a single record, as a second check on one day needs.
    """
    return _previewed(typed_in(binder, kind, texts), signature, rulebook, name)[0]


def save(
    folder: Path,
    kind: str,
    texts: Mapping[str, str],
    signature: Signature,
    rulebook: Rulebook,
    name: str | None = None,
) -> Preview:
    """Adds the records of a form to a folder, as `hvcheck record` does."""
    with binder_to_add_to(folder) as binder:
        submission = typed_in(binder, kind, texts)
        found, addition = _previewed(submission, signature, rulebook, name)
        return found._replace(file=store(submission, addition, binder)) if addition else found

"""The kinds of file that a user writes, and how a command adds a new one."""

from contextlib import suppress
from importlib import import_module
from pathlib import Path

from compliance.cli.output import say
from compliance.records.problems import Source, unusable
from compliance.records.schema import Document

KINDS = {
    "records": ("records.laboratory", "Sections"),
    "budgets": ("records.budgets", "BudgetFile"),
    "requirements": ("records.requirements", "Requirements"),
    "policy": ("planning.policies", "Policy"),
    "rules": ("evaluation.rulebook.overlays", "Overlay"),
}


def model_of(kind: str) -> type[Document]:
    module, name = KINDS[kind]
    model: type[Document] = getattr(import_module(f"compliance.{module}"), name)
    return model


def create_file(path: Path, content: bytes) -> None:
    """Write a file that is not there yet, whole or not at all."""
    created = False
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        with path.open("xb") as stream:
            created = True
            stream.write(content)
    except OSError as error:
        cause = f"The file cannot be written: {error.strerror}."
        if created:
            with suppress(OSError):
                path.unlink()
        elif path.is_symlink() or path.is_file():
            cause = "The file exists already, and is never overwritten. Choose another name."
        raise unusable(Source(str(path)), cause) from None
    say(f"Wrote {path}")

"""The step from a tree of text to models, with each error at its place."""

from pathlib import Path

from pydantic import ValidationError
from pydantic_core import ErrorDetails

from compliance.records.fields import Reading
from compliance.records.problems import InputError, Problem, Source, suggestion, unusable
from compliance.records.schema import FORMAT, D, M, Model, Settings, keys_of, model_in
from compliance.records.syntax.tree import Mapping, locate

MOST_ERRORS = 1_000
# Merely describing more errors than this would take hundreds of megabytes.
_HOPELESS = 100_000


def _keys_at(model: type[Model], path: tuple[str | int, ...]) -> list[str]:
    for step in path:
        if isinstance(step, str) and (name := keys_of(model).get(step)):
            model = model_in(model.model_fields[name].annotation) or model
    return list(keys_of(model))


def _cause(model: type[Model], error: ErrorDetails) -> str:
    path = error["loc"]
    key = next((step for step in reversed(path) if isinstance(step, str)), "")
    match error["type"]:
        case "extra_forbidden" if key[:1].isdigit():
            return f"Unknown key '{key}'. Inside braces, put a value with a comma in quotes."
        case "extra_forbidden":
            return f"Unknown key '{key}'.{suggestion(key, _keys_at(model, path[:-1]))}"
        case "missing":
            return f"'{key}' is required here."
        case "value_error":
            cause = str(error["ctx"]["error"])
        case "tuple_type" | "list_type":
            cause = "expected a list, with '- ' before each entry"
        case "model_type" | "dict_type":
            cause = "expected keys with values, as 'key: value'"
        case _:
            cause = error["msg"]
    return f"{key}: {cause}".removeprefix(": ") + ("" if cause.endswith((".", "?")) else ".")


def validate(model: type[M], tree: Mapping, reading: Reading) -> M:
    """`tree` as a `model`, or an InputError that lists all that is wrong with it."""
    try:
        return model.model_validate(tree, context=reading)
    except ValidationError as failure:
        count = failure.error_count()
        errors = [] if count > _HOPELESS else failure.errors(include_url=False, include_input=False)
        problems = [Problem(locate(tree, e["loc"]), _cause(model, e)) for e in errors[:MOST_ERRORS]]
        if count > len(problems):
            cause = f"The file has {count} errors, which are too many to list in full."
            problems.append(Problem(Source(tree.source.file), cause))
        raise InputError(problems) from None


def settings_of(tree: Mapping) -> Settings | None:
    settings = tree.get("settings")
    return validate(Settings, settings, Reading()) if isinstance(settings, Mapping) else None


def reading_of(
    tree: Mapping, folder: Path, boundary: Path | None = None, defaults: Settings | None = None
) -> Reading:
    """How a whole file is to be read: by its own settings, or else by `defaults`."""
    version = tree.get("format")
    if isinstance(version, str) and version.isdecimal() and float(version) > FORMAT:
        cause = f"This file is in format {version}; this hvcheck reads format {FORMAT}. Upgrade it."
        raise unusable(locate(tree, ["format"]), cause)
    settings = settings_of(tree) or defaults or Settings()
    return Reading(settings.notation(tree), folder, boundary, encoding=settings.encoding)


def validate_document(model: type[D], tree: Mapping, folder: Path) -> D:
    return validate(model, tree, reading_of(tree, folder))

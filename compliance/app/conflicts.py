"""Notices that the records under a form have changed since it was opened."""

import json
from collections.abc import Mapping
from typing import NamedTuple

from flask import abort

from compliance.app.form_drawing import label_in
from compliance.forms.model import Form
from compliance.forms.papers.common import SUBJECT


class Conflict(NamedTuple):
    label: str
    opened: str
    now: str
    typed: str
    """Empty if the user left the field as it was."""


def basis_of(form: Form) -> str:
    """What the records had filled in. The page hands it back with what was typed."""
    return json.dumps(form.texts)


def _read(basis: str) -> dict[str, str]:
    try:
        return {str(name): str(text) for name, text in json.loads(basis).items()}
    except (ValueError, AttributeError, RecursionError):
        abort(400, "This form is damaged. Open it anew.")


def reconciled(
    form: Form, basis: str, typed: Mapping[str, str]
) -> tuple[list[Conflict], dict[str, str]]:
    """What others have changed, and the texts with their changes wherever the user made none."""
    opened, now = _read(basis), form.texts
    conflicts, texts = [], dict(typed)
    for name in opened | now:
        before, after, own = opened.get(name, ""), now.get(name, ""), typed.get(name, "")
        if before != after and name != SUBJECT:
            is_own = own != before
            conflicts.append(Conflict(label_in(form, name), before, after, own * is_own))
            texts[name] = own if is_own else after
    return conflicts, texts

"""Serves a form that has a page of its own, in the manner of a paper's form."""

from collections.abc import Callable
from typing import Any

from flask import redirect, render_template, request
from flask.typing import ResponseReturnValue

from compliance.app import current, saving
from compliance.app.downloads import scan_type
from compliance.app.form_drawing import FormDrawing, posted_texts
from compliance.app.uploads import Tray
from compliance.forms.model import Form
from compliance.forms.submission import FieldError, FormError
from compliance.records.adding.content import digest_of


class Sheet:
    """What was typed and handed in, with its preview or its errors."""

    def __init__(self, form: Form, name: str, texts: dict[str, str]) -> None:
        """`name` tells it from other forms of its kind, and `texts` are filled in beforehand."""
        self.form, self.tray = form, Tray.of_form(form.kind, name)
        self.draft = digest_of(current.workspace().folder_key, form.kind, name)
        self.texts = posted_texts() if request.method == "POST" else texts
        self.errors: tuple[FieldError, ...] = ()
        self.preview: saving.Previewed | None = None
        self.tray.add(request.files.getlist("files"))
        self.tray.remove(request.form.get("_remove", ""))

    @property
    def content(self) -> object:
        """What was typed. The page of a preview has more empty rows than the one before it."""
        return self.draft, sorted(pair for pair in self.texts.items() if pair[1])

    def finished(
        self,
        preview: Callable[[], saving.Previewed],
        back: str,
        onward: Callable[[saving.Previewed], str] | None = None,
    ) -> ResponseReturnValue | None:
        """Does what was asked for. None unless the form is now saved or discarded."""
        action = request.form.get("_do")
        if action in ("preview", "save"):
            try:
                self.preview = preview()
            except FormError as error:
                self.errors = error.errors
        if action == "discard":
            current.tell("The form is discarded. Nothing was saved.", draft=self.draft)
        elif not (self.preview and saving.saved(self.preview, self.draft)):
            return None
        self.tray.clear()
        return redirect(onward(self.preview) if onward and self.preview else back, 303)

    def page(self, template: str, fixed: tuple[str, ...], **values: Any) -> ResponseReturnValue:
        traces = [path.name for path in self.tray.files if not scan_type(path)]
        page = render_template(
            template,
            form=self.form,
            address=request.full_path,
            drawing=FormDrawing(self.form, self.texts, self.errors, fixed, traces),
            basis="",
            draft=self.draft,
            conflicts=(),
            kept_files=(),
            wanted=(),
            preview=self.preview,
            **values,
        )
        return page, 422 if self.errors else 200

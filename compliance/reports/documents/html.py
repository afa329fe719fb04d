"""A document as one HTML file that asks for nothing else."""

import base64
import hashlib
import re

from markupsafe import Markup, escape

from compliance.reports.characters import legible
from compliance.reports.documents.model import Document, Findings, Section, lines, walk
from compliance.reports.documents.templating import asset, environment


def _with_subscripts(text: str) -> Markup:
    return Markup(re.sub(r"_(\w+)", r"<sub>\1</sub>", str(escape(text))))


def html_of(document: Document) -> str:
    blocks = list(walk(document.sections))
    listed = [item for block in blocks if isinstance(block, Findings) for item in block.items]
    searchable = [item for item in listed if item.anchor]
    anchors = {block.anchor for block in blocks if isinstance(block, Section)}
    script = asset("page.js")
    page = environment().get_template("page.html")
    return legible(
        page.render(
            document=document,
            anchors=(anchors | {item.anchor for item in searchable}) - {""},
            statuses=list(dict.fromkeys(item.mark for item in searchable)),
            subjects=list(dict.fromkeys(item.subject for item in searchable)),
            style=Markup(asset("page.css")),
            script=Markup(script),
            script_digest=base64.b64encode(hashlib.sha256(script.encode()).digest()).decode(),
            kind_of=lambda block: type(block).__name__,
            lines=lines,
            with_subscripts=_with_subscripts,
        )
    )

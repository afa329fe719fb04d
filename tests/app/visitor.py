"""Uses the application through Flask's test client as a browser would, but without scripts."""

import io
import re
from datetime import date
from html.parser import HTMLParser

from werkzeug.datastructures import MultiDict

from compliance.app.application import create_app
from compliance.app.workspace import Workspace

DAY = date(2026, 12, 19)
CHECK = "/papers/check?subject=AC"
PDF = b"%PDF-1.4 a scan"
# A key or a keyword of the records, or the words of a terminal. U_M and the like are symbols.
FOR_PROGRAMMERS = re.compile(r"(?<![\w./-])[a-z]{2,}_[a-z_]+\b(?![/.-]\w)|`|\s--[a-z]|“hvcheck ")


class Page(HTMLParser):
    def __init__(self, response):
        super().__init__()
        self.response, self.status, self.html = response, response.status_code, response.text
        self.url = response.request.full_path.rstrip("?")
        self.links, self.forms, self.tags = [], [], set()
        self._words, self._open, self._link = [], None, None
        self.feed(self.html)
        self.text = " ".join("".join(self._words).split())

    def handle_starttag(self, tag, attributes):
        keys = dict(attributes)
        self.tags.add(tag)
        self._words += [] if tag in ("sub", "a", "b", "span") else [" "]
        fields = self.forms[-1][1] if self.forms else MultiDict()
        if tag == "a":
            self.links.append(link := [keys["href"], ""])
            self._link = link
        elif tag == "form":
            self.forms.append((keys.get("action") or self.url, MultiDict()))
        elif tag == "input" and "name" in keys and keys.get("type") != "file":
            if keys.get("type") not in ("checkbox", "radio") or "checked" in keys:
                fields.add(keys["name"], keys.get("value", "on" * ("checked" in keys)))
        elif tag in ("select", "textarea"):
            self._open = tag, keys["name"]
            fields[keys["name"]] = ""
        elif tag == "option" and "selected" in keys:
            fields[self._open[1]] = keys["value"]

    def handle_endtag(self, tag):
        self._open = None if tag in ("select", "textarea") else self._open
        self._link = None if tag == "a" else self._link
        self._words += [" "] if tag == "i" else []

    def handle_data(self, data):
        self._words.append(data)
        if self._link:
            self._link[1] += data
        if self._open and self._open[0] == "textarea":
            self.forms[-1][1][self._open[1]] = data

    @property
    def fields(self):
        """Of the page's own form, which follows that of the menu."""
        return self.forms[-1][1]

    def link(self, words):
        return next(url for url, text in self.links if words in text)

    def error_at(self, name):
        found = re.search(rf'class="error" id="f-{re.escape(name)}-note">([^<]*)', self.html)
        return found and found[1]


class Visitor:
    def __init__(self, folder, scratch, **terms):
        self.workspace = Workspace(scratch, folder, **{"fixed_day": DAY} | terms)
        self.app = create_app(self.workspace)
        self.app.testing = True
        self.client = self.app.test_client()
        self.client.get(f"/?token={self.workspace.token}")

    def get(self, url):
        return Page(self.client.get(url, follow_redirects=True))

    def post(self, url, data=None, **files):
        """`files` are by field: pairs of a name and the content."""
        data = MultiDict(data or {})
        for field, pairs in files.items():
            data.setlist(field, [(io.BytesIO(content), name) for name, content in pairs])
        return Page(self.client.post(url, data=data, follow_redirects=True))

    def press(self, page, action, texts=None, **files):
        data = page.fields.copy()
        for name, text in {**(texts or {}), "_do": action}.items():
            data[name] = text
        return self.post(page.forms[-1][0], data, **files)

    def enter(self, url, texts):
        """Fills in a form, previews it and saves it."""
        preview = self.press(self.get(url), "preview", texts)
        assert "_seal" in preview.fields, preview.text
        return self.press(preview, "save")


def files_in(folder):
    return {path: path.read_bytes() for path in sorted(folder.rglob("*")) if path.is_file()}


def check_of(divider, day="2026-12-10"):
    """The texts of a check of the system AC, whose divider had the ratio 6008 before."""
    return {
        "date": day,
        "conditions.temperature": "20",
        "values.0.found": divider,
        "values.0.calibrator": "HV-030",
        "values.1.found": "0.1 %",
        "values.1.calibrator": "HV-032",
    }

"""Lets in only the browser that was given the address, and only from our own pages."""

import secrets
from collections.abc import Callable
from typing import Any, TypeVar
from urllib.parse import urlencode, urlsplit

from flask import Response, abort, current_app, redirect, request
from werkzeug.wrappers import Response as AnyResponse

from compliance.app import current

View = TypeVar("View", bound=Callable[..., Any])

_NAMES = ("127.0.0.1", "localhost")
_POLICY = (
    "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; frame-src 'self'; "
    "form-action 'self'; base-uri 'none'; frame-ancestors 'none'"
)
_HEADERS = {
    "Content-Security-Policy": _POLICY,
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "same-origin",
    "Cross-Origin-Resource-Policy": "same-origin",
    "Cross-Origin-Opener-Policy": "same-origin",
    "Cache-Control": "no-store",
}


def _marking(name: str) -> Callable[[View], View]:
    def mark(view: View) -> View:
        setattr(view, name, True)
        return view

    return mark


def changes_no_record(view: View) -> View:
    """Lets a view be posted to although the laboratory is open for reading only."""
    return _marking("changes_no_record")(view)


def for_writing(view: View) -> View:
    """Refuses a view altogether while the laboratory is open for reading only."""
    return _marking("for_writing")(view)


def without_laboratory(view: View) -> View:
    """Serves a view although no folder is open, or its files are broken."""
    return _marking("without_laboratory")(view)


def out_of_turn(view: View) -> View:
    """Serves a view while another request is being served. It must not touch the records."""
    return _marking("out_of_turn")(without_laboratory(view))


def is_marked(marking: Callable[[Any], Any]) -> bool:
    """Whether the view that is asked for has this decorator."""
    return hasattr(current_app.view_functions.get(request.endpoint or ""), marking.__name__)


def _refusal(words: str) -> Response:
    return Response(f"{words}\n", 403, mimetype="text/plain")


def _is_token(text: str | None) -> bool:
    return secrets.compare_digest(ascii(text), ascii(current.workspace().token))


def _is_from_our_page() -> bool:
    """Cookies ignore ports, so a page of another local program would bring ours along."""
    own = f"http://{request.headers['Host']}"
    try:
        referring = "{}://{}".format(*urlsplit(request.headers.get("Referer", own)))
    except ValueError:
        return False
    site = request.headers.get("Sec-Fetch-Site", "same-origin")
    return request.headers.get("Origin", referring) == own and site in ("same-origin", "none")


def admit() -> AnyResponse | None:
    """None for a request that may go on."""
    port = request.environ["SERVER_PORT"]
    hosts = [f"{name}:{port}" for name in _NAMES] + list(_NAMES if port == "80" else ())
    if request.headers.get("Host", "").lower() not in hosts:
        return _refusal("hvcheck answers only at the address that it printed when it started.")
    cookie, is_reading = f"hvcheck-{port}", request.method in ("GET", "HEAD")
    has_token = _is_token(request.args.get("token"))
    if not (has_token or _is_token(request.cookies.get(cookie))):
        return _refusal(
            "This page is not open to this browser, or hvcheck has been started anew.\n"
            "Use the tab that hvcheck opened, or the whole address that it printed."
        )
    if not (is_reading or _is_from_our_page()):
        return _refusal("hvcheck takes a form only from its own pages.")
    if has_token and is_reading:
        # The token leaves the address bar, and so any screenshot or copied link.
        query = urlencode([pair for pair in request.args.items(multi=True) if pair[0] != "token"])
        path = request.path if request.url_rule else "/"
        response = redirect(f"{path}?{query}" if query else path, 303)
        response.set_cookie(cookie, current.workspace().token, httponly=True, samesite="Lax")
        return response
    return None


def refuse_writing() -> None:
    """Ends a request that would write where it may not."""
    workspace = current.workspace()
    is_posted = request.method == "POST" and not is_marked(changes_no_record)
    if workspace.read_only and (is_posted or is_marked(for_writing)):
        abort(403, "This laboratory is open for reading only, so nothing can be added or changed.")
    if is_posted and request.form.get("_folder", workspace.folder_key) != workspace.folder_key:
        abort(409, "This form belongs to a laboratory that is no longer open. Nothing was saved.")


def with_headers(response: Response) -> Response:
    for name, value in _HEADERS.items():
        response.headers.setdefault(name, value)
    return response

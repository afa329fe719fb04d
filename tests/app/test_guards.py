"""Who is let in, and what an upload or a user's text can do."""

import re

import pytest

from compliance.app.uploads import safe_name
from tests.app.visitor import CHECK, PDF, check_of, files_in

SCRIPT = "<script>alert(1)</script><img src=x onerror=alert(1)>\"'"


def addresses(app):
    for rule in app.url_map.iter_rules():
        for method in rule.methods & {"GET", "POST"}:
            yield method, re.sub("<[^>]*>", "1", rule.rule)


def test_nothing_is_served_without_the_token(reader):
    stranger = reader.app.test_client()
    stranger.set_cookie("hvcheck-80", "a-guess")
    for method, url in [*addresses(reader.app), ("GET", "/?token="), ("GET", "/?token=µ")]:
        response = stranger.open(url, method=method)
        assert response.status_code == 403, url
        assert reader.workspace.token not in response.text
    assert not reader.workspace.ended.is_set()


def test_the_token_becomes_a_cookie_and_leaves_the_address(reader):
    response = reader.app.test_client().get(f"/system?id=AC-500&token={reader.workspace.token}")
    assert response.location == "/system?id=AC-500"
    assert "HttpOnly" in response.headers["Set-Cookie"]


@pytest.mark.parametrize("host", ["other.invalid", "localhost.other.invalid", "localhost:81", ""])
def test_a_foreign_host_is_refused_even_with_the_token(reader, host):
    url = f"/?token={reader.workspace.token}"
    assert reader.client.get(url, headers={"Host": host}).status_code == 403


@pytest.mark.parametrize(
    "headers",
    [
        {"Origin": "http://other.invalid"},
        {"Origin": "http://localhost:81"},
        {"Origin": "null"},
        {"Referer": "http://other.invalid/page"},
        {"Sec-Fetch-Site": "same-site"},
    ],
)
def test_a_post_from_another_origin_is_refused(reader, headers):
    assert reader.client.post("/quit", headers=headers).status_code == 403
    assert not reader.workspace.ended.is_set()


@pytest.mark.parametrize("url", ["/", "/no-such-page"])
def test_a_page_may_load_only_our_own_files(reader, url):
    headers = reader.client.get(url).headers
    policy = headers["Content-Security-Policy"]
    assert policy.startswith("default-src 'none'")
    assert set(re.findall(r"(?<=[\w'-] )[^\s;]+", policy)) == {"'none'", "'self'"}
    assert headers["X-Content-Type-Options"] == "nosniff"


def test_an_assessor_can_read_all_and_change_nothing(visit, bay):
    assessor, before = visit(bay, read_only=True), files_in(bay)
    for method, url in addresses(assessor.app):
        if method == "POST" and not url.startswith(("/quit", "/suppliers", "/plan/calendar")):
            assert assessor.post(url, {"name": "X", "folder": str(bay.parent)}).status == 403, url
    assert assessor.get(CHECK).status == assessor.get("/start/folders").status == 403
    for url in ("/", "/system?id=AC", "/equipment", "/records", "/reports"):
        page = assessor.get(url)
        assert "Read only" in page.text
        assert not [link for link, _ in page.links if link.startswith("/papers")]
    assert files_in(bay) == before


def test_a_tab_of_another_laboratory_saves_nothing(user):
    preview = user.press(user.get(CHECK), "preview", check_of("6010"))
    user.post("/start/demo")
    assert user.press(preview, "save").status == 409


def test_a_users_text_stays_text(user):
    texts = check_of("6010") | {"document": SCRIPT, "note": SCRIPT, "_by": SCRIPT}
    faulty = user.press(user.get(CHECK), "preview", texts | {"date": SCRIPT})
    user.enter(CHECK, texts)
    listing = user.get("/records")
    record = user.get(listing.link("Performance check"))
    others = user.get("/system?id=AC"), user.get(f"/system?id={SCRIPT}")
    for page in (faulty, listing, record, *others):
        assert SCRIPT in page.text
        assert "img" not in page.tags
        assert "<script>" not in page.html
    assert user.get(record.link("Correct")).fields["record.document"] == SCRIPT


@pytest.mark.parametrize(
    ("sent", "kept"),
    [
        ("../../up.pdf", "up.pdf"),
        ("C:\\Users\\me\\Prüfschein 3.pdf", "Prüfschein 3.pdf"),
        ("..", "file"),
        (".hidden", "hidden"),
        ("NUL.txt", "_NUL.txt"),
        ("a:b\0.pdf", "a_b_.pdf"),
    ],
)
def test_the_name_of_an_upload_is_only_a_name(sent, kept):
    assert safe_name(sent) == kept


def test_an_upload_stays_in_the_folder_and_is_never_a_page(user, bay, tmp_path):
    files = [("../../a.pdf", PDF), ("b.html", SCRIPT.encode()), ("c.pdf", b"<svg onload=f()>")]
    form = user.press(user.get(CHECK), "preview", check_of("6010"), files=files)
    waiting = [user.client.get(form.link(name)) for name in ("a.pdf", "b.html", "c.pdf")]
    user.press(form, "save")
    assert all(path.is_relative_to(bay / "recorded") for path in tmp_path.rglob("?.*"))
    record = user.get(user.get("/records").link("Performance check"))
    kept = [user.client.get(record.link(name)) for name in ("a.pdf", "b.html", "c.pdf")]
    for scan, *others in (waiting, kept):
        assert (scan.mimetype, scan.data) == ("application/pdf", PDF)
        for other in others:
            assert other.mimetype == "application/octet-stream"
            assert other.headers["Content-Disposition"].startswith("attachment")
            assert "sandbox" in other.headers["Content-Security-Policy"]


def test_an_upload_over_the_stated_limit_is_refused(user):
    assert "Up to 100 MB" in user.get("/papers").text
    user.app.config["MAX_CONTENT_LENGTH"] = 1000
    page = user.post("/dropped", files=[("large.pdf", PDF * 100)])
    assert (page.status, "100 MB" in page.text) == (413, True)


def test_a_file_outside_the_folder_is_neither_copied_nor_served(user, bay, tmp_path):
    (private := tmp_path / "private.pdf").write_bytes(PDF)
    text = "events: [{system: AC, date: 2026-12-01, kind: investigation, attachments: '%s'}]"
    dropped = user.post("/dropped", files=[("event.yaml", (text % private).encode())])
    assert "private.pdf, which was not handed in" in dropped.text
    assert "_seal" not in dropped.fields
    (bay / "event.yaml").write_text(text % private, encoding="utf-8")
    assert user.get("/record?at=event.yaml:1").status == 200
    assert user.get("/record/file/0?at=event.yaml:1").status == 404

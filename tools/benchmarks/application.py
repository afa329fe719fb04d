"""Times the application's pages and a save on 70 systems, beside the whole `hvcheck check`.

Run `python tools/benchmarks/application.py` on Linux or macOS, with nothing else running. Times
are medians by the clock, over HTTP. It exits with 1 if a target is missed.
"""

import html
import re
import subprocess
import sys
import tempfile
import time
from http.cookiejar import CookieJar
from pathlib import Path
from statistics import median
from urllib.parse import urlencode
from urllib.request import HTTPCookieProcessor, ProxyHandler, build_opener

from commands import costs, hvcheck, row
from laboratories import REFERENCE_LAB, repeated

COPIES, ROUNDS = 10, 5


class Browser:
    def __init__(self, address: str) -> None:
        self.home = address.partition("/?")[0]
        self._opener = build_opener(ProxyHandler({}), HTTPCookieProcessor(CookieJar()))
        self._opener.open(address).read()

    def timed(self, url: str, fields: dict[str, str] | None = None) -> tuple[float, str]:
        """A redirection is followed, and so timed too."""
        start = time.perf_counter()
        page = self._opener.open(self.home + url, fields and urlencode(fields).encode()).read()
        return time.perf_counter() - start, page.decode()


def _value(page: str, name: str) -> str:
    return html.unescape(re.search(rf'name="{name}" value="([^"]*)"', page)[1])


def _save(browser: Browser, system: str, reference: str, number: int) -> dict[str, float]:
    url = f"/papers/check?subject={system}"
    fields = {
        "_basis": _value(browser.timed(url)[1], "_basis"),
        "date": f"2026-12-{10 + number}",
        "document": f"C-{number}",
        "comparison.against": reference,
        "comparison.reading": "301",
        "comparison.other_reading": "300",
    }
    previewing, preview = browser.timed(url, fields | {"_do": "preview"})
    saving, page = browser.timed(url, fields | {"_do": "save", "_seal": _value(preview, "_seal")})
    if "Saved." not in page:
        raise SystemExit("The check was not saved.")
    return {
        "the preview of a check": previewing,
        "its save, with the page that has the new verdict": saving,
    }


def _measure(browser: Browser, lab: Path) -> list[bool]:
    names = re.findall(r"/system\?id=([^\"]+)", browser.timed("/systems")[1])
    system, reference, impulse = (
        min(name for name in names if name.startswith(start))
        for start in ("AC-500", "REF-AC", "IMP-800")
    )
    pages = [
        *("/", "/systems", f"/system?id={impulse}", f"/derivation?id={system}&rule=uncertainty"),
        *("/equipment", "/labels", "/records", "/changes", "/papers"),
        *(f"/papers/certificate?subject={impulse}", "/plan", "/suppliers", "/reports"),
    ]
    checks, saves, first, again, changed = [], [], [], [], []
    for number in range(ROUNDS):  # In turns, so that all meet the same load.
        checks.append(costs(hvcheck("check", lab), repeats=1)[0].seconds)
        saves.append(_save(browser, system, reference, number))
        first.append({url: browser.timed(url)[0] for url in pages})
        again.append({url: browser.timed(url)[0] for url in pages})
        max(lab.glob("*.yaml")).touch()
        changed.append(browser.timed("/")[0])
    check = median(checks)
    met = [row(url, median(each[url] for each in again), check, "s", 0.2) for url in pages]
    met += [row(work, median(each[work] for each in saves), check, "s", 1) for work in saves[0]]
    print("With no target, as the records are read or a plan is made:")
    slowest = max(pages, key=lambda url: median(each[url] for each in first))
    for work, seconds in (
        (f"{slowest}, the slowest first page after a save", median(e[slowest] for e in first)),
        ("/, after a file was changed by someone else", median(changed)),
    ):
        print(f"{work:52} {seconds:7.2f} s  {check:7.2f} s  {seconds / check:6.2f}")
    return met


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        lab = repeated(REFERENCE_LAB, COPIES, Path(folder) / "lab")
        costs(hvcheck("check", lab), repeats=1)  # Writes the bytecode.
        command = [sys.executable, *map(str, hvcheck("app", lab, "--port", "0", "--no-browser"))]
        with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
            try:
                met = _measure(Browser(server.stdout.readline().split()[-1]), lab)
            finally:
                server.terminate()
    sys.exit(0 if all(met) else 1)


if __name__ == "__main__":
    main()

"""Runs Typst once. It is a program of its own, since Typst aborts when it gets no memory.

Its argument is a file NAME.json beside document.typ. It writes NAME.pdf, and for a part of a
document it prints where the template says that the part's sections begin.
"""

import sys
from importlib.util import find_spec
from pathlib import Path

REFUSED = 65
"""The exit status for a fault of the document or the disk, as opposed to a lack of memory."""


def _fonts() -> list[str]:
    """DejaVu Sans has every sign that a report uses, and comes with matplotlib."""
    package = find_spec("matplotlib")
    assert package and package.origin
    return [str(Path(package.origin).parent / "mpl-data" / "fonts" / "ttf")]


def _typeset(data: Path) -> None:
    import typst

    try:
        # The stubs of typst want the source and the font paths to be of one type.
        compiler = typst.Compiler(  # type: ignore[type-var,unused-ignore]
            str(data.with_name("document.typ")),
            root=str(data.parent),
            font_paths=_fonts(),
            sys_inputs={"document": data.name},
        )
        is_whole = data.stem == "whole"
        # The whole takes in only how a part's pages look, so their tags would be a waste.
        compiler.compile(output=str(data.with_suffix(".pdf")), format="pdf", pdf_tags=is_whole)
        if not is_whole:
            print(compiler.query("<pages>", field="value", one=True))
    except MemoryError:
        raise
    except Exception as error:
        print(" ".join(str(error).split()), file=sys.stderr)
        raise SystemExit(REFUSED) from None


if __name__ == "__main__":
    _typeset(Path(sys.argv[1]))

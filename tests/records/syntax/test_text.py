import pytest

from compliance.records.problems import InputError
from compliance.records.syntax.text import LARGEST_TEXT, decode, read_bytes


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
def test_encodings_and_line_ends(encoding, line_end):
    text = "a: ±1 µs\nb: 21 °C\n"
    assert decode(text.replace("\n", line_end).encode(encoding), "f") == text


def test_a_file_over_the_limit_is_refused_unread(tmp_path):
    with (path := tmp_path / "large.yaml").open("wb") as stream:
        stream.truncate(LARGEST_TEXT + 1)
    with pytest.raises(InputError, match="larger than 16 MB"):
        read_bytes(path, "f")

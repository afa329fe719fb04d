import pytest

from tests.files import small_lab


@pytest.fixture
def lab(tmp_path):
    return small_lab(tmp_path)

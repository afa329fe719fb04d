import pytest

from tests.planning.records import sound_lab


@pytest.fixture
def lab():
    return sound_lab()


@pytest.fixture
def no_room(lab):
    lab.has_room = False

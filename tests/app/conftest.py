import shutil

import pytest

from tests.app.visitor import Visitor
from tests.places import DEMO_LAB, FACTORY_BAY


@pytest.fixture
def bay(tmp_path):
    return shutil.copytree(FACTORY_BAY, tmp_path / "bay")


@pytest.fixture
def visit(tmp_path):
    """Opens the application on a folder, as the browser that was given the address."""
    return lambda folder, **terms: Visitor(folder, tmp_path / "scratch", **terms)


@pytest.fixture
def user(visit, bay):
    return visit(bay)


@pytest.fixture(scope="module")
def reader(tmp_path_factory):
    """On the demo laboratory, which it must leave as it is."""
    return Visitor(DEMO_LAB, tmp_path_factory.mktemp("scratch"))

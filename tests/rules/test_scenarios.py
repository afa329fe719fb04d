"""Runs every scenario of every pack. Pick some with -k and the name of their file."""

import pytest

from compliance.validation.scenarios.running import shipped_scenarios


@pytest.mark.parametrize("scenario", shipped_scenarios(), ids=lambda scenario: str(scenario.source))
def test_scenario(scenario, outcomes):
    if faults := outcomes(scenario).faults:
        pytest.fail("\n".join([scenario.name, *faults]), pytrace=False)

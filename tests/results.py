"""Picks results apart."""

import json


def without_sources(result):
    """The JSON of a command that gave a result, less the places at which the records stand."""
    assert result.exit_code < 2, result.stderr
    return json.loads(result.stdout, object_hook=lambda each: {**each, "source": None})


def case_of(assessment, system):
    """The case of the system's first range."""
    return next(result for result in assessment.systems if result.id == system).ranges[0].case

"""How figures are placed on a chart."""

from datetime import date
from xml.etree.ElementTree import fromstring

from hypothesis import given
from hypothesis import strategies as st

from compliance.reports.documents.charts import (
    Axis,
    Band,
    Series,
    calendar_axis,
    chart,
    deviation_axis,
)


def test_a_point_on_the_limit_is_drawn_on_the_edge_of_the_band():
    series = [Series("Check", [(0.5, 0.03)], "red", "circle")]
    svg = chart("", Axis(0, 1, []), deviation_axis([0.03]), series, [Band("", -0.03, 0.03)])
    plot = fromstring(svg)[0]
    upper_edge = plot[0].get("d").split()[1].partition("H")[0]
    assert plot.find("{*}circle").get("cy") == upper_edge


@given(st.dates(date(1900, 1, 1), date(9000, 1, 1)), st.integers(0, 300_000))
def test_any_period_has_a_few_ticks(first, days):
    axis = calendar_axis(first, date.fromordinal(first.toordinal() + days))
    assert 1 <= len(axis.ticks) <= 7


@given(st.floats(-1e6, 1e6))
def test_any_deviation_lies_on_its_axis(value):
    axis = deviation_axis([value])
    assert 0 < axis.share(value) < 1
    assert 3 <= len(axis.ticks) <= 7

from itertools import combinations

import networkx as nx
from hypothesis import given
from hypothesis import strategies as st

from compliance.traceability.layout import Arrow, layered


@given(st.lists(st.tuples(*[st.sampled_from("abcdefgh")] * 2), max_size=20))
def test_no_box_lies_on_another_or_on_a_line(pairs):
    places, routes, _ = layered("abcdefgh", [Arrow(*pair) for pair in pairs])
    for one, other in combinations(places.values(), 2):
        assert one.column != other.column or abs(one.row - other.row) > 0.999
    for (start, end), route in zip(pairs, routes, strict=True):
        assert (route[0], route[-1]) == (places[start], places[end])
        for lane in route[1:-1]:
            assert all(
                abs(p.row - lane.row) > 0.6 for p in places.values() if p.column == lane.column
            )
    if nx.is_directed_acyclic_graph(nx.DiGraph(pairs)):
        assert all(places[start].column < places[end].column for start, end in pairs)

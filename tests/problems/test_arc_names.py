"""Arcs are named by their ends."""

from hypothesis import given
from hypothesis import strategies as st

from exactlp import Arc
from exactlp.problems.network import named_by_ends

ARCS = st.builds(
    lambda tail, head, name: Arc(tail, head, name=name),
    st.sampled_from("ab"),
    st.sampled_from(["b", "b'", "b''"]),
    name=st.sampled_from([None, None, None, "a->b", "a->b''", "x"]),
)


def names(arcs):
    return [arc.name for arc in named_by_ends(arcs)]


@given(st.lists(ARCS, max_size=20))
def test_each_gets_the_fewest_primes_that_make_its_name_new(arcs):
    taken = {arc.name for arc in arcs}
    for arc, name in zip(arcs, names(arcs)):
        spellings = (f"{arc.tail}->{arc.head}" + "'" * primes for primes in range(99))
        assert name == (arc.name or next(one for one in spellings if one not in taken))
        taken.add(name)


def test_more_than_ten_thousand_twins_are_numbered():
    assert names([Arc("a", "b")] * 10_000)[-1] == "a->b" + "'" * 9_999
    numbered = names([Arc("c", "d", name="a->b#3"), *[Arc("a", "b")] * 10_001])
    assert numbered[1:4] == ["a->b", "a->b#2", "a->b#4"] and len(set(numbered)) == 10_002

"""Seeded damage to a file, for property tests."""

from hypothesis import strategies as st

_JUNK = [
    b"",
    b" ",
    b"\n",
    b"\0",
    b"-",
    b",",
    b";",
    b'"',
    b"0",
    b"-1",
    b"nan",
    b"1e999",
    b"1e308",
    b"9" * 40,
    b"\xff",
    b"x",
]
_PLACES = st.one_of(st.floats(0, 1), st.floats(0, 0.1))
DAMAGE = st.lists(
    st.tuples(_PLACES, st.sampled_from([0, 1, 1, 3, 10, 80, 500, 10**9]), st.sampled_from(_JUNK)),
    min_size=1,
    max_size=4,
)


def damaged(content, damage):
    for place, length, junk in damage:
        start = int(place * len(content))
        content = content[:start] + junk + content[start + length :]
    return content

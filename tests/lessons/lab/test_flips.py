"""Signs flipped by hand meet the real detector."""

import pytest

from spright.engine.detectors.base import Kind
from tests.lessons.lab.asking import ask, bins_of, lab_at

INDEX, N = 0b10110010, 8
ONE = f"n={N}&b=1&snr=none&spectrum={INDEX}:1"


def read_with(query, offsets):
    """The first verdict on the coefficient's bin in group 1."""
    bin_ = bins_of(lab_at(query).run, INDEX)[0]
    flips = ",".join(f"1.{bin_}.{offset}" for offset in offsets)
    return lab_at(f"{query}&flips={flips}").run.timeline.look((0, bin_), 0)


@pytest.mark.parametrize("bit", [0, 4, 7])
def test_votes_cope_until_most_on_one_bit_are_flipped(bit):
    query, votes = ONE + "&method=nso&offsets=5", [row * (N + 1) + 1 + bit for row in range(5)]
    coping, failing = read_with(query, votes[:2]), read_with(query, votes[:3])
    assert (coping.kind, coping.index) == (Kind.SINGLE, INDEX)
    assert (failing.kind, failing.index) == (Kind.MULTI, INDEX ^ 1 << bit)


def test_the_code_repairs_one_sign_and_the_ratio_test_none():
    assert read_with(ONE + "&method=so", [3]).index == INDEX
    assert read_with(ONE + "&method=noiseless", [4]).index == INDEX ^ 1 << 3


def test_a_flip_touches_its_own_bin_alone():
    plain, flipped = (lab_at("snr=20" + more).run.trace.rounds[0] for more in ("", "&flips=2.3.7"))
    differing = [
        (group, *place)
        for group, (one, other) in enumerate(zip(plain.verdicts, flipped.verdicts, strict=True))
        for place in zip(*(one.observations != other.observations).nonzero(), strict=True)
    ]
    assert differing == [(1, 3, 7)]


@pytest.mark.parametrize("method", ["so", "nso", "noiseless", "near_linear"])
def test_every_sign_on_offer_can_be_flipped(method):
    query = f"n=6&K=2&snr=30&method={method}"
    (closeup,) = ask("picture", query + "&screen=wide")["board"]["closeups"]["ready"]
    offsets = {pick.removeprefix("sign ") for pick in closeup["picture"]["wide"]["pick"] if pick}
    flips = ",".join(f"1.0.{offset}" for offset in offsets)
    assert len(lab_at(f"{query}&flips={flips}").run.settings.flips) == len(offsets) >= 6


@pytest.mark.parametrize(
    ("query", "words"),
    [
        ("flips=4.0.0", "no sign 4.0.0"),
        ("flips=0.0.0", "no sign 0.0.0"),
        ("flips=1.8.0", "no sign 1.8.0"),
        ("flips=1.0.48", "no sign 1.0.48"),
        ("flips=1.0", "write group.bin.offset"),
        ("flips=" + ",".join(["1.0.0"] * 201), "At most 200"),
        ("method=oracle&flips=1.0.0", "Only the paper's detectors"),
    ],
    ids=range(7),
)
def test_a_flip_that_the_run_lacks_is_left_out_with_a_notice(query, words):
    answer = ask("picture", query + "&screen=wide")
    assert words in answer["notices"][0] and "flips" not in answer["params"]

import pytest

from spright.engine.detectors.base import Kind
from spright.runs import links
from spright.runs.bin_choice import default_look, flipped_signs
from spright.runs.diagnosis import cure, diagnose
from spright.runs.received_word import receive
from spright.runs.run import run
from spright.runs.scenarios import SCENARIOS
from spright.runs.settings import Settings
from tests import brute


def scenario(name):
    settings, notices = links.from_params(links.split_address(SCENARIOS[name].address)[1])
    assert not notices
    return run(settings)


def test_the_papers_example():
    assert scenario("paper").result.coefficients == pytest.approx({4: 2, 6: 4, 10: 1, 15: 1})


def test_a_long_cascade():
    decoded = scenario("cascade")
    assert decoded.succeeded and len(decoded.trace.rounds) > 10


@pytest.mark.parametrize(
    ("name", "cause", "sizes"),
    [
        ("stopping_set", "stopping set", range(2, 6)),
        ("too_few_bins", "too few bins", range(25, 48)),
    ],
)
def test_stuck_runs_and_their_cures(name, cause, sizes):
    decoded = scenario(name)
    left = brute.unpeelable(decoded.truth, decoded.trace.design.hashes)
    assert len(left) in sizes and not decoded.result.complete
    assert (diagnose(decoded).cause, diagnose(decoded).stopping_set) == (cause, left)
    assert run(cure(decoded.settings)[1]).succeeded


def test_votes_outvote_noise():
    decoded = scenario("votes")
    look = default_look(decoded)
    votes = look.verdicts.evidence["votes"][look.row]
    dissent = (votes != brute.as_bits(look.members, 12)).sum(axis=0)
    assert decoded.succeeded and dissent.min() > 0 and dissent.max() < len(votes) / 2


def test_ldpc_repairs_flipped_signs():
    decoded = scenario("ldpc")
    look = default_look(decoded)
    word = receive(decoded, look, ())
    assert flipped_signs(decoded.timeline, look)[:28].sum() == len(word.flips) >= 2
    assert brute.as_int(word.words[-1][:14]) in decoded.truth
    recorded = look.verdicts.evidence["flips"][look.row]
    assert word.flips == recorded[recorded >= 0].tolist()


def test_a_false_single_ton_leaves_a_ghost():
    decoded = scenario("false_single")
    (ghost,) = decoded.result.coefficients.keys() - decoded.truth.keys()
    assert diagnose(decoded).cause == "false single-ton"
    assert any(
        x.kind == Kind.SINGLE and x.index == ghost and x.wrong for x in decoded.timeline.all_looks()
    )
    assert run(cure(decoded.settings)[1]).succeeded


def test_n_64():
    decoded = scenario("huge")
    assert decoded.succeeded and decoded.result.samples < 50_000 and max(decoded.truth) > 2**60


def test_heavy_noise_is_diagnosed_as_missed_single_tons():
    assert diagnose(run(Settings(snr=-10))).cause == "missed single-ton"

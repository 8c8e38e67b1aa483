import random
from dataclasses import replace

import pytest

from spright.engine.checks import InputError
from spright.runs import links, spectrum_text
from spright.runs.fitting import fit, obstacle
from spright.runs.run import run
from spright.runs.settings import METHOD_NAMES, PAPER_EXAMPLE, REGIME_NAMES, Settings
from tests import brute


def read(address):
    return links.from_params(links.split_address(address)[1])


@pytest.mark.parametrize(
    "settings",
    [
        Settings(),
        PAPER_EXAMPLE,
        Settings(64, 9, -2.5, "random", "nso", 2**32 - 1, 5, 4, 0.25, 7, "fresh", snap=False),
        Settings(n=100, sparsity=2, spectrum=((0, 0.1 + 0.2), (2**99 + 1, -1e-5))),
    ],
)
def test_settings_survive_their_link(settings):
    assert read("https://example.org/class/" + links.address("peeling", settings)) == (settings, [])


@pytest.mark.parametrize(
    ("query", "field", "value", "said"),
    [
        ("n=abc", "n", 12, "n = “abc”"),
        ("n=9999", "n", 128, "from 4 to 128"),
        ("n=20&K=1e99", "sparsity", 2048, "from 1 to 2,048"),
        ("K=-1", "sparsity", 1, "K = “-1”"),
        ("K=2.5", "sparsity", 2, "whole number"),
        ("snr=nan", "snr", 10, "snr"),
        ("snr=-inf", "snr", -10, "from -10 to 40"),
        ("gamma=nan", "gamma", None, "a number or auto"),
        ("method=<b>", "method", "so", "one of"),
        ("spectrum=1:x", "spectrum", (), "must be a number"),
        ("n=4&spectrum=255:1", "n", 8, "too few bits"),
        ("n=64&method=near_linear", "n", 18, "limit of n = 18"),
        ("n=64&K=2000&method=nso", "method", "nso", "3,000,000 observations"),
    ],
)
def test_nonsense_is_repaired_and_reported(query, field, value, said):
    settings, notices = read(f"?{query}")
    assert getattr(settings, field) == value and said in " ".join(notices)


def test_any_link_gives_settings_that_can_run_and_then_stay_put():
    rng = random.Random(1)
    junk = ["", "0", "1", "3", "4", "7", "12", "40", "130", "3000", "-1", "x", "auto", "1e400"]
    for _ in range(150):
        params = {name: rng.choice(junk) for name in rng.sample(["n", "K", "b", "C", "offsets"], 3)}
        params |= {"regime": rng.choice([*REGIME_NAMES]), "method": rng.choice([*METHOD_NAMES])}
        params |= {"spectrum": rng.choice(["", "", "5:1,900:2", f"{2**90}:1"])}
        settings, _ = links.from_params(params, changed="n")
        assert not obstacle(settings), params
        assert links.from_params(links.to_params(settings)) == (settings, [])


@pytest.mark.parametrize("regime", REGIME_NAMES)
@pytest.mark.parametrize("method", ["so", "nso", "noiseless"])
@pytest.mark.parametrize(("n", "sparsity"), [(12, 8), (4, 1), (14, 40), (40, 100)])
def test_choosing_a_regime_gives_a_working_example(regime, method, n, sparsity):
    snr = None if method == "noiseless" else 10
    chosen = Settings(n=n, sparsity=sparsity, snr=snr, regime=regime, method=method)
    moved, notices = fit(chosen, "regime")
    assert moved.regime == regime and run(moved).succeeded
    assert bool(notices) == (moved != chosen)


def test_the_control_that_was_just_moved_is_kept():
    cyclic = Settings(n=9, sparsity=40, regime="cyclic")
    assert fit(replace(cyclic, n=10), "n")[0].n == 10
    assert fit(replace(cyclic, sparsity=200), "K")[0].sparsity == 200


def test_a_typed_spectrum_may_be_written_in_several_ways():
    typed = "0100: 2\r\n\n X[0110] = −4.5 ; 1 1e-3, 11:0"
    assert spectrum_text.from_typed(typed) == ((1, 0.001), (4, 2), (6, -4.5))


@pytest.mark.parametrize(
    ("typed", "cause"),
    [
        ("01: 1\n2: 1", "Line 2.*binary"),
        ("1: 1\n01: 2", "twice"),
        ("1: nan", "size"),
        ("hello", "an index and a value"),
        ("1: 0", "not zero"),
        ("1: 1\n" * 600, "at most 512"),
    ],
    ids=range(6),
)
def test_a_mistake_in_a_typed_spectrum_is_pointed_at(typed, cause):
    with pytest.raises(InputError, match=cause):
        spectrum_text.from_typed(typed)


def test_a_typed_spectrum_is_the_one_decoded():
    settings, _ = read("?n=6&spectrum=5:1.5,40:-2&snr=none&b=3")
    assert run(settings).result.coefficients == pytest.approx({5: 1.5, 40: -2})
    table = run(settings).result.predict(brute.as_bits(range(64), 6))
    assert table == pytest.approx(brute.table_of({5: 1.5, 40: -2}, 6))

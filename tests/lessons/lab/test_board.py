"""What the lab's panels claim of a run."""

import json
import re

import pytest

from spright.engine.checks import InputError
from spright.engine.detectors.base import Kind
from spright.lessons.lab.stops import grid, stops_json
from spright.runs import links
from spright.runs.labels import bin_from_label
from spright.runs.run import signal_of, truth_of
from spright.runs.settings import Settings
from spright.stage.storyboard import dumps
from tests.driving import view_at
from tests.lessons.lab.asking import ask, bins_of, lab_at

DETECTORS = ("so", "nso", "noiseless", "near_linear", "auto", "oracle")


def data_of(query):
    return ask("picture", query + "&screen=wide")["board"]["data"]


@pytest.mark.parametrize("method", DETECTORS)
def test_the_evidence_is_that_of_the_bin_which_the_caption_reads(method):
    query = f"n=8&K=5&snr=25&b=3&seed=2&method={method}"
    steps = ask("picture", query)["board"]["steps"]
    read = {i: re.match(r"Bin [01]+ of group \d", step["caption"]) for i, step in enumerate(steps)}
    read = {i: said[0].lower() for i, said in read.items() if said}
    assert len(read) >= 5
    for i, label in read.items():
        assert steps[i]["subject"][0] == label
    i = max(read)
    (closeup,) = ask("picture", f"{query}&step={i}")["board"]["closeups"]["ready"]
    assert closeup["of"] == read[i] and closeup["life"][0] <= i < closeup["life"][1]
    group, bin_ = bin_from_label(read[i])
    assert ask("evidence", f"{query}&group={group + 1}&bin={bin_}&tick={i}") == closeup


def test_a_deck_gets_the_evidence_of_every_step():
    board = lab_at("n=12&K=8").scene.board()
    for step in board.steps:
        pick, tick = step.subject
        assert any(
            one.of == pick and one.life[0] <= tick < one.life[1] for one in board.closeups.ready
        )


@pytest.mark.parametrize(
    ("query", "snr"),
    [
        ("n=12&K=8&method=so", 5),
        ("n=12&K=8&method=nso", -3),
        ("n=14&K=40&method=so", 2),
        ("n=14&K=40&method=nso", -4),
        ("n=20&K=500&method=so", 5),
    ],
)
def test_noise_is_blamed_on_a_bin_whose_one_coefficient_was_misread(query, snr):
    run, data = lab_at(f"{query}&snr={snr}").run, data_of(f"{query}&snr={snr}")
    missing = run.truth.keys() - run.result.coefficients.keys()
    total, outcome = len(run.truth), data["outcome"]
    assert missing and not outcome["succeeded"]
    assert outcome["headline"] == f"Failed: {total - len(missing)} of {total} found"
    label, step = data["blamed"]
    group, bin_ = bin_from_label(label)
    (lost,) = [index for index in missing if bins_of(run, index)[group] == bin_]
    look = run.timeline.look((group, bin_), step)
    assert look.kind == Kind.MULTI and look.index != lost
    assert f"{label} holds one coefficient, but its index was misread" in outcome["why"]


def test_the_first_step_keeps_its_bin_until_noise_breaks_the_run():
    looks = {snr: lab_at(f"n=12&K=8&snr={snr}").look_at(0) for snr in (20, 10, 6, 5)}
    assert looks[20].place == looks[10].place == looks[6].place and looks[6].kind == Kind.SINGLE
    assert len(looks[5].members) == 1 and looks[5].kind == Kind.MULTI


def test_a_success_blames_nothing_and_counts_its_samples():
    run, data = lab_at("n=12&K=8").run, data_of("n=12&K=8")
    assert run.result.coefficients == run.truth and data["blamed"] is None
    assert data["outcome"]["headline"] == "Recovered all 8"
    samples = run.result.samples
    assert data["outcome"]["samples"] == f"{samples} of 4,096 samples ({samples / 4096:.0%})"
    assert ask("cure", "n=12&K=8") == {"actions": []}


@pytest.mark.parametrize("query", ["n=12&K=8&snr=5", "n=12&K=24&b=3", "snr=5&flips=1.5.0"])
def test_the_cure_cures(query):
    (action,) = ask("cure", query)["actions"]
    run = lab_at(action["address"].partition("?")[2]).run
    assert run.result.coefficients.keys() == run.truth.keys()


def test_auto_says_how_it_came_to_its_bins():
    query = "n=10&K=6&method=auto"
    design = lab_at(query).run.trace.design
    assert f"{design.groups} × {design.bins} bins." in data_of(query)["outcome"]["note"]


def test_a_slider_keeps_the_signal_and_the_noise():
    for seed in range(5):
        few, more = (truth_of(Settings(n=16, sparsity=count, seed=seed)) for count in (8, 9))
        assert few.items() < more.items()
        longer = truth_of(Settings(n=20, sparsity=8, seed=seed))
        assert {index % 2**16: value for index, value in longer.items()} == few
    tables = [signal_of(Settings(n=6, snr=snr)).table() for snr in (None, 0, 20)]
    assert tables[1] - tables[0] == pytest.approx(10 * (tables[2] - tables[0]))


def test_the_spectrum_stands_at_its_indices_and_fills_in():
    board = lab_at("n=4&b=2&snr=none&spectrum=0:1,5:-2,15:0.5").scene.board()
    left, top, width, height = board.data["editing"]["wide"]["box"]

    def heads(tick):
        return [look for look in board.pictures[2].shown(tick) if "drag" in look]

    places = [((h["x"] - left) / width * 15, 2 - 4 * (h["y"] - top) / height) for h in heads(0)]
    assert places == [pytest.approx(at, abs=0.01) for at in [(0, 1), (5, -2), (15, 0.5)]]
    assert [head.get("means") for head in heads(0)] == [None] * 3
    assert [head.get("means") for head in heads(board.ticks[-1])] == ["found"] * 3


def test_a_round_is_tied_to_the_coefficients_that_it_peels():
    lab = lab_at("n=12&K=8")
    bins = {index: bins_of(lab.run, index) for index in lab.run.truth}
    alone = {
        f"k{index:x}"
        for index, own in bins.items()
        if any(
            [others[group] for others in bins.values()].count(own[group]) == 1 for group in range(3)
        )
    }
    density = lab.scene.board().pictures[3]
    tied = {other for key, other, *_ in density.ties if key == "round 1"}
    assert tied == alone and 0 < len(alone) < 8


def test_one_screens_layout_is_that_which_both_would_get():
    both = ask("picture", "snr=5")["board"]["pictures"]
    for screen in ("wide", "narrow"):
        alone = ask("picture", f"snr=5&screen={screen}")["board"]["pictures"]
        for one, whole in zip(alone, both, strict=True):
            assert one["wide"] == whole["wide"] | whole[screen] and not one["narrow"]


@pytest.mark.parametrize("by", ["peel", "round"])
def test_a_released_link_to_a_bin_keeps_its_run_bin_and_moments(by):
    released = f"peeling?n=12&K=15&b=3&snr=15&seed=273&by={by}"
    graph = view_at(released)
    lab = view_at(view_at(released + "&group=2&bin=5")["elsewhere"])
    assert lab["page"] == "lab" and not any(lab["notices"])
    assert all(lab["params"][name] == graph["params"][name] for name in links.SHARED_NAMES)
    assert lab["board"]["closeups"]["held"] == "bin 101 of group 2"
    moments = [[(s["tick"], s["caption"]) for s in one["board"]["steps"]] for one in (graph, lab)]
    assert moments[0] == moments[1]


def test_the_sites_grid_needs_no_repair_and_every_stop_of_a_slider_is_in_range():
    for settings in grid():
        assert links.from_params(links.to_params(settings)) == (settings, [])
    for name, stops in json.loads(dumps(stops_json()))["ladders"].items():
        for stop in stops:
            params = links.to_params(links.from_params({"n": "16", "K": "2", name: stop}, name)[0])
            assert params[name] == stop


@pytest.mark.parametrize(
    ("part", "query", "words"),
    [
        ("nothing", "", "nothing called"),
        ("evidence", "n=8", "no such bin"),
        ("evidence", "n=8&K=3&method=auto&group=99&bin=0", "no such bin"),
        ("luck", "n=8", "Name the setting"),
    ],
)
def test_a_request_that_makes_no_sense_is_refused(part, query, words):
    with pytest.raises(InputError, match=words):
        ask(part, query)

import re
import tomllib

import numpy as np
import pytest

from spright.runs.ticks import only
from spright.stage.diagram import Diagram, responsive
from spright.stage.glossary import terms
from spright.stage.palette import THEMES
from tests.serving import ROOT


def test_a_later_look_wins_and_a_life_hides():
    diagram = Diagram("", "", 100)
    mark = diagram.symbol("circle", (1, 2), 9, fill="a", life=(1, 4)).at(2, fill="b")
    mark.during(only(2), fill="c")
    shown = [[look["fill"] for look in diagram.shown(tick)] for tick in range(5)]
    assert shown == [[], ["a"], ["c"], ["b"], []]


@pytest.mark.parametrize("seed", range(5))
def test_cells_cover_exactly_the_true_entries(seed):
    mask = np.random.default_rng(seed).random((6, 9)) < 0.5
    covered = np.zeros_like(mask)
    outline = Diagram("", "", 100).cells((0, 0), (2, 3), mask).base["d"]
    for left, top, right in re.findall(r"M(\d+) (\d+)H(\d+)v3", outline):
        covered[int(top) // 3, int(left) // 2 : int(right) // 2] = True
    assert (covered == mask).all()


def test_a_phones_layout_is_sent_as_what_differs():
    def draw(narrow):
        diagram = Diagram("", "", 100 if narrow else 200)
        diagram.text((diagram.width / 2, 5), "same")
        return diagram

    assert responsive(draw).to_json()["narrow"] == {"width": 100, "x": [50]}


@pytest.mark.parametrize(
    ("text", "found"),
    [
        ("Bins and single-tons", {"bin", "single-ton"}),
        ("binary, combine, robin", set()),
        ("Appendix B.1", set()),
        ("K = 3, so 2K", {"K"}),
        ("It isn't a bit's fault, I'd say", set()),
    ],
)
def test_terms_match_whole_words_only(text, found):
    assert {term.spellings[0] for term in terms() if re.search(term.pattern, text)} == found


def test_each_term_has_one_definition_of_one_sentence():
    spellings = [spelling for term in terms() for spelling in term.spellings]
    assert len(spellings) == len(set(spellings))
    for term in terms():
        assert term.definition.endswith(".") and ". " not in term.definition, term


@pytest.mark.parametrize("theme", THEMES)
def test_the_palette_matches_the_apps_theme_and_reads_in_greyscale(theme):
    config = tomllib.loads((ROOT / ".streamlit/config.toml").read_text(encoding="utf-8"))
    colors, app = THEMES[theme], config["theme"][theme]
    assert (app["backgroundColor"], app["textColor"]) == (colors["paper"], colors["ink"])
    channels = [list(bytes.fromhex(colors[kind][1:])) for kind in ("zero", "single", "multi")]
    assert np.diff(np.sort(np.dot(channels, (0.299, 0.587, 0.114)))).min() > 45

"""Every page survives every regime and detector, the ends of each control, and a failed run."""

import pytest

from spright.story.course import COURSE
from spright.story.settings import METHOD_NAMES, REGIME_NAMES
from tests.driving import notices_of, run_page

VIEWS = [
    *(f"aliasing?view={view}" for view in ("signal", "fold")),
    *(f"peeling?by={pace}&truth=1&predict=1" for pace in ("peel", "round", "hand")),
    "peeling?group=1&bin=1",
    *(f"bin_detection?view={view}" for view in ("bin", "energies", "flips")),
    *(f"ldpc?view={view}" for view in ("decode", "code", "rates")),
    *(
        f"density_evolution?view={view}"
        for view in ("evolution", "threshold", "simulation", "degrees", "neighbourhood")
    ),
    *(f"regimes?view={view}" for view in ("designs", "matrix", "overhead", "success")),
    "experiments?",
    "record?",
]
SETTINGS = [
    *(f"regime={regime}" for regime in REGIME_NAMES if regime != "random"),
    *(f"method={method}" for method in METHOD_NAMES if method != "so"),
    "n=4&K=1&snr=none",
    "n=4&K=16&snr=-10&method=auto",
    "n=128&K=3&snr=-10",
    "K=30&b=2&C=1",
    "n=6&spectrum=0:1000000,63:-0.000001&gamma=0&noise=fresh&regime=cyclic&method=auto",
]


def assert_works(address):
    page = run_page(address)
    assert not [notice for notice in notices_of(page) if 'role="alert"' in notice], address
    assert "step" in page.query_params, address


@pytest.mark.parametrize("settings", SETTINGS)
def test_every_view_survives(settings):
    for view in VIEWS:
        assert_works(f"{view}&{settings}")


@pytest.mark.parametrize("lesson", COURSE, ids=lambda lesson: lesson.title)
def test_nonsense_in_a_pages_own_parameters_is_repaired(lesson):
    names = "view step group bin at by moves errors eta groups edge design trials size tour table"
    for junk in ("-1", "x", "99999"):
        address = f"{lesson.path}?" + "&".join(f"{name}={junk}" for name in names.split())
        assert notices_of(run_page(address))
        assert_works(address)

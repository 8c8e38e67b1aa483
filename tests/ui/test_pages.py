"""Every page runs, on an example and on a failed run, and repairs nonsense."""

import pytest

from spright.lessons.course import LESSONS, VIEWS
from spright.runs.links import to_params
from tests.driving import notices_of, run_page


def alerts(page):
    return [notice for notice in notices_of(page) if 'role="alert"' in notice]


@pytest.mark.parametrize("lesson", LESSONS.values(), ids=lambda lesson: lesson.path or "home")
def test_a_bare_address_opens_the_example_and_any_other_the_released_defaults(lesson):
    bare, seeded = run_page(lesson.path), run_page(f"{lesson.path}?seed=7")
    assert not alerts(bare) and not alerts(seeded)
    if lesson.views:
        assert to_params(lesson.example(lesson.views[0]).settings).items() <= flat(bare).items()
    released = {"n": "12", "K": "8", "snr": "10", "regime": "random", "method": "so", "seed": "7"}
    assert released.items() <= flat(seeded).items()


def flat(page):
    return {name: "".join(value) for name, value in page.query_params.items()}


@pytest.mark.parametrize(
    ("lesson", "view"), VIEWS, ids=[f"{one.path or 'home'}-{view.name}" for one, view in VIEWS]
)
def test_a_view_has_its_controls_on_a_failed_run_and_says_what_it_repaired(lesson, view):
    page = run_page(f"{lesson.path}?view={view.name}&n=12&K=12&b=3&snr=15&seed=56&step=x")
    assert not alerts(page)
    assert "step = “x”" in "".join(notices_of(page))
    offered = {widget.key.removeprefix("control_") for widget in page.sidebar.number_input}
    assert offered == {"n", "K", "seed"}.intersection(view.uses)

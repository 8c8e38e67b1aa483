"""The course's path in projector mode, as seen from the back of a hall."""

import pytest

from spright.lessons.course import PATH
from tests.export.legibility import SIZES, is_legible

# As Back and Forward do, which spares loading the page again.
GO = """(address) => {
    History.prototype.pushState.call(history, null, "", address);
    dispatchEvent(new PopStateEvent("popstate"));
}"""


@pytest.mark.parametrize("height", [720, 1080])
def test_every_step_of_the_path_is_legible(app, height):
    app.page.set_viewport_size({"width": height * 16 // 9, "height": height})
    app.open()
    illegible = {}
    for lesson, view in PATH:
        app.page.evaluate(GO, f"/{lesson.path}?view={view.name}&example=1&projector=1")
        app.settle()
        for step in range(view.core):
            app.page.wait_for_selector(f".sp-player[data-drawn='{step}']")
            if not is_legible(sizes := app.page.evaluate(SIZES)):
                illegible[view.name] = sizes
            if step + 1 < view.core:
                app.page.keyboard.press("PageDown")
    assert not illegible

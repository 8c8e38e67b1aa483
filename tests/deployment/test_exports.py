"""Every view, exported."""

from spright.lessons.course import VIEWS
from tests.export.drawn import assert_drawn_as_svg


def test_every_view_comes_out_as_svg(browser, tmp_path):
    links = [f"{lesson.path}?view={view.name}&example=1" for lesson, view in VIEWS]
    assert_drawn_as_svg(links, browser, tmp_path)

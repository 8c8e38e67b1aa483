"""The lesson and its views."""

from pathlib import Path

from spright.lessons.applications.cuts import CUTS
from spright.lessons.applications.network import NETWORK
from spright.lessons.applications.polynomial import POLYNOMIAL
from spright.lessons.applications.sketch import SKETCH
from spright.lessons.applications.tree import TREE
from spright.stage.view import Lesson

LESSON = Lesson(
    "applications",
    "Applications",
    "Where do sparse Walsh spectra turn up?",
    [NETWORK, CUTS, SKETCH, TREE, POLYNOMIAL],
    prose=Path(__file__).with_name("content.md"),
    released_view="cuts",
)

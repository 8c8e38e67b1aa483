"""The lesson and its views."""

from spright.stage.view import Lesson

LESSON = Lesson("experiments", "Experiments", "Do the paper's results hold when we rerun them?", ())

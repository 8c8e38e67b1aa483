"""The lesson and its views."""

from spright.stage.view import Lesson

LESSON = Lesson("applications", "Applications", "Where do sparse Walsh spectra turn up?", ())

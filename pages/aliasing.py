"""/aliasing: Walsh waves, a sparse signal, and its spectrum folding into bins."""

from spright.ui.lesson_page import lesson_page
from spright.ui.shell import show
from spright.ui.spectrum_editor import spectrum_editor

show(lambda visit: lesson_page(visit, controls=spectrum_editor))

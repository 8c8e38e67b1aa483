"""/aliasing: Walsh waves, a sparse signal, and its spectrum folding into bins."""

from spright.ui.shell import show

show()

"""Home: why a sparse transform is worth having."""

from spright.ui.shell import show

show()

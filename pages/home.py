"""Home: why a sparse transform is worth having, and the ways in."""

from spright.ui.shell import show

show()

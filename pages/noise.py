"""/noise: why votes, and why a code."""

from spright.ui.shell import show

show()

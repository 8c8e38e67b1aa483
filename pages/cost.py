"""/cost: how many samples and how much time it takes."""

from spright.ui.shell import show

show()

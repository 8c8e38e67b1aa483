"""/stopping_sets: why peeling finishes, and why it takes three groups."""

from spright.ui.shell import show

show()

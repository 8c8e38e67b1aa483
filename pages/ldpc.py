"""/ldpc: the code that SO uses, and what it buys."""

from spright.ui.shell import show

show()

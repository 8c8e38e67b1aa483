"""/bin_detection: how a bin tells what it holds."""

from spright.ui.shell import show

show()

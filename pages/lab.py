"""/lab: one run on one screen, changing under the hand."""

from spright.ui.shell import show

show()

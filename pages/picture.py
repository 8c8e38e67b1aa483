"""/picture: Home's picture read again, and then one's own."""

from spright.ui.shell import show

show()

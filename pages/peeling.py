"""/peeling: step through a real decoding, or be the decoder."""

from spright.ui.shell import show

show()

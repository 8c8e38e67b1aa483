"""/density_evolution: the recursion that predicts peeling."""

from spright.ui.shell import show

show()

"""/regimes: the subsampling designs, what they cost, and how they fare at a finite size."""

from spright.ui.shell import show

show()

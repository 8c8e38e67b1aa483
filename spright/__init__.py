"""The sparse Walsh-Hadamard transform. What `__all__` lists is stable; the rest is internal."""

from spright.applications.sketching import sketch_hypergraph
from spright.engine.checks import InputError
from spright.engine.regression.fit import fit
from spright.engine.result import Result
from spright.engine.transform import transform
from spright.engine.wht import iwht, wht
from spright.notebook import show
from spright.theory.density import density_evolution, threshold

__all__ = [
    "InputError",
    "Result",
    "density_evolution",
    "fit",
    "iwht",
    "show",
    "sketch_hypergraph",
    "threshold",
    "transform",
    "wht",
]

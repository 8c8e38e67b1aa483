"""The sparse Walsh-Hadamard transform. What `__all__` lists is stable; the rest is internal."""

from spright.applications.sketching import sketch_hypergraph
from spright.engine.checks import InputError
from spright.engine.result import Result
from spright.engine.transform import transform
from spright.engine.wht import iwht, wht

__all__ = ["InputError", "Result", "iwht", "sketch_hypergraph", "transform", "wht"]

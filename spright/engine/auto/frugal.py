"""Growth in a coded space, where a design can be far more crowded.

Indices of degree one and two are tested outright there, whatever shares their bins, and soft
decoding reads the largest of two or three terms. How far that goes depends on the mix of degrees
and sizes, so the design starts small and takes short steps.
"""

from collections.abc import Iterator

from spright.engine.auto.bins import Shape
from spright.engine.auto.fit import Fit
from spright.engine.auto.growth import Growth

# Terms per bin that 2, 3 and 4 groups mostly peel when a third or fewer have degree above two.
_LOAD_OF_TWO, _LOAD_OF_THREE, _LOAD_OF_FOUR = 1.6, 4.5, 6.4
_FIRST_CHECKS = 6  # offsets beyond the unknown bits
_MORE_CHECKS = 4  # a step that costs about an eighth more samples
_MOST_CHECKS = 18  # beyond, more bins or groups are the better buy
_UNDER_WAY = 0.5  # of the terms expected; with fewer found, the bins are too crowded for checks


class FrugalGrowth(Growth):
    most_load = _LOAD_OF_FOUR

    def _first_to_decode(self, b: int) -> Shape:
        request = self._request
        groups = 3
        if request.sparsity:
            groups = 1 if request.noise_sd else self._groups_for(request.sparsity, b)
        return Shape(self._groups(b, groups), b, self._unknown_bits(b) + _FIRST_CHECKS)

    def _groups_for(self, sparsity: int, b: int) -> int:
        load = sparsity / (1 << b)
        return 2 + (load > _LOAD_OF_TWO) + (load > _LOAD_OF_THREE)

    def _other_moves(self, shape: Shape) -> Iterator[Shape]:
        yield from super()._other_moves(shape)
        yield shape._replace(offsets=shape.offsets + _MORE_CHECKS)

    def _decoding_moves(self, fit: Fit) -> Iterator[Shape]:
        shape = fit.bins.shape
        expected = self._request.sparsity or _LOAD_OF_THREE * (1 << shape.b)
        under_way = len(fit.terms) >= _UNDER_WAY * expected
        unfinished = len(fit.terms) < expected or fit.loud.any()
        checks = shape.offsets - self._unknown_bits(shape.b)
        if under_way and unfinished and checks < _MOST_CHECKS:
            yield shape._replace(offsets=shape.offsets + _MORE_CHECKS)
        yield from super()._decoding_moves(fit)

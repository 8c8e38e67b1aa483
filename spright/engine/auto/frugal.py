"""Growth in a coded space, where indices of degree one and two can be tested outright."""

from spright.engine.auto.growth import Growth


class FrugalGrowth(Growth):
    pass

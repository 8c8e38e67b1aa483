"""Time in a story. A tick is one state of its pictures, and a life is a span of ticks."""

Life = tuple[int, int]
"""From the first tick up to, but not at, the second."""
FOREVER = 10**6
ALWAYS: Life = (0, FOREVER)


def since(tick: int) -> Life:
    return tick, FOREVER


def until(tick: int) -> Life:
    return 0, tick


def only(tick: int) -> Life:
    return tick, tick + 1

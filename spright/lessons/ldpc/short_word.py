"""A real single-ton whose coded signs are few enough to follow by eye."""

from dataclasses import dataclass, replace

from spright.engine.detectors.base import Kind
from spright.runs.received_word import ReceivedWord, receive, true_value
from spright.runs.run import run
from spright.runs.settings import Settings

_LONGEST, _STAND_IN = 6, 5
"""In bits of the index. Five is the fewest at which checks can name the wrong bit."""


@dataclass(frozen=True)
class ShortWord:
    word: ReceivedWord
    value: float
    """The coefficient."""
    notice: str


def short_n(settings: Settings) -> int:
    return settings.n if settings.n <= _LONGEST else _STAND_IN


def short_word(settings: Settings, errors: tuple[int, ...] = ()) -> ShortWord:
    """A true single-ton under SO: with as few flipped signs as may be, but at least one."""
    lone = Settings(short_n(settings), 1, settings.snr, seed=settings.seed)
    own = replace(lone, sparsity=settings.sparsity, spectrum=settings.spectrum)
    fits = settings.n <= _LONGEST
    for chosen in [own] * fits + [lone]:
        decoded = run(chosen)
        looks = decoded.timeline.all_looks()
        if singles := [x for x in looks if x.tick == 0 and x.true_kind == Kind.SINGLE]:
            break
    words = [receive(decoded, look, (), sign_known=True) for look in singles]
    flipped = [int((word.words[0] != word.sent).sum()) for word in words]
    values = [true_value(decoded, look) for look in singles]
    best = min(range(len(words)), key=lambda i: (not flipped[i], flipped[i], values[i] < 0))
    why = (
        "This run starts with no single-ton"
        if fits
        else f"{2 * settings.n} bits are too many to follow by eye"
    )
    notice = f"{why}, so here is one coefficient at n = {lone.n}, with your SNR and seed."
    return ShortWord(
        receive(decoded, singles[best], errors, sign_known=True),
        values[best],
        "" if fits and chosen == own else notice,
    )

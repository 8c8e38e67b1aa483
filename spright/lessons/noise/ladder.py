"""One bin, one signal, one draw of the noise: ratio test, votes, code, full search."""

from spright.drawings.bin_numbers import reading_order
from spright.lessons.noise.bench import VOTES, Climb, Reading, bench_notice, bench_of
from spright.lessons.noise.ladder_drawing import bin_picture, column_name, score_picture, sign_name
from spright.runs.settings import Settings
from spright.stage.acts import Act, Try
from spright.stage.questions import multiple_choice
from spright.stage.storyboard import Step, Storyboard
from spright.words import counted


def _result(reading: Reading) -> str:
    wrong = int(reading.wrong[0].sum())
    return f"The index has {counted(wrong, 'bit')} wrong." if wrong else "The index is right."


def _noise(climb: Climb) -> Step:
    snr, flipped = climb.bench.settings.snr, climb.ratio.flipped[0]
    if snr is None:
        return Step("This signal has no noise, so nothing flips.")
    first = ", among them the first" * bool(flipped[0])
    return Step(
        "Noise makes even a single-ton's sizes differ. So guess from the signs, then verify: "
        "subtract the guess, and see whether only noise is left. Here noise flips "
        f"{int(flipped.sum())} of the {len(flipped)} signs{first}. {_result(climb.ratio)}"
    )


def _flip_one(n: int) -> Act:
    def outcome(offset: int) -> Try:
        if offset:
            return Try(
                True, f"Bit {offset - 1} is misread, and that names another wave altogether."
            )
        return Try(True, "All are compared with the first sign, so every bit is misread.")

    return Act(
        "Play the noise: flip any bar.", {sign_name(p): outcome(p) for p in reading_order(n)[::-1]}
    )


def _weakest(climb: Climb) -> Act:
    wrong = climb.votes.spoilt_votes().sum(axis=0).tolist()

    def outcome(count: int) -> Try:
        told = f"It has {counted(count, 'wrong vote')} against {VOTES - count} right"
        if count < max(wrong):
            return Try(False, f"{told}. Another column has more.")
        return Try(True, f"{told}, so its majority {'is wrong' if 2 * count > VOTES else 'holds'}.")

    tries = {column_name(bit): outcome(wrong[bit]) for bit in reversed(range(len(wrong)))}
    return Act("Pick any column with the most wrong votes. Does it survive?", tries)


def _tally(climb: Climb) -> Step:
    spoilt = climb.votes.spoilt_votes()
    worst, needed = int(spoilt.sum(axis=0).max()), VOTES // 2 + 1
    why = (
        f"It takes {needed} wrong votes in one column to lose a bit; the worst column has {worst}."
    )
    answers = {"yes": worst < needed, "no": worst >= needed}
    verified = " Subtracting it leaves only noise." * bool(climb.votes.right[0])
    return Step(
        f"Take each column's majority. {why} {_result(climb.votes)}{verified} The paper calls "
        f"this detector NSO; it took {climb.votes.rung.signs} signs.",
        question=multiple_choice("will the majorities get every bit right?", answers, why),
    )


def _code(climb: Climb) -> list[Step]:
    n, signs = climb.bench.n, climb.code.rung.signs
    suspect = climb.suspect
    covering = climb.coded_offsets[n : 2 * n, suspect] == 1
    witnesses = int(covering.sum())
    which = "the misread " * bool(climb.ratio.wrong[0].any())
    before, after = (int(climb.misfits(one).sum()) for one in (climb.ratio, climb.code))
    alarm = (
        "Something was flipped, and the pattern of misfits is a clue to what."
        if before
        else "So they raise no alarm."
    )
    if before and (climb.misfits(climb.ratio)[n : 2 * n] == covering).all():
        alarm = f"Exactly those cover bit {suspect}: the pattern points at it."
    return [
        Step(
            f"Ahead to the next lesson's code, SO. Add just {n} offsets to the ratio test. Each "
            f"gives the parity of the bits that it marks (a row of dots), and {which}bit {suspect} "
            f"is in {witnesses} of those parities.",
            invitation="Point at one.",
        ),
        Step(
            f"Work out those {n} parities from the ratio test's answer: they differ from what was "
            f"read in {counted(before, 'place')}. {alarm}"
        ),
        Step(
            "The code's decoder looks for an index that fits, trusting short bars least. Its "
            f"answer contradicts {after} of all {signs} signs. {_result(climb.code)}"
        ),
    ]


def ladder_board(settings: Settings) -> Storyboard:
    bench = bench_of(settings)
    climb, n = Climb.of(bench), bench.n
    spoilt = int(climb.votes.spoilt_votes().sum())
    steps = [
        Step(
            f"A single-ton, first without noise. The ratio test reads {n + 1} signs: each one "
            "opposite to the first is a 1 of the index.",
            act=_flip_one(n),
        ),
        _noise(climb),
        Step(
            f"Repeat the test from {VOTES - 1} other starting offsets, to meet other noise. Every "
            f"bit gets {VOTES} votes; {spoilt} of the {VOTES * n} "
            f"{'is' if spoilt == 1 else 'are'} wrong.",
            act=_weakest(climb),
        ),
        _tally(climb),
        *_code(climb),
        Step(
            f"Or a full search: read {climb.search.rung.signs} random offsets, and try every index "
            f"that this bin could hold: {bench.candidates:,} of them, twice as many for each "
            f"further bit. Keep the best fit, in purple. {_result(climb.search)}"
        ),
    ]
    pictures = [bin_picture(climb), score_picture(climb)]
    return Storyboard("The ladder", pictures, steps, notice=bench_notice(settings))

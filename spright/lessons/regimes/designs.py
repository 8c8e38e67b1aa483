"""The subsampling designs as storyboards: their bits, their matrices and their cost."""

import math
from functools import lru_cache

from spright.engine import designs, gf2
from spright.engine.designs import Design
from spright.lessons.regimes import bit_drawings, curves
from spright.runs.labels import binary, index_label, number
from spright.runs.run import Run, run
from spright.runs.settings import B_RANGE, REGIME_NAMES, Settings
from spright.stage.storyboard import Step, Storyboard
from spright.theory import regimes
from spright.theory.density import threshold
from spright.words import counted

DESIGNS = (*regimes.STRUCTURED, "random")
_IDEAS = {
    "very_sparse": "A group's hash picks b bits of the index, and they name the bin. Here each "
    "group has bits of its own, so the bins are independent. That needs Cb ≤ n.",
    "cyclic": "With more coefficients, b outgrows n/3 and groups must share bits. Here each keeps "
    "all segments but one. That fits only δ = 1 − 1/C.",
    "common_prefix": "To reach other sizes, all groups keep a common prefix. Each value of the "
    "prefix makes a separate small graph, and all must peel: proved only for δ < 1/2.",
    "six_groups": "Two cyclic designs of three groups, and a prefix for any bits left over. More "
    "groups make small stopping sets rarer, which carries the proof to δ = 0.73.",
    "eight_groups": "Two cyclic designs of four groups, and a prefix for any bits left over. "
    "The paper's Theorem 2 uses it from δ = 0.73 to 7/8.",
    "eight_groups_dense": "One cyclic design of eight groups, and a prefix for any bits left over. "
    "Theorem 2 uses it from δ = 7/8 to 0.99.",
    "random": "The default: each bit of the bin is the sum, mod 2, of random index bits, "
    "one set to a row. It fits any n and b, and copes with indices that cluster.",
}


def design_near(name: str, own: Design) -> Design:
    """The run's own design if it is of this kind, or else this kind at the nearest size it has."""
    if name == own.regime:
        return own
    return _example(name, own.n, min(own.b, B_RANGE[1]))


@lru_cache(maxsize=512)
def _example(name: str, n: int, b: int) -> Design:
    return designs.make_design(name, *regimes.nearest_size(name, n, b, B_RANGE[1]), seed=0)


def stand_in_notice(design: Design, own: Design) -> str:
    shown, asked = (f"n = {one.n}, b = {one.b}, C = {one.groups}" for one in (design, own))
    if shown == asked:
        return ""
    return f"“{REGIME_NAMES[design.regime]}” is shown at {shown}, where this run has {asked}."


def delta_of(run: Run) -> float:
    return math.log2(len(run.truth)) / run.settings.n


def size_facts(design: Design) -> dict[str, str]:
    return {
        "Index bits n": str(design.n),
        "Bin bits b": str(design.b),
        "Groups C": str(design.groups),
    }


def designs_board(settings: Settings) -> Storyboard:
    """A step for each of DESIGNS."""
    own = run(settings).trace.design
    shown = [design_near(name, own) for name in DESIGNS]
    titles = [REGIME_NAMES[d.regime] + (" (this run)" if d is own else "") for d in shown]
    steps = []
    for design in shown:
        facts = size_facts(design) | {
            "Suits K near": f"{design.bins:,}",
            "δ = b/n": f"{design.b / design.n:.2f}",
        }
        if design.segments:
            facts["Segment"] = counted(len(design.segments[0]), "bit")
        steps.append(Step(_IDEAS[design.regime], facts=facts))
    pictures = [bit_drawings.segments_picture(shown, titles), bit_drawings.matrices_picture(shown)]
    return Storyboard("The designs", pictures, steps, side=0.33)


def matrix_board(settings: Settings, name: str) -> Storyboard:
    """One of the run's coefficients is hashed by each group in turn."""
    current = run(settings)
    design = design_near(name, current.trace.design)
    index = max((k % (1 << design.n) for k in current.truth), key=int.bit_count)
    bins = design.bins_of(gf2.to_bits([index], design.n))[0].tolist()
    steps = []
    for group, (matrix, bin_) in enumerate(zip(design.hashes, bins, strict=True)):
        if (matrix.sum(axis=1) == 1).all():
            how = (
                "Each row of the matrix has a single 1, which is shaded, so it copies one bit of k."
            )
        else:
            how = "Each row adds the bits of k at its 1s, shaded: an odd sum gives 1, an even 0."
        caption = (
            f"{how} Read from the top, group {group + 1} sends k = {index_label(index, design.n)} "
            f"to bin {binary(bin_, design.b)}."
        )
        facts = {"Design": REGIME_NAMES[design.regime], **size_facts(design)}
        steps.append(Step(caption, facts=facts | {"Bin": binary(bin_, design.b)}))
    picture = bit_drawings.product_picture(design, index)
    notice = stand_in_notice(design, current.trace.design)
    return Storyboard("A hash as a matrix", [picture], steps, notice=notice)


def overhead_board(settings: Settings) -> Storyboard:
    current, intervals = run(settings), regimes.theorem_intervals()
    design, delta = current.trace.design, delta_of(current)
    overhead = design.groups * design.bins / len(current.truth)
    due = next((one for one in intervals if delta <= one.high + 1e-12), None)
    asks = f"the paper asks for {due.overhead:.2f}" if due else "the paper says nothing"
    opening = (
        "The overhead is the number of bins, in all groups, per coefficient. This run has "
        f"{number(overhead)}; for large K at its δ = {delta:.3g}, {asks}. Up to δ = "
        f"{regimes.LAST_DELTA}, the paper's stays under "
        f"{math.ceil(max(one.overhead for one in intervals))}."
    )
    facts = {"δ = log K / log N": f"{delta:.3g}", "Overhead CB/K": number(overhead)}
    steps = [Step(opening, facts={"Design": "this run's", **facts})]
    for one in intervals:
        eta = f"{threshold(one.groups):.4f}"
        caption = (
            f"From δ = {one.low:.3g} to {one.high:.3g}, the theorem takes {one.groups} groups of "
            f"B = {eta} K bins: an overhead of {one.overhead:.2f}. B must be a power of two, so "
            "rounding it up can double that."
        )
        facts = {
            "Design": REGIME_NAMES[one.regime],
            "Groups C": str(one.groups),
            "Least η = B/K": eta,
            "Overhead CB/K": f"{one.overhead:.2f}",
        }
        steps.append(Step(caption, facts=facts))
    picture = curves.overhead_picture(intervals, delta, overhead)
    return Storyboard("Overhead", [picture], steps)

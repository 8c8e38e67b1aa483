"""The lab's storyboard: four panels on one timeline."""

from bisect import bisect_right
from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cached_property, partial

from spright.drawings.aliasing_graph import aliasing_picture
from spright.drawings.density import draw_density
from spright.drawings.peeling_story import peeling_steps
from spright.drawings.showing import Showing, coefficient_key
from spright.drawings.spectrum import VALUE_STEPS, draw_spectrum
from spright.engine.paper import PAPER_METHODS
from spright.engine.trace import Bin
from spright.lessons.lab.closeups import blamed_look, by_interest, closeup_of, subjects
from spright.lessons.lab.luck import Luck, draw_luck
from spright.lessons.lab.outcome import outcome_of
from spright.lessons.lab.stops import stops_json
from spright.runs import spectrum_text
from spright.runs.diagnosis import Diagnosis, diagnose
from spright.runs.labels import bin_label, number
from spright.runs.run import Run, run
from spright.runs.settings import METHOD_NAMES, Settings
from spright.runs.timeline import Look
from spright.stage.box import Box, boxed
from spright.stage.chart import Json
from spright.stage.closeups import Closeup, Closeups
from spright.stage.diagram import PHONE_WIDTH, Diagram, Point
from spright.stage.storyboard import Step, Storyboard
from spright.stage.view import Scene

_STAGE = Box(0, 0, 1010, 524)
"""Pixels at 1280 x 720."""
_UPPER, _LOWER = (row.columns(590, 412, gap=8) for row in _STAGE.rows(366, 150, gap=8))
PLACES = {"graph": _UPPER[0], "evidence": _UPPER[1], "spectrum": _LOWER[0], "density": _LOWER[1]}
"""The chart of luck takes the place of the spectrum."""
_BORDER, _TITLE, _EVIDENCE_WORDS = 14, 31, 52
_PHONE_HEIGHT = 150
_MOST_LABELLED = 12

_KEPT_MARKS = 3400
"""Of the close-ups that are carried where no server can be asked. The site's size sets this."""
_KEPT_FOR_A_DECK = 10_000
_MOST_LUCK_WORK = 600


def settings_of(scene: Scene) -> Settings:
    return replace(scene.settings, flips=scene["flips"])


def can_flip(settings: Settings) -> bool:
    return settings.method in PAPER_METHODS


@dataclass(frozen=True)
class Lab:
    scene: Scene

    @cached_property
    def run(self) -> Run:
        return run(settings_of(self.scene))

    @cached_property
    def _diagnosis(self) -> Diagnosis:
        return diagnose(self.run)

    @cached_property
    def _story(self) -> tuple[Showing, list[Step]]:
        showing, steps = peeling_steps(self.run, self.scene["by"] == "round", self.scene["truth"])
        labelled = showing.most_labelled if self.scene["large"] == "graph" else _MOST_LABELLED
        return replace(showing, errors=True, most_labelled=labelled), steps

    @cached_property
    def _ticks(self) -> list[int]:
        return [step.tick or 0 for step in self._story[1]]

    @cached_property
    def _blamed(self) -> Look | None:
        return blamed_look(self.run.timeline, self._diagnosis)

    @cached_property
    def _subjects(self) -> list[Look]:
        return subjects(self.run.timeline, self._ticks, self._blamed)

    @cached_property
    def held(self) -> Bin | None:
        if self.scene["bin"] is None:
            return None
        place = (self.scene["group"] or 1) - 1, self.scene["bin"]
        return place if place in self.run.timeline.looks else None

    def _label(self, place: Bin) -> str:
        return bin_label(place, self.run.trace.design.b)

    def _extent(self, panel: str) -> Point:
        place = _STAGE if self.scene["large"] == panel else PLACES[panel]
        return place.width - _BORDER, place.height - _TITLE

    def look_at(self, step: int) -> Look:
        """What the evidence panel shows at a step."""
        if self.held:
            return self.run.timeline.look(self.held, self._ticks[step])
        return self._subjects[step]

    @property
    def last_step(self) -> int:
        return len(self._ticks) - 1

    def closeup(self, look: Look) -> Closeup:
        width, height = self._extent("evidence")
        flippable = can_flip(self.scene.settings)
        return closeup_of(self.run, look, (width, height - _EVIDENCE_WORDS), flippable)

    def closeups_to_keep(self, most_for_steps: int = _KEPT_MARKS) -> list[Closeup]:
        """As many as are worth carrying, those of the steps first."""
        of_steps = [self.look_at(step) for step in (0, self.last_step, *range(self.last_step))]
        kept, marks = [], 0
        for look in by_interest(self.run.timeline, of_steps):
            if marks > (most_for_steps if any(look is one for one in of_steps) else _KEPT_MARKS):
                break
            kept.append(self.closeup(look))
            marks += len(kept[-1].picture.marks)
        return kept

    def luck_picture(self, luck: Luck) -> Diagram:
        draw = partial(draw_luck, luck=luck, succeeded=self.run.succeeded)
        alt = "The share of seeds that succeed along one setting, with this run marked."
        title = luck.answer(self.run.succeeded)
        return boxed(title, alt, draw, *self._extent("spectrum"), _PHONE_HEIGHT)

    def board(self, closeups: Iterable[Closeup], luck: Luck | None = None) -> Storyboard:
        showing, large = self._story[0], self.scene["large"]
        graph = aliasing_picture(showing, *self._extent("graph"))
        graph.title = "Coefficients and their bins"
        evidence = Diagram("Evidence", "What the detector saw in one bin.", PHONE_WIDTH)
        lower, editing = (self.luck_picture(luck), None) if luck else self._spectrum()
        held = self._label(self.held) if self.held else ""
        return Storyboard(
            "The lab",
            [graph, evidence, lower, self._density()],
            self._steps(),
            pick_label="Choose a bin",
            places=list(PLACES.values()),
            large=list(PLACES).index(large) if large in PLACES else None,
            closeups=Closeups(1, list(closeups), held, self.scene["within"]),
            data=self._data() | {"editing": editing, "luck": luck and luck.to_json()},
        )

    def _density(self) -> Diagram:
        def draw(diagram: Diagram, box: Box) -> None:
            draw_density(diagram, box, self._story[0], foreseen=True)
            for done, round_ in enumerate(self.run.trace.rounds, 1):
                diagram.tie(f"round {done}", *(coefficient_key(one.index) for one in round_.peels))

        title = "Density evolution: % left, by round"
        alt = "The share of coefficients left after each round, as predicted and in this run."
        return boxed(title, alt, draw, *self._extent("density"), _PHONE_HEIGHT)

    def _steps(self) -> list[Step]:
        settings = self.scene.settings
        fixed = {
            "n": str(settings.n),
            "SNR": "no noise" if settings.snr is None else f"{number(settings.snr)} dB",
            "Detector": METHOD_NAMES[settings.method].split(" (")[0],
        }
        return [
            replace(
                step,
                line=None,
                facts=fixed | step.facts,
                subject=(self._label(look.place), look.tick),
            )
            for step, look in zip(self._story[1], self._subjects, strict=True)
        ]

    def _spectrum(self) -> tuple[Diagram, Json | None]:
        """And what a script needs to turn a point of it into a coefficient."""
        draggable = len(self.run.truth) <= spectrum_text.MAX_TERMS
        layouts = []

        def draw(diagram: Diagram, box: Box) -> None:
            axes = draw_spectrum(diagram, box, self._story[0], draggable)
            layouts.append({"box": (*axes.inner.corner, *axes.inner.extent), "top": axes.up.high})

        alt = "The signal's coefficients, each at its index, filled in once it is found."
        picture = boxed("Spectrum", alt, draw, *self._extent("spectrum"), _PHONE_HEIGHT)
        if not draggable:
            return picture, None
        return picture, {
            "terms": [(str(index), value) for index, value in self.run.truth.items()],
            "most": spectrum_text.MAX_TERMS,
            "steps": VALUE_STEPS,
            "wide": layouts[0],
            "narrow": layouts[-1],
        }

    def _step_of_blame(self) -> int:
        """A false single-ton is shown where it is peeled, or by round, where it is read."""
        tick = self._diagnosis.tick
        return self.last_step if tick is None else bisect_right(self._ticks, tick) - 1

    def _data(self) -> Json:
        blamed = self._blamed
        return {
            "outcome": outcome_of(self.run, self._diagnosis),
            "blamed": blamed and (self._label(blamed.place), self._step_of_blame()),
            "b": self.run.trace.design.b,
        }


def whole_board(scene: Scene) -> Storyboard:
    """All that a deck or a recording needs, with no server to ask."""
    lab, luck = Lab(scene), None
    if scene["luck"] != "off":
        luck = Luck(scene.settings, scene["luck"], {}).advanced(_MOST_LUCK_WORK)
    return lab.board(lab.closeups_to_keep(_KEPT_FOR_A_DECK), luck)


def widget_board(scene: Scene) -> Storyboard:
    """With the first step's evidence alone, no seed tried yet, and what the controls need."""
    lab, axis = Lab(scene), scene["luck"]
    luck = None if axis == "off" else Luck(scene.settings, axis, {})
    board = lab.board([lab.closeup(lab.look_at(0))], luck)
    return replace(board, data={**(board.data or {}), **stops_json()})

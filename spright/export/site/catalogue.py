"""What the published site holds: each view under a few settings, the exercises and the lessons."""

import hashlib
import html
import re
from collections.abc import Callable, Mapping
from dataclasses import replace

from spright.decks.chapters import chapters
from spright.decks.deck import Deck, Entry
from spright.decks.tour import TOURS
from spright.lessons.course import LESSONS, SECTIONS, VIEWS
from spright.runs import links
from spright.stage.chart import Json
from spright.stage.glossary import glossary_json
from spright.stage.palette import THEMES
from spright.stage.prose import reading_of
from spright.stage.reel import reel
from spright.stage.storyboard import dumps
from spright.stage.view import Lesson, Scene, View

INSTANCES = 8
"""Of each exercise."""
_LEAST_SETTINGS = 3
_LINK = re.compile(r'<a href="(?!https?:|#)([^"]*)">(.*?)</a>', re.DOTALL)


def settings_of(lesson: Lesson, view: View) -> dict[Scene, str]:
    """Its example and presets by their titles, made up to a handful with further seeds."""
    example = lesson.example(view)
    scenes = {example: "The example"}
    for title in view.presets:
        scenes.setdefault(lesson.example(view, title), title)
    if "seed" in view.uses:
        # Given coefficients, and parameters that point into the run, belong to the example's seed.
        bound = {"spectrum", *(one.name for one in view.parameters if one.of_run)}
        params = {name: value for name, value in example.params.items() if name not in bound}
        for more in range(1, _LEAST_SETTINGS - len(scenes) + 1):
            seed = str(example.settings.seed + more)
            scenes.setdefault(lesson.open(params | {"seed": seed})[0], f"Seed {seed}")
    return scenes


class Catalogue:
    """Data comes in scripts, since a page opened from disk may load those, but fetch nothing."""

    def __init__(self, decks: Mapping[str, Deck]) -> None:
        self.files: dict[str, str] = {}
        self._decks = decks
        self._settings = {view: settings_of(lesson, view) for lesson, view in VIEWS}

    def contents(self, progress: Callable[[str], None]) -> Json:
        """Runs the engine for everything, filling `files`."""
        # First, since a link in the prose may add a setting to any view.
        readings = {view: self._reading(lesson, view) for lesson, view in VIEWS}
        lessons = {}
        for lesson in LESSONS.values():
            if lesson.views:
                progress(lesson.title)
                views = [self._view(lesson, view, readings[view]) for view in lesson.views]
                exercises = self._exercises(lesson)
                lessons[lesson.path] = {
                    "title": lesson.title,
                    "views": views,
                    "exercises": exercises,
                }
        decks = {}
        for name, deck in self._decks.items():
            progress(deck.name)
            stops = [self._store(dumps(one.to_json())) for one in chapters(deck, asks=True)]
            decks[name] = {"title": deck.name, "stops": stops}
        sections = {
            title: [lesson.path for lesson in section if lesson.views]
            for title, section in SECTIONS.items()
        }
        return {
            "sections": [[title, paths] for title, paths in sections.items() if paths],
            "lessons": lessons,
            "decks": decks,
            "themes": THEMES,
            "glossary": glossary_json(),
        }

    def _store(self, json: str) -> str:
        """Named by its content: equal data is written once, and no browser's cache goes stale."""
        name = hashlib.sha256(json.encode()).hexdigest()[:16]
        self.files[f"data/{name}.js"] = f'receiveData("{name}",{json});\n'
        return name

    def _view(self, lesson: Lesson, view: View, reading: str) -> Json:
        settings = [
            {
                "title": title,
                "about": Entry(scene.address).about,
                "notice": reel(scene).notice,
                "start": reel(scene).start,
                "board": self._store(reel(scene).text),
                "predicting": view.predicts
                and self._store(reel(replace(scene, predict=True)).text),
            }
            for scene, title in self._settings[view].items()
        ]
        return {
            "name": view.name,
            "title": view.title,
            "listed": view.listed,
            "question": view.question or lesson.question,
            "reading": reading,
            "settings": settings,
        }

    def _exercises(self, lesson: Lesson) -> Json:
        return {
            one.name: [self._store(dumps(one.make(seed).to_json())) for seed in range(INSTANCES)]
            for one in lesson.exercises
        }

    def _reading(self, lesson: Lesson, view: View) -> str:
        reading = reading_of(lesson, view)
        parts = {name: _LINK.sub(self._relinked, reading[name]) for name in ("body", "ending")}
        return self._store(dumps(reading | parts))

    def _relinked(self, link: re.Match[str]) -> str:
        """A link into the app, as a link to the same scene on the site."""
        page, params = links.split_address(html.unescape(link[1]))
        if name := next((name for name in TOURS if name in params), None):
            target = links.join_address("lesson", {"name": name, "stop": params[name]})
        elif page in LESSONS and LESSONS[page].views:
            scene = replace(LESSONS[page].open(params)[0], predict=False)
            settings = self._settings[scene.view]
            settings.setdefault(scene, "")
            place = {"view": scene.view.name, "setting": str(list(settings).index(scene) + 1)}
            place |= {name: params[name] for name in ("step", "predict") if name in params}
            target = links.join_address(page, place)
        else:
            return link[2]
        return f'<a href="#/{html.escape(target)}">{link[2]}</a>'

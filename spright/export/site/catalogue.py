"""What the published site holds: the answers to all the requests that its pages can make."""

import base64
import hashlib
import html
import json
import re
import zlib
from collections.abc import Callable, Iterator, Mapping

from spright.decks.deck import Deck
from spright.lessons.course import EXERCISES, LESSONS
from spright.locations import read_assets
from spright.runs import links
from spright.runs.links import Params
from spright.runs.scenarios import SCENARIOS
from spright.stage.chart import Json
from spright.stage.prose import reading_of
from spright.stage.storyboard import dumps
from spright.stage.view import Lesson, View
from spright.web import answers, decks, views
from spright.web.contents import contents

INSTANCES = 20
"""Of each exercise."""
_PACKED_FROM = 8_000
"""Longer answers are deflated, to about a seventh. The lab's runs would take 300 MB otherwise."""
_LINK = re.compile(r'<a href="(?!https?:|#)([^"]*)">')
_BROWSERS_OWN = ("step", "projector", "predict")


def request_name(path: str, params: Params) -> str:
    """As `requestName` in assets/course/source.js."""
    return f"{path}?" + "&".join(f"{name}={params[name]}" for name in sorted(params))


def _numbered() -> dict[str, list[str]]:
    """A released site's links name a run by its number, and the first view by nothing."""
    numbered: dict[str, list[str]] = json.loads(read_assets("released_settings.json"))
    for name, queries in list(numbered.items()):
        numbered.setdefault(name.partition("/")[0] + "/", queries)
    return numbered


class Catalogue:
    """Data comes in scripts, since a page opened from disk may load those, but fetch nothing."""

    def __init__(self, decks: Mapping[str, Deck]) -> None:
        self.files: dict[str, str] = {}
        self.index: dict[str, str] = {}
        """A data file for each request."""
        self._decks = decks
        self._numbered = _numbered()

    def contents(self, progress: Callable[[str], None]) -> Json:
        """Runs the engine for everything, filling `files` and `index`."""
        for lesson in LESSONS.values():
            progress(lesson.title)
            for view in lesson.views:
                for address in self._addresses(lesson, view):
                    self._publish_view(address)
        for scenario in SCENARIOS.values():
            self._publish_view(scenario.address)
        progress("Exercises")
        for name in EXERCISES:
            for instance in range(INSTANCES):
                self._publish(f"task/{name}", {"instance": str(instance)})
        for name, deck in self._decks.items():
            progress(deck.name)
            for request in decks.published(name, deck):
                self._store(*request)
        teaching = [(deck.name, f"lesson?name={name}") for name, deck in self._decks.items()]
        own = {"served": [], "teaching": teaching, "instances": INSTANCES}
        return contents() | own | {"numbered": self._numbered}

    def _addresses(self, lesson: Lesson, view: View) -> Iterator[str]:
        page, example = lesson.path, lesson.example(view)
        yield f"{page}?view={view.name}&example=1"
        yield f"{page}?example=1"
        yield from (views.preset_address(example, title) for title in view.presets)
        yield from (f"{page}?{query}" for query in self._numbered.get(f"{page}/{view.name}", ()))
        yield from (links.join_address(page, params) for params in view.published())
        if lab := views.lab_address(example):
            yield lab
        reading = reading_of(lesson, view, in_app=False)
        self._store(f"reading/{page}", {"view": view.name}, dumps(reading))
        yield from map(html.unescape, _LINK.findall("".join(reading.values())))

    def _publish_view(self, address: str) -> None:
        """Under this address, and under the one that the address bar then has."""
        page, given = links.split_address(address)
        params = {name: value for name, value in given.items() if name not in _BROWSERS_OWN}
        if not params or page not in LESSONS or not LESSONS[page].views:
            return
        if params.keys() & {"exercise", "lecture", "tour"}:
            return
        path, scene = f"view/{page}", LESSONS[page].open(params)[0]
        for mode in ({}, {"predict": "1"}) if scene.view.predicts else ({},):
            whole = request_name(path, scene.params | mode)
            if whole not in self.index:
                self._publish(path, scene.params | mode)
                if page == views.LAB:
                    self._publish("lab/closeups", scene.params)
            self.index[request_name(path, params | mode)] = self.index[whole]

    def _publish(self, path: str, params: Params) -> None:
        answer = answers.answer(path, links.join_address("", params).removeprefix("?"))
        self._store(path, params, answer)

    def _store(self, path: str, params: Params, answer: str) -> None:
        """Named by its content: equal data is written once, and no browser's cache goes stale."""
        name = hashlib.sha256(answer.encode()).hexdigest()[:16]
        receipt = "receiveData"
        if len(answer) > _PACKED_FROM:
            packed = base64.b64encode(zlib.compress(answer.encode())).decode()
            receipt, answer = "receivePacked", f'"{packed}"'
        self.files[f"data/{name}.js"] = f'{receipt}("{name}",{answer});\n'
        self.index[request_name(path, params)] = name

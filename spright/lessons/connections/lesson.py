"""The lesson and its views."""

from pathlib import Path

from spright.lessons.connections.channel import CHANNEL
from spright.lessons.connections.distance import DISTANCE
from spright.lessons.connections.erasures import ERASURES
from spright.lessons.connections.exercises import EXERCISES
from spright.stage.view import Lesson

LESSON = Lesson(
    "connections",
    "Connections",
    "Where have I seen this?",
    [ERASURES, CHANNEL, DISTANCE],
    prose=Path(__file__).with_name("content.md"),
    exercises=EXERCISES,
)

"""The lesson and its views."""

from spright.stage.view import Lesson

LESSON = Lesson("your_data", "Your data", "Is your own table sparse?", ())

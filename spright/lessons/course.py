"""The pages, in an order that uses no idea before it has been taught."""

from spright.lessons.aliasing.lesson import LESSON as ALIASING
from spright.lessons.applications.lesson import LESSON as APPLICATIONS
from spright.lessons.bin_detection.lesson import LESSON as BIN_DETECTION
from spright.lessons.connections.lesson import LESSON as CONNECTIONS
from spright.lessons.cost.lesson import LESSON as COST
from spright.lessons.density_evolution.lesson import LESSON as DENSITY_EVOLUTION
from spright.lessons.experiments.lesson import LESSON as EXPERIMENTS
from spright.lessons.home.lesson import LESSON as HOME
from spright.lessons.lab.lesson import LESSON as LAB
from spright.lessons.ldpc.lesson import LESSON as LDPC
from spright.lessons.noise.lesson import LESSON as NOISE
from spright.lessons.peeling.lesson import LESSON as PEELING
from spright.lessons.picture.lesson import LESSON as PICTURE
from spright.lessons.regimes.lesson import LESSON as REGIMES
from spright.lessons.stopping_sets.lesson import LESSON as STOPPING_SETS
from spright.lessons.your_data.lesson import LESSON as YOUR_DATA
from spright.stage.view import Lesson

COURSE = (
    ALIASING,
    BIN_DETECTION,
    PEELING,
    DENSITY_EVOLUTION,
    STOPPING_SETS,
    NOISE,
    LDPC,
    COST,
    PICTURE,
)
FURTHER = (CONNECTIONS, REGIMES, EXPERIMENTS, APPLICATIONS, YOUR_DATA)
RECORD = Lesson("record", "Record", "What would you like to teach?", ())
LESSONS = {lesson.path: lesson for lesson in (HOME, *COURSE, LAB, *FURTHER, RECORD)}
EXERCISES = {one.name: one for lesson in LESSONS.values() for one in lesson.exercises}
VIEWS = [(lesson, view) for lesson in LESSONS.values() for view in lesson.views]
PATH = [(lesson, view) for lesson in (HOME, *COURSE) for view in lesson.views if view.core]
"""What every student does."""

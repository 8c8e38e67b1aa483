"""The pages, in the order of the course."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Lesson:
    path: str
    """Its address, and its file under pages/. Home has the empty address."""
    title: str
    question: str
    only_controls: tuple[str, ...] = ()
    """For a page with signals of its own: the few shared settings that still act on it."""


COURSE = (
    Lesson("", "Home", "Can you find a few frequencies without reading the whole signal?"),
    Lesson("aliasing", "Aliasing", "What does skipping samples do to a spectrum?"),
    Lesson("peeling", "Peeling", "How does one lone coefficient unlock all the others?"),
    Lesson("bin_detection", "Bin detection", "How can a bin tell what it holds?"),
    Lesson("ldpc", "LDPC", "How does a code repair the signs that noise flipped?"),
    Lesson("density_evolution", "Density evolution", "How many bins does peeling need?"),
    Lesson("regimes", "Regimes", "Which bits should each group hash?"),
    Lesson("experiments", "Experiments", "Do the paper's results hold when we rerun them?"),
    Lesson(
        "applications", "Applications", "Where do sparse Walsh spectra turn up?", ("snr", "seed")
    ),
    Lesson("your_data", "Your data", "Is your own table sparse?", ("seed",)),
    Lesson("record", "Record", "Want to take this run with you?"),
)
LESSONS = {lesson.path: lesson for lesson in COURSE}


def neighbour(path: str, direction: int) -> Lesson | None:
    position = COURSE.index(LESSONS[path]) + direction
    return COURSE[position] if 0 <= position < len(COURSE) else None

"""A PowerPoint file: a slide for each step, with its caption and speaker notes in the notes."""

import io
from collections.abc import Iterable
from datetime import UTC, datetime
from pathlib import Path

from pptx import Presentation
from pptx.presentation import Presentation as Slides
from pptx.util import Emu

from spright.export.job import Job

_WIDTH, _HEIGHT = Emu(12_192_000), Emu(6_858_000)  # PowerPoint's own 16:9
_TITLE_ONLY = 5


def write_pptx(pictures: Iterable[bytes], job: Job, path: Path) -> None:
    slides = Presentation()
    _widen(slides)
    about = slides.core_properties
    about.title, about.author, about.last_modified_by, about.comments = job.title, "", "", ""
    about.created = about.modified = datetime.now(UTC)
    for picture, shot in zip(pictures, job.shots, strict=True):
        slide = slides.slides.add_slide(slides.slide_layouts[_TITLE_ONLY])
        # The picture covers the title, which serves the outline and screen readers.
        slide.shapes.title.text = shot.title
        shape = slide.shapes.add_picture(io.BytesIO(picture), 0, 0, _WIDTH, _HEIGHT)
        # python-pptx has no property for alternative text.
        shape.element.xpath(".//p:cNvPr")[0].set("descr", shot.alt)
        slide.notes_slide.notes_text_frame.text = "\n\n".join(filter(None, (shot.text, shot.notes)))
    slides.save(str(path))


def _widen(slides: Slides) -> None:
    """The library's template is 4:3. Slides that a teacher adds should fill the width too."""
    stretch = _WIDTH / (slides.slide_width or _WIDTH)
    slides.slide_width, slides.slide_height = _WIDTH, _HEIGHT
    for template in (slides.slide_master, *slides.slide_layouts):
        for shape in template.shapes:
            if shape.element.xpath(".//a:xfrm"):  # the others follow the master
                shape.left, shape.width = round(stretch * shape.left), round(stretch * shape.width)
    slides.element.sldSz.attrib.pop("type", None)

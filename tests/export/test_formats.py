"""Handouts, slides and stills, read again."""

import io
from dataclasses import replace
from xml.etree import ElementTree

import pytest
from PIL import Image, ImageSequence
from pptx import Presentation
from pypdf import PdfReader

from spright.decks.chapters import chapters
from spright.decks.deck import Deck, Entry
from spright.decks.tour import TOURS
from spright.engine.checks import InputError
from spright.export import formats
from tests.export.drawn import assert_drawn_as_svg
from tests.export.samples import AWKWARD, LONG, SCRIPTS, captions_of, recorded

LINK = "record?parts=aliasing,peeling&aliasing.steps=2&peeling.steps=1-3"


@pytest.fixture
def lesson():
    folding, peeling = recorded(LINK, AWKWARD, LONG, SCRIPTS).entries
    card = Entry(heading="A <b>card</b>", note="Its note")
    peeling = replace(peeling, heading="Peel", note="A note", speaker_notes={3: "Aside: $2^n$"})
    return Deck((card, folding, peeling), title=AWKWARD)


def squeezed(text):
    return "".join(text.split())


def test_pdf_has_a_page_for_each_step_with_real_text_and_a_bookmark_for_each_part(export, lesson):
    pdf = PdfReader(io.BytesIO(export(lesson, "pdf")["pdf"]))
    texts = [squeezed(page.extract_text()) for page in pdf.pages]
    assert len(texts) == 5 and "A<b>card</b>" in texts[0] and "Itsnote" in texts[0]
    assert texts[1].count(squeezed(AWKWARD)) == 2 and squeezed(LONG) in texts[2]
    for found, text in enumerate(texts[2:], 1):
        assert f"Recovered{found}of8" in text and "PeelAnote" in text and "multi-ton" in text
        assert "Stop3of3" in text and "Aside" not in text
    assert not any(page.images for page in pdf.pages)
    marks = [(mark.title, pdf.get_destination_page_number(mark)) for mark in pdf.outline]
    assert marks == [("A <b>card</b>", 0), (lesson.entries[1].title, 1), ("Peel", 2)]


def test_pptx_has_a_slide_for_each_step_with_notes_and_alt_text(export, lesson):
    file = Presentation(io.BytesIO(export(lesson, "pptx")["pptx"]))
    slides = list(file.slides)
    notes = [slide.notes_slide.notes_text_frame.text for slide in slides]
    assert all(map(str.startswith, notes, [*captions_of(lesson)[:1], AWKWARD, LONG, SCRIPTS]))
    assert [text.endswith("\n\nAside: 2ⁿ") for text in notes] == [False] * 4 + [True]
    assert [slide.shapes.title.text for slide in slides[::2]] == ["A <b>card</b>", "Peel", "Peel"]
    pictures = [slide.shapes[1] for slide in slides]
    assert len({picture.image.sha1 for picture in pictures}) == 5
    for picture in pictures:
        assert picture.image.size == (1920, 1080)
        assert (picture.width, picture.height) == (file.slide_width, file.slide_height)
    alts = [picture.element.xpath(".//p:cNvPr/@descr")[0] for picture in pictures]
    assert "A <b>card</b>" in alts[0] and "Recovered: 3 of 8" in alts[4]
    assert file.core_properties.title == AWKWARD


def test_svg_has_real_text_inside_its_frame(export):
    caption = f"{AWKWARD} {SCRIPTS} {LONG}"[:600]
    files = export(recorded(LINK, None, None, caption), "svg", still=(1, 1))
    svg = ElementTree.fromstring(files["svg"])
    texts = {"".join(text.itertext()): text for text in svg.iterfind(".//{*}text")}
    assert "2 of 8" in texts and "single-ton" in texts
    assert len(texts[caption]) > 3 and all(400 < float(t.get("y")) < 704 for t in texts[caption])
    assert svg.find(".//{*}foreignObject") is None and svg.find(".//{*}script") is None


def test_png_is_made_by_the_real_renderer_in_the_lessons_theme(chromium):
    told = []
    files = formats.export(recorded("peeling?theme=dark"), "png", (0, 1), lambda *t: told.append(t))
    picture = Image.open(io.BytesIO(files["png"]))
    assert picture.size == (1920, 1080) and max(picture.getpixel((2, 2))[:3]) < 50
    assert told[0] == (0, 1)


def test_a_diagram_a_chart_and_the_lab_come_out_as_svg(browser, tmp_path):
    links = ("aliasing?view=skip&example=1", "aliasing?view=signal&example=1", "lab")
    assert_drawn_as_svg(links, browser, tmp_path)


def test_a_video_does_an_act_a_handout_has_it_done_and_slides_leave_it_to_do(export):
    deck = recorded("aliasing?view=walsh&example=1&steps=0&seconds=1")
    prompt, answer = chapters(deck)[0].beats[0].act
    gif = Image.open(io.BytesIO(export(deck, "gif")["gif"]))
    lasts = [frame.info["duration"] for frame in ImageSequence.Iterator(gif)]
    assert lasts[0] == 600 and len(lasts) > 3 and sum(lasts) == 1000
    (page,) = PdfReader(io.BytesIO(export(deck, "pdf")["pdf"])).pages
    assert squeezed(answer) in squeezed(page.extract_text())
    drawn = "".join(ElementTree.fromstring(export(deck, "svg")["svg"]).itertext())
    assert prompt in drawn and answer not in drawn
    (slide,) = Presentation(io.BytesIO(export(deck, "pptx")["pptx"])).slides
    assert f"Answer: {answer}" in slide.notes_slide.notes_text_frame.text


@pytest.mark.parametrize("kind", formats.FORMATS)
def test_the_tour_and_the_lecture_are_within_the_caps(chromium, kind):
    assert [formats.obstacle(deck, kind) for deck in TOURS.values()] == ["", ""]


@pytest.mark.parametrize(
    ("link", "kind", "cap"),
    [
        ("peeling?n=16&K=320", "gif", "300 steps"),
        ("peeling?n=16&K=128&seconds=30", "mp4", "60 minutes"),
    ],
)
def test_a_recording_past_a_cap_is_refused_but_html_is_not(link, kind, cap):
    with pytest.raises(InputError, match=f"at most {cap}"):
        formats.export(recorded(link), kind)
    assert formats.export(recorded(link), "html")["html"].startswith(b"<!doctype html>")

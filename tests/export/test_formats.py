"""Each rendered format, decoded again."""

import html
import io
import subprocess
import tempfile
from xml.etree import ElementTree

import imageio_ffmpeg
import numpy as np
import pytest
from PIL import Image, ImageSequence
from pypdf import PdfReader

from spright.engine.checks import InputError
from spright.export.formats import export
from spright.export.subtitles import webvtt
from tests.export.samples import AWKWARD, LONG, SCRIPTS, recorded

# Four steps in two parts, each with a different picture.
LINK = "record?parts=aliasing,peeling&aliasing.steps=2&peeling.steps=1-3&seconds=0.5"


@pytest.fixture
def recording(chromium):
    return recorded(LINK, AWKWARD, LONG, SCRIPTS)


def holds(frames):
    """How many frames each picture lasts, going by the middle: no heading and no caption."""
    lengths, before = [], None
    for frame in frames:
        middle = frame[len(frame) // 6 : -len(frame) // 3, :, 1].astype(int)
        if before is None or (abs(middle - before) > 60).sum() > 500:
            lengths.append(0)
        lengths[-1] += 1
        before = middle
    return lengths


def test_gif_has_a_frame_for_each_step(recording):
    told = []
    files = export(recording, "gif", progress=lambda done, total: told.append(done / total))
    gif, frames = Image.open(io.BytesIO(files["gif"])), []
    for frame in ImageSequence.Iterator(gif):
        assert frame.info["duration"] == 500
        frames.append(np.asarray(frame.convert("RGB")))
    assert (gif.size, gif.info["loop"], holds(frames)) == ((1280, 720), 0, [1, 1, 1, 1])
    assert told == sorted(told) and told[0] == 0 < told[-1]


def test_mp4_holds_each_step_for_its_time(recording, tmp_path):
    files = export(recording, "mp4")
    (tmp_path / "a.mp4").write_bytes(files["mp4"])
    reader = imageio_ffmpeg.read_frames(str(tmp_path / "a.mp4"))
    facts = next(reader)
    assert (facts["codec"], facts["size"], facts["duration"]) == ("h264", (1920, 1080), 2)
    assert facts["pix_fmt"].startswith("yuv420p")
    assert holds(np.frombuffer(raw, np.uint8).reshape(1080, 1920, 3) for raw in reader) == [5] * 4
    assert files["mp4"].index(b"moov") < files["mp4"].index(b"mdat")
    cues = files["vtt"].decode().split("\n\n")
    assert len(cues) == 5 and cues[4].startswith("00:00:01.500 --> 00:00:02.000\nBin 000 of")
    assert html.unescape(cues[1].partition("\n")[2]) == AWKWARD


def test_a_browser_reads_the_cues_as_typed(browser):
    page = browser.new_page()
    cues = page.evaluate(
        """async (text) => {
            const track = document.createElement("track");
            document.createElement("video").append(track);
            track.src = URL.createObjectURL(new Blob([text], { type: "text/vtt" }));
            track.track.mode = "hidden";
            await new Promise((resolve) => (track.onload = track.onerror = resolve));
            const cues = [...track.track.cues];
            return cues.map((cue) => [cue.startTime, cue.getCueAsHTML().textContent]);
        }""",
        webvtt([AWKWARD, "", SCRIPTS], 1800.5).decode(),
    )
    page.close()
    assert cues == [[0, AWKWARD], [3601, SCRIPTS.replace("\n\n", "\n\xa0\n")]]


def test_pdf_has_a_page_for_each_step_with_real_text(recording):
    pages = PdfReader(io.BytesIO(export(recording, "pdf")["pdf"])).pages
    texts = ["".join(page.extract_text().split()) for page in pages]
    assert len(pages) == 4
    assert "".join(AWKWARD.split()) in texts[0] and "".join(LONG.split()) in texts[1]
    assert all(f"Recovered{i}of8" in texts[i] for i in (1, 2, 3))


def test_svg_has_real_text_inside_its_frame(chromium):
    caption = f"{AWKWARD} {SCRIPTS} {LONG}"[:600]
    files = export(recorded(LINK, None, None, caption), "svg", still=(1, 1))
    svg = ElementTree.fromstring(files["svg"])
    texts = {"".join(text.itertext()): text for text in svg.iterfind(".//{*}text")}
    assert "2 of 8" in texts and "single-ton" in texts
    assert len(texts[caption]) > 3 and all(500 < float(t.get("y")) < 704 for t in texts[caption])
    assert svg.find(".//{*}foreignObject") is None and svg.find(".//{*}script") is None


def test_cancelling_ends_the_renderer_and_leaves_no_files(chromium, monkeypatch, tmp_path):
    children, start = [], subprocess.Popen
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    monkeypatch.setattr(
        subprocess, "Popen", lambda *a, **k: children.append(start(*a, **k)) or children[-1]
    )

    def leave(done, total):
        if done:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        export(recorded("peeling?n=14&K=40"), "mp4", progress=leave)
    assert [child.poll() for child in children] == [1]
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize(
    ("link", "kind", "cap"),
    [("peeling?n=16&K=256", "gif", "200 steps"), ("peeling?K=32&seconds=30", "mp4", "15 minutes")],
)
def test_a_recording_past_a_cap_is_refused_but_html_is_not(link, kind, cap):
    with pytest.raises(InputError, match=f"at most {cap}"):
        export(recorded(link), kind)
    assert export(recorded(link), "html")["html"].startswith(b"<!doctype html>")

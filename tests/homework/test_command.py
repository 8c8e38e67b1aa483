"""`spright homework`, and the pages that it prints."""

import io
import re

import pytest
from pypdf import PdfReader

from spright.cli import main
from spright.export.printing import print_page
from spright.lessons.course import EXERCISES
from spright.web.homework.dealing import Order, deal
from spright.web.homework.pages import key_html, sheets_html

OVERFULL = """() => [...document.querySelectorAll(".leaf")].filter((leaf) => {
    const [room, foot] = [leaf, leaf.lastChild].map((part) => part.getBoundingClientRect());
    return [...leaf.querySelectorAll(".block, .block :is(svg, p, span)")]
        .map((part) => part.getBoundingClientRect())
        .some(({ right, bottom }) => right > room.right + 1 || bottom > foot.top + 1);
}).map((leaf) => leaf.textContent.slice(0, 40))"""
LEAST_POINTS = """() => 0.75 * Math.min(...[...document.querySelectorAll("svg text")].map(
    (text) => text.getAttribute("font-size") * Math.hypot(text.getCTM().a, text.getCTM().b)))"""


def pages_of(pdf):
    return [re.sub(r"\s", "", page.extract_text()) for page in PdfReader(io.BytesIO(pdf)).pages]


def test_html_needs_no_browser_and_is_the_same_each_time(tmp_path, monkeypatch, capsys):
    monkeypatch.setenv("SPRIGHT_CHROME", "no-such-browser")
    for name in ("a.html", "b.html"):
        assert main(["homework", "--students", "3", "-o", str(tmp_path / name), "judge-a-bin"]) == 0
    made = {path.name: path.read_bytes() for path in tmp_path.iterdir()}
    assert made["a.html"] == made["b.html"] != made["a-key.html"] == made["b-key.html"]
    assert "3 sheets of 1 exercise" in capsys.readouterr().out


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("-o s.html", "how many sheets"),
        ("--students 0 -o s.html", "from 1 to 300, not 0"),
        ("--students 301 -o s.html", "from 1 to 300, not 301"),
        ("--students 3 --seed -1 -o s.html", "seed must be"),
        ("--students 3 -o s.docx", "end in .pdf or .html"),
        ("--students 3 -o s.pdf", "PDF needs a browser"),
        ("--students 3 -o none/s.html", "does not exist"),
        ("--students 3 -o taken.html", "taken-key.html: it is a folder"),
        ("--students 3 -o s.html judge_a_bin", "Is it “judge-a-bin”?"),
        ("--students 3 -o s.html judge-a-bin judge-a-bin", "named twice"),
        (f"--students 300 -o s.html {' '.join([*EXERCISES][:7])}", "the limit is 1,800"),
    ],
)
def test_a_wrong_order_is_refused_before_any_work(arguments, cause, tmp_path, monkeypatch, capsys):
    monkeypatch.setenv("SPRIGHT_CHROME", "no-such-browser")
    monkeypatch.chdir(tmp_path)
    (tmp_path / "taken-key.html").mkdir()
    assert main(["homework", *arguments.split()]) == 2
    said = capsys.readouterr().err
    assert cause in said and "Computing" not in said
    assert [path.name for path in tmp_path.iterdir()] == ["taken-key.html"]


def test_the_list_names_every_exercise(capsys):
    assert main(["homework", "--list"]) == 0
    assert set(EXERCISES) <= set(capsys.readouterr().out.split())


def test_every_exercise_fits_its_page_and_can_be_read(browser):
    homework = deal(Order.checked(1, list(EXERCISES)))
    with browser.new_context(offline=True) as context:
        for html, least in ((sheets_html(homework), 6), (key_html(homework), 5)):
            page = context.new_page()
            page.set_content(html)
            page.evaluate("laidOut")
            assert page.locator("h2:not(.further)").count() == len(EXERCISES)
            assert not page.evaluate(OVERFULL)
            assert page.evaluate(LEAST_POINTS) >= least


def test_each_printed_sheet_has_its_own_leaves_and_matches_its_key(browser):
    names = ["shift_a_bin", "add-up-the-bill"]
    homework = deal(Order.checked(3, names))
    pdf = print_page(browser, html := sheets_html(homework, two_sided=True))
    assert pdf == print_page(browser, html)
    sheets, keys = pages_of(pdf), pages_of(print_page(browser, key_html(homework)))
    assert (len(sheets), len(keys)) == (6, 3)
    for number, (sheet, back, key) in enumerate(
        zip(sheets[::2], sheets[1::2], keys, strict=True), 1
    ):
        assert f"Sheet{number}·page1of2" in sheet and f"Sheet{number}·page2of2" in back
        assert f"Keytosheet{number}" in key
        for name in names:
            instance = int(re.search(rf"exercise={name}&instance=(\d+)", key)[1])
            ask = EXERCISES[name].make(instance).asks[0]
            prompt, solution = (re.sub(r"\s", "", words) for words in (ask.prompt, ask.solution))
            assert prompt in sheet and solution in key and solution not in sheet

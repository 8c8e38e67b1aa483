"""The manual's examples run, and its links open."""

import re
import runpy
import subprocess
import sys

import pytest

import spright
from spright.decks.tour import stop_names
from spright.lessons.course import LESSONS
from spright.runs.links import split_address
from tests.lessons import test_contract as contract
from tests.serving import ROOT

PAGES = {
    path: path.read_text(encoding="utf-8")
    for path in [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
}
APP = "http://localhost:8501/"
LINKS = [(path, link) for path, text in PAGES.items() for link in re.findall(r"\]\((\S+?)\)", text)]
WITH_EXAMPLES = [path for path, text in PAGES.items() if "```python\n" in text]


def run_examples(path):
    names = {}
    for example in re.findall(r"```python\n(.*?)```", PAGES[path], re.DOTALL):
        exec(example, names)
    return names


@pytest.mark.parametrize("path", WITH_EXAMPLES, ids=lambda path: path.name)
def test_examples_run(path):
    assert run_examples(path).keys() - {"__builtins__"}


def test_the_readmes_example_finds_what_it_says():
    result = run_examples(ROOT / "README.md")["result"]
    assert result.coefficients == pytest.approx({2**99 + 1: 3, 2**7: -2})
    assert result.samples < 5000


@pytest.mark.parametrize("link", sorted({link for _, link in LINKS if link.startswith(APP)}))
def test_links_into_the_app_open_without_repair(link):
    page, params = split_address(link)
    assert not LESSONS[page].open(params)[1]
    assert params.get("lecture") in (None, *stop_names("lecture"))


def test_links_between_pages_lead_somewhere():
    for path, link in LINKS:
        if not link.startswith("http"):
            name, _, anchor = link.partition("#")
            target = (path.parent / name).resolve() if name else path
            assert target.exists(), (path.name, link)
            if anchor:
                headings = re.findall(r"^#+ (.*)", PAGES[target].lower(), re.MULTILINE)
                assert anchor in [re.sub(r"[^\w -]", "", h).replace(" ", "-") for h in headings], (
                    link
                )


def test_the_readme_lists_every_page_of_the_manual():
    listed = {link for path, link in LINKS if path.name == "README.md"}
    assert {f"docs/{path.name}" for path in PAGES if path.name != "README.md"} <= listed


def test_the_new_view_in_the_architecture_keeps_the_contract_and_is_recorded(monkeypatch):
    lesson = run_examples(ROOT / "docs" / "architecture.md")["LESSON"]
    (view,) = lesson.views
    for check in contract.VIEW_CHECKS:
        check(lesson, view)
    monkeypatch.setitem(LESSONS, lesson.path, lesson)
    page = spright.show("crowding?n=4&K=2&spectrum=0:1,4:1&regime=very_sparse&C=2&b=2").page
    assert "lands in bin 00, which now holds 2." in page


def test_the_table_of_views_is_that_of_their_declarations():
    table = runpy.run_path(str(ROOT / ".tools" / "view_table.py"))["table"]()
    assert table in PAGES[ROOT / "docs" / "links.md"], "Run python .tools/view_table.py"


def test_importing_the_library_loads_no_app():
    check = "import sys, spright; print(sorted({'streamlit', 'plotly'} & set(sys.modules)))"
    loaded = subprocess.run([sys.executable, "-c", check], cwd=ROOT, capture_output=True, text=True)
    assert loaded.stdout.strip() == "[]"

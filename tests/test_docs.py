"""The manual's examples run, and its links open."""

import re
import subprocess
import sys

import pytest

from tests.driving import notices_of, run_page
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
    assert not notices_of(run_page(link))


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


def test_importing_the_library_loads_no_app():
    check = "import sys, spright; print(sorted({'streamlit', 'plotly'} & set(sys.modules)))"
    loaded = subprocess.run([sys.executable, "-c", check], cwd=ROOT, capture_output=True, text=True)
    assert loaded.stdout.strip() == "[]"

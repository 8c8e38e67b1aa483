import pytest

from spright.export import formats
from spright.export.studio import develop, film_page


@pytest.fixture
def export(browser, monkeypatch, tmp_path):
    """`formats.export` in the tests' own browser, to spare a launch each time."""

    def render(files, job, progress):
        for name, content in files.items():
            (tmp_path / name).write_bytes(content)
        with film_page(browser, job.kind, tmp_path) as page:
            develop(page, job, tmp_path)
        return (tmp_path / job.result).read_bytes()

    monkeypatch.setattr(formats, "render", render)
    return formats.export


@pytest.fixture
def offline(browser):
    """A page at 1280 x 720. The test fails on a script error, or any use of the network."""
    context, faults = browser.new_context(offline=True), []
    context.on("weberror", lambda error: faults.append(str(error.error)))
    context.on(
        "request", lambda sent: sent.url.startswith(("file:", "data:")) or faults.append(sent)
    )
    yield context.new_page()
    context.close()
    assert not faults

"""`spright publish --scorm`, in a platform made of an independent run-time: npm's scorm-again."""

import json
import sys
import zipfile
from pathlib import Path
from xml.etree import ElementTree

import pytest
from playwright.sync_api import expect

from spright.cli import main
from spright.export.site import build
from spright.export.site.folder import own_files
from spright.lessons.course import COURSE, EXERCISES, PATH, VIEWS
from spright.runs.links import split_address
from spright.stage.exercise import SEPARATOR
from tests.serving import ROOT, serve

RUN_TIME = ROOT / ".ci/node_modules/scorm-again/dist/scorm12.js"
PINNED = Path(__file__).with_name("pinned_suspend_data.txt")
MARKED = [lesson for lesson in COURSE if lesson.exercises]
LAUNCH = """([cmi, href]) => {
    window.API = new Scorm12API({ logLevel: 5 });
    API.loadFromJSON(cmi);
    Object.assign(window, { faults: [], committed: null, isDown: false });
    for (const name of ["LMSInitialize", "LMSGetValue", "LMSSetValue", "LMSCommit", "LMSFinish"]) {
        const call = API[name].bind(API);
        API[name] = (...given) => {
            if (name === "LMSCommit" && isDown) return "false";
            const result = call(...given);
            if (API.LMSGetLastError() !== "0") faults.push([name, ...given, API.LMSGetLastError()]);
            if (name === "LMSCommit") committed = API.renderCMIToJSONObject().cmi;
            return result;
        };
    }
    // Platforms put the content some frames deep.
    const frame = `<iframe name=course width=1200 height=700 src='${href}'></iframe>`;
    document.body.innerHTML = `<iframe width=1230 height=730 srcdoc="${frame}"></iframe>`;
}"""


@pytest.fixture(scope="module")
def package(site, tmp_path_factory):
    """The command packs the site that was published already."""
    files = {name: (site / name).read_text(encoding="utf-8") for name in own_files(site)}
    path = tmp_path_factory.mktemp("platform") / "course.zip"
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(build, "site_files", lambda decks, progress: files)
        assert main(["publish", "--scorm", "-o", str(path)]) == 0
    return path


@pytest.fixture(scope="module")
def host(package):
    assert RUN_TIME.is_file(), "Run: npm install --prefix .ci"
    with zipfile.ZipFile(package) as archive:
        archive.extractall(package.parent / "content")
    (package.parent / "index.html").write_text("<!doctype html><title>A platform</title>")
    files = [sys.executable, "-m", "http.server", "--bind", "127.0.0.1"]
    with serve(files, cwd=package.parent) as running:
        yield running.url


class Sitting:
    def __init__(self, page):
        self.page = page
        page.frame_locator("iframe").frame_locator("iframe").locator("[data-shown]").wait_for()
        self.course = page.frame("course")

    @property
    def record(self):
        """What the platform was last asked to store."""
        return self.page.evaluate("committed")

    @property
    def outcome(self):
        core = self.record["core"]
        return int(core["score"]["raw"]), core["lesson_status"]

    def go(self, address):
        self.course.evaluate(
            """address => {
                delete document.querySelector(".sp-course").dataset.shown;
                location.hash = `#/${address}`;
            }""",
            address,
        )
        self.course.wait_for_selector("[data-shown]")

    def open_exercise(self, lesson):
        self.go(f"{lesson.path}?exercise={lesson.exercises[0].name}")
        return int(split_address(self.course.url.partition("#/")[2])[1]["instance"])

    def solve(self, lesson, mistakes=0):
        """Mistakes are made on the first ask, whose first blank must then be a choice."""
        asks = lesson.exercises[0].make(self.open_exercise(lesson)).asks
        for ask in asks:
            for blank, box in zip(ask.blanks, self.course.locator(".sp-blank").all(), strict=True):
                answer = blank.right_answers[0]
                if mistakes and ask is asks[0]:
                    answer = next(one for one in blank.options if one not in blank.right_answers)
                for option in answer.split(SEPARATOR) if blank.options else ():
                    box.get_by_role("button", name=option, exact=True).click()
                if not blank.options:
                    box.locator("input").fill(answer)
            for _ in range(mistakes if mistakes and ask is asks[0] else 1):
                self.course.get_by_role("button", name="Check", exact=True).click()
            if ask is not asks[-1]:
                self.course.get_by_role("button", name="Go on").click()

    def leave(self):
        """Returns what the platform hands to the next sitting."""
        self.course.goto("about:blank")
        assert self.page.evaluate("API.isTerminated()")
        record = self.record
        assert record["core"]["exit"] == "suspend"
        core = {
            name: record["core"][name] for name in ("lesson_location", "lesson_status", "score")
        }
        return {"suspend_data": record["suspend_data"], **core}


@pytest.fixture
def launch(browser, host):
    """Each sitting is on another computer. The test fails on any call that the run-time refuses."""
    pages, errors = [], []

    def launched(student="s1001", suspend_data="", **core):
        pages.append(page := browser.new_context(reduced_motion="reduce").new_page())
        page.on("pageerror", errors.append)
        page.goto(host)
        page.add_script_tag(path=RUN_TIME)
        cmi = {"suspend_data": suspend_data, "core": {"student_id": student, **core}}
        page.evaluate(LAUNCH, [cmi, f"{host}/content/index.html"])
        return Sitting(page)

    yield launched
    for page in pages:
        errors += page.evaluate("faults")
        page.context.close()
    assert not errors


def test_the_manifest_names_one_activity_and_every_file(package):
    with zipfile.ZipFile(package) as archive:
        names, manifest = (
            archive.namelist(),
            ElementTree.fromstring(archive.read("imsmanifest.xml")),
        )
    assert manifest.tag == "{http://www.imsproject.org/xsd/imscp_rootv1p1p2}manifest"
    assert manifest.findtext("{*}metadata/{*}schemaversion") == "1.2"
    (item,), (resource,) = manifest.findall(".//{*}item"), manifest.findall(".//{*}resource")
    assert item.get("identifierref") == resource.get("identifier")
    assert resource.get("{http://www.adlnet.org/xsd/adlcp_rootv1p2}scormtype") == "sco"
    listed = [file.get("href") for file in resource]
    assert resource.get("href") in listed and sorted([*listed, "imsmanifest.xml"]) == sorted(names)


def test_the_score_follows_the_exercises_and_completion_needs_the_whole_path(launch):
    sitting = launch()
    assert sitting.outcome == (0, "incomplete")
    sitting.solve(MARKED[0], mistakes=3)
    assert sitting.outcome == (0, "incomplete")
    for solved, lesson in enumerate(MARKED, 1):
        sitting.go("")
        sitting.solve(lesson)
        assert sitting.outcome == (round(100 * solved / len(MARKED)), "incomplete")
    for lesson, view in PATH:
        assert sitting.outcome == (100, "incomplete")
        sitting.go(f"{lesson.path}?view={view.name}&example=1&step=last")
    assert sitting.outcome == (100, "completed")
    assert launch(**sitting.leave()).outcome == (100, "completed")


def test_it_resumes_at_the_step_with_what_was_done(launch):
    sitting = launch()
    sitting.solve(MARKED[0])
    following = sitting.open_exercise(MARKED[0])
    sitting.go("peeling?view=graph&example=1")
    for _ in range(2):
        sitting.course.get_by_role("button", name="Next", exact=True).click()
    caption = sitting.course.locator(".sp-caption").inner_text()
    again = launch(**sitting.leave())
    expect(again.course.locator(".sp-counter")).to_contain_text("Step 2 ")
    expect(again.course.locator(".sp-caption")).to_have_text(caption)
    expect(again.course.locator(".sp-nav")).to_contain_text(f"1 of {len(MARKED)} exercises solved")
    assert again.open_exercise(MARKED[0]) == following


def test_the_students_id_picks_the_instances(launch):
    def instances(student):
        sitting = launch(student)
        return [sitting.open_exercise(lesson) for lesson in MARKED]

    one, other = instances("s1001"), instances("s1002")
    assert one == instances("s1001")
    assert sum(a != b for a, b in zip(one, other, strict=True)) > len(MARKED) / 2


def test_the_whole_course_fits_and_beyond_that_the_path_is_kept(launch):
    everything = [f"{name}:9999:9999" for name in EXERCISES]
    everything += [f"{lesson.path}/{view.name}" for lesson, view in VIEWS]
    record = launch(suspend_data=",".join(["1", "", *everything])).record["suspend_data"]
    assert len(record) <= 4096 and set(everything) <= set(record.split(","))

    solved = [f"{lesson.exercises[0].name}:1:1" for lesson in MARKED[1:]]
    full = ",".join(["1", "", *solved, *(f"gone{i}:1:1" for i in range(400))])[:4096]
    sitting = launch(suspend_data=full)
    sitting.solve(MARKED[0])
    assert launch(suspend_data=sitting.leave()["suspend_data"]).outcome[0] == 100


def test_the_first_format_opens_whole(launch):
    stored = PINNED.read_text().strip()
    sitting = launch(suspend_data=stored)
    assert set(sitting.record["suspend_data"].split(",")) == set(stored.split(","))
    assert sitting.outcome[0] == round(100 / len(MARKED))
    expect(sitting.course.locator(".sp-stop.sp-done")).to_have_count(3)


def test_a_record_is_never_taken_back_or_changed_by_a_review(launch):
    earlier = {"lesson_status": "passed", "score": {"raw": "80"}}
    assert launch(suspend_data=json.dumps({"of": "another"}), **earlier).outcome == (80, "passed")
    review = launch(lesson_mode="review", **earlier)
    review.solve(MARKED[0])
    assert review.record is None


def test_the_student_is_told_when_nothing_is_saved(launch, host):
    sitting = launch()
    sitting.page.evaluate("isDown = true")
    sitting.solve(MARKED[0])
    warning = sitting.course.locator(".sp-unreported")
    expect(warning).to_contain_text("has not saved")
    sitting.page.evaluate("isDown = false")
    sitting.go("peeling?view=graph&example=1")
    expect(warning).to_be_empty()
    assert sitting.outcome[0] == round(100 / len(MARKED))
    with sitting.page.context.new_page() as alone:
        alone.goto(f"{host}/content/index.html")
        expect(alone.locator(".sp-unreported")).to_contain_text("No learning platform")
        expect(alone.locator(".sp-caption")).not_to_be_empty()

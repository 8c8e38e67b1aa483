"""The rules of the Record page's store, with no page around them."""

import json
import random

import pytest

from spright.locations import read_assets
from spright.web.answers import answer

SCRIPTS = read_assets("record/storage.js", "record/lessons.js", "record/shelf.js")
PLAY = """async ([offers, deeds]) => {
    const tabs = [new Shelf(offers), new Shelf(offers)];
    for (const [tab, deed, value] of deeds) {
        const shelf = tabs[tab];
        const { entries } = shelf.lesson;  // as this tab last saw them
        const seen = entries[value % entries.length];
        const words = `Mine ${value}`;
        await shelf.change((kept) => ({
            add: () => kept.lessons[0].entries.push(keptEntry({ view: `peeling?seed=${value}` })),
            write: () => seen && setWords(entryWithId(kept, seen), "captions", value, words),
            remove: () => seen && removeEntry(kept.lessons[0], seen.id),
            blank: () => openLesson(kept, keptLesson(offers.blank), offers),
            tour: () => openLesson(kept, keptLesson(offers.shipped.tour), offers),
        })[deed]());
        if (deed === "write" && seen) window.written.push(words);
    }
    await tabs[0].refresh();
    return [tabs[0].kept.lessons, window.written];
}"""


@pytest.fixture(scope="module")
def play(browser):
    offers = json.loads(answer("record", ""))
    with browser.new_page() as page:
        page.add_script_tag(content=SCRIPTS)

        def played(deeds):
            page.evaluate("delete window.sprightStorage; window.written = []")
            return page.evaluate(PLAY, [offers, deeds])

        yield played


def test_no_run_of_edits_in_two_tabs_loses_words(play):
    for seed in range(15):
        draw = random.Random(seed)
        kinds = ["add", "add", "write", "write", "remove", "blank", "tour"]
        lessons, written = play([(draw.randrange(2), draw.choice(kinds), i) for i in range(40)])
        entries = [entry for one in lessons for entry in (*one["entries"], *one["set_aside"])]
        captions = {text for entry in entries for text in entry.get("captions", {}).values()}
        assert written and captions >= set(written)


def test_only_lessons_without_words_make_room_for_others(play):
    plain = [(0, deed, seed) for seed in range(1, 10) for deed in ("blank", "add")]
    lessons, _ = play([(0, "add", 0), (0, "write", 0), (0, "tour", 0), *plain])
    seeds = [int(lesson["entries"][0]["view"].rpartition("=")[2]) for lesson in lessons]
    assert seeds == [9, 8, 7, 6, 5, 4, 0]

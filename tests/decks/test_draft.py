"""Editing a lesson, and meeting the browser's copy of it."""

import json
import random
from dataclasses import replace

from spright.decks.addresses import read_link
from spright.decks.deck import Deck, Entry
from spright.decks.draft import Draft
from spright.decks.tour import TOURS
from tests.decks.samples import STUCK, voice


def kept(draft):
    audio = {name: one.base64 for name, one in draft.voices.items()}
    return json.loads(json.dumps(draft.copy() | {"audio": audio}))


def with_card(draft, heading):
    draft.splice(0, 0, Entry(heading=heading, voices={0: voice(1)}))
    return draft


def headings(draft):
    decks = (draft.deck, *draft.earlier)
    return {entry.heading for deck in decks for entry in (*deck.entries, *deck.set_aside)}


def test_a_new_session_and_a_tab_that_is_behind_take_the_browsers_copy():
    first, second = with_card(Draft(), "One"), Draft()
    second.take_back(kept(first))
    assert second.deck == first.deck
    stale = kept(first)
    first.take_back(kept(with_card(second, "Two")))
    first.take_back(stale)
    assert [entry.heading for entry in first.deck.entries] == ["Two", "One"] and not first.earlier


def test_a_link_opens_and_the_browsers_lesson_is_kept_beside_it():
    old, new = with_card(Draft(), "Mine"), Draft()
    new.open(linked := read_link("record?seed=3")[0])
    new.take_back(kept(old))
    assert (new.deck, new.earlier, new.displaced) == (linked, (old.deck,), True)


def test_no_run_of_edits_in_two_tabs_loses_words():
    for seed in range(15):
        draw, tabs, written = random.Random(seed), [Draft(), Draft()], set()
        for turn in range(25):
            tab, other = draw.sample(tabs, 2)
            size, action = len(tab.deck.entries), draw.randrange(6)
            if action < 2 or not size:
                written.add(with_card(tab, f"Card {turn}").deck.entries[0].heading)
            elif action == 2:
                tab.remove(draw.randrange(size))
            elif action == 3:
                tab.move(draw.randrange(size), draw.randrange(size))
            elif action == 4:
                tab.open(draw.choice([Deck(), TOURS["tour"]]))
            else:
                tab.take_back(kept(other))
        tabs[0].take_back(kept(tabs[1]))
        assert headings(tabs[0]) >= written


def test_only_lessons_without_words_make_room_for_others():
    draft = with_card(Draft(), "Mine")
    for seed in range(9):
        draft.open(Deck((Entry(f"peeling?seed={seed}"),)))
    assert len(draft.earlier) == 6 and draft.earlier[-1].entries[0].heading == "Mine"


def test_a_removed_entry_comes_back_with_its_words_and_undo_takes_any_change_back():
    entry = replace(read_link(STUCK)[0].entries[0], captions={1: "Mine"})
    draft = Draft(start := Deck((entry, plain := Entry("ldpc?seed=1"))))
    draft.remove(0)
    draft.take_from_aside(0, back=True)
    assert draft.deck == Deck((plain, entry))
    draft.remove(0)
    assert draft.deck == Deck((entry,))
    for _ in range(3):
        draft.undo()
    assert draft.deck == start

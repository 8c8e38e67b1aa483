"""Answers as people type them."""

import random
from fractions import Fraction

import pytest

from spright.locations import read_assets
from spright.stage.exercise import bits_blank, judged, number_blank

JUDGE = """([data, typings]) => typings.map((typed) => {
    const blank = new Blank(document.body, data, () => {});
    blank.field.value = typed;
    return blank.judge();
})"""
SPELLINGS = {
    0.45: ["45/100", " 9 ÷ 20 ", ".45", "0,45", "45 %", "4.5e-1", "4.5×10⁻¹", "0.450", "p = 0.45"],
    10240: ["4*32*80", "4 × 32 × 80", "4x32x80", "4·2⁵·80", "10 * 2**10", "4(32)(80)", "80x128"],
    1022976: [
        "1,022,976",
        "1.022.976",
        "1 022 976",
        "1\u202f022\u202f976",
        "1’022’976",
        "3*128*2,664",
    ],
    1234.5: ["1,234.5", "1.234,5", "1234½", "1234 ½"],
    48: ["0b110000", "0x30", "+48", "４８", "48.", "2^4+2^5", "3*16 = 48", "√2304", "sqrt(9)*16"],
    -4: ["−4", "–4", "- 4", "-2^2", "3−7", "(-2)*2", "8/-2", "−2²"],
    512: ["2^3^2", "2⁹", "1,024/2"],
    1 / 3: ["1/3", "⅓", "0.333", "0.33333", "33.3%"],
    0.043875: ["351/8,000", "351/20^3", "0.0439", "0.04388", "0.04387"],
}
UNREADABLE = [
    "",
    "four",
    "1 2",
    "1 1/2",
    "2*",
    "(2",
    "2)",
    "1/0",
    "9^9^9",
    "1,2,3",
    "alert(1)",
    "a^0",
]


@pytest.fixture(scope="module")
def judge(browser):
    with browser.new_context() as context:
        page = context.new_page()
        page.add_script_tag(
            content=read_assets("picture.js", "stage/arithmetic.js", "stage/blanks.js")
        )

        def verdicts(blank, typings):
            judged = page.evaluate(JUDGE, [blank.to_json(), typings])
            return {typed: verdict["right"] for typed, verdict in zip(typings, judged, strict=True)}

        yield verdicts


def number(value):
    return number_blank("x", value, "No.", {})


@pytest.mark.parametrize(("value", "typings"), SPELLINGS.items())
def test_each_spelling_means_its_number_and_not_the_next(judge, value, typings):
    assert judge(number(value), typings) == dict.fromkeys(typings, True)
    assert judge(number(value + 1), typings) == dict.fromkeys(typings, False)


def test_what_is_no_number_is_not_counted_as_a_mistake(judge):
    assert judge(number(1), UNREADABLE) == dict.fromkeys(UNREADABLE)


def test_a_rounding_needs_three_figures_and_a_whole_number_is_exact(judge):
    verdicts = {"0.044": None, "0.0438": False, "0.04": False, "0.04391": False}
    assert judge(number(0.043875), list(verdicts)) == verdicts
    assert judge(number(0.9996), ["1"]) == {"1": False}
    assert not any(judge(number(1022976), ["1022980", "1.02e6", "1022976.2"]).values())


def test_random_calculations_come_to_what_exact_arithmetic_gives(judge):
    chance = random.Random(0)
    for _ in range(20):
        a, b, c, d = (chance.randint(1, 3000) for _ in range(4))
        typed = f"{a:,} − {b} {chance.choice('×*x·')} ({c} + 2^3) / {d:,}"
        assert judge(number(float(a - Fraction(b * (c + 8), d))), [typed]) == {typed: True}


def test_bits(judge):
    blank = bits_blank("k", 6, lambda word: judged(word == 48, "No."))
    right = [
        "110000",
        "0b110000",
        "0B11_0000",
        "110 000",
        "110000₂",
        "(1, 1, 0, 0, 0, 0)",
        "k=110000",
    ]
    verdicts = dict.fromkeys(right, True) | {"000011": False, "48": None, "0b11": None}
    assert judge(blank, list(verdicts)) == verdicts

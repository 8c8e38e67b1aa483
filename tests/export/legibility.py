"""How large a slide's text is, as shares of the window's height."""

CAPTION, SUBJECT = 0.03, 0.022
SIZES = """() => {
    const pixels = (node) => parseFloat(getComputedStyle(node).fontSize);
    const drawn = (text) => {
        const { a, b } = text.getScreenCTM();
        return pixels(text) * Math.hypot(a, b);
    };
    const texts = [...document.querySelectorAll(".sp-main svg text")];
    const shown = texts.filter((text) => text.getBoundingClientRect().width);
    const caption = document.querySelector(".sp-caption");
    return {
        caption: pixels(caption) / innerHeight,
        subject: Math.min(...shown.map(drawn)) / innerHeight,
        fits: caption.parentElement.getBoundingClientRect().bottom <= innerHeight,
    };
}"""
"""The caption, and the smallest text of the main picture."""


def is_legible(sizes):
    return sizes["caption"] >= CAPTION and SUBJECT <= sizes["subject"] < 1 and sizes["fits"]

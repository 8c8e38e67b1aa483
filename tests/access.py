"""Checks that the app and the published site both have to pass."""

from axe_playwright_python.sync_playwright import Axe

_AXE = Axe().axe_script
_SERIOUS = """async (context) =>
    (await axe.run(context, { resultTypes: ["violations"] })).violations
    .filter(({ impact }) => ["serious", "critical"].includes(impact))
    .map(({ id, nodes }) => `${id}: ${nodes[0].html.slice(0, 200)}`)"""
_LAYOUT = """(scroller) => {
    const player = document.querySelector(".sp-player"), faults = [];
    const { scrollWidth, clientWidth } = document.querySelector(scroller);
    if (scrollWidth > clientWidth) faults.push("the page scrolls sideways");
    if (!player) return faults;
    const first = player.querySelector(player.matches(".sp-side-first") ? ".sp-side" : ".sp-main");
    if ((innerWidth > 640 ? player : first).getBoundingClientRect().bottom > innerHeight + 1)
        faults.push("the picture is not on the first screen");
    return faults;
}"""


def access_faults(page, context="body"):
    if not page.evaluate("!!window.axe"):
        page.evaluate(_AXE)
    return page.evaluate(_SERIOUS, context)


def layout_faults(page, scroller="html"):
    return page.evaluate(_LAYOUT, scroller)

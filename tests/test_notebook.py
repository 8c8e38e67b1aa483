import html
import re

import pytest

import spright


def test_show_holds_a_whole_page_and_keeps_its_address_as_text():
    with pytest.warns(UserWarning, match="seed"):
        shown = spright.show('peeling?seed="><script>', height=500)
    frame = shown._repr_html_()
    assert frame.count("<") == 2 and "height: 500px" in frame
    assert html.unescape(re.search(r'srcdoc="([^"]*)"', frame)[1]) == shown.page
    assert len(repr(shown)) < 100


@pytest.mark.parametrize(("address", "height"), [(7, 640), ("peeling", 0), ("peeling", "tall")])
def test_show_names_a_wrong_argument(address, height):
    with pytest.raises(spright.InputError, match="address" if address == 7 else "height"):
        spright.show(address, height=height)

import gc
import weakref

from spright.ui.housekeeping import sweeps


class Knot:
    def __init__(self):
        self.itself = self


def test_garbage_is_still_collected_if_streamlit_moves_an_attribute_and_that_is_said_once(caplog):
    sweep = sweeps(server=object())
    gc.disable()
    try:
        for _ in range(2):
            garbage = weakref.ref(Knot())
            assert garbage() is not None
            next(sweep)
            assert garbage() is None
    finally:
        gc.enable()
    assert len(caplog.records) == 1 and "_session_mgr" in caplog.text

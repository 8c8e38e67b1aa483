"""What the app's Homework page asks for. See assets/homework/homework_screen.js."""

from spright.runs.links import Params
from spright.stage.storyboard import dumps
from spright.web.homework.dealing import Order, deal
from spright.web.homework.pages import key_html, sheets_html


def homework_answer(rest: str, params: Params) -> str:
    homework = deal(_order(params))
    sheets = sheets_html(homework, two_sided=params.get("two_sided") == "1")
    return dumps({"sheets": sheets, "key": key_html(homework), "notes": homework.notes})


def is_heavy(rest: str, params: Params) -> bool:
    """A wrong order is refused here, and so waits in no line."""
    _order(params)
    return True


def _order(params: Params) -> Order:
    names = [name for name in params.get("exercises", "").split(",") if name]
    students, seed = params.get("students", ""), params.get("seed", "0")
    return Order.checked(_whole_or_text(students), names, _whole_or_text(seed))


def _whole_or_text(typed: str) -> int | str:
    try:
        return int(typed)
    except ValueError:
        return typed

"""Checks of a lesson file's JSON. Each failure names its cause."""

import json
import re
from collections.abc import Collection
from typing import Any, TypeVar

from spright.decks.deck import plain_text
from spright.engine.checks import InputError
from spright.runs.links import written
from spright.stage.chart import Json

_KINDS = {dict: "an object", list: "a list", str: "text", int: "a whole number"}
T = TypeVar("T")


def parse(content: bytes) -> object:
    if not content.strip():
        raise InputError("This lesson file is empty.")
    try:
        return json.loads(content, object_pairs_hook=_without_repeats)
    except InputError:
        raise
    except json.JSONDecodeError as error:
        cause = f"it stops being JSON at line {error.lineno}, column {error.colno}"
    except UnicodeDecodeError:
        cause = "it is not UTF-8 text"
    except (ValueError, RecursionError):
        cause = "its JSON is too deeply nested, or holds too long a number"
    raise InputError(f"This is not a lesson file, or it is damaged: {cause}.")


def _without_repeats(pairs: list[tuple[str, Any]]) -> Json:
    """JSON would keep the last of two captions for one step, and drop the first in silence."""
    fields: Json = {}
    for name, value in pairs:
        if name in fields:
            raise InputError(f"This lesson file is damaged. It gives {quoted(name)} twice.")
        fields[name] = value
    return fields


def refuse(repairs: list[str], where: str = "") -> None:
    """Give a link's notice as the cause, without the repair that a link would get."""
    if repairs:
        cause = re.split(r" (?:Using|Moved to) ", plain_text(repairs[0]))[0]
        cause = cause.replace("The link's spectrum is replaced by a random one.", "Its spectrum:")
        raise InputError(
            where + cause.replace("The link has", "It has").replace("The link's", "Its")
        )


def quoted(text: str) -> str:
    return f"“{plain_text(text[:40])}”"


def typed(value: object, kind: type[T], name: str) -> T:
    if not isinstance(value, kind) or isinstance(value, bool):
        raise InputError(f"The value of {name} must be {_KINDS[kind]}.")
    return value


def fields_of(
    value: object, names: Collection[str], where: str, optional: Collection[str] = ()
) -> Json:
    fields: Json = typed(value, dict, where)
    if missing := sorted(set(names) - set(fields)):
        raise InputError(f"{quoted(missing[0])} is missing from {where}.")
    if unknown := sorted(set(fields) - {*names, *optional}):
        raise InputError(f"{quoted(unknown[0])} has no meaning in {where}.")
    return fields


def param(value: object, name: str) -> str:
    if not isinstance(value, str | int | float):
        raise InputError(f"The value of “{name}” must be text or a number.")
    return written(value)

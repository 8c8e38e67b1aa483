"""Lesson files of version 1, which hold up to five parts of one run, rewritten as version 2."""

from spright.decks.addresses import PARTS, part_params
from spright.decks.fields import fields_of, param, quoted, typed
from spright.engine.checks import InputError
from spright.runs import links
from spright.runs.links import Params
from spright.stage.chart import Json

_FIELDS = ("format", "version", "settings", "seconds", "theme", "parts", "set_aside")
_SETTINGS = (
    *("n", "K", "snr", "regime", "method", "seed", "b", "C", "gamma", "offsets"),
    *("noise", "decoder", "snap", "spectrum"),
)


def migrated(lesson: Json) -> Json:
    fields_of(lesson, _FIELDS, "the lesson")
    settings = _params(lesson["settings"], _SETTINGS, "“settings”")
    entries = [_entry(part, settings) for part in typed(lesson["parts"], list, "“parts”")]
    if not entries:
        raise InputError("It has no parts.")
    kept = {name: lesson[name] for name in ("format", "seconds", "theme")}
    return kept | {"version": 2, "entries": entries, "set_aside": set_aside(lesson["set_aside"])}


def _entry(value: object, settings: Params) -> Json:
    fields = fields_of(value, ("part", "options", "steps", "captions"), "a part")
    part = typed(fields["part"], str, "“part”")
    if part not in PARTS:
        raise InputError(f"The part {quoted(part)} is not one of {', '.join(PARTS)}.")
    options = _params(fields["options"], PARTS[part].options, f"the options of “{part}”")
    view = _address(part, settings | options)
    return {"view": view, "steps": fields["steps"], "captions": fields["captions"]}


def set_aside(captions: object) -> list[Json]:
    """The captions that were written for one link become one entry."""
    entries: dict[str, Json] = {}
    for caption in typed(captions, list, "“set_aside”"):
        fields_of(caption, ("link", "step", "text"), "a caption that is set aside")
        part, params = links.split_address(typed(caption["link"], str, "“link”"))
        step = typed(caption["step"], int, "“step”")
        if part not in PARTS or step < 0:
            raise InputError("A caption that is set aside names no step of a part.")
        view = _address(part, params)
        entry = entries.setdefault(view, {"view": view, "captions": {}})
        entry["captions"][str(step)] = caption["text"]
    return list(entries.values())


def _address(part: str, params: Params) -> str:
    try:
        return links.join_address(part, part_params(part, params))
    except UnicodeEncodeError:
        raise InputError(f"A parameter of “{part}” is not valid text.") from None


def _params(value: object, names: tuple[str, ...], where: str) -> Params:
    return {name: param(item, name) for name, item in fields_of(value, names, where).items()}

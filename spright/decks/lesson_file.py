"""Lesson files: a recording as versioned JSON. docs/recording.md defines the format.

A link is repaired when it makes no sense. A lesson is refused, since its captions describe one
exact run.
"""

import json
import re
from collections.abc import Collection, Mapping
from dataclasses import replace
from typing import Any, TypeVar

from spright.decks.parts import PARTS, script
from spright.decks.recording import Clip, Recording, Spot, as_caption, read_clip, read_manner
from spright.engine.checks import InputError
from spright.runs import links
from spright.runs.links import Params, Reader, written
from spright.runs.settings import Settings
from spright.stage.chart import Json

FORMAT = "spright-lesson"
VERSION = 1
MAX_BYTES = 5_000_000
_KINDS = {dict: "an object", list: "a list", str: "text", int: "a whole number"}
T = TypeVar("T")


def write_lesson(recording: Recording) -> bytes:
    others, parts = dict(sorted(recording.captions.items())), []
    for clip in recording.clips:
        scene, address = clip.scene, clip.scene.address
        count = len(script(scene).captions)
        own = [spot for spot in others if spot.scene == address and spot.step < count]
        parts.append(
            {
                "part": scene.part,
                "options": scene.params,
                "steps": clip.extent,
                "captions": {str(spot.step): others.pop(spot) for spot in own},
            }
        )
    lesson = {
        "format": FORMAT,
        "version": VERSION,
        "settings": links.to_params(recording.settings),
        "seconds": recording.seconds,
        "theme": recording.theme,
        "parts": parts,
        "set_aside": loose_captions(others),
    }
    return (json.dumps(lesson, ensure_ascii=False, indent=2) + "\n").encode()


def loose_captions(captions: Mapping[Spot, str]) -> list[Json]:
    """Captions that each carry the link of their scene."""
    return [{"link": link, "step": step, "text": text} for (link, step), text in captions.items()]


def read_loose_captions(entries: object) -> dict[Spot, str]:
    captions = {}
    for entry in _typed(entries, list, "“set_aside”"):
        _fields(entry, ("link", "step", "text"), "a caption that is set aside")
        link, step = _typed(entry["link"], str, "“link”"), _typed(entry["step"], int, "“step”")
        if not link.isascii() or links.split_address(link)[0] not in PARTS or step < 0:
            raise InputError("A caption that is set aside names no step of a part.")
        captions[Spot(link, step)] = as_caption(_typed(entry["text"], str, "“text”"))
    return captions


def read_lesson(content: bytes) -> Recording:
    lesson = _parse(content)
    if not isinstance(lesson, dict) or lesson.get("format") != FORMAT:
        raise InputError(f"This is not a lesson file: it lacks “format”: “{FORMAT}”.")
    version = lesson.get("version")
    if type(version) is int and version > VERSION:
        raise InputError(
            f"This lesson file has version {version}, from a newer release; this release reads "
            f"up to version {VERSION}. Upgrade SPRIGHT to open it."
        )
    try:
        if type(version) is not int or version < 1:
            raise InputError("Its “version” must be a whole number of at least 1.")
        return _recording(lesson)
    except InputError as error:
        raise InputError(f"This lesson file is damaged. {error}") from None


def _parse(content: bytes) -> object:
    if len(content) > MAX_BYTES:
        raise InputError(f"A lesson file can be at most {MAX_BYTES // 10**6} MB.")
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
            raise InputError(f"This lesson file is damaged. It gives {_quoted(name)} twice.")
        fields[name] = value
    return fields


def _recording(lesson: Json) -> Recording:
    names = ("format", "version", "settings", "seconds", "theme", "parts", "set_aside")
    _fields(lesson, names, "the lesson")
    # A setting that a later release adds must be optional here, or older files would be refused.
    params = _params(lesson["settings"], links.SHARED_NAMES, "“settings”")
    settings, repairs = links.from_params(params)
    manner = Reader({name: _param(lesson[name], name) for name in ("seconds", "theme")})
    recording = Recording(settings, (), *read_manner(manner))
    _refuse([*repairs, *manner.notices])

    captions, clips = read_loose_captions(lesson["set_aside"]), {}
    for entry in _typed(lesson["parts"], list, "“parts”"):
        clip = _clip(entry, settings)
        if clip.scene.part in clips:
            raise InputError(f"It lists the part “{clip.scene.part}” twice.")
        clips[clip.scene.part] = clip
        captions |= _captions(entry["captions"], clip)
    if not clips:
        raise InputError("It has no parts.")
    return replace(recording, clips=tuple(clips.values()), captions=captions)


def _clip(entry: Any, settings: Settings) -> Clip:
    _fields(entry, ("part", "options", "steps", "captions"), "a part")
    part = _typed(entry["part"], str, "“part”")
    if part not in PARTS:
        raise InputError(f"The part {_quoted(part)} is not one of {', '.join(PARTS)}.")
    options = _params(entry["options"], PARTS[part].options, f"the options of “{part}”")
    reader = Reader(options | {"steps": _param(entry["steps"], "steps")})
    clip = read_clip(part, settings, reader)
    _refuse(reader.notices, f"In “{part}”: ")
    return clip


def _captions(entries: object, clip: Clip) -> dict[Spot, str]:
    captions, count = {}, len(script(clip.scene).captions)
    for step, text in _typed(entries, dict, "“captions”").items():
        if not re.fullmatch("0|[1-9][0-9]{0,6}", step) or int(step) >= count:
            raise InputError(
                f"It has a caption for step {_quoted(step)} of “{clip.scene.part}”, whose steps "
                f"are 0 to {count - 1}."
            )
        caption = as_caption(_typed(text, str, f"the caption of step {step}"))
        captions[Spot(clip.scene.address, int(step))] = caption
    return captions


def _refuse(repairs: list[str], where: str = "") -> None:
    """Give a link's notice as the cause, without the repair that a link would get."""
    if repairs:
        cause = re.split(r" (?:Using|Moved to) ", as_caption(repairs[0]))[0]
        cause = cause.replace("The link's spectrum is replaced by a random one.", "Its spectrum:")
        raise InputError(
            where + cause.replace("The link has", "It has").replace("The link's", "Its")
        )


def _quoted(text: str) -> str:
    return f"“{as_caption(text[:40])}”"


def _typed(value: object, kind: type[T], name: str) -> T:
    if not isinstance(value, kind) or isinstance(value, bool):
        raise InputError(f"The value of {name} must be {_KINDS[kind]}.")
    return value


def _fields(value: object, names: Collection[str], where: str) -> Json:
    fields: Json = _typed(value, dict, where)
    if missing := sorted(set(names) - set(fields)):
        raise InputError(f"{_quoted(missing[0])} is missing from {where}.")
    if unknown := sorted(set(fields) - set(names)):
        raise InputError(f"{_quoted(unknown[0])} has no meaning in {where}.")
    return fields


def _param(value: object, name: str) -> str:
    if not isinstance(value, str | int | float):
        raise InputError(f"The value of “{name}” must be text or a number.")
    return written(value)


def _params(value: object, names: Collection[str], where: str) -> Params:
    return {name: _param(item, name) for name, item in _fields(value, names, where).items()}

"""Bytes to text."""

import codecs
import re

import charset_normalizer

from spright.engine.checks import InputError
from spright.tables import formats

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",  # before UTF-16, whose mark it begins with
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_OTHER_SCRIPTS = ["cp1251", "cp1253", "cp1255", "cp1256", "cp932", "gb18030", "cp949", "cp950"]
_CONTROL = re.compile(rb"[\x00-\x08\x0e-\x19\x1c-\x1f]")
_STRAY = re.compile("[\udc80-\udcff]+")
_SAMPLE = 1 << 16


def decode(data: bytes) -> tuple[str, list[str]]:
    """The text, and a note if its encoding had to be guessed."""
    if wide := _wide_encoding(data):
        try:
            return data.decode(wide), []
        except UnicodeDecodeError:
            raise InputError(f"The file starts as {wide.upper()} text but is damaged.") from None
    start = data[:_SAMPLE]
    if len(_CONTROL.findall(start)) > max(2, len(start) // 20):
        raise formats.refusal("binary data of an unknown kind")
    data = data.removeprefix(codecs.BOM_UTF8)
    try:
        return data.decode("utf-8"), []
    except UnicodeDecodeError as error:
        sample = data[max(0, error.start - _SAMPLE) : error.start + _SAMPLE]
    letters = re.findall("[^\x00-\x7f]", sample.decode("utf-8", errors="replace"))
    if 3 * letters.count("\ufffd") <= len(letters):
        text = _STRAY.sub(_western, data.decode("utf-8", errors="surrogateescape"))
        return text, ["A few bytes are not UTF-8 and were read as cp1252."]
    page = _code_page(sample)
    note = f"The text is not UTF-8 and was read as {page}. If names look wrong, save it as UTF-8."
    return data.decode(page, errors="replace"), [note]


def _western(stray: re.Match[str]) -> str:
    return stray[0].encode("utf-8", errors="surrogateescape").decode("cp1252", errors="replace")


def _wide_encoding(data: bytes) -> str | None:
    for mark, encoding in _MARKS.items():
        if data.startswith(mark):
            return encoding
    even, odd = data[0:_SAMPLE:2].count(0), data[1:_SAMPLE:2].count(0)
    if max(even, odd) > min(len(data), _SAMPLE) / 3 and min(even, odd) < max(even, odd) / 20:
        return "utf-16-le" if odd > even else "utf-16-be"
    return None


def _code_page(sample: bytes) -> str:
    # A table holds too few words to detect a language from, but lone accents mean Latin letters.
    words = [word for word in re.split(rb'[\s,;"]', sample) if not word.isascii()][:500]
    if not any(re.search(rb"[\x80-\xff]{3}|^(?:[\x80-\xff].){2}", word) for word in words):
        return "cp1252"
    guess = charset_normalizer.from_bytes(b" ".join(words), cp_isolation=_OTHER_SCRIPTS).best()
    return guess.encoding if guess else "cp1252"

"""Reading numbers and words back from what a learner sees."""

import re


def value(text):
    """A number, or a written-out sum such as "2 − (−1.5)"."""
    text = text.replace("−", "-").replace(",", "").replace(" ", "").removesuffix("⇅")
    terms = re.findall(r"([+-]?)\(?(-?[\d.]+(?:e[+-]\d+)?)\)?", text)
    assert terms, text
    return sum(-float(size) if sign == "-" else float(size) for sign, size in terms)


def found(pattern, text):
    match = re.search(pattern, text)
    assert match, (pattern, text)
    return match.groups() if len(match.groups()) > 1 else match[1]


def texts(diagram, tick, key=None):
    shown = [look for look in diagram.shown(tick) if key is None or look.get("key") == key]
    return [look["text"] for look in shown if look.get("text")]


def right(question):
    (answer,) = [option for option in question.options if question.verdicts[option][0]]
    return answer


def ones_in_common(text):
    return ["no", "one", "two", "three", "four"].index(found(r"(\w+) 1s? in common", text))

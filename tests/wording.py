"""What a reader should not meet: SI units on a page in feet, and words that are not the field's."""

import re

__all__ = ["banned_in", "metric_in"]

_METRIC = re.compile(
    r"(?<![A-Za-z])(?:[kMG]Pa|[kM]N|(?:milli)?metres?|mm|m[²³]|m/[dsy]|m·days)(?![A-Za-z])"
    r"|\d[ \u00a0]m(?!\w)|[(/]m\)|\b(?:in|per)[ \u00a0]m\b|^/m$",
    re.MULTILINE,
)
_BANNED = re.compile(
    r"\b(?:(?<!formula )(?<![-_])sheets?(?![-_.]\w)|mend(?:s|ed|ing)?|recalled"
    r"|(?:first|second)-hand|unsupported|clos(?:e|ing) the spacing"
    r"|cas(?:e|ed|ing) the columns|flow (?:below|above))\b",
    re.IGNORECASE,
)


def _around(pattern, text):
    return sorted({text[max(0, m.start() - 40) : m.end() + 20] for m in pattern.finditer(text)})


def metric_in(text):
    return _around(_METRIC, text)


def banned_in(text):
    return _around(_BANNED, text)

"""Bad input within the limits, of the kinds that cost a parser most. Each is made to a size."""

import base64
import json
import zlib

from engine.common.limits import CASE_BYTES
from engine.readers.loggers.template import HEADINGS


def repeated(pattern, size, separator=""):
    """The pattern over and over, with `@` as a running number."""
    parts, length = [], len(pattern)
    while length < size:
        parts.append(pattern.replace("@", str(len(parts))))
        length += len(parts[-1] + separator)
    return separator.join(parts)


def packed(content):
    """The link of any bytes."""
    return f"1.{base64.urlsafe_b64encode(zlib.compress(content)).decode().rstrip('=')}z"


# The text of each at a size, and words of its refusal.
CASES = {
    "a run of spaces": (lambda n: f"[columns]\nspacing = 2{' ' * n}x=", "not valid TOML"),
    "spaces in a value": (lambda n: f"[columns]\nspacing = 2{' ' * n}x", "not a number"),
    "a dotted key": (lambda n: repeated("a.", n) + "a = 1", "too many dots"),
    "a dotted key in quotes": (lambda n: repeated('"=" . ', n) + "a = 1", "dots|limit"),
    "a dotted table": (lambda n: f"[{repeated('a.', n)}a]", "too many dots"),
    "a long key twice": (lambda n: f"[{'k' * (n // 2)}]\n" * 2, "not valid TOML"),
    "unknown keys": (lambda n: repeated("k@=1\n", n), "unknown key|limit"),
    "long unknown keys": (lambda n: repeated(f"{'spacing' * 14}@=1\n", n), "unknown key"),
    "unknown inputs": (lambda n: "[columns]\n" + repeated("k@=1\n", n), "unknown key|limit"),
    "unknown tables": (lambda n: repeated("[t@.a.b]\n", n), "unknown key|limit"),
    "layers": (lambda n: repeated("[[ground]]\n", n), "allowed: 1 to 20|limit"),
    "blank lines": (lambda n: "\n" * n + "=", "not valid TOML|limit"),
    "a list": (lambda n: f"name = [{repeated('1,', n)}]", "not text|limit"),
    "nested lists": (lambda n: "name = " + "[" * n, "nested|limit"),
    "escapes": (lambda n: 'name = "' + repeated("\\t", n) + '"', "too long"),
    "quotes": (lambda n: "name = " + repeated('"" ', n), "not valid TOML|limit"),
    "digits": (lambda n: f"[columns]\nspacing = {'1' * n}", "not valid TOML|out of range"),
    "a huge number in a list": (lambda n: f"[columns]\nk = [0x{'f' * n}]", "over 70 digits"),
}


def _link(text):
    return packed(text[:CASE_BYTES].encode())


LINKS = {
    "unknown keys": (lambda n: _link("{" + repeated('"k@":1', n // 2, ",") + "}"), "unknown key"),
    "long unknown keys": (
        lambda n: _link("{" + repeated(f'"{"spacing" * 14}@":1', 8 * n, ",") + "}"),
        "unknown key",
    ),
    "one key many times": (lambda n: _link("{" + repeated('"k":1', 8 * n, ",") + "}"), "unknown"),
    "a list": (
        lambda n: _link('{"name":[' + repeated("[]", 8 * n, ",") + "]}"),
        "not text|damaged",
    ),
    "nested lists": (lambda n: _link("[" * 8 * n), "does not hold a design"),
    "stages": (
        lambda n: _link('{"stages":[' + repeated("{}", 8 * n, ",") + "]}"),
        "stages; allow|damaged",
    ),
    "a bomb": (lambda n: packed(b" " * 600 * n), "unpacks to more"),
    "no end": (lambda n: "1." + "z" * (n - 3) + "a", "damaged"),
}

SECTIONS = {
    "unknown keys": (lambda n: "{" + repeated('"k@":1', n, ",") + "}", "unknown key|keys; allowed"),
    "empty objects": (lambda n: '{"zones":[' + repeated("{}", n, ",") + "]}", "zones|limit"),
    "a list": (lambda n: '{"surface":{"a":[' + repeated("1.5", n, ",") + "]}}", "surface"),
    "nested lists": (lambda n: "[" * n, "not valid JSON"),
    "bad points": (lambda n: json.dumps({"surface": [["x" * (n // 200), 0]] * 200}), "surface"),
}

_HEADER = ",".join(HEADINGS)
READINGS = {
    "spaces in a time": (
        lambda n: f"{_HEADER}\n" + repeated(f"1:00{' ' * 2000}!,1,1,1,1,1,1,1\n", n),
        "time",
    ),
    "underscores in headings": (
        lambda n: (
            f"{_HEADER},{repeated(f'x (1{chr(95) * 37}!)', 4000, ',')}\n"
            + repeated("1,x,1,1,1,1,1,1\n", n)
        ),
        "not a number",
    ),
    "one heading many times": (
        lambda n: f"{_HEADER}{',time' * 190}\n" + repeated("x@,1,1,1,1,1,1,1\n", n),
        "time",
    ),
    "short rows": (lambda n: f"{_HEADER}\n" + repeated("1,x\n", n), "no readings|limit"),
    "blank lines": (lambda n: "\n" * n + "x", "no header|limit"),
    "one line": (lambda n: "," * n, "no header|limit|long"),
    "words": (lambda n: f"{_HEADER}\n" + repeated("1,a,b,c,d,e,f,g\n", n), "not a number"),
}

_PLATE = "day,settlement (mm)"
PLATES = {
    "spaces in a time": (lambda n: f"{_PLATE}\n" + repeated(f"1:00{' ' * 2000}!,1\n", n), "time"),
    "one heading many times": (
        lambda n: f"{_PLATE}{',time' * 190}\n" + repeated("x@,100.5\n", n),
        "time",
    ),
    "many unknown headings": (
        lambda n: f"day,{repeated('x@', 800, ',')}\n" + repeated("@,100.5,1\n", n),
        "missing",
    ),
    "short rows": (lambda n: f"{_PLATE}\n" + repeated("1\n", n), "no readings|limit"),
    "short words": (lambda n: f"{_PLATE}\n" + repeated("1,x\n", n), "not a number|limit"),
    "one day many times": (lambda n: f"{_PLATE}\n" + repeated("100,@.5\n", n), "different"),
    "dates with no day 0": (
        lambda n: f"{_PLATE}\n" + repeated("2024-01-31 1:00,@\n", n),
        "day 0",
    ),
    "blank lines": (lambda n: "\n" * n + "x", "no readings|limit"),
    "one line": (lambda n: "," * n, "no readings|limit|long"),
    "spaces": (lambda n: repeated("1 1\n", n // 2) + "x", "no readings|limit"),
    "words": (lambda n: repeated("a@,b,c,d,e,f,g\n", n), "no readings"),
}

SETTINGS = {
    "unknown keys": (lambda n: dict.fromkeys(repeated("k@", n, " ").split(), "1"), "unknown key"),
    "unknown inputs": (
        lambda n: dict.fromkeys(repeated("ground.k@", n, " ").split(), "1"),
        "unknown key",
    ),
    "a long value": (lambda n: {"columns.spacing": repeated("1 000", n)}, "not a number"),
}

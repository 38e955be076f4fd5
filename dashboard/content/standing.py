"""How well a rule is confirmed, in a few words."""

from engine.notation.working import Status

__all__ = ["standing"]

_WORDS = {
    Status.PAPER: "read in the paper",
    Status.SECONDARY: "read in another source",
    Status.REPRODUCED: "from memory, matches a published value",
    Status.CROSS_CHECKED: "from memory, matches a program",
    Status.UNCONFIRMED: "from memory, not checked against the source",
    Status.DERIVED: "derived",
    Status.TEXTBOOK: "classical",
    Status.JUDGEMENT: "our judgement",
}


def standing(status: Status) -> str:
    return _WORDS[status]

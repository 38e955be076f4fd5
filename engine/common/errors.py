"""The ways in which an analysis ends without a number."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from engine.common.limits import FAULTS

__all__ = [
    "AnalysisError",
    "Failed",
    "Fault",
    "InputError",
    "NotApplicable",
    "shown",
    "stop_if_many",
]

_MORE = f" (more faults follow; fix these {FAULTS} first)"


@dataclass(frozen=True)
class Fault:
    """One thing wrong with an input: where it is, and what is allowed."""

    key: str
    message: str

    def __str__(self) -> str:
        key = self.key if len(self.key) <= 200 else self.key[:199] + "…"
        return "".join(c if c.isprintable() else " " for c in f"{key}: {self.message}")


class InputError(ValueError):
    """Bad input. It lists the faults that were found, up to `FAULTS` of them."""

    def __init__(self, *faults: Fault) -> None:
        if len(faults) > FAULTS:
            last = faults[FAULTS - 1]
            faults = (
                *faults[: FAULTS - 1],
                Fault(last.key, last.message.removesuffix(_MORE) + _MORE),
            )
        super().__init__(*faults)
        self.faults = faults

    @classmethod
    def at(cls, key: str, message: str) -> "InputError":
        """The error for a single fault."""
        return cls(Fault(key, message))

    def __str__(self) -> str:
        return "\n".join(map(str, self.faults))


class AnalysisError(RuntimeError):
    """A solver found no answer for a valid input. The message says how far it got."""


@dataclass(frozen=True)
class NotApplicable:
    """Returned in place of a result by a method that does not cover the design."""

    reason: str


class Failed(NotApplicable):
    """Stands for a result whose solver found no answer, so that the other analyses carry on."""


def stop_if_many(faults: Sequence[Fault]) -> None:
    """Raise a reader's faults once there are more than an error lists."""
    if len(faults) > FAULTS:
        raise InputError(*faults)


def shown(value: object, limit: int = 60) -> str:
    """A user's value as it is quoted in a message: on one line, and short."""
    text = f"{value:.10g}" if isinstance(value, float) else ""
    for piece in () if text else _pieces(value, limit):
        if len(text := text + piece) > limit:
            break
    return text if len(text) <= limit else text[: limit - 1] + "…"


def _pieces(value: object, limit: int) -> Iterator[str]:
    """A value's repr, bit by bit, so that no more of a large one is written than is shown."""
    if isinstance(value, list | dict):
        opening, closing = "[]" if isinstance(value, list) else "{}"
        yield opening
        for place, item in enumerate(value):
            yield ", " if place else ""
            yield from _pieces(item, limit)
            if isinstance(value, dict):
                yield ": "
                yield from _pieces(value[item], limit)
        yield closing
    elif isinstance(value, int) and value.bit_length() > 256:
        yield "a number of over 70 digits"
    else:
        yield repr(value[:limit] if isinstance(value, str) else value)

"""What several views have in common."""

from collections.abc import Iterable

from dashboard.content.blocks import Note, Shape

__all__ = ["NO_COLUMNS", "box", "warning_notes"]

NO_COLUMNS = Note("This method describes columns, and this design has none.")


def warning_notes(warnings: Iterable[object]) -> list[Note]:
    """All the warnings in one note, a line each; or nothing."""
    text = "\n".join(map(str, warnings))
    return [Note(text, "warning")] if text else []


def box(
    name: str, x: tuple[float, float], y: tuple[float, float], colour: str, tip: str = ""
) -> Shape:
    """An upright rectangle between two x and two y."""
    return Shape(name, (x[0], x[1], x[1], x[0]), (y[0], y[0], y[1], y[1]), colour, tip=tip)

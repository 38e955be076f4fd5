"""The inputs that a design does not use, and that the page therefore hides."""

from collections.abc import Iterator

from engine.design.design import Design

__all__ = ["unused_inputs"]


def unused_inputs(design: Design) -> frozenset[str]:
    """The keys of the inputs that could change no result of this design."""
    starts = tuple(_unused(design))
    return frozenset(key for key in design.fields() if key.startswith(starts))


def _unused(design: Design) -> Iterator[str]:
    """Keys, or the starts of keys."""
    columns, platform = design.columns, design.platform
    if columns.pattern != "rectangular":
        yield "columns.spacing_along"
    if columns.kind != "stone":
        yield from ("columns.friction_angle", "consolidation.st")
    if columns.kind != "deep_mixed":
        yield "walls."
    if platform.load != "given":
        yield "platform.pressure"
    if platform.load_shape != "profile":
        yield "platform.load_profile"
